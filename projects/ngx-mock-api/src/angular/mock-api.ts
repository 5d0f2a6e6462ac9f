import { inject, Injectable, type Signal } from '@angular/core';
import type { MockCall } from '../server/call';
import { MockServer } from '../server/mock-server';
import { MockControl } from './mock-control';

/**
 * Steers the mocks while the app runs.
 *
 * ```ts
 * const undo = inject(MockApi).use({ GET: { '/api/tickets': () => respond([]) } });
 * ```
 */
@Injectable({ providedIn: 'root' })
export class MockApi extends MockControl {
  /** The active scenario's name. */
  readonly scenario: Signal<string | null> = inject(MockServer).layers.scenario;
  /** The last 500 requests, oldest first. */
  readonly calls: Signal<readonly MockCall[]> = inject(MockServer).log.calls;
}
