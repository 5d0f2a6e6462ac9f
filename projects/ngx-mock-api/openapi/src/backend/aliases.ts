import type { Resources } from '../infer/resources';
import { type Collection, isCollection } from '../infer/types';
import { isEqual } from '../schema/scalar-rules';
import { freeKey } from './new-keys';
import { isSameKey, type Row } from './rows';

type Data = Readonly<Record<string, unknown>>;

/** Data under the first name of each collection. Rows that were given under several names become one list. */
export function underFirstNames(data: Data, resources: Resources, seed: number): Data {
  const named = new Map<string, unknown>();
  for (const [given, value] of Object.entries(data)) {
    const resource = resources.named(given);
    const name = resource?.name ?? given;
    const earlier = named.get(name) as Row[] | undefined;
    named.set(
      name,
      earlier && isCollection(resource) ? joinRows(resource, [earlier, value as Row[]], [], seed) : value,
    );
  }
  return Object.fromEntries(named);
}

/**
 * One list of the rows that several names had. Two with one key are one row if they agree, or if one is still as it was
 * made up. Else both were edited and both are kept, the second under a new key.
 */
export function joinRows(
  collection: Collection,
  parts: readonly (readonly Row[])[],
  madeUp: readonly Row[],
  seed: number,
): Row[] {
  const { key, kind } = collection;
  const [rows, others] = [[...parts[0]], parts.slice(1).flat()];
  const isUnedited = (row: Row): boolean =>
    madeUp.some((first) => isSameKey(first[key], row[key]) && agree(first, row));
  const isTaken = (value: unknown): boolean => [...rows, ...others].some((row) => isSameKey(row[key], value));
  for (const row of others) {
    const at = rows.findIndex((known) => isSameKey(known[key], row[key]));
    if (at < 0) rows.push(row);
    else if (agree(rows[at], row) || isUnedited(row)) rows[at] = { ...row, ...rows[at] };
    else if (isUnedited(rows[at])) rows[at] = { ...rows[at], ...row };
    else {
      const number =
        [...rows, ...others].reduce((most, each) => Math.max(most, Number(each[key]) || 0), rows.length) + 1;
      rows.push({ ...row, [key]: freeKey(collection, { kind, number, seed }, {}, isTaken) });
    }
  }
  return rows;
}

function agree(one: Row, other: Row): boolean {
  return Object.keys(one).every((name) => !(name in other) || isEqual(one[name], other[name]));
}
