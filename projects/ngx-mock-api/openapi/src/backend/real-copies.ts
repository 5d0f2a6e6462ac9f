import { isObject } from 'ngx-mock-api/internal';
import type { ɵTable as Table } from 'ngx-mock-api/rest';
import type { Reference, Resource } from '../infer/types';
import type { Records } from './records';
import type { Row } from './rows';

// What a backend has learned is someone's real data, so no row that may be stored holds a copy of it.

/** Each embedded copy of a real record is cut down to what points at it. An answer fills it in from the record. */
export function withKeysForRealCopies(records: Records, resource: Resource, row: Row): Row {
  if (!records.store.hasOverlays) return row;
  const cut = (copy: unknown, relation: Pick<Reference, 'target' | 'by'>): unknown => {
    if (Array.isArray(copy)) return copy.map((each) => cut(each, relation));
    if (!isObject(copy)) return copy;
    const { target, by } = relation;
    const found = records.pointedAt(relation, copy[by]);
    return found && records.isReal(target, found) ? { [by]: copy[by] } : withKeysForRealCopies(records, target, copy);
  };
  const relations = [
    ...resource.references.map(({ embedded, target, by }) => ({ property: embedded, target, by })),
    ...resource.children.map(({ property, target }) => ({ property, target, by: target.key })),
  ];
  const copies = relations.flatMap(({ property, ...relation }) =>
    property !== undefined && row[property] ? [[property, cut(row[property], relation)]] : [],
  );
  return { ...row, ...Object.fromEntries(copies) };
}

/** Whether it has one where the model knows of no reference, so that no answer could fill that in again. */
export function holdsRealCopy({ store }: Records, row: Row): boolean {
  return store.hasOverlays && JSON.stringify(withoutLooseCopies(row, store.tables)) !== JSON.stringify(row);
}

/** Where the current user is a real person, answers take all else from that row. */
export function singleWithoutRealData(records: Records, single: Resource, value: Row): Row {
  const { store, resources } = records;
  if (!store.hasOverlays) return value;
  const { people, currentUsers } = resources;
  const person = currentUsers.includes(single) ? records.personFor(value) : undefined;
  if (people && person && records.isReal(people, person))
    return { ...records.single(single), [people.key]: person[people.key] };
  return withoutLooseCopies(withKeysForRealCopies(records, single, value), store.tables);
}

function withoutLooseCopies(row: Row, tables: readonly Table[]): Row {
  const cut = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(cut);
    if (!isObject(value)) return value;
    const table = tables.find((each) => isCopyFrom(each, value));
    return table ? { [table.idKey]: table.idOf(value) } : withoutLooseCopies(value, tables);
  };
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, cut(value)]));
}

/** It has a real record's key, and most of its texts are that record's. */
function isCopyFrom(table: Table, value: Row): boolean {
  const real = table.find(table.idOf(value), (row) => !!table.overlayOf(row)?.seen);
  if (!real) return false;
  const texts = Object.keys(value).filter((name) => name !== table.idKey && typeof value[name] === 'string');
  return 2 * texts.filter((name) => value[name] === real[name]).length > texts.length;
}
