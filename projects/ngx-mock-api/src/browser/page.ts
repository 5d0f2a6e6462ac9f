import { isPlatformServer, PlatformLocation } from '@angular/common';
import { DOCUMENT, inject, PLATFORM_ID } from '@angular/core';
import { httpUrl } from 'ngx-mock-api/internal';

type StorageName = 'localStorage' | 'sessionStorage';

/** For a server render without a host, and for jsdom at `about:blank`. */
const FALLBACK_URL = 'http://localhost/';
const KEY_PREFIX = 'ngx-mock-api:';

/** The page that the app runs in, in a browser or on the server. */
export class Page {
  readonly #persists: boolean;
  readonly #anyDocument = inject(DOCUMENT);
  readonly #serverLocation = isPlatformServer(inject(PLATFORM_ID)) ? inject(PlatformLocation) : undefined;
  /** Only in a browser. */
  readonly document = this.#serverLocation ? undefined : this.#anyDocument;
  #lastBase?: string;
  #lastFolder = FALLBACK_URL;

  constructor(persists: boolean) {
    this.#persists = persists;
  }

  get url(): URL {
    return httpUrl(this.#serverLocation?.href ?? this.#anyDocument.URL, FALLBACK_URL) ?? new URL(FALLBACK_URL);
  }

  /** The folder against which relative requests and patterns resolve. */
  get baseUrl(): string {
    const base = this.#serverLocation ? (this.#serverLocation.getBaseHrefFromDOM() ?? '') : this.#anyDocument.baseURI;
    if (base !== this.#lastBase) {
      this.#lastBase = base;
      this.#lastFolder = new URL('.', httpUrl(base, this.url) ?? FALLBACK_URL).href;
    }
    return this.#lastFolder;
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
}
