import {
  defineMocks,
  type MockHandler,
  type MockRequest,
  type Mocks,
  respond,
  ɵserverToken as serverToken,
} from 'ngx-mock-api';
import { parseOrKeep } from 'ngx-mock-api/internal';
import { concat, map, mergeMap, type Observable, of, Subject } from 'rxjs';
import { type Frames, socket } from '../answers/socket';
import type { Behaving } from './behaviour';
import { checkArguments, needingPatches } from './session';
import { type Publication, type StompMessage, talkStomp } from './stomp-talk';

type AnyDestinations = Record<string, (body: unknown) => unknown>;

const VERSIONS = ['v12.stomp', 'v11.stomp', 'v10.stomp'];
const SOCKJS_INFO = { websocket: true, origins: ['*:*'], cookie_needed: false, entropy: 1 };

/**
 * A STOMP broker, over a plain socket or SockJS. It needs `withSockets()`.
 *
 * ```ts
 * stompBroker('/ws', { on: { '/app/chat': (line: Line) => line }, push: { '/topic/news': news$ } });
 * ```
 */
export function stompBroker<FromClient = AnyDestinations, ToClient = AnyDestinations>(
  url: string,
  behaviour: NoInfer<Behaving<FromClient, ToClient, [message: StompMessage]>>,
): Mocks {
  checkArguments(url, behaviour);
  const topics = serverToken('StompTopics', () => new Subject<Publication>());
  const talk = (frames: Frames, request: MockRequest): Observable<string> =>
    talkStomp(frames, request, behaviour as Behaving, request.inject(topics));
  const plain: MockHandler = (request) => {
    const offered = request.headers.get('Sec-WebSocket-Protocol')?.split(/\s*,\s*/) ?? [];
    return socket((_, frames) => talk(frames, request), { protocol: VERSIONS.find((name) => offered.includes(name)) });
  };
  const wrapped: MockHandler = (request) =>
    socket((_, frames) => inSockJs(frames, (unwrapped) => talk(unwrapped, request)));
  const root = url.replace(/\/$/, '');
  const mocks = defineMocks({
    GET: { [`${root}/info`]: () => respond(SOCKJS_INFO) },
    WS: { [url]: plain, [`${root}/websocket`]: plain, [`${root}/*/*/websocket`]: wrapped },
  });
  return needingPatches(mocks, 'stompBroker', { usesHttp: false });
}

/** SockJS opens with "o", closes with "c", and has the messages between them in JSON arrays. */
function inSockJs(frames: Frames, talk: (frames: Frames) => Observable<string>): Observable<string> {
  const unwrapped = frames.pipe(mergeMap((frame) => [parseOrKeep(`${frame}`)].flat().map(String)));
  const wrapped = talk(unwrapped).pipe(map((text) => `a${JSON.stringify([text])}`));
  return concat(of('o'), wrapped, of('c[1000,"Go away!"]'));
}
