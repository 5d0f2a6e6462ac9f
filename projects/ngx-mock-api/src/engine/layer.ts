import { type Injector, runInInjectionContext } from '@angular/core';
import { type MockSet, toSets } from '../definitions/mock-set';
import type { MockSets, MockSource } from '../definitions/mock-table';
import type { Route } from '../definitions/route';
import type { Address, IndexedRoute } from '../routing/route-index';
import { unmocked } from '../wire/unmocked';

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
    if (typeof source === 'function') this.loading = this.load(source).finally(() => (this.loading = undefined));
    else this.take(source);
  }

  match(method: string, address: Address, baseUrl: string): IndexedRoute[] {
    const matches: IndexedRoute[] = [];
    for (const set of this.sets) matches.push(...set.indexFor(baseUrl).match(method, address));
    return matches;
  }

  private async load(loader: () => PromiseLike<MockSets>): Promise<void> {
    try {
      // A loader that fetches its mocks must not wait for itself.
      this.take(await unmocked(() => runInInjectionContext(this.injector, loader)));
    } catch (cause) {
      this.failure = { cause };
    }
  }

  private take(mocks: MockSets): void {
    this.sets = toSets(mocks);
    for (const { setUp } of this.sets) if (setUp) runInInjectionContext(this.injector, setUp);
  }
}
