// Angular 19 has DOCUMENT only here.
import { DOCUMENT, isPlatformServer, PlatformLocation } from '@angular/common';
import { inject, PLATFORM_ID } from '@angular/core';
import { httpUrl } from 'ngx-mock-api/internal';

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
  readonly #anyDocument = inject(DOCUMENT);
  readonly #serverLocation = isPlatformServer(inject(PLATFORM_ID)) ? inject(PlatformLocation) : undefined;
  /** Only in a browser. */
  readonly document = this.#serverLocation ? undefined : this.#anyDocument;
  #lastBases?: Bases;

  constructor(persists: boolean) {
    this.#persists = persists;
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

  /** `null` where nothing is stored, and `undefined` where storage cannot be had. */
  read(storage: StorageName, key: string): string | null | undefined {
    try {
      return this.storageWindow?.[storage].getItem(KEY_PREFIX + key);
    } catch {
      return undefined;
    }
  }

  /** All that the mocks have stored, by key. */
  readAll(storage: StorageName): Map<string, string> {
    try {
      const store = this.storageWindow?.[storage];
      const keys = Object.keys(store ?? {}).filter((key) => key.startsWith(KEY_PREFIX));
      return new Map(keys.map((key) => [key.slice(KEY_PREFIX.length), store?.getItem(key) ?? '']));
    } catch {
      return new Map();
    }
  }

  /** Stores the text, or removes the key for `null`. Says whether that worked. */
  write(storage: StorageName, key: string, text: string | null): boolean {
    try {
      const store = this.storageWindow?.[storage];
      if (text === null) store?.removeItem(KEY_PREFIX + key);
      else store?.setItem(KEY_PREFIX + key, text);
      return !!store;
    } catch {
      return false;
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
