import { inject, untracked } from '@angular/core';
import {
  ɵBrowser as Browser,
  type Mocks,
  ɵMockServer as MockServer,
  type ɵSavedDatabase as SavedDatabase,
} from 'ngx-mock-api';
import type { Row } from '../model/row';
import { Contents } from './contents';
import { Persistence } from './persistence';
import { type Data, SCHEMA_KEY, type Seed } from './seed';
import { Table } from './table';

interface RestoredStandIn {
  readonly scenario: string | null;
  readonly data: Data;
}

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

  /** From a snapshot, until its scenario's data is first used. */
  #restoredStandIn?: RestoredStandIn;

  constructor(
    readonly seed: Seed,
    persistAs: string | undefined,
  ) {
    const storage = persistAs === undefined ? undefined : inject(Browser).page.storage('localStorage');
    if (persistAs && storage) this.#persistence = new Persistence(persistAs, seed, storage, () => this.#catchUp());
    this.#current = this.#usual = new Contents(seed);
    const { layers, resets } = this.#server;
    layers.scenarioChoices.subscribe(() => layers.scenarioLayer && this.#standIns.delete(layers.scenarioLayer));
    resets.subscribe(() => {
      this.#exclusively(() => this.#persistence?.clearAfterReset());
      this.#startAfresh();
    });
  }

  get isOlderThanSeed(): boolean {
    return !!this.#persistence?.isOlderThanSeed;
  }

  get isPersisted(): boolean {
    return !!this.#persistence && !this.hasStandIn;
  }

  get outlastsReload(): boolean {
    return !!this.#persistence;
  }

  get whyUnsaved(): string | undefined {
    return this.#persistence?.whyUnsaved;
  }

  get hasStandIn(): boolean {
    return !!this.#activeStandIn();
  }

  /** Goes back to the seed, and leaves the other databases as they are. */
  reset(): void {
    this.#exclusively(() => this.#persistence?.clear());
    this.#startAfresh();
  }

  /** A set that `use` has put on is no part of a snapshot, so its data goes there as the usual one. */
  forSnapshot(): Omit<SavedDatabase, 'name'> {
    const shown = this.transact(() => this.#current.ownData);
    const { scenarioLayer } = this.#server.layers;
    const isOfScenario = !!scenarioLayer && this.#standIns.get(scenarioLayer) === this.#current;
    if (!isOfScenario) return { data: shown };
    this.#exclusively(() => this.#catchUp());
    return { data: this.#usual.ownData, scenarioData: shown };
  }

  restore({ data, scenarioData }: SavedDatabase, scenario: string | null): void {
    const usual = data ? new Contents(this.seed, data) : this.#usual;
    if (data) {
      this.#exclusively(() => {
        this.#persistence?.clear();
        if (Object.keys(data).length) this.#persistence?.write(usual.toStore());
      });
    }
    this.#startAfresh(usual, scenarioData && { scenario, data: scenarioData });
  }

  save(): void {
    this.#exclusively(() => {
      this.#catchUp();
      this.#persistence?.retry({ now: true });
    });
    this.#server.databases.changes.next();
  }

  /** While a set is active, the database has other data, which is never stored. */
  standInWhileActive(set: Mocks, members: Data): void {
    this.#standInSeeds.set(set, this.seed.replacing(members));
  }

  /** Runs `work` on the latest data, which another tab may have written, and stores what it changes. */
  transact<T>(work: () => T): T {
    const standIn = this.#activeStandIn();
    if (standIn) return this.#workOn(standIn, work);
    return this.#exclusively(() => {
      this.#catchUp();
      return this.#workOn(this.#usual, work, this.#persistence);
    });
  }

  /** With those that are not filled yet. */
  get names(): string[] {
    const fillable = this.seed.fillable?.() ?? [];
    const aliases = fillable.flatMap((name) => this.seed.aliases?.of(name) ?? []);
    return [...new Set([...fillable, ...this.#current.members.keys()])].filter((name) => !aliases.includes(name));
  }

  get tables(): Table[] {
    return [...this.#current.members.values()].filter((member) => member instanceof Table);
  }

  /** Whether any table has had a row that must stay in memory. */
  get hasOverlays(): boolean {
    for (const member of this.#current.members.values()) if (member instanceof Table && member.hasOverlays) return true;
    return false;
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

  /** Within a transaction: gives a function that puts one member back as it is now. */
  checkpoint(name: string): () => void {
    return this.#current.checkpoint(name);
  }

  /** Within a transaction: what has been filled, without what real servers gave. */
  get ownData(): Data {
    return this.#current.ownData;
  }

  snapshot(rowsOf = (table: Table): readonly Row[] => table.rows): Data {
    const entries = [...this.#current.members].map(([name, member]) => [
      name,
      member instanceof Table ? rowsOf(member) : member,
    ]);
    return Object.fromEntries(entries) as Data;
  }

  #workOn<T>(contents: Contents, work: () => T, persistence?: Persistence): T {
    this.#current = contents;
    try {
      return work();
    } finally {
      const [{ hasChanged }, { whyUnsaved }] = [contents, this];
      contents.hasChanged = false;
      if (hasChanged) persistence?.write(contents.toStore());
      else persistence?.retry();
      if (hasChanged || whyUnsaved !== this.whyUnsaved) this.#server.databases.changes.next();
    }
  }

  #catchUp(): void {
    const stored = this.#persistence?.readIfChanged();
    if (!stored) return;
    const earlier = this.#usual;
    this.#usual = new Contents(this.seed, stored);
    this.#usual.takeOverlaysOf(earlier);
    this.#server.databases.changes.next();
  }

  #exclusively<T>(work: () => T): T {
    return this.#persistence ? this.#persistence.exclusively(work) : work();
  }

  #startAfresh(usual = new Contents(this.seed), restoredStandIn?: RestoredStandIn): void {
    this.#usual = usual;
    this.#restoredStandIn = restoredStandIn;
    for (const layer of this.#server.layers.active) this.#standIns.delete(layer);
    this.#server.databases.changes.next();
  }

  #activeStandIn(): Contents | undefined {
    if (!this.#standInSeeds.size) return undefined;
    for (const layer of this.#server.layers.active) {
      const seed = layer.sets.map((set) => this.#standInSeeds.get(set)).find(Boolean);
      if (!seed) continue;
      if (!this.#standIns.has(layer)) this.#standIns.set(layer, new Contents(seed, this.#takeRestoredFor(layer)));
      return this.#standIns.get(layer);
    }
    return undefined;
  }

  #takeRestoredFor(layer: object): Data | undefined {
    const { layers } = this.#server;
    const restored = this.#restoredStandIn;
    if (!restored || layer !== layers.scenarioLayer) return undefined;
    this.#restoredStandIn = undefined;
    return restored.scenario === untracked(layers.scenario) ? restored.data : undefined;
  }
}
