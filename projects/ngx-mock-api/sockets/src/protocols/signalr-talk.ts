import type { MockRequest } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';
import { defaultIfEmpty, interval, Observable, type Subscriber, Subscription, take } from 'rxjs';
import type { Frames } from '../answers/socket';
import type { Behaving } from './behaviour';
import { recordsIn } from './framing';
import { endsConnection } from './results';
import { Session } from './session';

const RECORD_END = '\u001e';
/** A client leaves after 30 seconds of silence. */
const PING_MS = 15_000;
const TYPES = { invocation: 1, streamItem: 2, completion: 3, streamInvocation: 4, cancel: 5, ping: 6, close: 7 };

interface HubMessage {
  readonly protocol?: string;
  readonly type?: number;
  readonly invocationId?: string;
  readonly target?: string;
  readonly arguments?: unknown[];
  readonly streamIds?: string[];
}

/** The hub's side of one socket. */
export function talkSignalR(frames: Frames, request: MockRequest, behaving: Behaving): Observable<string> {
  return new Observable((client) => {
    const hub = new HubConnection(client, request, behaving);
    return recordsIn(frames, RECORD_END).subscribe((record) => hub.receive(record));
  });
}

class HubConnection {
  readonly #client: Subscriber<string>;
  readonly #behaving: Behaving;
  readonly #session: Session;
  readonly #streams = new Map<string | undefined, Subscription>();
  #hasShakenHands = false;

  constructor(client: Subscriber<string>, request: MockRequest, behaving: Behaving) {
    this.#client = client;
    this.#behaving = behaving;
    // A browser cannot give a socket a header, and other clients do.
    const accessToken =
      request.query.get('access_token') ?? request.headers.get('Authorization')?.replace('Bearer ', '');
    this.#session = new Session({
      request,
      auth: accessToken ? { accessToken } : {},
      send: (target, ...args) => this.#push(target, args),
      close: () => this.#close(),
    });
  }

  receive(record: string): void {
    const parsed = parseOrKeep(record);
    if (!isObject(parsed)) return this.#close('The message is no JSON object.');
    const message: HubMessage = parsed;
    if (!this.#hasShakenHands) return this.#shakeHands(message);
    if (message.type === TYPES.invocation || message.type === TYPES.streamInvocation) this.#invoke(message);
    if (message.type === TYPES.cancel) this.#cancel(message.invocationId);
    if (message.type === TYPES.close) this.#client.complete();
  }

  #shakeHands({ protocol }: HubMessage): void {
    if (protocol !== 'json') {
      const error = `The protocol '${protocol}' is not supported. A mocked hub speaks only JSON.`;
      this.#session.report(error);
      this.#send({ error });
      return this.#client.complete();
    }
    this.#hasShakenHands = true;
    this.#send({});
    try {
      this.#session.begin(this.#behaving);
    } catch (error) {
      return this.#close(`Connection closed with an error. HubException: ${this.#session.explain('The hub', error)}`);
    }
    this.#client.add(interval(PING_MS).subscribe(() => this.#send({ type: TYPES.ping })));
    for (const name of this.#session.pushed) {
      const next = (args: unknown[]): void => this.#push(name, args);
      this.#client.add(this.#session.pushes(name).subscribe({ next, error: (error) => this.#client.error(error) }));
    }
  }

  #invoke({ type, invocationId, target = '', arguments: args = [], streamIds }: HubMessage): void {
    const complete = (outcome: { result?: unknown; error?: string } = {}): void => {
      this.#streams.delete(invocationId);
      if (invocationId !== undefined) this.#send({ type: TYPES.completion, invocationId, ...outcome });
    };
    const name = this.#session.handled.find((each) => each.toLowerCase() === `${target}`.toLowerCase());
    if (name === undefined || streamIds?.length) {
      const why = name ? 'A mocked hub takes no stream from the client.' : 'Method does not exist.';
      this.#session.report(
        `"${target}" was invoked. ${why} The hub has: ${this.#session.handled.join(', ') || 'none'}.`,
      );
      return complete({ error: `Failed to invoke '${target}' due to an error on the server. HubException: ${why}` });
    }
    const fail = (error: unknown): void => {
      if (endsConnection(error)) return this.#client.error(error);
      const why = this.#session.explain(`The hub's "${name}"`, error);
      const what =
        type === TYPES.invocation
          ? `An unexpected error occurred invoking '${target}' on the server.`
          : 'An error occurred on the server while streaming results.';
      complete({ error: `${what} HubException: ${why}` });
    };
    const values = this.#session.call(name, args);
    if (type === TYPES.invocation) {
      const first = values.pipe(take(1), defaultIfEmpty(null));
      return this.#client.add(first.subscribe({ next: (result) => complete({ result: result ?? null }), error: fail }));
    }
    const stream = new Subscription();
    this.#streams.set(invocationId, stream);
    this.#client.add(stream);
    const next = (item: unknown): void => this.#send({ type: TYPES.streamItem, invocationId, item: item ?? null });
    stream.add(values.subscribe({ next, error: fail, complete }));
  }

  #cancel(invocationId: string | undefined): void {
    this.#streams.get(invocationId)?.unsubscribe();
    if (this.#streams.delete(invocationId)) this.#send({ type: TYPES.completion, invocationId });
  }

  #push(target: string, args: unknown[]): void {
    this.#send({ type: TYPES.invocation, target, arguments: args });
  }

  #close(error?: string): void {
    this.#send({ type: TYPES.close, error });
    this.#client.complete();
  }

  #send(message: object): void {
    try {
      this.#client.next(JSON.stringify(message) + RECORD_END);
    } catch (error) {
      this.#client.error(error);
    }
  }
}
