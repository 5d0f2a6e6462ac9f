import { inject } from '@angular/core';
import type { MockSets, MockTable } from '../definitions/mock-table';
import { MockServer } from '../server/mock-server';

/** What `MockApi` and `MockApiController` have in common. */
export abstract class MockControl {
  readonly #server = inject(MockServer);

  /** Puts mocks before all others, the newest call first, and returns the function that takes them away. */
  use<
    Get extends string,
    Head extends string,
    Post extends string,
    Put extends string,
    Patch extends string,
    Delete extends string,
    Options extends string,
    Any extends string,
    Query extends string = string,
    Ws extends string = string,
  >(table: MockTable<Get, Head, Post, Put, Patch, Delete, Options, Any, Query, 'default', Ws>): () => void;
  use(...mocks: MockSets[]): () => void;
  use(...mocks: MockSets[]): () => void {
    return this.#server.layers.prepend(mocks);
  }

  /** Chooses one of the config's scenarios, or none. */
  setScenario(name: string | null): void {
    this.#server.layers.setScenario(name);
  }

  /** Drops overrides, scenario, `times` counters, cookies and calls, restores every database, and cuts open connections. */
  reset(): void {
    this.#server.reset();
  }
}
