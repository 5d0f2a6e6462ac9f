import type {
  ɵDatabase as Database,
  ɵDatabaseMember as DatabaseMember,
  ɵSavedDatabase as SavedDatabase,
} from 'ngx-mock-api';
import { isObject, show } from 'ngx-mock-api/internal';
import { copyOf, keyOf, memberOf, type Row } from '../model/row';
import type { Edits } from './edits';
import { type Data, SCHEMA_KEY } from './seed';
import type { Store } from './store';
import type { Table } from './table';

/** A store as the panel and snapshots see it. It knows a row by identity, since a seed may repeat an id or have none. */
export class EditableStore implements Database {
  readonly #store: Store;
  readonly #edits: Edits;

  constructor(
    store: Store,
    edits: Edits,
    readonly name: string | undefined,
  ) {
    this.#store = store;
    this.#edits = edits;
  }

  get memberNames(): string[] {
    return this.#store.transact(() => this.#store.names).filter((name) => name !== SCHEMA_KEY);
  }

  get isOlderThanSeed(): boolean {
    return this.#store.isOlderThanSeed;
  }

  get isPersisted(): boolean {
    return this.#store.isPersisted;
  }

  get outlastsReload(): boolean {
    return this.#store.outlastsReload;
  }

  get whyUnsaved(): string | undefined {
    return this.#store.whyUnsaved;
  }

  get hasScenarioData(): boolean {
    return this.#store.hasStandIn;
  }

  read(member: string): DatabaseMember {
    return this.#store.transact(() => {
      const table = this.#store.table(member);
      return table ? { rows: table.rows, idKey: table.idKey } : { rows: [this.#store.value(member)] };
    });
  }

  add(member: string, given: unknown): unknown {
    return this.#withTable(member, (table) => {
      const row = checked(given, table.rows.length ? table.rows[0] : {});
      if (!isObject(row)) return table.put(row);
      if (keyOf(table.idOf(row)) !== undefined) checkId(table, row);
      return this.#edits.add(table, row);
    });
  }

  replace(member: string, old: unknown, given: unknown): unknown {
    const row = checked(given, old);
    return this.#store.transact(() => {
      const table = this.#store.table(member);
      if (!table) return this.#edits.set(member, row);
      if (keyOf(table.idOf(row)) !== keyOf(table.idOf(old as Row))) checkId(table, row);
      return this.#edits.replace(table, old as Row, row);
    });
  }

  remove(member: string, row: unknown): void {
    this.#withTable(member, (table) => this.#edits.remove(table, row as Row));
  }

  asJsonFile(): object {
    return this.#store.transact(() => {
      // Fills those that wait for their first use.
      for (const name of this.#store.names) this.#store.table(name);
      return this.#store.ownData;
    });
  }

  seedOf(member: string): unknown {
    const { seed } = this.#store;
    return memberOf(seed.data, member) ?? seed.fill?.(member) ?? memberOf(seed.extras, member);
  }

  idKeyOf(member: string): string {
    return this.#store.seed.idKeyOf(member);
  }

  /** What is stored under a name that the seed has dropped would have the snapshot refused. */
  forSnapshot(): SavedDatabase {
    const { data, scenarioData } = this.#store.forSnapshot();
    const known = (given: Data | undefined): Data | undefined =>
      given && Object.fromEntries(Object.entries(given).filter(([member]) => this.seedOf(member) !== undefined));
    return { name: this.name, data: known(data), scenarioData: known(scenarioData) };
  }

  restore(saved: SavedDatabase, scenario: string | null): void {
    this.#store.restore(saved, scenario);
  }

  reset(): void {
    this.#store.reset();
  }

  save(): void {
    this.#store.save();
  }

  #withTable<T>(member: string, work: (table: Table) => T): T {
    return this.#store.transact(() => {
      const table = this.#store.table(member);
      if (!table) throw new Error(`"${member}" is no collection.`);
      return work(table);
    });
  }
}

/** A seed may also hold a list of plain values, such as names. */
function checked(given: unknown, model: unknown): Row {
  if (isObject(model) && !isObject(given))
    throw new Error('A record is one JSON object, such as { "title": "Hello" }.');
  return copyOf(given) as Row;
}

function checkId(table: Table, row: Row): void {
  const id = table.idOf(row);
  if (typeof id !== 'string' && typeof id !== 'number') {
    throw new Error(`The record needs a number or a text as its "${table.idKey}".`);
  }
  if (/^(\s*|\.\.?)$/.test(`${id}`)) {
    throw new Error(`No URL can name the ${table.idKey} ${show(id)}. Give another, or leave it out of a new record.`);
  }
  if (table.find(id)) throw new Error(`Another record has the ${table.idKey} ${show(id)}. Choose a free one.`);
}
