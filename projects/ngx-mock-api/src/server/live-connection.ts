import { HttpErrorResponse } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { ABNORMAL_CLOSURE, mockError, NORMAL_CLOSURE, parseMessage, SocketClose } from 'ngx-mock-api/internal';
import { AsyncSubject, defer, type Observable, Subject, takeUntil } from 'rxjs';
import type { Chunks, Piece } from '../http/chunks';
import { onDemand } from '../time/on-demand';
import type { Exchange } from './exchange';
import type { MockClosing, MockConnection, MockMessage } from './mock-connection';
import { type Carry, Outbox } from './outbox';
import { fault } from './result';
import { Transcript } from './transcript';

const BROKEN: MockClosing = { by: 'mock', code: ABNORMAL_CLOSURE, reason: '' };

/** A stream or a socket on the server, from its headers to its end. An adapter calls `start`, and for a socket `receive`. */
export class LiveConnection implements MockConnection {
  readonly kind: MockConnection['kind'];
  closing: MockClosing | null = null;
  readonly #chunks: Chunks;
  readonly #exchange: Exchange;
  readonly #transcript = new Transcript();
  readonly #incoming = new Subject<Piece>();
  readonly #sourceStops = new Subject<void>();
  readonly #ending = new AsyncSubject<MockClosing>();
  #outbox?: Outbox;

  constructor(chunks: Chunks, exchange: Exchange) {
    this.kind = chunks.kind;
    this.#chunks = chunks;
    this.#exchange = exchange;
    exchange.call.transcript = this.#transcript;
  }

  get messages(): readonly MockMessage[] {
    return [...this.#transcript.messages];
  }

  get received(): readonly unknown[] {
    return this.#transcript.messages.filter(({ from }) => from === 'app').map(({ data }) => parseMessage(data));
  }

  /** Has each piece of the source carried to the caller. After the last of them, it emits how the connection ended. */
  start(carry: Carry): Observable<MockClosing> {
    const { memo, injector } = this.#exchange;
    const recordAndCarry: Carry = (piece) => {
      this.#record('mock', piece);
      return carry(piece);
    };
    const outbox = (this.#outbox = new Outbox(recordAndCarry, () => this.cut()));
    const talk = (): Observable<unknown> => onDemand(this.#chunks.talk(this.#incoming.asObservable()), outbox.demands);
    defer(() => runInInjectionContext(memo.injector ?? injector, talk))
      .pipe(takeUntil(this.#sourceStops))
      .subscribe({
        next: (value) => this.#onValue(value),
        error: (error: unknown) => this.#onError(error),
        complete: () => this.close(),
      });
    outbox.work();
    return this.#ending;
  }

  receive(piece: Piece): void {
    if (this.closing) return;
    this.#record('app', piece);
    this.#incoming.next(piece);
  }

  send(value: unknown): void {
    if (this.closing) throw mockError(`${this.#exchange.call.title} has ended, so nothing can be sent into it.`);
    this.#outbox?.add(this.#chunks.encode(value));
  }

  close(code = NORMAL_CLOSURE, reason = ''): void {
    this.#endInOrder({ by: 'mock', ...new SocketClose(code, reason) });
  }

  cut(): void {
    this.#outbox?.stop();
    this.#stopSource(BROKEN);
    // Not within a reset, which the app would meet half done if it reconnected at once.
    void Promise.resolve().then(() => this.#tell(BROKEN));
  }

  /** The app has closed the socket, or has gone. */
  leave(code = ABNORMAL_CLOSURE, reason = ''): void {
    this.#outbox?.stop();
    const closing = this.closing ?? { by: 'app', code, reason };
    this.#stopSource(closing);
    this.#tell(closing);
  }

  #onValue(value: unknown): void {
    try {
      if (!this.closing) this.send(value);
    } catch (error) {
      this.#onError(error);
    }
  }

  #onError(error: unknown): void {
    if (error instanceof SocketClose) return this.close(error.code, error.reason);
    // Those of disconnect() and failWith() are meant.
    if (!(error instanceof HttpErrorResponse)) fault(this.#exchange, `The mock ${this.#exchange.call.route}`, error);
    this.#endInOrder(BROKEN);
  }

  #endInOrder(closing: MockClosing): void {
    if (this.closing) return;
    this.#stopSource(closing);
    this.#outbox?.finish(() => this.#tell(closing));
  }

  #stopSource(closing: MockClosing): void {
    if (this.closing) return;
    this.closing = closing;
    this.#incoming.complete();
    this.#sourceStops.next();
  }

  #tell(closing: MockClosing): void {
    this.#ending.next(closing);
    this.#ending.complete();
  }

  #record(from: MockMessage['from'], data: Piece): void {
    const { call, log } = this.#exchange;
    this.#transcript.add({ from, data, time: Date.now() - call.startedAt });
    log.update(call);
  }
}
