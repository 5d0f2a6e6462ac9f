import { inject, Injectable, type Signal } from '@angular/core';
import type { MockCall } from '../engine/call';
import { Engine } from '../engine/engine';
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
  readonly scenario: Signal<string | null> = inject(Engine).scenario.name;
  /** The last 500 requests, oldest first. */
  readonly calls: Signal<readonly MockCall[]> = inject(Engine).log.calls;
}
