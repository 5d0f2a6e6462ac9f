import type { MockApiConfig, ɵMockServer as MockServer, ɵPage as Page } from 'ngx-mock-api';
import { isObject, parseOrKeep, warn } from 'ngx-mock-api/internal';
import { Subject } from 'rxjs';
import { type Effect, isOverride, keyOf, type Override, type Target } from './override';
import { OverrideIndex } from './override-index';
import { overridesOn, overrideStep } from './override-step';

const STORAGE_KEY = 'panel';
const FORMAT_VERSION = 1;

/** What has been forced in the panel. It holds from the first request on, whether or not the panel is ever opened. */
export class Steering {
  readonly #server: MockServer;
  readonly #page: Page;
  readonly changes = new Subject<void>();
  /** False while the latest change could not be stored, and so will not survive a reload. */
  isStored = true;
  /** In place of the configured delay. */
  latency?: number;
  readonly configuredDelay: MockApiConfig['delay'];
  readonly #forced = new Map<string, Override>();
  #index?: OverrideIndex;
  #mayStore = true;

  constructor(server: MockServer, page: Page) {
    this.#server = server;
    this.#page = page;
    this.configuredDelay = server.config.delay;
    server.steps.add(overrideStep(server, this));
    server.resets.subscribe(() => {
      this.latency = undefined;
      this.clear();
    });
    this.#restore();
  }

  get overrides(): Override[] {
    return [...this.#forced.values()];
  }

  get index(): OverrideIndex | undefined {
    if (!this.#forced.size) return undefined;
    const { baseUrl } = this.#page;
    if (this.#index?.baseUrl !== baseUrl) this.#index = new OverrideIndex(this.overrides, baseUrl);
    return this.#index;
  }

  effectOn(target: Target): Effect | undefined {
    return this.#forced.get(keyOf(target))?.effect;
  }

  force(target: Target, effect: Effect | undefined): void {
    if (effect) this.#forced.set(keyOf(target), { ...target, effect });
    else this.#forced.delete(keyOf(target));
    this.#changed();
    if (effect && target.scope !== 'operation') this.#cutConnectionsOf(target);
  }

  clear(): void {
    this.#forced.clear();
    this.#changed();
  }

  setLatency(ms: number | undefined): void {
    this.latency = ms;
    this.#changed();
  }

  /** One that is open would never meet the override. Its client reconnects, and does. */
  #cutConnectionsOf(target: Target): void {
    const index = this.index as OverrideIndex;
    const isTarget = (override: Override): boolean => keyOf(override) === keyOf(target);
    this.#server.cut((call) => overridesOn({ call, layers: this.#server.layers.active }, index).some(isTarget));
  }

  #changed(): void {
    this.#index = undefined;
    const { overrides, latency } = this;
    const isEmpty = !overrides.length && latency === undefined;
    const text = isEmpty ? null : JSON.stringify({ version: FORMAT_VERSION, overrides, latency });
    const isWritten = this.#mayStore && this.#page.write('sessionStorage', STORAGE_KEY, text);
    // What was stored before would otherwise come back on reload.
    if (!isWritten && this.#mayStore) this.#page.write('sessionStorage', STORAGE_KEY, null);
    this.isStored = isWritten || isEmpty;
    this.changes.next();
  }

  #restore(): void {
    const text = this.#page.read('sessionStorage', STORAGE_KEY);
    if (!text) return;
    const stored = parseOrKeep(text);
    const { version, overrides, latency } = isObject(stored) ? stored : ({} as Record<string, unknown>);
    if (version === FORMAT_VERSION && Array.isArray(overrides) && overrides.every(isOverride)) {
      for (const override of overrides) this.#forced.set(keyOf(override), override);
      if (typeof latency === 'number') this.latency = latency;
    } else {
      this.#mayStore = false;
      warn(
        "The panel's stored overrides are corrupt or from a newer version. They stay as they are; a new tab starts afresh.",
      );
    }
  }
}
