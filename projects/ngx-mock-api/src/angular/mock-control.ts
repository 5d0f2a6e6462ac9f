import { inject } from '@angular/core';
import { Browser } from '../browser/browser';
import type { MockSets, MockTable } from '../definitions/mock-table';
import { MockServer } from '../server/mock-server';
import type { MockSnapshot } from '../server/snapshot';

/** What `MockApi` and `MockApiController` have in common. */
export abstract class MockControl {
  readonly #server = inject(MockServer);
  readonly #commands = inject(Browser).commands;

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
    this.#commands.setScenario(name);
  }

  /** Drops overrides, scenario, `times` counters, cookies and calls, restores every database, and cuts open connections. */
  reset(): void {
    this.#commands.reset();
  }

  /** The data, the scenario, the overrides, the latency and the user, as JSON without secrets or real records. */
  snapshot(): MockSnapshot {
    return this.#commands.snapshot();
  }

  /** Takes a snapshot, or the text of its file. Throws, and changes nothing, if that is broken or of another app. */
  restore(state: object | string): void {
    this.#commands.restore(state);
  }
}
