import type { BrowserContext, Page, WebSocketRoute } from '@playwright/test';
import type { ɵReply as Reply } from 'ngx-mock-api';
import {
  ABNORMAL_CLOSURE,
  asHttp,
  DEV_SERVER_PROTOCOLS,
  NO_CLOSE_CODE,
  show,
  SWITCHING_PROTOCOLS,
  warn,
} from 'ngx-mock-api/internal';
import { concat, defer, Observable, of, Subscription } from 'rxjs';
import type { Answered, Circumstances, NodeHost } from '../host/node-host';
import { paced } from '../host/reply-parts';
import { type Incoming, WireAnswer } from '../host/wire';
import { cookieHeaderFor } from './redirects';

const USE_SERVER = 'Run the app against "ngx-mock-api serve" for this.';
const ACCEPTED = { status: SWITCHING_PROTOCOLS, statusText: 'Switching Protocols', headers: {} };

/** Answers the sockets of a browser context from a host. */
export class SocketFront {
  readonly #host: NodeHost;
  readonly #site: Circumstances['site'];
  readonly #context: BrowserContext;
  readonly #work = new Subscription();
  /** The URLs that were handed to the real server on purpose. */
  readonly #leftToServer = new Set<string>();

  constructor(host: NodeHost, site: Circumstances['site'], context: BrowserContext) {
    this.#host = host;
    this.#site = site;
    this.#context = context;
    context.on('close', () => this.#work.unsubscribe());
  }

  /** Playwright then stands in for every socket of a page, also those that it leaves to the real server. */
  async attach(): Promise<void> {
    if (!this.#context.routeWebSocket) return warn('Mocked sockets need Playwright 1.48 or later. Update it.');
    const watch = (page: Page): void => void page.on('websocket', (socket) => this.#onRealSocket(socket.url()));
    this.#context.pages().forEach(watch);
    this.#context.on('page', watch);
    await this.#context.routeWebSocket(
      ({ href }) => this.#isMocked(href),
      (route) => this.#serve(route),
    );
  }

  #isMocked(url: string): boolean {
    return this.#host.routesFor('WS', new URL(asHttp(url)), this.#site).length > 0;
  }

  #onRealSocket(url: string): void {
    if (!this.#isMocked(url) || this.#leftToServer.has(url)) return;
    this.#warn(
      `The socket to ${url} went to the real server, since Playwright cannot route those of a worker. ${USE_SERVER}`,
    );
  }

  #warn(message: string): void {
    this.#host.server.log.warnOnce(message);
  }

  /** Playwright opens a socket with the first subprotocol that the app offers, and before 1.60 does not say which those are. */
  #checkProtocol({ chunks, fields }: Reply, route: WebSocketRoute): void {
    if (!route.protocols) {
      if (chunks?.kind === 'socket') return;
      return this.#warn(
        `No mock has opened the socket to ${route.url()}. If it offers a subprotocol, as graphql-ws does, update Playwright to 1.60 or later.`,
      );
    }
    const [chosen, [first]] = [fields['sec-websocket-protocol'], route.protocols()];
    if (!chosen || chosen === first) return;
    this.#warn(
      `The mock of ${route.url()} chose the subprotocol ${show(chosen)}, but Playwright tells the app ${show(first)}, the first that it offered. ${USE_SERVER}`,
    );
  }

  /** The page's socket opens when this resolves. */
  async #serve(route: WebSocketRoute): Promise<void> {
    const protocols = route.protocols?.() ?? [];
    if (protocols.some((name) => DEV_SERVER_PROTOCOLS.includes(name))) return this.#leaveToServer(route);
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
    const cookie = await cookieHeaderFor(this.#context, url);
    const offer = protocols.length ? { 'sec-websocket-protocol': protocols.join(', ') } : undefined;
    return { method: 'WS', url, headers: { upgrade: 'websocket', ...cookie, ...offer }, body: null };
  }

  #follow({ reply, open, bandwidth, end }: Answered, route: WebSocketRoute): Subscription | undefined {
    this.#checkProtocol(reply, route);
    const live = reply.chunks?.kind === 'socket' ? open() : undefined;
    if (!live) {
      end();
      if (reply.isReal) this.#leaveToServer(route);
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

  #leaveToServer(route: WebSocketRoute): void {
    this.#leftToServer.add(route.url());
    const server = route.connectToServer();
    route.onClose((code, reason) => void server.close({ code, reason }));
  }
}
