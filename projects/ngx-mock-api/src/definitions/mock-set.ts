import { badValue, isObject } from 'ngx-mock-api/internal';
import type { Matching } from '../routing/pattern';
import { RouteIndex } from '../routing/route-index';
import type { DefinedMocks, Mocks, MockSets } from './mock-table';
import { readRoutes, type Route, TABLE_EXAMPLE } from './route';

/** What a set of another entry point needs beyond its routes. */
export interface Lifecycle {
  /** Runs in the injection context of each injector that takes the set. */
  readonly setUp?: () => void;
  /** Brings the set for which this one stands in. Requests wait for it. */
  readonly load?: () => Promise<Mocks>;
  /** A set that goes just before this one, for routes that are not below its base. */
  readonly before?: Mocks;
  /** Whether few apps use any of its routes, so that a list shows one only once it has answered. */
  readonly isIncidental?: boolean;
  /** Whether each of its handlers hands the request on as it is, so that it may see real calls too. */
  readonly onlyWatches?: boolean;
}

/** A checked table. It holds no state, so any number of injectors share it. */
export class MockSet implements DefinedMocks {
  readonly ɵdefined = true;
  readonly routes: readonly Route[];
  lifecycle: Lifecycle = {};
  readonly #matching: Matching;
  #index?: RouteIndex<Route>;
  #setUpsOfHandlers?: (() => void)[];

  constructor(table: unknown, base = '', matching: Matching = {}) {
    if (typeof base !== 'string' || /[?#]/.test(base)) {
      throw badValue('The base', base, 'a path or a URL without a query, such as "/api"');
    }
    if (!isObject(table)) {
      throw badValue('A set of mocks', table, TABLE_EXAMPLE);
    }
    this.routes = readRoutes(table, base, matching);
    this.#matching = matching;
  }

  /** Its own, and those that a ready handler of another entry point brings along. */
  get setUps(): (() => void)[] {
    this.#setUpsOfHandlers ??= this.routes.flatMap(({ handler }) => (handler as { ɵsetUp?: () => void }).ɵsetUp ?? []);
    return [...(this.lifecycle.setUp ? [this.lifecycle.setUp] : []), ...this.#setUpsOfHandlers];
  }

  indexFor(baseUrl: string): RouteIndex<Route> {
    if (this.#index?.baseUrl !== baseUrl) this.#index = new RouteIndex(this.routes, baseUrl, this.#matching);
    return this.#index;
  }
}

export function toSet(mocks: Mocks): MockSet {
  return mocks instanceof MockSet ? mocks : new MockSet(mocks);
}

export function toSets(mocks: MockSets): MockSet[] {
  if (Array.isArray(mocks)) return mocks.flatMap(toSets);
  const set = toSet(mocks as Mocks);
  return set.lifecycle.before ? [toSet(set.lifecycle.before), set] : [set];
}

/** For a set that its caller has just defined. */
export function withLifecycle(mocks: Mocks, lifecycle: Lifecycle): Mocks {
  return Object.assign(toSet(mocks), { lifecycle });
}
