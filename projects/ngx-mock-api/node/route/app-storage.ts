import type { BrowserContext } from '@playwright/test';
import type { ɵStorageEntry as StorageEntry } from 'ngx-mock-api';
import { randomUUID } from 'node:crypto';

interface Gift {
  /** Tells one restore from the next. */
  readonly id: string;
  readonly origin: string;
  readonly entries: readonly StorageEntry[];
}

/** Puts the session of a restored snapshot into the app's storage, as its pages next load. */
export class AppStorage {
  readonly #context: BrowserContext;
  readonly #origin: string;
  /** `restore` cannot wait for it, so each request does. */
  whenGiven?: Promise<unknown>;

  constructor(context: BrowserContext, origin: string) {
    this.#context = context;
    this.#origin = origin;
  }

  give(entries: readonly StorageEntry[]): void {
    const gift = { id: randomUUID(), origin: this.#origin, entries };
    // It fails only in a context that has closed.
    this.whenGiven = this.#context.addInitScript(writeOnce, gift).catch(() => undefined);
  }
}

/** Runs in the page. Only once, or a reload would undo a sign-out. */
function writeOnce({ id, origin, entries }: Gift): void {
  if (location.origin !== origin) return;
  const mark = `ngx-mock-api:restored:${id}`;
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    const storage = globalThis[name];
    if (storage.getItem(mark)) continue;
    for (const entry of entries) if (entry.storage === name) storage.setItem(entry.key, entry.value);
    storage.setItem(mark, 'yes');
  }
}
