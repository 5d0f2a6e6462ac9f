import { DestroyRef, inject } from '@angular/core';
import { ɵBrowser as Browser } from 'ngx-mock-api';
import { isObject, warn } from 'ngx-mock-api/internal';
import { parseData } from '../model/row';
import { randomText } from './id-sequence';
import type { Data, Seed } from './seed';

const FORMAT_VERSION = 1;
const REMEMBERED_WRITES = 50;

interface Stored {
  readonly version: number;
  /** The fingerprint of the seed that the data grew from. */
  readonly seed: string;
  /** Random names of the latest writes, by which a tab sees whether another wrote over its own. */
  readonly writes: readonly string[];
  readonly data: Data;
}

/** A database's copy in `localStorage`. */
export class Persistence {
  readonly #name: string;
  readonly #browser = inject(Browser);
  readonly #page = this.#browser.page;
  readonly #key: string;
  readonly #seed: Seed;
  #knownFingerprint?: string;
  /** The stored text as this tab last saw it. */
  #lastText: string | null = null;
  #lineage?: Pick<Stored, 'seed' | 'writes'>;
  #unconfirmedWrite?: string;
  #hasMentionedSeed = false;
  #isInMemory = false;

  constructor(name: string, seed: Seed) {
    this.#name = name;
    this.#key = `db:${name}`;
    this.#seed = seed;
    const window = this.#page.storageWindow;
    const onStorage = ({ key, newValue }: StorageEvent): void => {
      if (key === null || key.endsWith(`:${this.#key}`)) this.#confirmOwnWrite(parse(newValue));
    };
    window?.addEventListener('storage', onStorage);
    inject(DestroyRef).onDestroy(() => window?.removeEventListener('storage', onStorage));
  }

  get isOlderThanSeed(): boolean {
    return !!this.#lineage && this.#lineage.seed !== this.#fingerprint;
  }

  /** What is stored, if this tab has not seen it yet. An empty object stands for "back to the seed". */
  readIfChanged(): Data | undefined {
    if (this.#isInMemory) return undefined;
    const text = this.#page.read('localStorage', this.#key);
    if (text === undefined) return this.#giveUp();
    if (text === this.#lastText) return undefined;
    const stored = parse(text);
    if (text !== null && !stored) return this.#setAside(text);
    this.#lastText = text;
    this.#lineage = stored && { seed: stored.seed, writes: stored.writes };
    this.#confirmOwnWrite(stored);
    if (this.isOlderThanSeed && !this.#hasMentionedSeed) {
      this.#hasMentionedSeed = true;
      warn(
        `The seed of "${this.#name}" has changed, and the stored data stays. To start from the new seed, call inject(MockApi).reset(), press Start afresh in the panel, or POST /__mocks/reset to a mock server.`,
      );
    }
    return stored?.data ?? {};
  }

  write(data: Data): void {
    if (this.#isInMemory) return;
    this.#unconfirmedWrite = randomText();
    const writes = [...(this.#lineage?.writes ?? []), this.#unconfirmedWrite].slice(-REMEMBERED_WRITES);
    this.#lineage = { seed: this.#lineage?.seed ?? this.#fingerprint, writes };
    this.#lastText = JSON.stringify({ version: FORMAT_VERSION, ...this.#lineage, data } satisfies Stored);
    if (!this.#page.write('localStorage', this.#key, this.#lastText)) this.#giveUp();
  }

  /** A database that opens after a reset hears of it late, and must leave what another tab has written since. */
  clearAfterReset(): void {
    const text = this.#page.read('localStorage', this.#key);
    if (!text || text === this.#browser.storedAtReset(this.#key)) this.clear();
  }

  clear(): void {
    const text = this.#page.read('localStorage', this.#key);
    if (text && !parse(text)) this.#setAside(text);
    else this.#page.write('localStorage', this.#key, null);
    this.#lastText = null;
    this.#lineage = this.#unconfirmedWrite = undefined;
  }

  get #fingerprint(): string {
    return (this.#knownFingerprint ??= fingerprintOf(this.#seed.signature()));
  }

  /** Storage reaches other tabs a moment late, so two writes in the same instant can cross. */
  #confirmOwnWrite(stored: Stored | undefined): void {
    const own = this.#unconfirmedWrite;
    this.#unconfirmedWrite = undefined;
    if (own && stored && !stored.writes.includes(own)) {
      warn(
        `Another tab wrote to "${this.#name}" in the same instant, and the last write of this tab may be lost. Repeat it.`,
      );
    }
  }

  #setAside(text: string): undefined {
    let key: string;
    let taken: string | null | undefined;
    let count = 0;
    do {
      key = `${this.#key}:set-aside-${++count}`;
      taken = this.#page.read('localStorage', key);
    } while (taken && taken !== text);
    if (!this.#page.write('localStorage', key, text)) return this.#giveUp();
    this.#page.write('localStorage', this.#key, null);
    this.#lastText = null;
    warn(
      `The stored data of "${this.#name}" is corrupt or from a newer version. It is kept in ${this.#page.placeOf('localStorage', key)}.`,
    );
    return undefined;
  }

  #giveUp(): undefined {
    if (!this.#isInMemory)
      warn(`Storage is full or blocked, so "${this.#name}" is kept in memory until the next reload.`);
    this.#isInMemory = true;
    return undefined;
  }
}

function parse(text: string | null): Stored | undefined {
  try {
    const stored = parseData(text ?? '') as Stored;
    const isWhole = typeof stored.seed === 'string' && Array.isArray(stored.writes) && isObject(stored.data);
    return stored.version === FORMAT_VERSION && isWhole ? stored : undefined;
  } catch {
    return undefined;
  }
}

function fingerprintOf(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 131) + text.charCodeAt(at)) >>> 0;
  return `${text.length}-${sum.toString(36)}`;
}
