import type { ɵShelf as Shelf } from 'ngx-mock-api';

const VERSION = 1;
const FILES = 'files';

/** Keeps files in IndexedDB, in a database of their own for each persisted backend. */
export class BrowserShelf implements Shelf {
  readonly #factory: IDBFactory;
  readonly #name: string;

  constructor(factory: IDBFactory, name: string) {
    this.#factory = factory;
    this.#name = `ngx-mock-api:files:${name}`;
  }

  async sizes(): Promise<Map<string, number>> {
    // Opening it would make it, in an app that has never uploaded anything.
    const known = await this.#factory.databases();
    if (!known.some(({ name }) => name === this.#name)) return new Map();
    const kept = await this.#run<{ id: string; file: File }[]>('readonly', (files) => files.getAll());
    return new Map(kept.map(({ id, file }) => [id, file.size]));
  }

  async read(id: string): Promise<File | undefined> {
    return (await this.#run<{ file: File } | undefined>('readonly', (files) => files.get(id)))?.file;
  }

  async write(id: string, file: File): Promise<void> {
    await this.#run('readwrite', (files) => files.put({ id, file }));
  }

  async remove(id: string): Promise<void> {
    await this.#run('readwrite', (files) => files.delete(id));
  }

  /** No connection stays open, so that none can block another tab or a later version. */
  #run<Result>(mode: IDBTransactionMode, work: (files: IDBObjectStore) => IDBRequest): Promise<Result> {
    return new Promise((resolve, reject) => {
      const opening = this.#factory.open(this.#name, VERSION);
      opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: 'id' });
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        try {
          const transaction = opening.result.transaction(FILES, mode);
          const request = work(transaction.objectStore(FILES));
          transaction.oncomplete = () => resolve(request.result);
          transaction.onabort = () => reject(transaction.error);
        } catch (error) {
          reject(error);
        } finally {
          opening.result.close();
        }
      };
    });
  }
}
