import type { ɵLiveConnection as LiveConnection } from 'ngx-mock-api';
import { ABNORMAL_CLOSURE, NO_CLOSE_CODE } from 'ngx-mock-api/internal';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { concat, defer, EMPTY, map, mergeMap, Observable, toArray } from 'rxjs';
import type { WebSocket } from 'ws';
import type { Answered } from '../host/node-host';
import { headOf, paced, piecesOf } from '../host/reply-parts';
import { endToEnd, type Head } from '../host/wire';
import { headerLines, MOST_BYTES } from './messages';
import { Tunnel, UPGRADING } from './upstream';

/** A request for a socket, as `node:http` hands it over. */
export interface Upgrade {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  /** What came after the headers. */
  readonly rest: Buffer;
}

/** Accepts or refuses a socket as the reply says, and completes when it is over. */
export function answerUpgrade(answered: Answered, upgrade: Upgrade): Observable<never> {
  const { reply, end } = answered;
  const { socket } = upgrade;
  if (reply.real instanceof Tunnel) {
    const { head, upstream } = reply.real;
    socket.write(asText({ ...head, headers: { ...head.headers, ...UPGRADING } }), 'latin1');
    upstream.on('error', () => socket.destroy());
    upstream.write(upgrade.rest);
    socket.pipe(upstream).pipe(socket);
    end();
    return EMPTY;
  }
  if (reply.chunks?.kind === 'socket')
    return accept(upgrade, headOf(reply)).pipe(mergeMap((peer) => talk(peer, answered)));
  // A client reads no more of a refusal than its status.
  const body = reply.chunks ? EMPTY : piecesOf(reply);
  return body.pipe(
    toArray(),
    mergeMap((pieces) => {
      end();
      refuse(socket, headOf(reply), Buffer.concat(pieces));
      return EMPTY;
    }),
  );
}

export function refuse(socket: Duplex, head: Head, body: Uint8Array | string): void {
  if (!head.status) return void socket.destroy();
  const headers = { ...endToEnd(head.headers), connection: 'close', 'content-length': `${Buffer.byteLength(body)}` };
  socket.write(asText({ ...head, headers }), 'latin1');
  socket.end(body, () => socket.destroy());
}

function asText({ status, statusText, headers }: Head): string {
  return [`HTTP/1.1 ${status} ${statusText.replace(/[^ -~]/g, ' ')}`, ...headerLines(headers), '', ''].join('\r\n');
}

/** `ws` is loaded only now, which a server without sockets would feel at its start. */
function accept({ request, socket, rest }: Upgrade, { headers }: Head): Observable<WebSocket> {
  const { 'sec-websocket-protocol': protocol, ...others } = headers;
  const handleProtocols = (): string | false => (typeof protocol === 'string' ? protocol : false);
  return defer(() => import('ws')).pipe(
    map(({ WebSocketServer }) => new WebSocketServer({ noServer: true, maxPayload: MOST_BYTES, handleProtocols })),
    mergeMap(
      (server) =>
        new Observable<WebSocket>((subscriber) => {
          server.on('headers', (lines) => lines.push(...headerLines(others).map(asUtf8)));
          server.handleUpgrade(request, socket, rest, (peer) => subscriber.next(peer));
        }),
    ),
  );
}

/** `ws` writes its lines as UTF-8, and these are bytes already. */
function asUtf8(line: string): string {
  return Buffer.from(line, 'latin1').toString();
}

function talk(peer: WebSocket, { open, bandwidth, end }: Answered): Observable<never> {
  const live = open() as LiveConnection;
  // It is followed by a close.
  peer.on('error', () => undefined);
  peer.on('message', (data: Buffer, isBinary) => live.receive(isBinary ? new Uint8Array(data) : data.toString()));
  peer.on('close', (code, reason) => {
    live.leave(code, reason.toString());
  });
  const sent = (piece: string | Uint8Array): Observable<never> =>
    new Observable((subscriber) => peer.send(piece, () => setImmediate(() => subscriber.complete())));
  const wait = paced(bandwidth);
  return live
    .start((piece) => concat(wait(piece), sent(piece)))
    .pipe(
      mergeMap(({ code, reason }) => {
        end(code === ABNORMAL_CLOSURE);
        if (peer.readyState !== peer.OPEN) return EMPTY;
        if (code === ABNORMAL_CLOSURE) peer.terminate();
        else if (code === NO_CLOSE_CODE) peer.close();
        else peer.close(code, reason);
        return EMPTY;
      }),
    );
}

/** Java's client and `curl --http2` offer HTTP/2, which a server may decline. This puts the request back without the offer. */
export function withoutUpgrade({ request, socket, rest }: Upgrade): Duplex {
  const { method, url, httpVersion, headersDistinct } = request;
  const fields = Object.entries(headersDistinct).filter(([name]) => name !== 'upgrade');
  const lines = fields.flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}`));
  const head = [`${method} ${url} HTTP/${httpVersion}`, ...lines, '', ''].join('\r\n');
  socket.unshift(Buffer.concat([Buffer.from(head, 'latin1'), rest]));
  return socket;
}
