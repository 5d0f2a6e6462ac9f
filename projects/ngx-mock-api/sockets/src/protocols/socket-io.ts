import { DestroyRef, inject } from '@angular/core';
import {
  ɵserverToken as serverToken,
  defineMocks,
  type MockHandler,
  type MockRequest,
  type Mocks,
  respond,
  stream,
  ɵBrowser as Browser,
  ɵcontextOf as contextOf,
} from 'ngx-mock-api';
import { checkKeys } from 'ngx-mock-api/internal';
import { concat, ignoreElements, merge, NEVER, of, take, tap, timer } from 'rxjs';
import { socket } from '../answers/socket';
import type { AnyMessages, Behaving } from './behaviour';
import { EngineSession } from './engine-io';
import { checkArguments, needingPatches } from './session';
import { talkSocketIo } from './socket-io-talk';

const AS_TEXT = { headers: { 'Content-Type': 'text/plain; charset=UTF-8' } };
/** Less than `routeMocks` waits for the end of a stream. */
const LONGEST_POLL_IN_NODE_MS = 8000;

/**
 * A Socket.IO server, at the URL that the app gives `io()`. It needs `withSockets()` and `withNetwork()`.
 *
 * ```ts
 * socketIo('http://localhost:3000', { on: { add: (a: number, b: number) => a + b }, push: { news: news$ } });
 * ```
 */
export function socketIo<FromClient = AnyMessages, ToClient = AnyMessages>(
  url: string,
  behaviour: NoInfer<Behaving<FromClient, ToClient>>,
  options: {
    /** The client's option of that name. `/socket.io` unless given. */
    readonly path?: string;
    /** Others on the same server, beside the one that `url` names. */
    readonly namespaces?: Readonly<Record<string, Behaving>>;
  } = {},
): Mocks {
  checkArguments(url, behaviour);
  checkKeys(options, ['path', 'namespaces'], 'option');
  const { path = '/socket.io', namespaces = {} } = options;
  for (const [name, other] of Object.entries(namespaces)) checkArguments(name, other);
  const { origin, namespace } = partsOf(url);
  const all = new Map([...Object.entries(namespaces), [namespace || '/', behaviour as Behaving]]);
  const sessions = serverToken('SocketIoSessions', () => new Sessions(all));

  const withSession =
    (handle: (session: EngineSession, request: MockRequest) => ReturnType<MockHandler>): MockHandler =>
    (request) => {
      const session = inject(sessions).find(request);
      return session ? handle(session, request) : respond({ code: 1, message: 'Session ID unknown' }, { status: 400 });
    };
  const isNew = ({ query }: MockRequest): boolean => !query.has('sid');
  const openPolling: MockHandler = (request) => {
    // In the page, a client that took WebSocket at import would try the real server.
    const upgrades = contextOf(request).site.isOnServer ? ['websocket'] : [];
    return respond(inject(sessions).open(request, upgrades).greeting, AS_TEXT);
  };
  const openSocket: MockHandler = (request) =>
    socket((_, frames) => {
      const { session, greeting } = inject(sessions).open(request, []);
      return concat(of(greeting), session.overSocket(frames, { isUpgrade: false }));
    });
  const upgrade = withSession((session) => socket((_, frames) => session.overSocket(frames, { isUpgrade: true })));

  const pattern = `${origin}/${path.replace(/^\//, '')}`;
  const tooOld = { when: ({ query }: MockRequest) => query.get('EIO') === '3', handler: refuseOldClient };
  const mocks = defineMocks({
    GET: { [pattern]: [tooOld, { when: isNew, handler: openPolling }, { handler: withSession(poll) }] },
    POST: { [pattern]: withSession(post) },
    WS: { [pattern]: [tooOld, { when: isNew, handler: openSocket }, { handler: upgrade }] },
  });
  return needingPatches(mocks, 'socketIo', { usesHttp: true });
}

/** As `io()` reads a URL: what has no scheme and no leading slash starts with a host. */
function partsOf(url: string): { readonly origin: string; readonly namespace: string } {
  const [, start = '', namespace] = /^((?:\w+:)?\/\/[^/]+|[^/]+)?(.*)$/s.exec(url) ?? [];
  const isBareHost = !!start && start !== '*' && !start.includes('//');
  return { origin: isBareHost ? `//${start}` : start, namespace };
}

/** As a server of version 3 or 4 does. */
function refuseOldClient(request: MockRequest): ReturnType<MockHandler> {
  const message =
    'socketIo speaks to clients of version 3 and 4, and this is one of version 2. Update socket.io-client.';
  contextOf(request).call.note(message);
  inject(Browser).server.log.warnOnce(message);
  return respond({ code: 5, message: 'Unsupported protocol version' }, { status: 400 });
}

/** As a stream, whose headers go at once, so that a spec does not wait for it. */
function poll(session: EngineSession, request: MockRequest): ReturnType<MockHandler> {
  const limit = contextOf(request).site.isOnServer ? timer(LONGEST_POLL_IN_NODE_MS) : NEVER;
  const releasing = limit.pipe(
    tap(() => session.release()),
    ignoreElements(),
  );
  return stream(merge(session.poll(), releasing).pipe(take(1)), AS_TEXT);
}

function post(session: EngineSession, { body }: MockRequest): ReturnType<MockHandler> {
  inject(Browser).outside(() => session.receivePosted(`${body}`));
  return respond('ok', AS_TEXT);
}

/** The clients of one server in one injector. */
class Sessions {
  readonly #browser = inject(Browser);
  readonly #namespaces: ReadonlyMap<string, Behaving>;
  readonly #byId = new Map<string | null, EngineSession>();

  constructor(namespaces: ReadonlyMap<string, Behaving>) {
    this.#namespaces = namespaces;
    // Between two polls, a client has no connection that the server could cut.
    this.#browser.server.cuts.subscribe(() => this.#byId.forEach((session) => session.cut()));
    inject(DestroyRef).onDestroy(() => this.#byId.forEach(({ life }) => life.unsubscribe()));
  }

  find({ query }: MockRequest): EngineSession | undefined {
    return this.#byId.get(query.get('sid'));
  }

  open(request: MockRequest, upgrades: readonly string[]): { session: EngineSession; greeting: string } {
    const session = new EngineSession();
    this.#byId.set(session.id, session);
    session.life.add(() => this.#byId.delete(session.id));
    const open = (): string => session.open((messages) => talkSocketIo(messages, request, this.#namespaces), upgrades);
    return { session, greeting: this.#browser.outside(open) };
  }
}
