import { badValue, isObject } from '../messages';
import { RouteIndex } from '../routing/route-index';
import type { DefinedMocks, MockSets } from './mock-table';
import { readRoutes, type Route, TABLE_EXAMPLE } from './route';

/** A checked table. It holds no state, so any number of injectors share it. */
export class MockSet implements DefinedMocks {
  readonly ɵdefined = true;
  readonly routes: readonly Route[];
  /** For a set that stands in for one that has yet to be loaded. */
  load?: () => Promise<MockSet>;
  #index?: RouteIndex;

  /** `setUp` runs in the injection context of each injector that takes the set. */
  constructor(
    table: unknown,
    base = '',
    readonly setUp?: () => void,
  ) {
    if (typeof base !== 'string' || /[?#]/.test(base)) {
      throw badValue('The base', base, 'a path or a URL without a query, such as "/api"');
    }
    if (!isObject(table)) {
      throw badValue('A set of mocks', table, TABLE_EXAMPLE);
    }
    this.routes = readRoutes(table, base);
  }

  indexFor(baseUrl: string): RouteIndex {
    if (this.#index?.baseUrl !== baseUrl) this.#index = new RouteIndex(this.routes, baseUrl);
    return this.#index;
  }
}

export function toSets(mocks: MockSets): MockSet[] {
  return [mocks].flat().map((set) => (set instanceof MockSet ? set : new MockSet(set)));
}
