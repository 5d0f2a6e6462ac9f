import { type Injector, runInInjectionContext } from '@angular/core';
import { type MockSet, toSets } from '../definitions/mock-set';
import type { MockSets, MockSource } from '../definitions/mock-table';
import type { Route } from '../definitions/route';
import type { Address } from '../routing/address';
import type { IndexedRoute } from '../routing/route-index';

type Loader = () => PromiseLike<MockSets>;

/** Sets of mocks as one injector uses them: loaded, and with their counters. */
export class Layer {
  sets: readonly MockSet[] = [];
  readonly #hits = new Map<Route, number>();
  /** Present until a lazy load ends. It never rejects. */
  loading?: Promise<void>;
  failure?: { readonly cause: unknown };

  constructor(
    source: MockSource,
    public injector: Injector,
  ) {
    const sets = typeof source === 'function' ? undefined : toSets(source);
    if (sets?.every(({ lifecycle }) => !lifecycle.load)) this.#take(sets);
    else this.loading = this.#load(sets ? async () => sets : (source as Loader)).then(() => (this.loading = undefined));
  }

  get listedRoutes(): Route[] {
    return this.sets.flatMap(({ routes, lifecycle }) =>
      routes.filter((route) => !lifecycle.isIncidental || this.hitsOf(route)),
    );
  }

  get watchingSets(): MockSet[] {
    return this.sets.filter(({ lifecycle }) => lifecycle.onlyWatches);
  }

  hitsOf(route: Route): number {
    return this.#hits.get(route) ?? 0;
  }

  countHit(route: Route): void {
    this.#hits.set(route, this.hitsOf(route) + 1);
  }

  forgetHits(): void {
    this.#hits.clear();
  }

  match(method: string, address: Address, baseUrl: string, sets = this.sets): IndexedRoute<Route>[] {
    const matches: IndexedRoute<Route>[] = [];
    for (const set of sets) matches.push(...set.indexFor(baseUrl).match(method, address));
    return matches;
  }

  async #load(loader: Loader): Promise<void> {
    try {
      const sets = toSets(await runInInjectionContext(this.injector, loader));
      this.#take((await Promise.all(sets.map((set) => set.lifecycle.load?.().then(toSets) ?? set))).flat());
    } catch (cause) {
      this.failure = { cause };
    }
  }

  #take(sets: readonly MockSet[]): void {
    this.sets = sets;
    for (const set of sets) for (const setUp of set.setUps) runInInjectionContext(this.injector, setUp);
  }
}
