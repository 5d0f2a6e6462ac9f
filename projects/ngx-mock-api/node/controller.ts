import type { ProviderToken } from '@angular/core';
import type { MockApiController } from 'ngx-mock-api/testing';

/** A spec's controller, for mocks that run in Node. */
export type NodeMocks<Exports = Record<string, unknown>> = MockApiController & {
  /** Gives what the handlers would get, such as a database. */
  inject<T>(token: ProviderToken<T>): T;
  /** What the entry exports in this run of it. A token that a test imports itself would be another one. */
  readonly exports: Exports;
};
