import { inject } from '@angular/core';
import { ɵBrowser as Browser, type Mocks, ɵMockServer as MockServer } from 'ngx-mock-api';
import type { Row } from '../model/row';
import { Contents } from './contents';
import { Persistence } from './persistence';
import { type Data, SCHEMA_KEY, type Seed } from './seed';
import { Table } from './table';

/** One injector's database. */
export class Store {
  readonly #server = inject(MockServer);
  readonly #persistence?: Persistence;
  #usual: Contents;
  /** Those that the latest transaction worked on. */
  #current: Contents;
  readonly #standInSeeds = new Map<Mocks, Seed>();
  /** By the layer that brings them, so that each use of a set starts afresh. */
  readonly #standIns = new WeakMap<object, Contents>();

  constructor(
    readonly seed: Seed,
    persistAs: string | undefined,
  ) {
    if (persistAs !== undefined && inject(Browser).page.canStore) this.#persistence = new Persistence(persistAs, seed);
    this.#current = this.#usual = new Contents(seed);
    const { layers, resets } = this.#server;
    layers.scenarioChoices.subscribe(() => layers.scenarioLayer && this.#standIns.delete(layers.scenarioLayer));
    resets.subscribe(() => {
      this.#persistence?.clearAfterReset();
      this.#startAfresh();
    });
  }

  get isOlderThanSeed(): boolean {
    return !!this.#persistence?.isOlderThanSeed;
  }

  get hasStandIn(): boolean {
    return !!this.#activeStandIn();
  }

  /** Goes back to the seed, and leaves the other databases as they are. */
  reset(): void {
    this.#persistence?.clear();
    this.#startAfresh();
  }

  /** While a set is active, the database has other data, which is never stored. */
  standInWhileActive(set: Mocks, members: Data): void {
    this.#standInSeeds.set(set, this.seed.replacing(members));
  }

  /** Runs `work` on the latest data, which another tab may have written, and stores what it changes. */
  transact<T>(work: () => T): T {
    const standIn = this.#activeStandIn();
    const stored = standIn ? undefined : this.#persistence?.readIfChanged();
    if (stored) this.#usual = new Contents(this.seed, stored);
    this.#current = standIn ?? this.#usual;
    try {
      return work();
    } finally {
      const { hasChanged } = this.#current;
      this.#current.hasChanged = false;
      if (hasChanged && !standIn) this.#persistence?.write(this.snapshot());
      if (hasChanged || stored) this.#server.databases.changes.next();
    }
  }

  /** With those that are not filled yet. */
  get names(): string[] {
    return [...new Set([...(this.seed.fillable?.() ?? []), ...this.#current.members.keys()])];
  }

  get tables(): Table[] {
    return [...this.#current.members.values()].filter((member) => member instanceof Table);
  }

  table(name: string): Table | undefined {
    const member = this.#current.get(name);
    return member instanceof Table ? member : undefined;
  }

  /** A singular resource; `undefined` for a collection or an unknown name. */
  value(name: string): unknown {
    return name === SCHEMA_KEY || this.table(name) ? undefined : this.#current.get(name);
  }

  setValue(name: string, value: Row, mode: 'merge' | 'replace'): Row {
    const row = mode === 'merge' ? { ...(this.#current.get(name) as Row), ...value } : value;
    this.#current.set(name, row);
    return row;
  }

  snapshot(rowsOf = (table: Table): readonly Row[] => table.rows): Data {
    const entries = [...this.#current.members].map(([name, member]) => [
      name,
      member instanceof Table ? rowsOf(member) : member,
    ]);
    return Object.fromEntries(entries) as Data;
  }

  #startAfresh(): void {
    this.#usual = new Contents(this.seed);
    for (const layer of this.#server.layers.active) this.#standIns.delete(layer);
    this.#server.databases.changes.next();
  }

  #activeStandIn(): Contents | undefined {
    if (!this.#standInSeeds.size) return undefined;
    for (const layer of this.#server.layers.active) {
      const seed = layer.sets.map((set) => this.#standInSeeds.get(set)).find(Boolean);
      if (!seed) continue;
      if (!this.#standIns.has(layer)) this.#standIns.set(layer, new Contents(seed));
      return this.#standIns.get(layer);
    }
    return undefined;
  }
}
