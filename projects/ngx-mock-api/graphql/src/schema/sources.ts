import { type GraphQLObjectType, getNamedType, isLeafType } from 'graphql';
import { isObject } from 'ngx-mock-api/internal';
import { hashOf } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { valueOf } from '../records/fields';
import { idFieldOf, itemsFieldOf } from '../records/model';
import { Row } from '../records/row';
import type { World } from '../records/store';

/** What a handler or a resolver gave. A handler's data is keyed as the answer is, and a resolver's by the fields' names. */
export interface Source {
  readonly value: unknown;
  readonly isByAlias: boolean;
}

/** An object in an answer: what the user gave for it, if anything, and the record that fills the gaps. */
export class Parent {
  readonly #find: () => Row;
  #row?: Row;

  constructor(
    readonly type: GraphQLObjectType,
    readonly source: Source | undefined,
    find: () => Row,
  ) {
    this.#find = find;
  }

  /** Found only where there is a gap. */
  get row(): Row {
    return (this.#row ??= this.#find());
  }
}

/** Far from the numbers of made-up records. */
const FIRST_NAMELESS = 1_000_000;
const rowsOfViews = /* @__PURE__ */ new WeakMap<object, Row>();

/** The record that a given object is: by its id or the one asked for, and else one of its own. */
export function rowFor({ store }: World, type: GraphQLObjectType, value: unknown, args: Values): Row {
  const members = isObject(value) ? value : {};
  const fields = type.getFields();
  const isFact = ([name, member]: [string, unknown]): boolean =>
    ['string', 'number', 'boolean'].includes(typeof member) &&
    (name in fields ? isLeafType(getNamedType(fields[name].type)) : /_?id$/i.test(name));
  const facts = Object.fromEntries(Object.entries(members).filter(isFact));
  const idName = idFieldOf(type)?.name ?? '';
  const id = facts[idName] ?? args[idName];
  const row =
    id === undefined
      ? store.at(type, FIRST_NAMELESS + (hashOf(JSON.stringify(facts)) % FIRST_NAMELESS))
      : store.withId(type, id);
  const items = itemsFieldOf(type) && Object.values(members).find(Array.isArray);
  const page = items
    ? { items: [], offset: 0, count: items.length, total: items.length, size: items.length }
    : undefined;
  return row.knowing(facts).with({ page });
}

/** A made-up record as a resolver's parent: an object whose properties are made up as they are read. */
export function viewOf(world: World, row: Row): object {
  const fields = row.type.getFields();
  const shown = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(shown);
    return value instanceof Row ? viewOf(world, value) : value;
  };
  const get = (_: object, name: string | symbol): unknown => {
    if (name === '__typename') return row.type.name;
    return typeof name === 'string' && name in fields ? shown(valueOf(world, row, fields[name], {})) : undefined;
  };
  // With these as its own keys, a spread copies the plain properties.
  const leaves = Object.values(fields).filter(({ type }) => isLeafType(getNamedType(type)));
  const view = new Proxy(Object.fromEntries(leaves.map(({ name }) => [name, undefined])), { get });
  rowsOfViews.set(view, row);
  return view;
}

/** The made-up record that a value is, or shows. */
export function madeUpIn(value: unknown): Row | undefined {
  if (value instanceof Row) return value;
  return isObject(value) ? rowsOfViews.get(value) : undefined;
}
