import { mkdirSync, rmSync, statSync } from 'node:fs';

/** It is held only while a handler runs, so an older one is that of a server that was killed. */
const ABANDONED_AFTER_MS = 3000;
const PAUSE_MS = 0.2;

/** A lock among processes. It is a folder, since making one is atomic on every file system. */
export class FolderLock {
  readonly #path: string;
  #isHeld = false;

  constructor(path: string) {
    this.#path = path;
  }

  /** Where no lock can be made, the work runs without one: nothing can be written there either. */
  hold<T>(work: () => T): T {
    if (this.#isHeld || !this.#acquire()) return work();
    this.#isHeld = true;
    try {
      return work();
    } finally {
      this.#isHeld = false;
      this.#remove();
    }
  }

  /** It blocks, because a database is read and written without waiting. */
  #acquire(): boolean {
    for (;;) {
      try {
        mkdirSync(this.#path);
        return true;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return false;
      }
      if (!this.#isAbandoned()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
      else if (!this.#remove()) return false;
    }
  }

  #isAbandoned(): boolean {
    const stats = statSync(this.#path, { throwIfNoEntry: false });
    return !!stats && Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_AFTER_MS;
  }

  #remove(): boolean {
    try {
      rmSync(this.#path, { recursive: true, force: true });
      return true;
    } catch {
      return false;
    }
  }
}
