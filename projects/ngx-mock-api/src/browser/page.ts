// Angular 19 has DOCUMENT only here.
import { DOCUMENT, isPlatformServer, PlatformLocation } from '@angular/common';
import { inject, PLATFORM_ID } from '@angular/core';
import { httpUrl } from 'ngx-mock-api/internal';
import type { Host, Storing } from '../server/host';

type StorageName = 'localStorage' | 'sessionStorage';

/** For a server render without a host, and for jsdom at `about:blank`. */
const FALLBACK_URL = 'http://localhost/';
const KEY_PREFIX = 'ngx-mock-api:';

interface Bases {
  readonly given: string;
  readonly whole: string;
  readonly folder: string;
}

/** The page that the app runs in, in a browser or on the server. */
export class Page {
  readonly #persists: boolean;
  readonly #ownStorage?: Storing;
  readonly #anyDocument = inject(DOCUMENT);
  readonly #serverLocation = isPlatformServer(inject(PLATFORM_ID)) ? inject(PlatformLocation) : undefined;
  /** Only in a browser. */
  readonly document = this.#serverLocation ? undefined : this.#anyDocument;
  #lastBases?: Bases;

  constructor({ isLasting, storage }: Pick<Host, 'isLasting' | 'storage'>) {
    this.#persists = isLasting;
    this.#ownStorage = storage;
  }

  get url(): URL {
    return httpUrl(this.#serverLocation?.href ?? this.#anyDocument.URL, FALLBACK_URL) ?? new URL(FALLBACK_URL);
  }

  get isOnServer(): boolean {
    return !this.document;
  }

  /** The URL against which relative requests resolve. */
  get documentBase(): string {
    return this.#bases().whole;
  }

  /** Its folder, against which relative patterns resolve. */
  get baseUrl(): string {
    return this.#bases().folder;
  }

  /** The window whose storage the mocks may use: none on the server or in a spec. */
  get storageWindow(): Window | undefined {
    return (this.#persists && this.document?.defaultView) || undefined;
  }

  /** For those who have to know why it fails. `undefined` where the mocks store nothing. */
  storage(name: StorageName): Storing | undefined {
    if (name === 'localStorage' && this.#ownStorage) return this.#ownStorage;
    const window = this.storageWindow;
    return window && inWindow(window, name);
  }

  /** `null` where nothing is stored, and `undefined` where storage cannot be had. */
  read(storage: StorageName, key: string): string | null | undefined {
    return this.#with(storage, (store) => store.read(key));
  }

  /** All that the mocks have stored, by key. */
  readAll(storage: StorageName): Map<string, string> {
    return new Map(
      this.#with(storage, (store) => store.keys().map((key): [string, string] => [key, store.read(key) ?? ''])),
    );
  }

  /** Stores the text, or removes the key for `null`. Says whether that worked. */
  write(storage: StorageName, key: string, text: string | null): boolean {
    const written = this.#with(storage, (store) => {
      store.write(key, text);
      return true;
    });
    return written ?? false;
  }

  /** Storage may be blocked or full, and then even a look at it throws. */
  #with<T>(name: StorageName, use: (store: Storing) => T): T | undefined {
    try {
      const store = this.storage(name);
      return store && use(store);
    } catch {
      return undefined;
    }
  }

  #bases(): Bases {
    const given = this.#serverLocation ? (this.#serverLocation.getBaseHrefFromDOM() ?? '') : this.#anyDocument.baseURI;
    if (this.#lastBases?.given !== given) {
      const whole = httpUrl(given, this.url)?.href ?? FALLBACK_URL;
      this.#lastBases = { given, whole, folder: new URL('.', whole).href };
    }
    return this.#lastBases;
  }
}

function inWindow(window: Window, name: StorageName): Storing {
  const read = (key: string): string | null => window[name].getItem(KEY_PREFIX + key);
  const write = (key: string, text: string | null): void =>
    text === null ? window[name].removeItem(KEY_PREFIX + key) : window[name].setItem(KEY_PREFIX + key, text);
  return {
    keys: () =>
      Object.keys(window[name]).flatMap((key) => (key.startsWith(KEY_PREFIX) ? key.slice(KEY_PREFIX.length) : [])),
    read,
    write,
    rename: (key, newKey) => {
      write(newKey, read(key));
      write(key, null);
    },
    placeOf: (key) => `${name} as "${KEY_PREFIX}${key}"`,
  };
}
