import type { MockApiFeature } from 'ngx-mock-api';
import { withNetwork } from './with-network';

/**
 * Has the mocks answer from the moment that their config is made, for an app that fetches or signs in before it
 * bootstraps. It includes `withNetwork()`.
 *
 * ```ts
 * export const mockProviders = [provideMockApi({ mocks }, withEarlyStart())];
 * ```
 */
export function withEarlyStart(): MockApiFeature {
  return { ...withNetwork(), ɵbeforeApp: 'must' };
}
