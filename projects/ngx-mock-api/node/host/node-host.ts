import type { HttpRequest } from '@angular/common/http';
import type { EnvironmentInjector } from '@angular/core';
import {
  ɵBrowser as Browser,
  type ɵCommands as Commands,
  type ɵExchange as Exchange,
  type ɵHandling as Handling,
  ɵHOST as HOST,
  type ɵHost as Host,
  type ɵIndexedRoute as IndexedRoute,
  type ɵLiveConnection as LiveConnection,
  ɵMockServer as MockServer,
  type ɵReply as Reply,
  type ɵSite as Site,
  type ɵStep as Step,
} from 'ngx-mock-api';
import { mockError, reasonOf, segmentsOf } from 'ngx-mock-api/internal';
import { concat, defer, finalize, from, ignoreElements, map, mergeMap, NEVER, type Observable, timer } from 'rxjs';
import type { Program } from '../entry/bundle';
import type { FileStorage } from './file-storage';
import { forTheWire } from './for-the-wire';
import { hostInjector, type Providers } from './host-injector';
import { cookiesIn, type Incoming, toHttpRequest, toOutgoing, type WireAnswer } from './wire';

export type { Step };

/** What a front knows of a request beyond its bytes. */
export interface Circumstances {
  readonly site: Site;
  /** Whether a pattern's origin is passed over, as on a server that stands in for every origin. */
  readonly isAnyOrigin?: boolean;
  readonly askReal: (request: Incoming, how: Asking) => Observable<WireAnswer>;
}

export interface Asking {
  /** A handler reads the answer. */
  readonly isRead: boolean;
  /** The request is as it came, and the client gets the answer at once. */
  readonly isUntouched: boolean;
  /** Tells the developer why there is no answer. */
  readonly explain: (reason: string) => void;
}

/** A reply that is ready to be sent. The call is in flight until the subscription ends. */
export interface Answered {
  readonly reply: Reply;
  readonly original: HttpRequest<unknown>;
  /** Bytes a second. */
  readonly bandwidth: number;
  /** Gives the connection for a mock's stream or socket. */
  readonly open: () => LiveConnection | undefined;
  /** Reports something that the developer has to mend. */
  readonly report: (message: string) => void;
  /** Says that the client has all of it, or all that it will get. */
  readonly end: (isBroken?: boolean) => void;
}

export interface HostOptions extends Pick<Host, 'kind' | 'allowedOrigins' | 'giveAppStorage'> {
  /** Against which a handler's own relative requests resolve. */
  readonly appUrl: string;
  readonly steps?: readonly Step[];
  readonly providers?: Providers;
  readonly storage?: FileStorage;
  /** Goes before the config's own. */
  readonly now?: () => Date;
}

/** What Angular and Node say where a handler reaches for the app or for the browser. */
const NEEDS_THE_APP = /NG020[12]|No provider|(window|document|localStorage|sessionStorage|location) is not defined/;
const HINT =
  'In Node a handler has neither the app nor a browser. Have the entry export "providers" for what it injects, and use inject() rather than constructor parameters.';

const HINTING: Step = {
  stage: 'rules',
  onRequest: (exchange) => ({
    ...exchange,
    report: (problem) =>
      exchange.report(
        NEEDS_THE_APP.test(problem.message) ? { ...problem, message: `${problem.message} ${HINT}` } : problem,
      ),
  }),
};

/** One run of the user's mocks, in Node. A front gives it requests, and sends the replies. */
export class NodeHost {
  readonly exports: Record<string, unknown>;
  readonly injector: EnvironmentInjector;
  readonly server: MockServer;
  readonly commands: Commands;

  /** Fails if the mocks do, also those that load lazily. */
  static async start(program: Program, options: HostOptions): Promise<NodeHost> {
    const host = new NodeHost(program, options);
    const layers = host.server.layers.active;
    await Promise.all(layers.map(({ loading }) => loading));
    const failure = layers.find((layer) => layer.failure)?.failure;
    if (!failure) return host;
    host.close();
    throw mockError(`Loading the mocks failed: ${reasonOf(failure.cause)}`);
  }

  constructor(program: Program, { appUrl, steps = [], providers = [], now, ...host }: HostOptions) {
    const config = { log: false, allowInProduction: true, ...(now && { now }) };
    const own = { provide: HOST, useValue: { ...host, config, isLasting: false, steps: [...steps, HINTING] } };
    try {
      this.exports = program();
      this.injector = hostInjector(this.exports, appUrl, [own, ...providers]);
    } catch (cause) {
      const reason = reasonOf(cause);
      throw Object.assign(
        mockError(`Starting the mocks failed: ${reason}${NEEDS_THE_APP.test(reason) ? `. ${HINT}` : ''}`),
        { cause },
      );
    }
    this.server = this.injector.get(MockServer);
    this.commands = this.injector.get(Browser).commands;
  }

  /** The routes whose patterns fit. */
  routesFor(method: string, url: URL, { baseUrl }: Site, isAnyOrigin = false): IndexedRoute[] {
    const address = { url, href: url.href, origin: url.origin, segments: segmentsOf(url), isAnyOrigin };
    return this.server.layers.active.flatMap((layer) => layer.match(method, address, baseUrl));
  }

  /** Emits once, and never completes. To unsubscribe before `end` is to cancel. */
  answer(incoming: Incoming, circumstances: Circumstances): Observable<Answered> {
    const request = toHttpRequest(incoming);
    const send = (original: HttpRequest<unknown>): Observable<Answered> =>
      this.#answer(incoming, original, circumstances);
    return request instanceof Promise ? from(request).pipe(mergeMap(send)) : send(request);
  }

  close(): void {
    // So that their clients reconnect, to the mocks that a reload brings.
    this.server.cutAll();
    this.injector.destroy();
  }

  #answer(
    incoming: Incoming,
    original: HttpRequest<unknown>,
    { site, isAnyOrigin, askReal }: Circumstances,
  ): Observable<Answered> {
    const { server } = this;
    const size = incoming.body?.length ?? 0;
    return defer(() => {
      const explain = (reason: string): void => {
        exchange.call.note(reason);
        server.log.warnOnce(reason);
      };
      const send = (request: HttpRequest<unknown>, handling: Handling): Observable<WireAnswer> => {
        const how = {
          isRead: handling === 'read' || !!exchange.needsRealBody,
          isUntouched: handling === 'untouched' && request === original && !exchange.needsRealBody,
          explain,
        };
        return from(toOutgoing(request, original, incoming)).pipe(mergeMap((outgoing) => askReal(outgoing, how)));
      };
      const exchange: Exchange = server.receiveFromWire(
        original,
        { url: incoming.url, isAnyOrigin },
        {
          site,
          upstream: { send },
          readsJson: /json/i.test(incoming.headers['accept'] ?? ''),
          cookies: () => cookiesIn(incoming.headers['cookie']),
          upload: (bandwidth) =>
            size && bandwidth < Infinity ? timer((1000 * size) / bandwidth).pipe(ignoreElements()) : undefined,
        },
      );
      const answered = (reply: Reply): Answered => ({
        reply,
        original,
        bandwidth: server.bandwidthOf(exchange),
        open: () => server.open(exchange, reply),
        report: (message) => exchange.report({ message: `${exchange.call.title} ${message}` }),
        end: (isBroken) => (isBroken ? server.endBroken(exchange) : server.end(exchange, reply)),
      });
      const replies = server.reply(exchange).pipe(
        mergeMap((reply) => forTheWire(reply, incoming)),
        map(answered),
      );
      return concat(replies, NEVER).pipe(finalize(() => server.end(exchange, null)));
    });
  }
}
