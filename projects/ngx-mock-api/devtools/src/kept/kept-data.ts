import type { ɵMockServer as MockServer, ɵPage as Page } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';

const STORAGE_KEY = 'snapshot-data';
const FORMAT_VERSION = 1;

/**
 * The app shows a restored snapshot only after a reload, which data without `persist` would not survive. So each load of
 * this tab starts from that data, until a reset.
 */
export class KeptData {
  /** False while it could not be stored. */
  isStored = true;

  constructor({ databases }: MockServer, page: Page) {
    const stored = parseOrKeep(page.read('sessionStorage', STORAGE_KEY) ?? '');
    const { version, databases: saved, scenario } = isObject(stored) ? stored : ({} as Record<string, unknown>);
    databases.snapshotChanges.subscribe(() => {
      const { onlyInMemory } = databases;
      const text = onlyInMemory.databases.length ? JSON.stringify({ version: FORMAT_VERSION, ...onlyInMemory }) : null;
      this.isStored = page.write('sessionStorage', STORAGE_KEY, text) || text === null;
      // An earlier snapshot's data would otherwise come back on reload.
      if (!this.isStored) page.write('sessionStorage', STORAGE_KEY, null);
    });
    if (version === FORMAT_VERSION && Array.isArray(saved) && saved.every(isObject))
      databases.restore(saved, typeof scenario === 'string' ? scenario : null);
  }
}
