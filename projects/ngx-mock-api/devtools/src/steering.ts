import {
  type MockApiConfig,
  type MockHandler,
  type MockRequest,
  type MockRoute,
  type ɵEngine as Engine,
  ɵinternalsOf as internalsOf,
  ɵisObject as isObject,
  ɵLayer as Layer,
  ɵparseOrKeep as parseOrKeep,
  type ɵRoute as Route,
  ɵwarn as warn,
} from 'ngx-mock-api';
import { Subject } from 'rxjs';
import { type Effect, isOverride, keyOf, type Override, routeParts, type Target } from './override';

const STORAGE_KEY = 'panel';
const FORMAT_VERSION = 1;

const passOn: MockHandler = ({ next }) => next();

/** What has been forced in the panel. It holds from the first request on, whether or not the panel is ever opened. */
export class Steering {
  readonly changes = new Subject<void>();
  /** False while the latest change could not be stored, and so will not survive a reload. */
  isStored = true;
  /** In place of the configured delay. */
  latency?: number;
  readonly configuredDelay: MockApiConfig['delay'];
  private readonly forced = new Map<string, Override>();
  private mayStore = true;

  constructor(private readonly engine: Engine) {
    this.configuredDelay = engine.config.delay;
    engine.hooks.steer = (route, request) => this.steer(route, request);
    engine.resets.subscribe(() => {
      this.latency = undefined;
      this.clear();
    });
    this.restore();
    this.apply();
  }

  get overrides(): Override[] {
    return [...this.forced.values()];
  }

  effectOn(target: Target): Effect | undefined {
    return this.forced.get(keyOf(target))?.effect;
  }

  force(target: Target, effect: Effect | undefined): void {
    if (effect) this.forced.set(keyOf(target), { ...target, effect });
    else this.forced.delete(keyOf(target));
    this.changed();
  }

  clear(): void {
    this.forced.clear();
    this.changed();
  }

  setLatency(ms: number | undefined): void {
    this.latency = ms;
    this.changed();
  }

  private steer(route: Route, request: MockRequest): Partial<MockRoute> | undefined {
    const isForUrls = route.handler === passOn;
    const effect = isForUrls
      ? this.effectOn({ scope: 'url', method: request.method, target: request.url.href })
      : this.effectOn({ scope: 'route', method: route.method, target: route.pattern });
    if (effect && isForUrls) internalsOf(request).exchange.call.route = 'an override in the panel';
    return effect && routeParts(effect);
  }

  private apply(): void {
    const { engine } = this;
    engine.config.delay = this.latency ?? this.configuredDelay;
    // A URL may have no route to steer, so one stands before all others while any URL is forced.
    const isNeeded = this.overrides.some(({ scope }) => scope === 'url');
    engine.hooks.front = isNeeded ? new Layer({ ANY: { '*/**': passOn } }, engine.injector) : undefined;
  }

  private changed(): void {
    this.apply();
    const { overrides, latency } = this;
    const isEmpty = !overrides.length && latency === undefined;
    const text = isEmpty ? null : JSON.stringify({ version: FORMAT_VERSION, overrides, latency });
    const isWritten = this.mayStore && this.engine.page.write('sessionStorage', STORAGE_KEY, text);
    // What was stored before would otherwise come back on reload.
    if (!isWritten && this.mayStore) this.engine.page.write('sessionStorage', STORAGE_KEY, null);
    this.isStored = isWritten || isEmpty;
    this.changes.next();
  }

  private restore(): void {
    const text = this.engine.page.read('sessionStorage', STORAGE_KEY);
    if (!text) return;
    const stored = parseOrKeep(text);
    const { version, overrides, latency } = isObject(stored) ? stored : ({} as Record<string, unknown>);
    if (version === FORMAT_VERSION && Array.isArray(overrides) && overrides.every(isOverride)) {
      for (const override of overrides) this.forced.set(keyOf(override), override);
      if (typeof latency === 'number') this.latency = latency;
    } else {
      this.mayStore = false;
      warn(
        "The panel's stored overrides are corrupt or from a newer version. They stay as they are; a new tab starts afresh.",
      );
    }
  }
}
