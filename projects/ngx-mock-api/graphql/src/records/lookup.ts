import type { GraphQLCompositeType, GraphQLObjectType } from 'graphql';
import { isObject } from 'ngx-mock-api/internal';
import type { Values } from '../operations/handler';
import { typeOfOne } from './concrete-types';
import { numberIn } from './ids';
import { leafOf } from './leaves';
import { compositeOf, type Field, fieldNamed, itemTypeOf, NATURAL_KEYS, referencesOf } from './model';
import { referredBy } from './relations';
import { LISTED, Row } from './row';
import { fits, idIn, isInput, sentValues } from './sent-values';
import type { World } from './store';

/** A key that the app has from before a reload is looked for among so many. */
const MOST_SEARCHED = 4 * LISTED;

/** The text under which the store notes that a record had this value. */
export function keyOf(field: Field, value: unknown): string {
  return `${field.name} ${value}`;
}

/**
 * The record that some values ask for: by its id, or the first that has them all, or else one that is given them.
 * `undefined` where they say nothing about a record.
 */
export function lookUp(
  world: World,
  type: GraphQLObjectType,
  values: Values,
  near: readonly Row[] = [],
): Row | undefined {
  const { store } = world;
  const id = idIn(values, type);
  if (id !== undefined) return store.withId(type, id);
  const wanted = Object.entries(storable(world, type, values)).filter(
    ([name, value]) => value !== null && name in type.getFields(),
  );
  if (!wanted.length) return undefined;
  const hasAll = (row: Row): boolean => wanted.every(([name, value]) => has(world, row, type.getFields()[name], value));
  const seen = wanted.flatMap(([name, value]) => store.withKey(type, keyOf(type.getFields()[name], value)) ?? []);
  const first = (): Row[] => Array.from({ length: MOST_SEARCHED }, (_, at) => store.at(type, at + 1));
  const key = JSON.stringify(wanted, (_, value: unknown) => (value instanceof Row ? value.number : value));
  return (
    [...near, ...seen, ...store.changed(type)].find(hasAll) ??
    first().find(hasAll) ??
    store.unknown(type, key, Object.fromEntries(wanted))
  );
}

/** What a record can keep of some values, by the names of its fields, and with rows for the records that they name. */
export function storable(world: World, type: GraphQLObjectType, values: Values): Values {
  const entries = Object.entries(values).flatMap(([name, value]): [string, unknown][] => {
    const own = fieldNamed(type, name);
    const stem = /^(.+?)_?id(s?)$/i.exec(name);
    const byId = stem && fieldNamed(type, stem[1] + stem[2], stem[1].replace(/y$/, 'ie') + stem[2]);
    const field = byId && compositeOf(byId) ? byId : own;
    if (!field) return [];
    const declared = itemTypeOf(field) ?? compositeOf(field);
    if (!declared) return fits(field, value) ? [[field.name, value]] : [];
    if (value === null || value instanceof Row) return [[field.name, value]];
    const rows = [value]
      .flat()
      .flatMap((each) => named(world, declared, field, field === byId ? { id: each } : each) ?? []);
    if (itemTypeOf(field)) return [[field.name, rows]];
    return rows.length ? [[field.name, rows[0]]] : [];
  });
  return Object.fromEntries(entries);
}

/** The record that an input object, an id or a bare name stands for. */
function named(world: World, declared: GraphQLCompositeType, field: Field, value: unknown): Row | undefined {
  const type = typeOfOne(world, declared, field.name, isObject(value) ? value['id'] : undefined);
  if (!type) return undefined;
  if (isInput(value)) return lookUp(world, type, sentValues(value, type));
  const key = numberIn(type, value) ? undefined : fieldNamed(type, ...NATURAL_KEYS);
  return lookUp(world, type, { [key?.name ?? 'id']: value });
}

function has(world: World, row: Row, field: Field, value: unknown): boolean {
  if (value instanceof Row) return referencesOf(row.type).includes(field) && value.is(referredBy(world, row, field));
  return !compositeOf(field) && `${leafOf(world, row, field)}` === `${value}`;
}
