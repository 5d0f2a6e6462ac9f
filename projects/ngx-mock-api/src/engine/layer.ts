import { type Injector, runInInjectionContext } from '@angular/core';
import { type MockSet, toSets } from '../definitions/mock-set';
import type { MockSets, MockSource } from '../definitions/mock-table';
import type { Route } from '../definitions/route';
import type { Address } from '../routing/address';
import type { IndexedRoute } from '../routing/route-index';
import { unmocked } from '../wire/unmocked';

type Loader = () => PromiseLike<MockSets>;

/** Sets of mocks as one injector uses them: loaded, and with their counters. */
export class Layer {
  sets: readonly MockSet[] = [];
  readonly hits = new Map<Route, number>();
  /** Present until a lazy load ends. It never rejects. */
  loading?: Promise<void>;
  failure?: { readonly cause: unknown };

  constructor(
    source: MockSource,
    readonly injector: Injector,
  ) {
    const sets = typeof source === 'function' ? undefined : toSets(source);
    if (sets && !sets.some(({ load }) => load)) this.#take(sets);
    else
      this.loading = this.#load(sets ? async () => sets : (source as Loader)).finally(() => (this.loading = undefined));
  }

  match(method: string, address: Address, baseUrl: string): IndexedRoute[] {
    const matches: IndexedRoute[] = [];
    for (const set of this.sets) matches.push(...set.indexFor(baseUrl).match(method, address));
    return matches;
  }

  async #load(loader: Loader): Promise<void> {
    try {
      // A loader that fetches its mocks must not wait for itself.
      const sets = toSets(await unmocked(() => runInInjectionContext(this.injector, loader)));
      this.#take(await Promise.all(sets.map((set) => set.load?.() ?? set)));
    } catch (cause) {
      this.failure = { cause };
    }
  }

  #take(sets: readonly MockSet[]): void {
    this.sets = sets;
    for (const { setUp } of this.sets) if (setUp) runInInjectionContext(this.injector, setUp);
  }
}
