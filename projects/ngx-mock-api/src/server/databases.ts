import { warn } from 'ngx-mock-api/internal';
import { defer, Observable, ReplaySubject, Subject } from 'rxjs';
import type { Database, SavedDatabase } from './database';
import { misfitOf, pairUp, withSecretsOfSeed } from './saved-databases';

/** Keeps the tabs or the servers that share stored data from writing at the same time. */
export interface Turns {
  readonly isShared: boolean;
  /** Runs `work`, now or later, when no other one works and all that they have stored can be read here. */
  take(work: () => void): void;
}

/** What is left of the latest snapshot. */
interface Restored {
  /** For databases that have yet to be opened. */
  waiting: readonly SavedDatabase[];
  /** What the others have got, and do not store. */
  readonly unstored: SavedDatabase[];
  readonly served: Set<Database>;
  readonly scenario: string | null;
}

function nothingRestored(): Restored {
  return { waiting: [], unstored: [], served: new Set(), scenario: null };
}

/** Those that a server's mocks have opened. */
export class Databases {
  readonly #all: Database[] = [];
  /** Emits when one is opened, and when its data changes. */
  readonly changes = new Subject<void>();
  /** Set by the first one that is persisted. */
  turns?: Turns;
  #hasTurn = false;
  #restored = nothingRestored();
  /** Emits when `onlyInMemory` changes. */
  readonly snapshotChanges = new Subject<void>();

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
    this.handOutWaiting();
    this.changes.next();
  }

  /** The parts of the latest snapshot that are for databases which have yet to be opened. */
  get waiting(): readonly SavedDatabase[] {
    return this.#restored.waiting;
  }

  /** The parts of the latest snapshot that a reload would lose. */
  get onlyInMemory(): { readonly databases: readonly SavedDatabase[]; readonly scenario: string | null } {
    const { waiting, unstored, scenario } = this.#restored;
    return { databases: [...unstored, ...waiting], scenario };
  }

  /** Gives each database its part of a snapshot, now or when it is opened. Returns the open ones that have none. */
  restore(saved: readonly SavedDatabase[], scenario: string | null): Database[] {
    const served = new Set<Database>();
    this.#restored = { waiting: saved, unstored: [], served, scenario };
    this.handOutWaiting();
    if (!served.size) this.snapshotChanges.next();
    return this.#all.filter((database) => !served.has(database));
  }

  /** To be called also when a database learns its members only after it was opened. */
  handOutWaiting(): void {
    const { waiting, unstored, served, scenario } = this.#restored;
    const pairs = pairUp(
      waiting,
      this.#all.filter((database) => !served.has(database)),
    );
    if (!pairs.size) return;
    this.#restored.waiting = waiting.filter((saved) => !pairs.has(saved));
    for (const [saved, database] of pairs) {
      served.add(database);
      const misfit = misfitOf(saved, database);
      if (misfit) warn(`A part of the snapshot was left out. ${misfit}`);
      else database.restore(withSecretsOfSeed(saved, database), scenario);
      const rest = database.outlastsReload ? { ...saved, data: undefined } : saved;
      if (!misfit && (rest.data || rest.scenarioData)) unstored.push(rest);
    }
    this.snapshotChanges.next();
  }

  forgetSnapshot(): void {
    this.#restored = nothingRestored();
    this.snapshotChanges.next();
  }
}
