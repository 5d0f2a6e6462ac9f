import type { Row } from '../model/row';
import type { Data, Seed } from './seed';
import { Table } from './table';

/** One version of a database's data: the usual one, or a scenario's. */
export class Contents {
  /** A `Table` for each collection, and the value itself for anything else. */
  readonly #members = new Map<string, unknown>();
  /** Those that were filled at their first use and never written, and which the seed can therefore make again. */
  readonly #asFilled = new Set<string>();
  /** Those that have been looked for under their aliases. */
  readonly #joined = new Set<string>();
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
    this.#joinAliases(name);
    const filling = this.#members.has(name) ? undefined : this.#seed.fill?.(name);
    if (filling !== undefined) {
      this.#take(name, filling);
      this.#asFilled.add(name);
    }
    return this.#members.get(name);
  }

  set(name: string, value: Row): void {
    this.#members.set(name, value);
    this.#onWrite(name);
  }

  /** Gives a function that puts one member back as it is now. */
  checkpoint(name: string): () => void {
    const member = this.get(name);
    const restoreRows = member instanceof Table ? member.checkpoint() : undefined;
    const [wasAsFilled, { hasChanged }] = [this.#asFilled.has(name), this];
    return () => {
      restoreRows?.();
      this.#members.set(name, member);
      if (wasAsFilled) this.#asFilled.add(name);
      this.hasChanged = hasChanged;
    };
  }

  /** What is as it was filled is left out, unless a stored row points at it: a later seed may fill it otherwise. */
  toStore(): Data {
    const stored = new Map<string, unknown>();
    const keep = (name: string): void => {
      if (stored.has(name) || !this.#members.has(name)) return;
      const value = ownValueOf(this.#members.get(name));
      stored.set(name, value);
      if (this.#asFilled.size) this.#seed.pointedAtBy?.(name, value).forEach(keep);
    };
    for (const name of this.#members.keys()) if (!this.#asFilled.has(name)) keep(name);
    for (const name of stored.keys()) this.#asFilled.delete(name);
    return Object.fromEntries(stored);
  }

  /** All that has been filled, without what real servers gave. */
  get ownData(): Data {
    return Object.fromEntries([...this.#members].map(([name, member]) => [name, ownValueOf(member)]));
  }

  takeOverlaysOf(earlier: Contents): void {
    for (const [name, old] of earlier.#members) {
      const table = old instanceof Table && (old.hasOverlays || old.isDisplaced) && this.get(name);
      if (table instanceof Table) table.takeOverlaysOf(old as Table);
    }
  }

  /** An earlier release may have stored one collection in parts, under several names. The next write stores it as one. */
  #joinAliases(name: string): void {
    const { aliases } = this.#seed;
    if (!aliases || this.#joined.has(name)) return;
    this.#joined.add(name);
    const parts = [name, ...aliases.of(name)]
      .map((each) => this.#members.get(each))
      .filter((member) => member instanceof Table);
    if (parts.every((part) => part.name === name)) return;
    for (const part of parts) this.#members.delete(part.name);
    this.#take(
      name,
      aliases.join(
        name,
        parts.map(({ rows }) => rows),
      ),
    );
  }

  #take(name: string, value: unknown): void {
    const onChange = (): void => this.#onWrite(name);
    this.#members.set(name, Array.isArray(value) ? new Table(name, this.#seed.idKeyOf(name), value, onChange) : value);
  }

  #onWrite(name: string): void {
    this.#asFilled.delete(name);
    this.hasChanged = true;
  }
}

function ownValueOf(member: unknown): unknown {
  return member instanceof Table ? member.ownRows : member;
}
