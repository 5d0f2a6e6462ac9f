import { ɵisOverride as isOverride, type ɵPage as Page, type ɵSteering as Steering } from 'ngx-mock-api';
import { isObject, parseOrKeep, warn } from 'ngx-mock-api/internal';

const STORAGE_KEY = 'panel';
const FORMAT_VERSION = 1;

/** Has what is forced outlast a reload of this tab. It holds from the first request on, whether or not the panel is ever opened. */
export class KeptOverrides {
  readonly #steering: Steering;
  readonly #page: Page;
  readonly #mayStore: boolean;
  /** False while the latest change could not be stored, and so will not survive a reload. */
  isStored = true;

  constructor(steering: Steering, page: Page) {
    this.#steering = steering;
    this.#page = page;
    this.#mayStore = this.#load();
    steering.changes.subscribe(() => this.#store());
  }

  #store(): void {
    const { overrides, latency } = this.#steering;
    const isEmpty = !overrides.length && latency === undefined;
    const text = isEmpty ? null : JSON.stringify({ version: FORMAT_VERSION, overrides, latency });
    const isWritten = this.#mayStore && this.#page.write('sessionStorage', STORAGE_KEY, text);
    // What was stored before would otherwise come back on reload.
    if (!isWritten && this.#mayStore) this.#page.write('sessionStorage', STORAGE_KEY, null);
    this.isStored = isWritten || isEmpty;
  }

  /** False where something is stored that it cannot read. */
  #load(): boolean {
    const text = this.#page.read('sessionStorage', STORAGE_KEY);
    if (!text) return true;
    const stored = parseOrKeep(text);
    const { version, overrides, latency } = isObject(stored) ? stored : ({} as Record<string, unknown>);
    if (version === FORMAT_VERSION && Array.isArray(overrides) && overrides.every(isOverride)) {
      this.#steering.replace(overrides, typeof latency === 'number' ? latency : undefined);
      return true;
    }
    warn(
      "The panel's stored overrides are corrupt or from a newer version. They stay as they are; a new tab starts afresh.",
    );
    return false;
  }
}
