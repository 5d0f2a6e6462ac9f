import type { MockRequest } from 'ngx-mock-api';
import { parseMessage } from 'ngx-mock-api/internal';
import { filter, Observable, Subject, type Subscriber, Subscription, tap } from 'rxjs';
import type { Frames } from '../answers/socket';
import type { Behaving } from './behaviour';
import { recordsIn } from './framing';
import { endsConnection } from './results';
import { Session } from './session';
import { keyFor } from './stomp-destinations';
import { FRAME_END, readFrame, type StompFrame, type StompVersion, writeFrame } from './stomp-frames';

/** What a handler knows of a message beside its body. */
export interface StompMessage {
  readonly destination: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
}

/** A message for all who have subscribed to its destination. */
export interface Publication extends StompMessage {
  readonly body: string;
}

/** They say how a message was sent, and are not handed on. */
const OF_THE_SENDER = { receipt: undefined, transaction: undefined };

/** The broker's side of one socket. `topics` is shared with its other clients. */
export function talkStomp(
  frames: Frames,
  request: MockRequest,
  behaving: Behaving,
  topics: Subject<Publication>,
): Observable<string> {
  return new Observable((client) => {
    const broker = new BrokerConnection(client, request, behaving, topics);
    return recordsIn(frames, FRAME_END).subscribe((record) => broker.receive(record));
  });
}

class BrokerConnection {
  readonly #client: Subscriber<string>;
  readonly #request: MockRequest;
  readonly #behaving: Behaving;
  readonly #topics: Subject<Publication>;
  /** What is for this client alone. */
  readonly #own = new Subject<Publication>();
  readonly #subscriptions = new Map<string | undefined, Subscription>();
  #session?: Session;
  /** Until one is agreed nothing is escaped, as in 1.0. */
  #version: StompVersion = '1.0';
  #messages = 0;

  constructor(client: Subscriber<string>, request: MockRequest, behaving: Behaving, topics: Subject<Publication>) {
    this.#client = client;
    this.#request = request;
    this.#behaving = behaving;
    this.#topics = topics;
  }

  receive(record: string): void {
    const frame = readFrame(record, this.#version);
    const { command, headers } = frame;
    if (command === 'CONNECT' || command === 'STOMP') return this.#connect(frame);
    const session = this.#session;
    if (!session) return this.#fail('Send CONNECT first.');
    if (command === 'SUBSCRIBE') this.#subscribe(session, frame);
    if (command === 'UNSUBSCRIBE') this.#unsubscribe(headers['id'] ?? headers['destination']);
    if (command === 'SEND') this.#onSend(session, frame);
    if (headers['receipt'] !== undefined)
      this.#send({ command: 'RECEIPT', headers: { 'receipt-id': headers['receipt'] } });
    if (command === 'DISCONNECT') this.#client.complete();
  }

  #connect({ headers }: StompFrame): void {
    const session = new Session({
      request: this.#request,
      auth: headers,
      send: (destination, value) => this.#own.next(publicationOf(destination, value)),
      close: () => this.#client.complete(),
    });
    try {
      session.begin(this.#behaving);
    } catch (error) {
      return this.#fail(session.explain('The broker', error));
    }
    this.#session = session;
    const version = (['1.2', '1.1'] as const).find((each) => headers['accept-version']?.includes(each)) ?? '1.0';
    this.#send({ command: 'CONNECTED', headers: { version, 'heart-beat': '0,0' } });
    this.#version = version;
  }

  #subscribe(session: Session, { headers: { id, destination = '', ack = 'auto' } }: StompFrame): void {
    const deliver = ({ headers, body, destination: to }: Publication): void => {
      const messageId = `${++this.#messages}`;
      const own = {
        destination: to,
        subscription: id,
        'message-id': messageId,
        ack: ack === 'auto' ? undefined : messageId,
      };
      this.#send({ command: 'MESSAGE', headers: { ...headers, ...own }, body });
    };
    // Under 1.0 a subscription needs no id.
    this.#unsubscribe(id ?? destination);
    const subscription = new Subscription();
    this.#subscriptions.set(id ?? destination, subscription);
    this.#client.add(subscription);
    for (const source of [this.#topics, this.#own]) {
      subscription.add(source.pipe(filter((each) => !!keyFor(each.destination, [destination]))).subscribe(deliver));
    }
    const key = keyFor(destination, session.pushed);
    if (key === undefined) return;
    const pushes = session.pushes(key, destination).pipe(tap(([value]) => deliver(publicationOf(destination, value))));
    subscription.add(pushes.subscribe({ error: (error) => this.#client.error(error) }));
  }

  #unsubscribe(id: string | undefined): void {
    this.#subscriptions.get(id)?.unsubscribe();
    this.#subscriptions.delete(id);
  }

  #onSend(session: Session, { headers, body = '' }: StompFrame): void {
    const { destination = '', 'reply-to': replyTo } = headers;
    // RabbitMQ subscribes a client to such a queue by itself, which RxStompRPC relies on.
    if (replyTo?.startsWith('/temp-queue/') && !this.#subscriptions.has(replyTo)) {
      this.#subscribe(session, { command: 'SUBSCRIBE', headers: { id: replyTo, destination: replyTo } });
    }
    const key = keyFor(destination, session.handled);
    if (key === undefined) {
      if (destination.startsWith('/app/')) session.report(`Nothing handles what is sent to "${destination}".`);
      return this.#topics.next({ destination, headers: { ...headers, ...OF_THE_SENDER }, body });
    }
    const answer = (value: unknown): void => {
      if (value === undefined) return;
      // Without one, it goes where Spring would send it.
      if (replyTo === undefined)
        return this.#topics.next(publicationOf(destination.replace(/^\/[^/]*/, '/topic'), value));
      const reply = publicationOf(replyTo, value);
      this.#own.next({ ...reply, headers: { ...reply.headers, 'correlation-id': headers['correlation-id'] } });
    };
    const fail = (error: unknown): void =>
      endsConnection(error) ? this.#client.error(error) : this.#fail(session.explain(`The broker's "${key}"`, error));
    const message: StompMessage = { destination, headers };
    this.#client.add(
      session
        .call(key, [parseMessage(body), message])
        .pipe(tap(answer))
        .subscribe({ error: fail }),
    );
  }

  /** The protocol has a broker close the connection after any error. */
  #fail(message: string): void {
    this.#send({ command: 'ERROR', headers: { message } });
    this.#client.complete();
  }

  #send(frame: StompFrame): void {
    this.#client.next(writeFrame(frame, this.#version));
  }
}

function publicationOf(destination: string, value: unknown): Publication {
  const isText = typeof value === 'string';
  const headers = { 'content-type': isText ? 'text/plain;charset=UTF-8' : 'application/json' };
  return { destination, headers, body: isText ? value : JSON.stringify(value ?? null) };
}
