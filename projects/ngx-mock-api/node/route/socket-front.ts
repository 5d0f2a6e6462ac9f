import type { BrowserContext, WebSocketRoute } from '@playwright/test';
import {
  ABNORMAL_CLOSURE,
  asHttp,
  DEV_SERVER_PROTOCOLS,
  NO_CLOSE_CODE,
  SWITCHING_PROTOCOLS,
  warn,
} from 'ngx-mock-api/internal';
import { concat, defer, Observable, of, Subscription } from 'rxjs';
import type { Answered, Circumstances, NodeHost } from '../host/node-host';
import { paced } from '../host/reply-parts';
import { type Incoming, WireAnswer } from '../host/wire';

const ACCEPTED = { status: SWITCHING_PROTOCOLS, statusText: 'Switching Protocols', headers: {} };

/** Answers the sockets of a browser context from a host. */
export class SocketFront {
  readonly #host: NodeHost;
  readonly #site: Circumstances['site'];
  readonly #context: BrowserContext;
  readonly #work = new Subscription();

  constructor(host: NodeHost, site: Circumstances['site'], context: BrowserContext) {
    this.#host = host;
    this.#site = site;
    this.#context = context;
    context.on('close', () => this.#work.unsubscribe());
  }

  /** Playwright then stands in for every socket of a page, also those that it leaves to the real server. */
  async attach(): Promise<void> {
    if (!this.#context.routeWebSocket) return warn('Mocked sockets need Playwright 1.48 or later. Update it.');
    const isMocked = (url: URL): boolean =>
      this.#host.routesFor('WS', new URL(asHttp(url.href)), this.#site).length > 0;
    await this.#context.routeWebSocket(isMocked, (route) => this.#serve(route));
  }

  /** The page's socket opens when this resolves. */
  async #serve(route: WebSocketRoute): Promise<void> {
    const protocols = route.protocols?.() ?? [];
    if (protocols.some((name) => DEV_SERVER_PROTOCOLS.includes(name))) return void route.connectToServer();
    const incoming = await this.#handshakeOf(route, protocols);
    const askReal = (): Observable<WireAnswer> => of(new WireAnswer(ACCEPTED, null));
    return new Promise((resolve) => {
      const call = new Subscription();
      this.#work.add(call);
      route.onClose(() => void route.close({ code: ABNORMAL_CLOSURE }).then(() => call.unsubscribe()));
      call.add(resolve);
      const onAnswered = (answered: Answered): void => {
        call.add(this.#follow(answered, route));
        resolve();
      };
      call.add(this.#host.answer(incoming, { site: this.#site, askReal }).subscribe(onAnswered));
    });
  }

  async #handshakeOf(route: WebSocketRoute, protocols: readonly string[]): Promise<Incoming> {
    const url = new URL(asHttp(route.url()));
    const cookie = (await this.#context.cookies(url.href)).map(({ name, value }) => `${name}=${value}`).join('; ');
    const offer = protocols.length ? { 'sec-websocket-protocol': protocols.join(', ') } : undefined;
    return { method: 'WS', url, headers: { upgrade: 'websocket', ...(cookie && { cookie }), ...offer }, body: null };
  }

  #follow({ reply, open, bandwidth, end }: Answered, route: WebSocketRoute): Subscription | undefined {
    const live = reply.chunks?.kind === 'socket' ? open() : undefined;
    if (!live) {
      end();
      if (reply.isReal) leaveToServer(route);
      else void route.close({ code: ABNORMAL_CLOSURE });
      return undefined;
    }
    route.onMessage((data) => live.receive(typeof data === 'string' ? data : new Uint8Array(data)));
    route.onClose((code, reason) => live.leave(code ?? NO_CLOSE_CODE, reason));
    const wait = paced(bandwidth);
    const sent = (piece: string | Uint8Array): Observable<never> =>
      new Observable((subscriber) => {
        route.send(typeof piece === 'string' ? piece : Buffer.from(piece));
        setImmediate(() => subscriber.complete());
      });
    // Playwright opens the socket only after its handler has returned, and drops what is sent before.
    const opened = new Observable<never>((subscriber) => void setImmediate(() => subscriber.complete()));
    const talk = defer(() => live.start((piece) => concat(wait(piece), sent(piece))));
    return concat(opened, talk).subscribe(({ code, reason }) => {
      end(code === ABNORMAL_CLOSURE);
      void route.close({ code, reason });
    });
  }
}

function leaveToServer(route: WebSocketRoute): void {
  const server = route.connectToServer();
  route.onClose((code, reason) => void server.close({ code, reason }));
}
