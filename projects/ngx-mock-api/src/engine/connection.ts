import { HttpErrorResponse, type HttpEvent, HttpEventType, type HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable, type Subscriber } from 'rxjs';
import type { Answer } from '../definitions/mock-table';
import { resolveAddress } from '../routing/address';
import { timeoutFailure } from '../wire/backend-events';
import { isJsonType } from '../wire/payload';
import { mayHaveBody, ReceivedRequest } from '../wire/received-request';
import { isRedirect, MOST_REDIRECTS, redirected } from '../wire/redirect';
import { Reply } from '../wire/reply';
import type { ProgressRequest, Transport } from '../wire/transport';
import { type Origin, Wire } from '../wire/wire';
import { Call } from './call';
import { logCall } from './console-log';
import type { Engine } from './engine';
import { Exchange } from './exchange';
import { Latch } from './latch';
import { Sink } from './sink';

/** Gives a request to the mocks, once for each subscription. */
export function connect(
  engine: Engine,
  request: HttpRequest<unknown>,
  transport: Transport,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) =>
    untracked(() => {
      const received = engine.enabled ? receive(engine, request, transport) : undefined;
      if (received) new Connection(engine, request, transport, subscriber).open(received);
      else transport.send(request, true).subscribe(subscriber);
    }),
  );
}

/** Gives `undefined` for what is no HTTP request, and for one that the backend refuses before it sends anything. */
function receive(engine: Engine, request: ProgressRequest, { kind }: Transport): ReceivedRequest | undefined {
  const address = resolveAddress(request.urlWithParams, engine.page.baseUrl);
  const isRefused =
    kind === 'fetch' && (request.reportUploadProgress || (request.body !== null && !mayHaveBody(request.method)));
  if (!address || isRefused || request.method === 'JSONP') return undefined;
  try {
    return new ReceivedRequest(request, address);
  } catch {
    return undefined;
  }
}

/** One request of the app, with the redirects that follow it: it times each answer and records each call. */
class Connection {
  readonly #engine: Engine;
  readonly #request: HttpRequest<unknown>;
  readonly #transport: Transport;
  readonly #subscriber: Subscriber<HttpEvent<unknown>>;
  readonly #wire: Wire;
  #redirects = 0;
  #current?: { readonly call: Call; reply?: Reply };

