import { inject, type InjectionToken, Injector, runInInjectionContext } from '@angular/core';
import { ɵMockServer as MockServer, ɵserverToken as serverToken } from 'ngx-mock-api';
import { checkKeys, isObject, mockError, show } from 'ngx-mock-api/internal';
import { copyOf, type Row } from './model/row';
import { EditableStore } from './storage/editable-store';
import { type Editor, type Edits, plainEdits } from './storage/edits';
import { type Data, readSeed, SCHEMA_KEY, type Seed as AnySeed, seedOf } from './storage/seed';
import { Store } from './storage/store';
import type { Table } from './storage/table';

/** The records of one collection. Ids are matched as text, and everything that goes in or out is a copy. */
export interface Collection<Item, IdKey extends PropertyKey = 'id'> {
  all(): Item[];
  find(id: string | number): Item | undefined;
  /** Gives the record an id unless it has one. Throws if its id is taken. */
  insert(record: Omit<Item, IdKey> & Partial<Item>): Item;
  /** Merges one level. The id never changes. */
  update(id: string | number, changes: Partial<Item>): Item | undefined;
  /** Removes this record alone, and gives it back. */
  remove(id: string | number): Item | undefined;
}

export interface Singular<Value> {
  get(): Value;
  /** Merges one level. */
  update(changes: Partial<Value>): Value;
}

export type Members<Seed, Ids> = {
  readonly [Name in Exclude<keyof Seed, '$schema'>]: Seed[Name] extends readonly (infer Item)[]
    ? Collection<
        [Item] extends [never] ? Record<string, unknown> : Item,
        Name extends keyof Ids ? Ids[Name] & string : 'id'
      >
    : Singular<Seed[Name]>;
};

/** A database to pass to `restMocks` and to `inject`. */
export type Db<Seed = unknown, Ids = unknown> = InjectionToken<Members<Seed, Ids>>;

export interface Definition {
  readonly store: InjectionToken<Store>;
  /** Absent for a seed function, which runs once for each injector. */
  readonly data?: Data;
}

export const definitions = /* @__PURE__ */ new WeakMap<object, Definition>();

/**
 * Defines a database from a json-server `db.json`, or from a function that makes one. Each injector gets its own data.
 *
 * ```ts
 * export const db = defineDb({ tickets, users }, { id: { tickets: '_id' }, persist: 'ticket-board' });
 * inject(db).tickets.find(7);
 * ```
 */
export function defineDb<Seed extends object, const Ids extends { readonly [Name in keyof Seed]?: string } = object>(
  seed: Seed | (() => Seed),
  options: {
    /** The id key of each collection whose key is not `id`. */
    readonly id?: Ids;
    /** Keeps the data in `localStorage` under this name. */
    readonly persist?: string;
  } = {},
): Db<Seed, Ids> {
  checkKeys(options, ['id', 'persist'], 'option');
  const { id = {}, persist } = options;
  if (!isObject(id)) throw mockError(`"id" is ${show(id)}. Name each collection's key, as in { tickets: '_id' }.`);
  const fixed = typeof seed === 'function' ? undefined : seedOf(readSeed(seed, id), id);
  const makeSeed = (): AnySeed => fixed ?? seedMadeBy(seed as () => Seed, id);
  return defineStore({ makeSeed, persist, data: fixed?.data, membersOf }).db as Db<Seed, Ids>;
}

function seedMadeBy(make: () => unknown, idKeys: Readonly<Record<string, unknown>>): AnySeed {
  const injector = inject(Injector);
  const run = (): AnySeed => seedOf(readSeed(runInInjectionContext(injector, make), idKeys), idKeys);
  return { ...run(), maker: { code: `${make}`, runAgain: run } };
}

/** The tokens of a database: the one for users, and that of the store behind it. */
export function defineStore(options: {
  readonly makeSeed: () => AnySeed;
  readonly persist: string | undefined;
  readonly data?: Data;
  readonly membersOf: (store: Store, edits: Edits) => object;
  /** For a database that has rules of its own for writing. */
  readonly editsOf?: (store: Store, editor: Editor) => Edits;
}): { readonly db: InjectionToken<object>; readonly store: InjectionToken<Store> } {
  const { makeSeed, persist, data, editsOf = plainEdits } = options;
  if (persist !== undefined && (typeof persist !== 'string' || !persist)) {
    throw mockError(`"persist" is ${show(persist)}. Give a name to store the data under.`);
  }
  const open = (): Store => {
    const opened = new Store(makeSeed(), persist);
    inject(MockServer).databases.add(new EditableStore(opened, editsOf(opened, 'panel'), persist));
    return opened;
  };
  const store = serverToken('Store', open);
  const db = serverToken('Db', () => options.membersOf(inject(store), editsOf(inject(store), 'code')));
  definitions.set(db, { store, data });
  return { db, store };
}

function membersOf(store: Store, edits: Edits): object {
  const members = Object.entries(store.seed.data).filter(([name]) => name !== SCHEMA_KEY);
  return Object.fromEntries(members.map(([name, value]) => [name, memberIn(store, edits, name, Array.isArray(value))]));
}

/** What users get for one member of a database. */
export function memberIn(
  store: Store,
  edits: Edits,
  name: string,
  isCollection: boolean,
): Collection<Row> | Singular<Row> {
  return isCollection ? collectionOf(store, edits, name) : singularOf(store, edits, name);
}

function collectionOf(store: Store, edits: Edits, name: string): Collection<Row> {
  const run = <T>(work: (table: Table) => T): T =>
    store.transact(() => {
      const table = store.table(name);
      if (!table) throw mockError(`The stored "${name}" is no collection. Call inject(MockApi).reset().`);
      return copyOf(work(table));
    });
  return {
    all: () => run(({ rows }) => rows as Row[]),
    find: (id) => run((table) => table.find(id)),
    update: (id, changes) =>
      run((table) => {
        const row = table.find(id);
        return row && edits.replace(table, row, { ...row, ...copyOf(changes), [table.idKey]: table.idOf(row) });
      }),
    remove: (id) =>
      run((table) => {
        const row = table.find(id);
        if (row) edits.remove(table, row);
        return row;
      }),
    insert: (record) =>
      run((table) => {
        const id = table.idOf(record);
        if (id && table.find(id))
          throw mockError(`"${name}" has the id ${show(id)} already. Use update(), or leave it out.`);
        return edits.add(table, copyOf(record));
      }),
  };
}

function singularOf(store: Store, edits: Edits, name: string): Singular<Row> {
  return {
    get: () => store.transact(() => copyOf(store.value(name) as Row)),
    update: (changes) =>
      store.transact(() => copyOf(edits.set(name, { ...(store.value(name) as Row), ...copyOf(changes) }))),
  };
}
