import { defineMocks, type MockRequest, type Mocks, respond } from 'ngx-mock-api';
import { socket } from '../answers/socket';
import type { AnyMessages, Behaving } from './behaviour';
import { newConnectionId } from './connection-id';
import { checkArguments, needingPatches } from './session';
import { talkSignalR } from './signalr-talk';

/**
 * A SignalR hub. It needs `withSockets()` and `withNetwork()`.
 *
 * ```ts
 * signalRHub('/hubs/chat', { on: { Add: (a: number, b: number) => a + b }, push: { News: news$ } });
 * ```
 */
export function signalRHub<FromClient = AnyMessages, ToClient = AnyMessages>(
  url: string,
  behaviour: NoInfer<Behaving<FromClient, ToClient>>,
): Mocks {
  checkArguments(url, behaviour);
  const accept = (request: MockRequest): ReturnType<typeof socket> =>
    socket((_, frames) => talkSignalR(frames, request, behaviour as Behaving));
  // ASP.NET Core takes a path in any letter case.
  const mocks = defineMocks(
    { POST: { [`${url.replace(/\/$/, '')}/negotiate`]: () => respond(negotiation()) }, WS: { [url]: accept } },
    { ignoreCase: true },
  );
  return needingPatches(mocks, 'signalRHub', { usesHttp: true });
}

function negotiation(): object {
  const id = newConnectionId();
  return {
    negotiateVersion: 1,
    connectionId: id,
    connectionToken: id,
    availableTransports: [{ transport: 'WebSockets', transferFormats: ['Text', 'Binary'] }],
  };
}
