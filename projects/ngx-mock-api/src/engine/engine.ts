import { DestroyRef, EnvironmentInjector, inject, Injectable, isDevMode, untracked } from '@angular/core';
import { ReplaySubject, type Unsubscribable } from 'rxjs';
import type { MockDelay, MockRoute, MockSets } from '../definitions/mock-table';
import type { MockRequest } from '../definitions/mock-request';
import type { Route } from '../definitions/route';
import { PREFIX, warn } from '../messages';
import { nearestRoute } from '../routing/nearest-route';
import { TaskQueue } from '../wire/timing';
import type { Call } from './call';
import { CallLog } from './call-log';
import { CONFIGS, FEATURE_MOCKS, type MockApiConfig, STRICTNESS } from './config';
import { CookieJar } from './cookie-jar';
import { Layer } from './layer';
import { Page } from './page';
import { ScenarioChoice } from './scenario-choice';

/** Where other entry points step into a request. */
export interface Hooks {
  /** A set that is tried before all others. */
  front?: Layer;
  /** Replaces parts of a route for one request. */
  steer?: (route: Route, request: MockRequest) => Partial<MockRoute> | undefined;
  /** Says whether it keeps an answer back, and if so calls `release` later. */
  hold?: (call: Call, release: () => void) => boolean;
}

/** All the mock state of one app, one spec or one server render. */
@Injectable({ providedIn: 'root' })
export class Engine {
  readonly injector = inject(EnvironmentInjector);
  readonly strictness = inject(STRICTNESS, { optional: true });
  /** The engine's own copy. The panel changes its delay. */
  readonly config: MockApiConfig & { delay?: MockDelay } = Object.assign(
    {},
    ...(inject(CONFIGS, { optional: true }) ?? []),
    this.strictness?.config,
  );
  readonly enabled = isDevMode() || !!this.config.allowInProduction;
  readonly page = new Page(!this.strictness);
  readonly scenario = new ScenarioChoice(Object.keys(this.config.scenarios ?? {}), this.page);
  readonly cookies = new CookieJar(this.page);
  readonly log = new CallLog();
  readonly tasks = new TaskQueue();
  readonly hooks: Hooks = {};
  /** Also tells a latecomer, such as a database at its first use, of a reset that came before. */
  readonly resets = new ReplaySubject<void>(1);
  /** The mocked requests in flight, which end with the injector. */
  readonly connections = new Set<Unsubscribable>();
  /** The injectors whose mocks it has taken up, and the backends that it stands before. */
  readonly known = new WeakSet<object>();

  #overrides: readonly Layer[] = [];
  readonly #scenarios = new Map<string | null, Layer>();
  #standing: readonly Layer[] = [];

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      this.connections.forEach((connection) => connection.unsubscribe());
      this.tasks.close();
      if (this.strictness) this.cookies.clear();
    });
  }

  /** Takes up the mocks that an injector provides, once. The first call starts the engine. */
  adopt(injector: EnvironmentInjector): void {
    if (this.known.has(injector)) return;
    if (injector !== this.injector) this.adopt(this.injector);
    this.known.add(injector);
    if (injector === this.injector) this.#start();
    if (!this.enabled) return;
    const layers = injector.get(FEATURE_MOCKS, [], { self: true }).map((source) => new Layer(source, injector));
    this.#standing = [...this.#standing, ...layers];
    injector.get(DestroyRef).onDestroy(() => {
      this.#standing = this.#standing.filter((layer) => !layers.includes(layer));
    });
  }

  /** In the order in which they are tried. */
  get layers(): Layer[] {
    const scenario = this.#scenarios.get(untracked(this.scenario.name));
    return [this.hooks.front, ...this.#overrides, scenario, ...this.#standing].filter((layer) => !!layer);
  }

  use(mocks: MockSets): () => void {
    const layer = new Layer(mocks, this.injector);
    this.#overrides = [layer, ...this.#overrides];
    return () => {
      this.#overrides = this.#overrides.filter((other) => other !== layer);
    };
  }

  setScenario(name: string | null): void {
    this.scenario.set(name);
    this.#scenarios.get(name)?.hits.clear();
  }

  reset(): void {
    this.#overrides = [];
    this.setScenario(null);
    for (const layer of this.#standing) layer.hits.clear();
    this.cookies.clear();
    this.log.clear();
    this.resets.next();
  }

  /** Tells the developer of a fault: on the console, or in a spec through `verify()`. */
  report(message: string, cause?: unknown): void {
    if (this.strictness) this.strictness.report(message, cause);
    else if (cause === undefined) console.error(`${PREFIX} ${message}`);
    else console.error(`${PREFIX} ${message}`.replaceAll('%', '%%'), cause);
  }

  nearestRoute({ request, nearMiss }: Call): string | undefined {
    if (nearMiss) return nearMiss;
    const routes = this.layers.flatMap(({ sets }) => sets.flatMap((set) => set.indexFor(this.page.baseUrl).routes));
    return nearestRoute(routes, request.method, request.address);
  }

  #start(): void {
    if (!this.enabled) {
      return warn('The mocks are off in an optimised build. Keep them out of it, or set allowInProduction.');
    }
    const { mocks = [], scenarios = {} } = this.config;
    for (const [name, sets] of Object.entries(scenarios)) this.#scenarios.set(name, new Layer(sets, this.injector));
    this.#standing = [new Layer(mocks, this.injector)];
    if (!this.strictness) this.scenario.restore();
  }
}
