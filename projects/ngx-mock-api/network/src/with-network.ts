import type { MockApiFeature } from 'ngx-mock-api';
import { mockedFetch } from './mocked-fetch';
import { mockedXhr } from './mocked-xhr';
import { patching } from './patching';

/**
 * Has plain `fetch` and `XMLHttpRequest` meet the same mocks as `HttpClient`.
 *
 * ```ts
 * provideMockApi({ mocks }, withNetwork());
 * ```
 */
export function withNetwork(): MockApiFeature {
  return patching({
    fetch: (network, real) => real && mockedFetch(network, real),
    XMLHttpRequest: (network, real) => real && mockedXhr(network, real),
  });
}
