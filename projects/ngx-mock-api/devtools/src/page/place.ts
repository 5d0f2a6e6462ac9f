import type { ɵPage as Page } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';

/** A stored format: where the panel is. */
export interface Place {
  readonly side: 'bottom' | 'right';
  /** In pixels: at the bottom, and at the side. */
  readonly height: number;
  readonly width: number;
  /** Whether it opens by itself after a reload. */
  readonly staysOpen: boolean;
}

const STORAGE_KEY = 'panel-place';
const FORMAT_VERSION = 1;
const FIRST_PLACE: Place = { side: 'bottom', height: 340, width: 480, staysOpen: false };

/** The place, which all tabs of an origin start from. */
export class StoredPlace {
  readonly #page: Page;
  /** What a newer version has stored is left to it. */
  readonly #mayStore: boolean;
  #value: Place;

  constructor(page: Page) {
    const stored = parseOrKeep(page.read('localStorage', STORAGE_KEY) ?? '');
    const { version, side, height, width, staysOpen } = isObject(stored) ? stored : ({} as Record<string, unknown>);
    const isWhole = (side === 'bottom' || side === 'right') && typeof height === 'number' && typeof width === 'number';
    this.#page = page;
    this.#mayStore = !(Number(version) > FORMAT_VERSION);
    this.#value = version === FORMAT_VERSION && isWhole ? { side, height, width, staysOpen: !!staysOpen } : FIRST_PLACE;
  }

  get value(): Place {
    return this.#value;
  }

  change(changes: Partial<Place>): void {
    this.#value = { ...this.#value, ...changes };
    if (!this.#mayStore) return;
    this.#page.write('localStorage', STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, ...this.#value }));
  }
}
