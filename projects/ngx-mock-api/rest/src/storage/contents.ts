import type { Row } from '../model/row';
import type { Data, Seed } from './seed';
import { Table } from './table';

/** One version of a database's data: the usual one, or a scenario's. */
export class Contents {
  /** A `Table` for each collection, and the value itself for anything else. */
  readonly #members = new Map<string, unknown>();
  readonly #seed: Seed;
  hasChanged = false;

  /** What was stored is kept whole, also where the seed no longer has such a member. */
  constructor(seed: Seed, stored: Data = {}) {
    this.#seed = seed;
    for (const [name, value] of Object.entries({ ...seed.data, ...stored })) this.#take(name, value);
  }

  /** Those that have been filled. */
  get members(): ReadonlyMap<string, unknown> {
    return this.#members;
  }

  get(name: string): unknown {
    const filling = this.#members.has(name) ? undefined : this.#seed.fill?.(name);
    if (filling !== undefined) this.#take(name, filling);
    return this.#members.get(name);
  }

  set(name: string, value: Row): void {
    this.#members.set(name, value);
    this.hasChanged = true;
  }

  #take(name: string, value: unknown): void {
    const onChange = (): void => {
      this.hasChanged = true;
    };
    this.#members.set(name, Array.isArray(value) ? new Table(name, this.#seed.idKeyOf(name), value, onChange) : value);
  }
}
