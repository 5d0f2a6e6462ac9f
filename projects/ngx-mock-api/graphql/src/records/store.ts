import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { hashOf, titleOf } from 'ngx-mock-api/internal/made-up';
import { Subject } from 'rxjs';
import type { Values } from '../operations/handler';
import { numberIn } from './ids';
import { idFieldOf, madeUpKindOf } from './model';
import { LISTED, roundOf, Row } from './row';

export type Action = 'create' | 'update' | 'delete';

/** What made-up values come from in one execution. */
export interface World {
  readonly store: Store;
  /** The types that the query has fragments on. */
  readonly wanted: ReadonlySet<string>;
}

/** So many people have a name of their own. After them, names go round again under another seed. */
const DISTINCT_ENTITIES = 899;
const FIRST_CREATED = 5001;
const FIRST_UNKNOWN = 10_000;
const UNKNOWN_RANGE = 90_000;
const MOST_KEYS = 50_000;
const NUMBERED = /(?<!part)[ -](\d+|[ivx]+)$/i;

class Table {
  /** Those that differ from what is made up for their number. */
  readonly changed = new Map<number, Row>();
  readonly deleted = new Set<number>();
  /** Numbers by a text that tells records apart. */
  readonly keys = new Map<string, number>();
  createdCount = 0;
  /** The one that is meant where nothing names another. */
  usualNumber = 1;
}

/** Remembers what mutations have done, and which record a name has stood for. */
export class Store {
  readonly #seed: number;
  readonly #tables = new Map<GraphQLObjectType, Table>();
  readonly changes = new Subject<{ readonly action: Action; readonly row: Row }>();

  constructor(
    readonly schema: GraphQLSchema,
    seed: number,
    /** The time by the config's clock, if it has one. */
    readonly statedNow: () => number | undefined,
  ) {
    this.#seed = seed;
  }

  at(type: GraphQLObjectType, number: number): Row {
    const changed = this.#tables.get(type)?.changed.get(number);
    if (changed) return changed;
    const seed = this.#seed + 7919 * Math.floor((number - 1) / DISTINCT_ENTITIES);
    const entity = { kind: madeUpKindOf(type), number: 1 + ((number - 1) % DISTINCT_ENTITIES), seed };
    // Where names are few, as those of teams are, each owner's start afresh rather than read "Design 73".
    const isWornOut = number > LISTED && NUMBERED.test(titleOf(entity));
    return new Row(type, number, isWornOut ? { ...entity, number: 1 + roundOf(number), seed: this.#seed } : entity);
  }

  /** The first record, or whoever has signed in. */
  usual(type: GraphQLObjectType): Row {
    return this.at(type, this.#tables.get(type)?.usualNumber ?? 1);
  }

  signIn({ type, number }: Row): void {
    this.#tableOf(type).usualNumber = number;
  }

  /** Every id has a record. */
  withId(type: GraphQLObjectType, id: unknown): Row {
    const number = numberIn(type, id);
    return number ? this.at(type, number) : this.unknown(type, `id ${id}`, { [idFieldOf(type)?.name ?? 'id']: id });
  }

  /** The record for something that was asked for and that no made-up one has, such as a login. */
  unknown(type: GraphQLObjectType, key: string, values: Values): Row {
    const known = this.withKey(type, key);
    if (known) return known;
    let number = FIRST_UNKNOWN + (hashOf(key) % UNKNOWN_RANGE);
    while (this.#tableOf(type).changed.has(number)) number++;
    const row = this.save(this.at(type, number).knowing(values));
    this.#tableOf(type).keys.set(key, number);
    return row;
  }

  withKey(type: GraphQLObjectType, key: string): Row | undefined {
    const number = this.#tables.get(type)?.keys.get(key);
    return number === undefined ? undefined : this.at(type, number);
  }

  /** Notes that the app has seen a record under this key, and may ask for it so. */
  noteKey({ type, number }: Row, key: string): void {
    const { keys } = this.#tableOf(type);
    if (keys.size < MOST_KEYS || keys.has(key)) keys.set(key, number);
  }

  nextNew(type: GraphQLObjectType): Row {
    return this.at(type, FIRST_CREATED + this.#tableOf(type).createdCount++).with({ isNew: true });
  }

  save(row: Row): Row {
    this.#tableOf(row.type).changed.set(row.number, row);
    return row;
  }

  delete({ type, number }: Row): void {
    this.#tableOf(type).deleted.add(number);
  }

  exists({ type, number }: Row): boolean {
    return !this.#tables.get(type)?.deleted.has(number);
  }

  changed(type: GraphQLObjectType): Row[] {
    return [...(this.#tables.get(type)?.changed.values() ?? [])];
  }

  clear(): void {
    this.#tables.clear();
  }

  #tableOf(type: GraphQLObjectType): Table {
    const table = this.#tables.get(type) ?? new Table();
    this.#tables.set(type, table);
    return table;
  }
}
