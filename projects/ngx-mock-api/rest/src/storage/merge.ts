import { isObject, show, warn } from 'ngx-mock-api/internal';
import { keyOf, memberOf, type Row } from '../model/row';
import type { Data, Seed } from './seed';
import { Table } from './table';

/** Two versions that grew apart from one. */
interface Versions<T> {
  readonly base: T;
  readonly own: T;
  readonly other: T;
}

/** The other's data, with the own changes made again on it, as if they had come later. */
export function mergeData({ base, own, other }: Versions<Data>, seed: Seed): Data {
  const merged = { ...other };
  for (const name of new Set([...Object.keys(base), ...Object.keys(own)])) {
    const valueIn = (data: Data): unknown => memberOf(data, name) ?? memberOf(seed.data, name) ?? seed.fill?.(name);
    const values = { base: valueIn(base), own: valueIn(own), other: valueIn(other) };
    if (!isSame(values.base, values.own)) merged[name] = mergeMember(name, values, seed);
  }
  return merged;
}

function mergeMember(name: string, { base, own, other }: Versions<unknown>, seed: Seed): unknown {
  if (Array.isArray(base) && Array.isArray(own) && Array.isArray(other)) {
    return mergeRows(new Table(name, seed.idKeyOf(name), other, () => undefined), base, own);
  }
  return isObject(base) && isObject(own) && isObject(other) ? mergeRow({ base, own, other }) : own;
}

function mergeRow({ base, own, other }: Versions<Row>): Row {
  const changed = Object.entries(own).filter(([name, value]) => !isSame(value, base[name]));
  const kept = Object.entries(other).filter(([name]) => Object.hasOwn(own, name) || !Object.hasOwn(base, name));
  return Object.fromEntries([...kept, ...changed]);
}

/** `table` has the other's rows. */
function mergeRows(table: Table, base: readonly Row[], own: readonly Row[]): readonly Row[] {
  const written = lacking(own, base);
  for (const old of lacking(base, own)) {
    const id = keyOf(table.idOf(old));
    const at = id === undefined ? -1 : written.findIndex((row) => keyOf(table.idOf(row)) === id);
    const [changed] = at < 0 ? [] : written.splice(at, 1);
    const other = counterpartOf(old, table);
    if (other !== undefined) table.replaceRow(other, changed && mergeRow({ base: old, own: changed, other }));
  }
  for (const row of written) add(table, row);
  return table.rows;
}

/** By content first, since a seed may repeat an id or have none. */
function counterpartOf(old: Row, table: Table): Row | undefined {
  const id = table.idOf(old);
  const isOld = (row: Row): boolean => isSame(row, old);
  return keyOf(id) === undefined ? table.rows.find(isOld) : (table.find(id, isOld) ?? table.find(id));
}

function add(table: Table, row: Row): void {
  const id = table.idOf(row);
  if (!table.find(id)) return void table.put(row);
  const moved = table.insert({ ...row, [table.idKey]: undefined });
  warn(
    `Another tab or server gave the ${table.idKey} ${show(id)} of "${table.name}" to a record of its own. The one that was written here now has ${show(table.idOf(moved))}.`,
  );
}

/** Those of `rows` that `others` lack. Equal rows count one by one. */
function lacking(rows: readonly Row[], others: readonly Row[]): Row[] {
  const counts = new Map<string, number>();
  for (const text of others.map((row) => JSON.stringify(row))) counts.set(text, (counts.get(text) ?? 0) + 1);
  return rows.filter((row) => {
    const text = JSON.stringify(row);
    const count = counts.get(text) ?? 0;
    counts.set(text, count - 1);
    return count <= 0;
  });
}

function isSame(one: unknown, other: unknown): boolean {
  return one === other || JSON.stringify(one) === JSON.stringify(other);
}
