import { inject } from '@angular/core';
import { ɵBrowser as Browser, ɵHOST as HOST, ɵMockServer as MockServer, type ɵShelf as Shelf } from 'ngx-mock-api';
import { reasonOf, warn } from 'ngx-mock-api/internal';
import type { ɵStore as Store } from 'ngx-mock-api/rest';
import { BrowserShelf } from './browser-shelf';

const MEGABYTE = 2 ** 20;
const LARGEST_FILE = 25 * MEGABYTE;
const MOST_BYTES = 250 * MEGABYTE;
const ID = /^[\da-f]{24}$/;

/** The bytes of one backend's uploads. Its rows have only their ids, and a file goes when no row has its id any more. */
export class UploadedFiles {
  readonly #store: Store;
  readonly #shelf?: Shelf;
  readonly #inMemory = new Map<string, File>();
  /** Of all that are known here, in memory or on the shelf. */
  readonly #sizes = new Map<string, number>();
  #isSweeping = false;

  constructor(store: Store, persist: string | undefined) {
    this.#store = store;
    this.#shelf = persist === undefined ? undefined : shelfFor(persist);
    inject(MockServer).databases.changes.subscribe(() => this.#sweep());
    this.#shelf?.sizes().then(
      (sizes) => sizes.forEach((size, id) => this.#sizes.set(id, size)),
      (error: unknown) => warn(`The uploaded files of "${persist}" cannot be read: ${reasonOf(error)}`),
    );
  }

  whyTooLarge({ size }: Blob): string | undefined {
    if (size > LARGEST_FILE) return `A file may have at most ${LARGEST_FILE / MEGABYTE} MB.`;
    const kept = [...this.#sizes.values()].reduce((sum, each) => sum + each, 0);
    return kept + size > MOST_BYTES ? `All files together may have at most ${MOST_BYTES / MEGABYTE} MB.` : undefined;
  }

  newId(): string {
    return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, '0')).join(
      '',
    );
  }

  /** To be called once a row has the id. Gives a promise where there is a shelf to wait for. */
  keep(id: string, file: File): Promise<void> | undefined {
    this.#inMemory.set(id, file);
    this.#sizes.set(id, file.size);
    if (!this.#store.isPersisted) return undefined;
    return this.#shelf?.write(id, file).then(
      () => void this.#inMemory.delete(id),
      (error: unknown) => warn(`"${file.name}" could not be stored, and is gone after a reload: ${reasonOf(error)}`),
    );
  }

  read(id: string): File | Promise<File | undefined> | undefined {
    return this.#inMemory.get(id) ?? (ID.test(id) ? this.#shelf?.read(id) : undefined);
  }

  #sweep(): void {
    // A scenario's data says nothing of what the usual data needs.
    if (!this.#sizes.size || this.#store.hasStandIn || this.#isSweeping) return;
    this.#isSweeping = true;
    const data = JSON.stringify(this.#store.transact(() => this.#store.snapshot()));
    this.#isSweeping = false;
    for (const id of [...this.#sizes.keys()].filter((each) => !data.includes(each))) {
      this.#sizes.delete(id);
      this.#inMemory.delete(id);
      // One that cannot be removed now is found again at the next start.
      this.#shelf?.remove(id).catch(() => undefined);
    }
  }
}

function shelfFor(name: string): Shelf | undefined {
  const own = inject(HOST).storage?.shelfFor?.(name);
  const factory = own ? undefined : inject(Browser).page.storageWindow?.indexedDB;
  return factory ? new BrowserShelf(factory, name) : own;
}
