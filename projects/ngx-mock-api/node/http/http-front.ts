import { badValue, mockError, reasonOf } from 'ngx-mock-api/internal';
import type { ɵSite as Site, ɵStep as Step } from 'ngx-mock-api';
import { type EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { mergeMap, type Observable } from 'rxjs';
import type { Answered, NodeHost } from '../host/node-host';
import { type Fields, type Head, type Incoming, withCors } from '../host/wire';
import { Access, type Allowed } from './access';
import { control } from './control';
import { errorBody, hasBody, MOST_HEADER_BYTES, readBody, Refused, writeHead } from './messages';
import { sendReply } from './send-reply';
import { answerUpgrade, refuse, type Upgrade, withoutUpgrade } from './upgrade';
import { askingUpstream, upstreamOf } from './upstream';

export interface FrontOptions extends Allowed {
  readonly port?: number;
  readonly host?: string;
  readonly proxy?: string;
  /** Hears of each request that the server answers itself, without the mocks. */
  readonly onOwnAnswer?: (request: string, status: number, why?: string) => void;
}

/** An answer that the server gives without the mocks. */
interface OwnAnswer {
  readonly headers?: Fields;
  /** The reason for a refusal. */
  readonly why?: string;
  readonly json?: string;
}

const JSON_TYPE = { 'content-type': 'application/json' };
/** Another site may ask for it as a script or a picture, without an `Origin`. */
const OWN_JSON = { ...JSON_TYPE, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/** Without a real server there is nothing to pass an unhandled request through to. */
const REFUSING: Step = { stage: 'rules', onRequest: (exchange) => ({ ...exchange, onUnhandled: 'error' }) };

/** Serves a host over HTTP. The host may be replaced while it runs. */
export class HttpFront {
  readonly #options: FrontOptions;
  readonly #access: Access;
  readonly #upstream?: string;
  readonly #server = createServer({ maxHeaderSize: MOST_HEADER_BYTES }, (request, response) =>
    this.#onRequest(request, response),
  );
  /** Node no longer counts these among the server's connections. */
  readonly #upgraded = new Set<Duplex>();
  #port = 0;
  host?: NodeHost;

  constructor(options: FrontOptions) {
    const { port = 0, proxy } = options;
    if (!Number.isInteger(port) || port < 0 || port > 65_535)
      throw badValue('The port', port, 'a whole number up to 65535');
    this.#options = options;
    this.#access = new Access(options);
    this.#upstream = proxy === undefined ? undefined : upstreamOf(proxy);
    this.#server.on('upgrade', (request, socket, rest) => this.#onUpgrade({ request, socket, rest }));
    this.#server.on('clientError', (error, socket) => this.#onUnreadable(error, socket));
  }

  /** Those that a host needs behind this front. */
  get steps(): Step[] {
    return this.#upstream ? [] : [REFUSING];
  }

  get allowedOrigins(): string[] {
    return [...this.#access.origins];
  }

  /** Gives its URL. */
  async listen(): Promise<string> {
    const { port = 0, host = '127.0.0.1' } = this.#options;
    try {
      await once(this.#server.listen(port, host), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      throw mockError(
        isTaken ? `Port ${port} is taken. Choose another with --port.` : `Cannot listen on ${host}: ${reasonOf(error)}`,
      );
    }
    const { address, family, port: given } = this.#server.address() as AddressInfo;
    this.#port = given;
    const inUrl = family === 'IPv6' ? `[${address}]` : address;
    const name = /^(0\.0\.0\.0|::)$/.test(address) ? 'localhost' : inUrl;
    return `http://${name}:${given}`;
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    for (const socket of this.#upgraded) socket.destroy();
    await closed;
    this.host?.close();
    this.host = undefined;
  }

  #onRequest(request: IncomingMessage, response: ServerResponse): void {
    const objection = this.#access.objectionTo(request.headers);
    const { origin, host } = request.headers;
    const isForeign = !objection && origin !== undefined && !origin.endsWith(`//${host}`);
    const begin = (head: Head): void =>
      writeHead(response, isForeign ? { ...head, headers: withCors(head.headers, origin) } : head);
    const answerItself = (status: number, { headers = {}, why, json = why && errorBody(why) }: OwnAnswer): void => {
      begin({ status, statusText: STATUS_CODES[status] ?? '', headers: json ? OWN_JSON : headers });
      response.end(json && Buffer.from(json));
      this.#options.onOwnAnswer?.(`${request.method} ${request.url}`, status, why);
    };
    const fail = (error: unknown): void => {
      if (response.headersSent) response.destroy();
      else answerItself(error instanceof Refused ? error.status : 500, { why: reasonOf(error) });
    };
    const go = (body: Incoming['body']): void => {
      const { host } = this;
      if (!host) throw new Refused(503, 'The mocks have not loaded.');
      const incoming = incomingOf(request, body);
      const done = control(incoming, host, this.#siteOf(incoming));
      if (done) return answerItself(done.json ? 200 : 204, done);
      const subscription = this.#ask(host, incoming, response)
        .pipe(mergeMap((answered) => sendReply(answered, response, begin)))
        .subscribe({ error: fail });
      response.on('close', () => subscription.unsubscribe());
    };

    try {
      if (objection) throw new Refused(403, objection);
      if (request.method === 'OPTIONS' && 'access-control-request-method' in request.headers)
        answerItself(204, { headers: preflightFor(request) });
      else if (hasBody(request)) readBody(request).then(go).catch(fail);
      else go(null);
    } catch (error) {
      fail(error);
    }
  }

  #ask(host: NodeHost, incoming: Incoming, client: EventEmitter): Observable<Answered> {
    return host.answer(incoming, {
      site: this.#siteOf(incoming),
      isAnyOrigin: true,
      askReal: askingUpstream(this.#upstream, incoming.url.origin, client),
    });
  }

  #siteOf({ url }: Incoming): Site {
    // With another port in its Host header, a request has come through the dev server, which has the app's assets.
    return { url, baseUrl: `${url.origin}/`, isOnServer: true, lacksAssets: Number(url.port) === this.#port };
  }

  #onUnreadable(error: NodeJS.ErrnoException, socket: Duplex): void {
    if (error.code === 'HPE_HEADER_OVERFLOW') {
      const why = `Its headers are larger than ${MOST_HEADER_BYTES / 1024} kB. Clear the cookies of this host.`;
      return this.#refuse('A request', socket, new Refused(431, why));
    }
    const isOfParser = error.code?.startsWith('HPE_') && error.code !== 'HPE_INVALID_EOF_STATE';
    if (!isOfParser) return void socket.destroy();
    this.#refuse(
      'A request',
      socket,
      new Refused(400, `It is no plain HTTP (${reasonOf(error)}). Call http://, not https://.`),
    );
  }

  /** For a connection that has no `ServerResponse`. */
  #refuse(request: string, socket: Duplex, error: unknown): void {
    if (!socket.writable) return;
    const status = error instanceof Refused ? error.status : 500;
    refuse(socket, { status, statusText: STATUS_CODES[status] ?? '', headers: JSON_TYPE }, errorBody(reasonOf(error)));
    this.#options.onOwnAnswer?.(request, status, reasonOf(error));
  }

  #onUpgrade(upgrade: Upgrade): void {
    const { request, socket } = upgrade;
    const isForSocket = /^websocket$/i.test(`${request.headers.upgrade}`);
    if (!isForSocket) return void this.#server.emit('connection', withoutUpgrade(upgrade));
    this.#upgraded.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => this.#upgraded.delete(socket));
    const fail = (error: unknown): void => this.#refuse(`${request.method} ${request.url}`, socket, error);
    try {
      const objection = this.#access.objectionTo(request.headers);
      if (objection) throw new Refused(403, objection);
      if (request.method !== 'GET') throw new Refused(501, 'A WebSocket is opened with GET.');
      if (!this.host) throw new Refused(503, 'The mocks have not loaded.');
      const incoming = { ...incomingOf(request, null), method: 'WS' };
      const subscription = this.#ask(this.host, incoming, socket)
        .pipe(mergeMap((answered) => answerUpgrade(answered, upgrade)))
        .subscribe({ error: fail });
      // Later, so that ws has told how the socket was closed.
      socket.on('close', () => setImmediate(() => subscription.unsubscribe()));
    } catch (error) {
      fail(error);
    }
  }
}

function incomingOf({ method = 'GET', url: target = '', headers }: IncomingMessage, body: Incoming['body']): Incoming {
  // A whole URL there would name another host, as it does for a proxy. Two slashes are only a path after the origin.
  if (!target.startsWith('/')) throw new Refused(400, 'Ask for a path, which starts with a slash.');
  const scheme = /^https/i.test(`${headers['x-forwarded-proto']}`) ? 'https' : 'http';
  return {
    method,
    body,
    url: new URL(`${scheme}://${headers.host}${target}`),
    headers: headers as Record<string, string>,
  };
}

function preflightFor({ headers }: IncomingMessage): Fields {
  return {
    'access-control-allow-methods': `${headers['access-control-request-method']}`,
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
  };
}
