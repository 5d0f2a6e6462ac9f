import type { MockRequest } from 'ngx-mock-api';
import { isObject, parseOrKeep } from 'ngx-mock-api/internal';
import { defaultIfEmpty, Observable, type Subscriber, Subscription, take } from 'rxjs';
import { Acknowledgement } from './acknowledge';
import type { Behaving } from './behaviour';
import { newConnectionId } from './connection-id';
import { endsConnection } from './results';
import { Session } from './session';

const TYPES = { connect: '0', disconnect: '1', event: '2', ack: '3', connectError: '4', binaryEvent: '5' };
/** A type, a count of attachments, a namespace, an id to acknowledge, and JSON. */
const PACKET = /^(\d)(?:\d+-)?(?:(\/[^,]*),?)?(\d*)(.*)$/s;

interface Joined {
  readonly session: Session;
  readonly work: Subscription;
}

/** The server's side of one connection, which a client shares among its namespaces. */
export function talkSocketIo(
  messages: Observable<string>,
  request: MockRequest,
  namespaces: ReadonlyMap<string, Behaving>,
): Observable<string> {
  return new Observable((client) => {
    const server = new ServerConnection(client, request, namespaces);
    return messages.subscribe((message) => server.receive(message));
  });
}

function argumentsOf(result: unknown): unknown[] {
  if (result instanceof Acknowledgement) return result.ɵargs;
  return result === undefined ? [] : [result];
}

class ServerConnection {
  readonly #client: Subscriber<string>;
  readonly #request: MockRequest;
  readonly #namespaces: ReadonlyMap<string, Behaving>;
  readonly #joined = new Map<string, Joined>();

  constructor(client: Subscriber<string>, request: MockRequest, namespaces: ReadonlyMap<string, Behaving>) {
    this.#client = client;
    this.#request = request;
    this.#namespaces = namespaces;
  }

  receive(message: string): void {
    const [, type, namespace = '/', id, json = ''] = PACKET.exec(message) ?? [];
    const data = parseOrKeep(json);
    const joined = this.#joined.get(namespace);
    if (type === TYPES.connect) this.#join(namespace, isObject(data) ? data : {});
    if (type === TYPES.disconnect) this.#leave(namespace);
    if (type === TYPES.event && joined && Array.isArray(data)) this.#onEvent(namespace, joined, id, data);
    if (type === TYPES.binaryEvent) joined?.session.report('An event with binary data was sent, which is not mocked.');
  }

  #join(namespace: string, auth: Record<string, unknown>): void {
    const work = new Subscription();
    // What the behaviour does as it is made has to follow the acceptance.
    let early: (() => void)[] | undefined = [];
    const whenAccepted = (act: () => void): void => {
      if (early) early.push(act);
      else if (!work.closed) act();
    };
    const emit = (name: string, ...args: unknown[]): void =>
      whenAccepted(() => this.#send(TYPES.event, namespace, [name, ...args]));
    const close = (): void =>
      whenAccepted(() => {
        this.#send(TYPES.disconnect, namespace);
        this.#leave(namespace);
      });
    const session = new Session({ request: this.#request, auth, send: emit, close });
    const refusal = this.#refusalOf(namespace, session);
    if (refusal !== undefined) return this.#send(TYPES.connectError, namespace, { message: refusal });

    this.#leave(namespace);
    this.#joined.set(namespace, { session, work });
    this.#client.add(work);
    this.#send(TYPES.connect, namespace, { sid: newConnectionId() });
    const acts = early;
    early = undefined;
    acts.forEach(whenAccepted);
    for (const name of session.pushed) {
      const next = (args: unknown[]): void => emit(name, ...args);
      work.add(session.pushes(name).subscribe({ next, error: (error) => this.#client.error(error) }));
    }
  }

  #refusalOf(namespace: string, session: Session): string | undefined {
    const behaving = this.#namespaces.get(namespace);
    if (!behaving) {
      session.report(`The namespace "${namespace}" is not mocked. Add it to the option "namespaces" of socketIo.`);
      return 'Invalid namespace';
    }
    try {
      session.begin(behaving);
      return undefined;
    } catch (error) {
      return session.explain(`The namespace "${namespace}"`, error);
    }
  }

  #leave(namespace: string): void {
    this.#joined.get(namespace)?.work.unsubscribe();
    this.#joined.delete(namespace);
  }

  #onEvent(namespace: string, { session, work }: Joined, id: string, [name, ...args]: unknown[]): void {
    if (!session.handled.includes(`${name}`)) {
      // A real server drops it too. That matters only to a client that waits for an answer.
      if (id) session.report(`"${name}" waits for an acknowledgement, and has no handler.`);
      return;
    }
    const next = (result: unknown): void => {
      if (id) this.#send(TYPES.ack, namespace, argumentsOf(result), id);
    };
    // The protocol has no way to tell of a failure, so the client's acknowledgement never comes.
    const error = (cause: unknown): void =>
      endsConnection(cause) ? this.#client.error(cause) : void session.explain(`The handler of "${name}"`, cause);
    work.add(session.call(`${name}`, args).pipe(take(1), defaultIfEmpty(undefined)).subscribe({ next, error }));
  }

  #send(type: string, namespace: string, data?: unknown, id = ''): void {
    try {
      this.#client.next(type + (namespace === '/' ? '' : `${namespace},`) + id + (JSON.stringify(data) ?? ''));
    } catch (error) {
      this.#client.error(error);
    }
  }
}
