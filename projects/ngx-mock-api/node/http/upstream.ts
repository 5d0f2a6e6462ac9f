import { badValue, httpUrl, reasonOf } from 'ngx-mock-api/internal';
import type { EventEmitter } from 'node:events';
import { type ClientRequest, type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { Duplex } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { catchError, from, map, mergeMap, Observable, of, retry, throwError } from 'rxjs';
import type { Circumstances } from '../host/node-host';
import { unpacked } from '../host/packing';
import { fieldsOf, type Head, type Incoming, NO_ANSWER, WireAnswer } from '../host/wire';
import { type Ends, localised } from './localise';
import { errorBody, MOST_HEADER_BYTES } from './messages';

export const UPGRADING = { connection: 'Upgrade', upgrade: 'websocket' };

/** A real server has accepted a socket. Its bytes are passed on unread. */
export class Tunnel extends WireAnswer {
  constructor(
    head: Head,
    readonly upstream: Duplex,
  ) {
    super(head, null);
  }
}

/** What `node:http` gives: the head of an answer, and for a socket its connection. */
interface Opened {
  readonly response: IncomingMessage;
  readonly socket?: Duplex;
}

const NO_UPSTREAM = 'There is no real server to pass it to. Name that with --proxy.';

/** By Node's code for a failure. */
const MENDS: readonly (readonly [RegExp, string])[] = [
  [/^ECONNREFUSED/, 'Start it, or correct its URL.'],
  [/^(ENOTFOUND|EAI_)/, 'Check its name, and whether it needs a VPN.'],
  [/CERT_ALTNAME/, 'Call it by a name that its certificate has.'],
  [
    /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/,
    'To trust it, set NODE_EXTRA_CA_CERTS to the file of its certificate or of its authority.',
  ],
  [/^(EPROTO|ERR_SSL)/, 'If it speaks plain HTTP, write http:// in its URL.'],
];

/** The start of every URL that is sent on. */
export function upstreamOf(given: string): string {
  const url = httpUrl(given);
  if (!url || url.search || url.hash || url.username)
    throw badValue('The server to proxy', given, 'a URL such as http://localhost:8080');
  return url.href.replace(/\/$/, '');
}

/**
 * What was asked of `ownOrigin` goes to the upstream. Only a handler can name another server, as `forwardTo` does.
 * The request to the real server ends when `client` closes.
 */
export function askingUpstream(
  upstream: string | undefined,
  ownOrigin: string,
  client: EventEmitter,
): Circumstances['askReal'] {
  return (request, { isRead, explain }) => {
    const { origin, pathname, search, href } = request.url;
    const isOwn = origin === ownOrigin;
    if (isOwn && !upstream) {
      explain(NO_UPSTREAM);
      return of(withoutUpstream(request));
    }
    const ends = isOwn ? { asked: upstream + pathname + search, upstream, ownOrigin } : { asked: href, ownOrigin };
    return open(ends.asked, isRead ? forReading(request) : request, client).pipe(
      mergeMap((opened) => answerOf(opened, ends, isRead)),
      catchError((error: NodeJS.ErrnoException) => {
        explain(explained(error, new URL(ends.asked).origin));
        return of(new WireAnswer(NO_ANSWER, null));
      }),
    );
  };
}

function withoutUpstream({ method, url }: Incoming): WireAnswer {
  const body = errorBody(`${method} ${url.href} is not mocked. ${NO_UPSTREAM}`);
  const head = { status: 501, statusText: 'Not Implemented', headers: { 'content-type': 'application/json' } };
  return new WireAnswer(head, new TextEncoder().encode(body));
}

/** A handler needs a body, in a packing that can be undone, whatever the client has in its cache. */
function forReading(request: Incoming): Incoming {
  const isOfCache = (name: string): boolean =>
    request.method === 'GET' && /^if-(none-match|modified-since)$/.test(name);
  const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => !isOfCache(name)));
  return { ...request, headers: { ...headers, 'accept-encoding': 'gzip, deflate, br' } };
}

function open(url: string, { method, headers, body }: Incoming, client: EventEmitter): Observable<Opened> {
  const isSocket = method === 'WS';
  const options = {
    method: isSocket ? 'GET' : method,
    headers: { ...headers, ...(isSocket && UPGRADING), ...(body && { 'content-length': body.length }) },
    maxHeaderSize: MOST_HEADER_BYTES,
  };
  let request: ClientRequest;
  const attempt = new Observable<Opened>((subscriber) => {
    const own = (request = (url.startsWith('https') ? httpsRequest : httpRequest)(url, options));
    const answer = (opened: Opened): void => {
      subscriber.next(opened);
      subscriber.complete();
    };
    own.on('error', (error) => subscriber.error(error));
    own.on('response', (response) => answer({ response }));
    own.on('upgrade', (response, socket, rest) => {
      socket.unshift(rest);
      socket.on('error', () => socket.destroy());
      client.once('close', () => socket.destroy());
      answer({ response, socket });
    });
    client.once('close', () => own.destroy());
    own.end(body ?? undefined);
  });
  // A server may close an idle connection just as it is used again. Browsers then repeat the request too.
  const ifStale = (error: NodeJS.ErrnoException): Observable<unknown> =>
    request?.reusedSocket && error.code === 'ECONNRESET' && /^(GET|HEAD|OPTIONS)$/.test(method)
      ? of(0)
      : throwError(() => error);
  return attempt.pipe(retry({ count: 1, delay: ifStale }));
}

function answerOf({ response, socket }: Opened, ends: Ends, isRead: boolean): Observable<WireAnswer> {
  const { statusCode: status = 0, statusMessage: statusText = '', headersDistinct } = response;
  const pairs = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    values.map((value) => [name, value] as const),
  );
  const head = { status, statusText, headers: localised(fieldsOf(pairs), ends) };
  if (socket) return of(new Tunnel(head, socket));
  if (!isRead) return of(new WireAnswer(head, response));
  return from(buffer(response)).pipe(map((bytes) => new WireAnswer(head, readable(new Uint8Array(bytes), head))));
}

function readable(bytes: Uint8Array<ArrayBuffer>, { headers }: Head): Uint8Array<ArrayBuffer> {
  return unpacked(bytes, `${headers['content-encoding']}`) ?? bytes;
}

function explained(error: NodeJS.ErrnoException, origin: string): string {
  const [, mend = ''] = MENDS.find(([codes]) => codes.test(`${error.code}`)) ?? [];
  return `The real server at ${origin} gave no answer: ${reasonOf(error).trim() || error.code}. ${mend}`.trim();
}
