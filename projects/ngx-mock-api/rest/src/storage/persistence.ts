import { DestroyRef, inject } from '@angular/core';
import { ɵBrowser as Browser, type ɵStoring as Storing } from 'ngx-mock-api';
import { PREFIX, reasonOf, warn } from 'ngx-mock-api/internal';
import { randomText } from './id-sequence';
import { mergeData } from './merge';
import type { Data, Seed } from './seed';
import { fingerprintOf, hasBeenEdited, type SeedFingerprint } from './seed-fingerprint';
import { parseStored, type Stored, storedText } from './stored-format';
import { TAB_TURNS } from './tab-turns';
import { REMEMBERED_WRITES, WriteHistory } from './write-history';

/** After a failure, a read tries again at most this often. A write always does. */
const RETRY_MS = 1000;

/**
 * A database's copy in storage. It never writes over what it has not read, and whatever it could not store stays
 * `unsaved` until it has been.
 */
export class Persistence {
  readonly #name: string;
  readonly #key: string;
  readonly #seed: Seed;
  readonly #browser = inject(Browser);
  readonly #storage: Storing;
  readonly #tabs = inject(TAB_TURNS);
  readonly #history = new WriteHistory();
  /** The stored text as it was last seen here. */
  #lastText: string | null = null;
  #writes: readonly string[] = [];
  #ownFingerprint?: SeedFingerprint;
  /** Present where the stored data grew from a seed that has been edited since. */
  #olderSeed?: SeedFingerprint;
  #lastJudged?: { readonly hash: string; readonly isEdited: boolean };
  /** Why the last read failed. Nothing may be written until one succeeds. */
  #readFailure?: { readonly cause: unknown };
  #unsaved?: { readonly data: Data; readonly reason: string; readonly triedAt: number };
  #hasWarnedOfFailure = false;

  /** `refresh` is to call `readIfChanged`, and to take what that gives. */
  constructor(name: string, seed: Seed, storage: Storing, refresh: () => void) {
    this.#name = name;
    this.#key = `db:${name}`;
    this.#seed = seed;
    this.#storage = storage;
    this.#browser.server.databases.turns ??= storage.exclusively
      ? { isShared: true, take: (work) => this.exclusively(work) }
      : this.#tabs;
    this.#listen(refresh);
  }

  get isOlderThanSeed(): boolean {
    return !!this.#olderSeed;
  }

  get whyUnsaved(): string | undefined {
    return this.#unsaved?.reason;
  }

  exclusively<T>(work: () => T): T {
    return this.#storage.exclusively ? this.#storage.exclusively(work) : work();
  }

