import { inject } from '@angular/core';
import { ɵBrowser as Browser, ɵMockServer as MockServer } from 'ngx-mock-api';
import { memberOf, type Row } from '../model/row';
import { Persistence } from './persistence';
import { type Data, SCHEMA_KEY } from './seed';
import { Table } from './table';

/** One injector's database. */
export class Store {
  readonly #idKeys: Readonly<Record<string, unknown>>;
  /** A `Table` for each collection, and the value itself for anything else. */
  #members = new Map<string, unknown>();
  readonly #persistence?: Persistence;
  #hasChanged = false;

  constructor(
    readonly seed: Data,
    idKeys: Readonly<Record<string, unknown>>,
    persistAs: string | undefined,
  ) {
    this.#idKeys = idKeys;
    if (persistAs !== undefined && inject(Browser).page.storageWindow)
      this.#persistence = new Persistence(persistAs, seed);
    this.#load(seed);
    inject(MockServer).resets.subscribe(() => {
      this.#persistence?.clear();
      this.#load(seed);
    });
  }

  /** Runs `work` on the latest data, which another tab may have written, and stores what it changes. */
  transact<T>(work: () => T): T {
    const stored = this.#persistence?.readIfChanged();
    if (stored) this.#load({ ...this.seed, ...stored });
    try {
      return work();
    } finally {
      if (this.#hasChanged) this.#persistence?.write(this.snapshot());
      this.#hasChanged = false;
    }
  }

  get tables(): Table[] {
    return [...this.#members.values()].filter((member) => member instanceof Table);
  }

  table(name: string): Table | undefined {
    const member = this.#members.get(name);
    return member instanceof Table ? member : undefined;
  }

  /** A singular resource; `undefined` for a collection or an unknown name. */
  value(name: string): unknown {
    return name === SCHEMA_KEY || this.table(name) ? undefined : this.#members.get(name);
  }

  setValue(name: string, value: Row, mode: 'merge' | 'replace'): Row {
    const row = { ...(mode === 'merge' && (this.#members.get(name) as Row)), ...value };
    this.#members.set(name, row);
    this.#hasChanged = true;
    return row;
  }

  snapshot(rowsOf = (table: Table): readonly Row[] => table.rows): Data {
    const entries = [...this.#members].map(([name, member]) => [
      name,
      member instanceof Table ? rowsOf(member) : member,
    ]);
    return Object.fromEntries(entries) as Data;
  }

  #load(data: Data): void {
    const onChange = (): void => {
      this.#hasChanged = true;
    };
    const idKeyOf = (name: string): string => (memberOf(this.#idKeys, name) as string | undefined) ?? 'id';
    this.#members = new Map(
      Object.entries(data).map(([name, value]) => [
        name,
        Array.isArray(value) ? new Table(name, idKeyOf(name), value, onChange) : value,
      ]),
    );
  }
}
