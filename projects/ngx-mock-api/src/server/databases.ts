import { Subject } from 'rxjs';

/** A collection, or a singular resource as its one row. The rows are the stored ones, and must not be changed. */
export interface DatabaseMember {
  readonly rows: readonly unknown[];
  /** A singular resource has none. */
  readonly idKey?: string;
}

/** A database as the panel reads and edits it. A write that is refused throws, and changes nothing. */
export interface Database {
  /** What it is persisted as. */
  readonly name?: string;
  readonly memberNames: readonly string[];
  /** The stored data grew from another seed than today's. */
  readonly isOlderThanSeed: boolean;
  /** It has a scenario's data in place of its own. */
  readonly hasScenarioData: boolean;
  read(member: string): DatabaseMember;
  /** Both give the row as it is stored. */
  add(member: string, row: unknown): unknown;
  replace(member: string, old: unknown, row: unknown): unknown;
  remove(member: string, row: unknown): void;
  /** All of it, as in a `db.json`. */
  snapshot(): object;
  reset(): void;
}

/** Those that a server's mocks have opened. */
export class Databases {
  readonly #all: Database[] = [];
  /** Emits when one is opened, and when its data changes. */
  readonly changes = new Subject<void>();

  get all(): readonly Database[] {
    return this.#all;
  }

  add(database: Database): void {
    this.#all.push(database);
    this.changes.next();
  }
}
