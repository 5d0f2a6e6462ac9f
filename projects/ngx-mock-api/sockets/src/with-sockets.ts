import type { MockApiFeature } from 'ngx-mock-api';
import { ɵpatching as patching } from 'ngx-mock-api/network';
import { mockedEventSource } from './clients/mocked-event-source';
import { mockedWebSocket } from './clients/mocked-web-socket';

/**
 * Has `WebSocket` and `EventSource` meet the mocks. Where no mock answers, the app gets the browser's own.
 *
 * ```ts
 * provideMockApi({ mocks }, withSockets());
 * ```
 */
export function withSockets(): MockApiFeature {
  return patching({
    WebSocket: (network, real) => real && mockedWebSocket(network, real),
    EventSource: mockedEventSource,
  });
}
