/** Collections and singular resources by name, as in `db.json`. */
export type Data = Readonly<Record<string, unknown>>;

/** A stored format: a database in a snapshot. A member that it leaves out is as the seed has it. */
export interface SavedDatabase {
  /** What it is persisted as. */
  readonly name?: string;
  /** Without it, the usual data stays as it is. */
  readonly data?: Data;
  /** What it has in place of that while the snapshot's scenario is on. */
  readonly scenarioData?: Data;
}

/** A collection, or a singular resource as its one row. The rows are the stored ones, and must not be changed. */
export interface DatabaseMember {
  readonly rows: readonly unknown[];
  /** A singular resource has none. */
  readonly idKey?: string;
}

/** A database as the panel and snapshots read and edit it. A write that is refused throws, and changes nothing. */
export interface Database {
  /** What it is persisted as. */
  readonly name?: string;
  readonly memberNames: readonly string[];
  /** The stored data grew from another seed than today's. */
  readonly isOlderThanSeed: boolean;
  /** Whether a change that is made now is meant to outlast a reload. */
  readonly isPersisted: boolean;
  /** Whether its usual data is in storage, whichever scenario is on. */
  readonly outlastsReload: boolean;
  /** Present while it has changes that storage would not take. */
  readonly whyUnsaved?: string;
  /** It has a scenario's data in place of its own. */
  readonly hasScenarioData: boolean;
  read(member: string): DatabaseMember;
  /** Both give the row as it is stored. */
  add(member: string, row: unknown): unknown;
  replace(member: string, old: unknown, row: unknown): unknown;
  remove(member: string, row: unknown): void;
  /** All of it but for real records, as in a `db.json`. */
  asJsonFile(): object;
  /** What a member starts as. `undefined` for one that the database lacks. */
  seedOf(member: string): unknown;
  idKeyOf(member: string): string;
  /** What has been filled so far, without real records. */
  forSnapshot(): SavedDatabase;
  /** `scenario` is the one that its `scenarioData` is for. */
  restore(saved: SavedDatabase, scenario: string | null): void;
  reset(): void;
  /** Tries again to store what is unsaved. */
  save(): void;
}
