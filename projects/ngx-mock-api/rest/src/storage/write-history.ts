import type { Data } from './seed';
import type { Stored } from './stored-format';

export const REMEMBERED_WRITES = 50;

/** The data after one write. Before any write it is empty, and has no name. */
interface Revision {
  readonly write?: string;
  readonly data: Data;
}

/** What was last read from storage, and the own writes since. It tells whether another tab has written over those. */
export class WriteHistory {
  #read: Revision = { data: {} };
  #own: readonly Revision[] = [];

  /** What storage is believed to hold. */
  get latest(): Data {
    return (this.#own.at(-1) ?? this.#read).data;
  }

  startFrom(stored: Stored | undefined): void {
    this.#read = { write: stored?.writes.at(-1), data: stored?.data ?? {} };
    this.#own = [];
  }

  add(write: string, data: Data): void {
    this.#own = [...this.#own, { write, data }].slice(-REMEMBERED_WRITES);
  }

  /** Whether this is a new write that was made without knowing of the last own one. */
  isCrossedBy({ writes }: Stored): boolean {
    const [own, other] = [this.#own.at(-1)?.write, writes.at(-1)];
    if (own === undefined || other === undefined || writes.includes(own)) return false;
    const isOlderCopy = [this.#read, ...this.#own].some(({ write }) => write === other);
    // A long list may have had the own write, and have forgotten it since.
    return !isOlderCopy && (writes.length < REMEMBERED_WRITES || !!this.sharedWith({ writes }));
  }

  /** The latest data that both have built on, if that is still known. */
  sharedWith({ writes }: Pick<Stored, 'writes'>): Data | undefined {
    const isShared = ({ write }: Revision): boolean =>
      write === undefined ? writes.length < REMEMBERED_WRITES : writes.includes(write);
    return [this.#read, ...this.#own].reverse().find(isShared)?.data;
  }
}
