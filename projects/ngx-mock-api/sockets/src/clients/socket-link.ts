import { HttpHeaders, HttpRequest } from '@angular/common/http';
import type { ɵBrowser as Browser, ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import {
  ABNORMAL_CLOSURE,
  isBlob,
  NO_CLOSE_CODE,
  type Payload,
  readBlob,
  sizeOf,
  SWITCHING_PROTOCOLS,
} from 'ngx-mock-api/internal';
import type { ɵBrowserEvent as BrowserEvent, ɵClient as Client } from 'ngx-mock-api/network';
import { concatMap, from, map, Observable, of, Subject, Subscription } from 'rxjs';
import { outcomeOf } from './handed-back';
import { RelayedSocket } from './relayed-socket';

export const CONNECTING = 0;
const OPEN = 1;
const CLOSING = 2;
const CLOSED = 3;

export interface Handshake {
  /** With `http` or `https`. */
  readonly url: URL;
  readonly protocols: readonly string[];
}

type Head = Extract<BrowserEvent, { type: 'head' }>;

/** The other end of an open socket: a mock, or a real server. */
interface Peer {
  receive(data: string | Uint8Array<ArrayBuffer>): void;
  leave(code: number, reason: string): void;
  readonly closing?: { readonly code: number; readonly reason: string } | null;
}

/** The state of one mocked `WebSocket`, and the events that it fires. */
export class SocketLink {
  readonly url: string;
  readyState = CONNECTING;
  protocol = '';
  extensions = '';
  bufferedAmount = 0;
  binaryType: BinaryType = 'blob';
  readonly #socket: EventTarget;
  readonly #browser: Browser;
  readonly #RealSocket: typeof WebSocket;
  readonly #handshake: Handshake;
  /** Ends with the socket or with the injector, and takes along whatever is on its way. */
  readonly #work = new Subscription();
  /** What the app sends, and its closing, each of which waits for the one before. */
  readonly #outgoing = new Subject<Observable<() => void>>();
  #request = Subscription.EMPTY;
  #relayed?: RelayedSocket;
  #peer?: Peer;

  constructor(socket: EventTarget, browser: Browser, RealSocket: typeof WebSocket, handshake: Handshake) {
    this.url = handshake.url.href.replace('http', 'ws');
    this.#socket = socket;
    this.#browser = browser;
    this.#RealSocket = RealSocket;
    this.#handshake = handshake;
  }

  /** Gives the browser's own socket to use instead, where it is plain at once that no mock answers. */
  connect({ mayHandBack }: { readonly mayHandBack: boolean }): WebSocket | undefined {
    const { url, protocols } = this.#handshake;
    const offer = protocols.length ? { 'Sec-WebSocket-Protocol': protocols.join(', ') } : undefined;
    const headers = new HttpHeaders({ Accept: '*/*', Upgrade: 'websocket', ...offer });
    const request = new HttpRequest('WS', url.href, null, { headers, withCredentials: true });
    let isStarting = mayHandBack;
    let own: WebSocket | undefined;
    const send: Client['send'] = (onward, handling) => {
      const real = new this.#RealSocket(new URL(onward.urlWithParams, url).href.replace(/^http/, 'ws'), [...protocols]);
      if (isStarting && handling === 'untouched' && onward === request)
        return outcomeOf((own = real), SWITCHING_PROTOCOLS);
      this.#relayed?.abandon();
      this.#relayed = new RelayedSocket(real);
      return outcomeOf(real, SWITCHING_PROTOCOLS);
    };
    const client: Client = { kind: 'fetch', redirect: 'error', readsAs: 'arraybuffer', wantsProgress: false, send };
    const connection = this.#browser.connect(request, client);
    this.#request =
      this.#browser.outside(() => connection?.subscribe((event) => own ?? this.#play(event))) ?? this.#request;
    isStarting = false;
    if (!own) this.#watch();
    return own;
  }

  send(payload: Payload): void {
    const size = sizeOf(payload);
    this.bufferedAmount += size;
    if (this.readyState !== OPEN) return;
    const ready = isBlob(payload) ? from(readBlob(payload)).pipe(map((buffer) => new Uint8Array(buffer))) : of(payload);
    this.#enqueue<string | Uint8Array<ArrayBuffer>>(ready, (data) => {
      this.bufferedAmount -= size;
      this.#peer?.receive(data);
    });
  }

  close(code: number | undefined, reason: string | undefined): void {
    if (this.readyState >= CLOSING) return;
    const wasOpen = this.readyState === OPEN;
    this.readyState = CLOSING;
    if (!wasOpen) this.#request.unsubscribe();
    this.#enqueue(of(null), () => (wasOpen ? this.#peer?.leave(code ?? NO_CLOSE_CODE, reason ?? '') : this.#refuse()));
  }

  #watch(): void {
    const { openRequests, tasks } = this.#browser;
    const inLaterTask = (act: () => void): Observable<() => void> =>
      new Observable((subscriber) => this.#browser.outside(() => tasks.carry(() => of(act).subscribe(subscriber))));
    const inTurn = this.#outgoing.pipe(concatMap((ready) => ready.pipe(concatMap(inLaterTask))));
    this.#work.add(inTurn.subscribe({ next: (act) => act(), error: () => this.#refuse() }));
    openRequests.add(this.#work);
    // When the injector goes there are no events, which would have the app reconnect to the real server.
    this.#work.add(() => {
      this.readyState = CLOSED;
      openRequests.delete(this.#work);
      this.#request.unsubscribe();
      this.#relayed?.abandon();
    });
  }

  #enqueue<T>(ready: Observable<T>, act: (value: T) => void): void {
    this.#outgoing.next(ready.pipe(map((value) => () => act(value))));
  }

  #play(event: BrowserEvent): void {
    switch (event.type) {
      case 'head':
        return this.#onHead(event);
      case 'data':
        return this.#onMessage(event.piece);
      case 'end':
        return this.#peer?.closing ? this.#end({ ...this.#peer.closing, wasClean: true }) : this.#refuse();
      case 'failure':
        return this.#peer ? this.#end({ code: ABNORMAL_CLOSURE }) : this.#refuse();
      case 'real':
        return this.#onReal(event.answer);
    }
  }

  #onHead({ reply, live }: Head): void {
    this.#relayed?.abandon();
    if (live?.kind === 'socket') this.#open(live, reply.fields['sec-websocket-protocol'] ?? '', '');
    // Any other refusal is followed by its end.
    else if (live) this.#refuse();
  }

  #onReal({ answer }: RealAnswer): void {
    const relayed = this.#relayed;
    if (!relayed || !answer.status) return this.#refuse();
    this.#open(relayed, relayed.socket.protocol, relayed.socket.extensions);
    relayed.passOn((event) => {
      if ('data' in event) this.#onMessage(typeof event.data === 'string' ? event.data : new Uint8Array(event.data));
      else this.#end(event);
    });
  }

  #open(peer: Peer, protocol: string, extensions: string): void {
    this.#peer = peer;
    this.protocol = protocol;
    this.extensions = extensions;
    this.readyState = OPEN;
    this.#socket.dispatchEvent(new Event('open'));
  }

  #onMessage(piece: Payload): void {
    if (this.readyState !== OPEN) return;
    const origin = this.#handshake.url.origin.replace('http', 'ws');
    this.#socket.dispatchEvent(new MessageEvent('message', { data: this.#asAsked(piece), origin }));
  }

  #asAsked(piece: Payload): string | Blob | ArrayBuffer {
    if (typeof piece === 'string' || isBlob(piece)) return piece;
    // A copy, since the log has it too.
    return this.binaryType === 'blob' ? new Blob([piece]) : piece.slice().buffer;
  }

  #refuse(): void {
    if (this.#work.closed) return;
    this.#work.unsubscribe();
    this.#socket.dispatchEvent(new Event('error'));
    this.#socket.dispatchEvent(new CloseEvent('close', { code: ABNORMAL_CLOSURE }));
  }

  #end({ code, reason, wasClean }: CloseEventInit): void {
    if (this.#work.closed) return;
    this.#work.unsubscribe();
    this.#socket.dispatchEvent(new CloseEvent('close', { code, reason, wasClean }));
  }
}