  constructor(
    engine: Engine,
    request: HttpRequest<unknown>,
    transport: Transport,
    subscriber: Subscriber<HttpEvent<unknown>>,
  ) {
    this.#engine = engine;
    this.#request = request;
    this.#transport = transport;
    this.#subscriber = subscriber;
    this.#wire = new Wire(request, transport, subscriber, (answer) =>
      this.#record((answer.status && this.#current?.reply) || new Reply(new HttpErrorResponse({}), '', false)),
    );
  }

  open(received: ReceivedRequest): void {
    const engine = this.#engine;
    const request = this.#request;
    const subscriber = this.#subscriber;
    const wire = this.#wire;
    subscriber.add(() => {
      engine.connections.delete(subscriber);
      this.#record(null);
    });
    const isUntouched = this.#send(request, received);
    if (subscriber.closed) return;
    if (!isUntouched) {
      engine.connections.add(subscriber);
      if (request.timeout) wire.after(request.timeout, () => wire.end(timeoutFailure(request, this.#transport.kind)));
    }
    wire.emit({ type: HttpEventType.Sent });
  }

  /** Says whether the request went straight on to the real backend. */
  #send(request: HttpRequest<unknown>, received: ReceivedRequest): boolean {
    const engine = this.#engine;
    const subscriber = this.#subscriber;
    const wire = this.#wire;
    const call = new Call(received);
    const laterTask = new Latch();
    const uploaded = new Latch();
    let isUploading = false;
    const upload = (): void => {
      if (isUploading) return;
      isUploading = true;
      const { size } = received;
      if (!size) return uploaded.open();
      wire.transfer(size, exchange.bandwidth, (loaded) => {
        laterTask.whenOpen(() => wire.uploaded(loaded, size));
        if (loaded === size) uploaded.open();
      });
    };
    const exchange = new Exchange(engine, request, call, this.#transport, upload);
    const take = (answer: Answer): void => {
      const isReal = exchange.realAnswers.includes(answer);
      const reply = this.#encode(answer, exchange, isReal);
      if (isReal) return wire.after(exchange.delay, () => this.#whenReleased(call, undefined, () => wire.end(answer)));
      upload();
      const url = (exchange.isDerived(answer) && answer.url) || received.url.href;
      const deliver = (): void => this.#whenReleased(call, laterTask, () => this.#deliver(reply, exchange, url));
      uploaded.whenOpen(() => wire.after(exchange.delay, deliver));
    };

    this.#current = { call };
    engine.log.add(call);
    exchange.search(new Sink(subscriber, take, (event) => wire.emit(event)));
    if (call.awaitsBackend && !isUploading && !exchange.delay) return true;
    // Started now rather than with the answer, so that no extra turn follows a real delay.
    if (!subscriber.closed) subscriber.add(engine.tasks.later(() => laterTask.open()));
    return false;
  }

  #encode(answer: Answer, exchange: Exchange, isReal: boolean): Reply {
    const { call, request } = exchange;
    const readAs = this.#transport.readAs ?? request.responseType;
    let reply: Reply;
    try {
      const type = answer.headers.get('Content-Type');
      const wasParsed = request.responseType === 'json' && exchange.isDerived(answer);
      const quoteText = type === null ? readAs === 'json' : wasParsed && (readAs === 'json' || isJsonType(type));
      reply = new Reply(answer, request.method, quoteText);
    } catch (error) {
      // A real answer is encoded only for the record, so nothing about it is a fault.
      const standIn = isReal ? new HttpErrorResponse({}) : exchange.fault(`The mock ${call.route}`, error);
      reply = new Reply(standIn, request.method, false);
    }
    if (this.#current) this.#current.reply = reply;
    for (const observe of exchange.observers) observe(reply);
    if (this.#engine.config.log !== false) logCall(call, reply);
    return reply;
  }

  #whenReleased(call: Call, laterTask: Latch | undefined, task: () => void): void {
    const engine = this.#engine;
    const subscriber = this.#subscriber;
    if (subscriber.closed) return;
    // Released answers queue anew, so that they arrive in the order of their release.
    const release = (): void => subscriber.add(engine.tasks.later(() => this.#whenReleased(call, laterTask, task)));
    if (engine.hooks.hold?.(call, release)) return;
    if (!laterTask || laterTask.isOpen) task();
    else laterTask.whenOpen(() => this.#whenReleased(call, laterTask, task));
  }

  #deliver(reply: Reply, exchange: Exchange, url: string): void {
    const engine = this.#engine;
    const wire = this.#wire;
    const { request, address } = exchange;
    if (reply.status === 0) return wire.disconnect();
    if (reply.cookies.length) engine.cookies.take(reply.cookies, request, address.url);
    const type = engine.page.baseUrl.startsWith(`${address.origin}/`) ? 'basic' : 'cors';
    const origin: Origin = { url, redirected: this.#redirects > 0, type };
    if (!isRedirect(reply)) return wire.download(reply, origin, exchange.bandwidth);

    const mode = this.#transport.kind === 'fetch' ? request.redirect : undefined;
    if (mode === 'manual') {
      return wire.download(new Reply(new HttpErrorResponse({}), '', false), { ...origin, type: 'opaqueredirect' }, 1);
    }
    const target = resolveAddress(reply.fields['location'], address.url.href);
    if (!target || mode === 'error' || ++this.#redirects > MOST_REDIRECTS) return wire.disconnect();
    this.#record(reply);
    const following = redirected(request, reply.status, address.url, target.url);
    this.#send(following, new ReceivedRequest(following, target));
  }

  /** Ends the current call: with its reply, or with `null` as cancelled. */
  #record(reply: Reply | null): void {
    if (!this.#current) return;
    const { call, reply: logged } = this.#current;
    this.#current = undefined;
    call.answer = reply;
    call.state = reply ? 'answered' : 'cancelled';
    call.duration = Date.now() - call.startedAt;
    if (!logged && this.#engine.config.log !== false) logCall(call, reply ?? undefined);
    this.#engine.log.update(call);
  }
}
