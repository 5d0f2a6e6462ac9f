import { defer, Observable, ReplaySubject, Subject } from 'rxjs';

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
  /** Whether a change that is made now is meant to outlast a reload. */
  readonly isPersisted: boolean;
  /** Present while it has changes that storage would not take. */
  readonly whyUnsaved?: string;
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
  /** Tries again to store what is unsaved. */
  save(): void;
}

/** Keeps the tabs or the servers that share stored data from writing at the same time. */
export interface Turns {
  readonly isShared: boolean;
  /** Runs `work`, now or later, when no other one works and all that they have stored can be read here. */
  take(work: () => void): void;
}

/** Those that a server's mocks have opened. */
export class Databases {
  readonly #all: Database[] = [];
  /** Emits when one is opened, and when its data changes. */
  readonly changes = new Subject<void>();
  /** Set by the first one that is persisted. */
  turns?: Turns;
  #hasTurn = false;

  get unsaved(): Database[] {
    return this.#all.filter(({ whyUnsaved }) => whyUnsaved !== undefined);
  }

  get mustWaitForTurn(): boolean {
    return !!this.turns?.isShared && !this.#hasTurn;
  }

  /** The turn lasts for what `work` does at once. Its results are given only after that, so that sending them holds nobody up. */
  inTurn<T>(work: () => Observable<T>): Observable<T> {
    return new Observable((subscriber) => {
      const results = new ReplaySubject<T>();
      this.turns?.take(() => {
        this.#hasTurn = true;
        if (!subscriber.closed) subscriber.add(defer(work).subscribe(results));
        this.#hasTurn = false;
      });
      return results.subscribe(subscriber);
    });
  }

  get all(): readonly Database[] {
    return this.#all;
  }

  add(database: Database): void {
    this.#all.push(database);
    this.changes.next();
  }
}