  /** What someone else has stored, with the own changes that it lacks. An empty object stands for "back to the seed". */
  readIfChanged(): Data | undefined {
    const text = this.#read();
    if (text === undefined || text === this.#lastText) return undefined;
    const stored = text === null ? undefined : parseStored(text);
    if (text !== null && !stored) return this.#setAside(text);
    const merged = stored ? this.#withOwnChanges(stored) : this.#unsaved?.data;
    this.#adopt(text, stored);
    if (merged) this.write(merged);
    return merged ?? stored?.data ?? {};
  }

  write(data: Data): void {
    const write = randomText();
    const writes = [...this.#writes, write].slice(-REMEMBERED_WRITES);
    try {
      if (this.#readFailure) throw this.#readFailure.cause;
      const text = storedText({ ...(this.#olderSeed ?? this.#fingerprint), writes, data });
      this.#storage.write(this.#key, text);
      this.#lastText = text;
    } catch (error) {
      return this.#keepUnsaved(data, error);
    }
    this.#writes = writes;
    this.#history.add(write, data);
    this.#tabs?.mark(this.#key, write);
    if (this.#unsaved) console.info(`${PREFIX} "${this.#name}" is stored again, with all its changes.`);
    this.#forgetFailure();
  }

  /** Without `now`, only if the last try was a while ago. */
  retry({ now = false } = {}): void {
    const unsaved = this.#unsaved;
    if (unsaved && (now || Date.now() - unsaved.triedAt >= RETRY_MS)) this.write(unsaved.data);
  }

  /** A database that opens after a reset hears of it late, and must leave what another tab has written since. */
  clearAfterReset(): void {
    const text = this.#read();
    if (!text || text === this.#browser.storedAtReset(this.#key)) this.clear();
  }

  clear(): void {
    const text = this.#read();
    const stored = text ? parseStored(text) : undefined;
    if (text && !stored) this.#setAside(text);
    try {
      if (this.#readFailure) throw this.#readFailure.cause;
      this.#storage.write(this.#key, null);
      this.#adopt(null, undefined);
      this.#forgetFailure();
    } catch (error) {
      // What could not be removed would else be read again, and undo the reset.
      if (stored) this.#adopt(text ?? null, stored);
      this.#olderSeed = undefined;
      this.#keepUnsaved({}, error);
    }
  }

  get #fingerprint(): SeedFingerprint {
    return (this.#ownFingerprint ??= fingerprintOf(this.#seed));
  }

  #listen(refresh: () => void): void {
    const window = this.#browser.page.storageWindow;
    const onStorage = ({ key, newValue }: StorageEvent): void => {
      if (key !== null && !key.endsWith(`:${this.#key}`)) return;
      // A reset in another tab is meant to drop the own writes too.
      if (newValue === null) this.#history.startFrom(undefined);
      refresh();
    };
    const onLeave = (): void => {
      if (!this.#unsaved) return;
      this.exclusively(() => {
        refresh();
        this.retry({ now: true });
      });
      if (this.#unsaved) warn(`The unsaved changes to "${this.#name}" are lost.`);
    };
    window?.addEventListener('storage', onStorage);
    window?.addEventListener('pagehide', onLeave);
    inject(DestroyRef).onDestroy(() => {
      window?.removeEventListener('storage', onStorage);
      window?.removeEventListener('pagehide', onLeave);
      onLeave();
    });
  }

  /** `undefined` where it failed. */
  #read(): string | null | undefined {
    this.#readFailure = undefined;
    try {
      return this.#storage.read(this.#key);
    } catch (cause) {
      return this.#failToRead(cause);
    }
  }

  /** `undefined` where it has them all. */
  #withOwnChanges(stored: Stored): Data | undefined {
    // Storage reaches other tabs a moment late, so two writes that are made out of turn can cross.
    const isCrossed = !this.#storage.exclusively && this.#history.isCrossedBy(stored);
    const shared = isCrossed ? this.#history.sharedWith(stored) : undefined;
    if (isCrossed && !shared) {
      warn(
        `Another tab wrote to "${this.#name}" in the same instant, and the last write of this tab may be lost. Repeat it.`,
      );
    }
    if (!shared && !this.#unsaved) return undefined;
    const { latest } = this.#history;
    return mergeData({ base: shared ?? latest, own: this.#unsaved?.data ?? latest, other: stored.data }, this.#seed);
  }

  #adopt(text: string | null, stored: Stored | undefined): void {
    this.#lastText = text;
    this.#writes = stored?.writes ?? [];
    this.#history.startFrom(stored);
    this.#tabs?.unmark(this.#key);
    const earlier = stored && { seed: stored.seed, clock: stored.clock, code: stored.code };
    this.#olderSeed = earlier && this.#isEditedSince(earlier) ? earlier : undefined;
  }

  #isEditedSince(earlier: SeedFingerprint): boolean {
    if (this.#lastJudged?.hash === earlier.seed) return this.#lastJudged.isEdited;
    const isEdited = hasBeenEdited(this.#seed, this.#fingerprint, earlier);
    this.#lastJudged = { hash: earlier.seed, isEdited };
    if (isEdited) {
      warn(
        `The seed of "${this.#name}" has changed, and the stored data stays. To start from the new seed, call inject(MockApi).reset(), press Start afresh in the panel, or POST /__mocks/reset to a mock server.`,
      );
    }
    return isEdited;
  }

  #setAside(text: string): undefined {
    try {
      const key = this.#freeKeyFor(text);
      this.#storage.rename(this.#key, key);
      this.#adopt(null, undefined);
      warn(
        `The stored data of "${this.#name}" is corrupt or from a newer version. It is kept in ${this.#storage.placeOf(key)}.`,
      );
      return undefined;
    } catch (cause) {
      return this.#failToRead(cause);
    }
  }

  #freeKeyFor(text: string): string {
    for (let count = 1; ; count++) {
      const key = `${this.#key}:set-aside-${count}`;
      if ([null, text].includes(this.#storage.read(key))) return key;
    }
  }

  #failToRead(cause: unknown): undefined {
    this.#readFailure = { cause };
    this.#warnOfFailure(cause);
    return undefined;
  }

  #keepUnsaved(data: Data, cause: unknown): void {
    this.#unsaved = { data, reason: reasonOf(cause), triedAt: Date.now() };
    this.#warnOfFailure(cause);
  }

  #warnOfFailure(cause: unknown): void {
    if (this.#hasWarnedOfFailure) return;
    this.#hasWarnedOfFailure = true;
    warn(
      `Storage is full or blocked (${reasonOf(cause)}), so changes to "${this.#name}" are only in memory, and a reload would lose them. Make room in ${this.#storage.placeOf(this.#key)}, or allow writing there. Each write tries again.`,
    );
  }

  #forgetFailure(): void {
    this.#unsaved = undefined;
    this.#hasWarnedOfFailure = false;
  }
}
