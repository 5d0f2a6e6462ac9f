import { type MockRequest, type MockRoute, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { isObject, SocketClose } from 'ngx-mock-api/internal';
import { socket } from 'ngx-mock-api/sockets';
import {
  concat,
  EMPTY,
  filter,
  finalize,
  map,
  mergeMap,
  type Observable,
  of,
  Subject,
  takeUntil,
  takeWhile,
} from 'rxjs';
import type { Values } from '../operations/handler';
import { readOperation, recordOf } from '../operations/sent-operation';
import { answerOnConnection, services } from './peers';
import type { Service } from './service';

const PROTOCOL = 'graphql-transport-ws';
const MOST_RECORDED = 1000;

interface Message {
  readonly type: string;
  readonly id?: string;
  readonly payload?: unknown;
}

/** Takes the sockets of graphql-ws clients. */
export function socketRoute(service: Service): MockRoute {
  const when = ({ headers }: MockRequest): boolean =>
    !!headers
      .get('Sec-WebSocket-Protocol')
      ?.split(/\s*,\s*/)
      .includes(PROTOCOL);
  const handler: MockRoute['handler'] = (request) => {
    const talk = (incoming: Observable<unknown>): Observable<Message> => {
      const session = new Session(request);
      return incoming.pipe(mergeMap((message) => session.answer(message)));
    };
    return socket(talk, { protocol: PROTOCOL });
  };
  services.set(handler, service);
  return { when, handler };
}

/** One client's socket. Where it breaks the protocol, the socket closes with the protocol's code for that. */
class Session {
  readonly #request: MockRequest;
  readonly #running = new Set<string>();
  readonly #stops = new Subject<unknown>();
  /** Present once the client has said hello. */
  #connectionParams?: Values;

  constructor(request: MockRequest) {
    this.#request = request;
  }

  answer(message: unknown): Observable<Message> {
    const { type, id, payload } = isObject(message) ? message : ({} as Values);
    if (type === 'connection_init') return this.#greet(payload);
    if (type === 'ping') return of({ type: 'pong', payload });
    if (type === 'subscribe' && typeof id === 'string' && isObject(payload)) return this.#run(id, payload);
    if (type === 'complete') this.#stops.next(id);
    else if (type !== 'pong') throw new SocketClose(4400, 'Invalid message received');
    return EMPTY;
  }

  #greet(payload: unknown): Observable<Message> {
    if (this.#connectionParams) throw new SocketClose(4429, 'Too many initialisation requests');
    this.#connectionParams = isObject(payload) ? payload : {};
    return of({ type: 'connection_ack' });
  }

  #run(id: string, payload: Values): Observable<Message> {
    if (!this.#connectionParams) throw new SocketClose(4401, 'Unauthorized');
    // A reason has room for few bytes.
    const shortId = id.replace(/[^ -~]/g, '?').slice(0, 64);
    if (this.#running.has(id)) throw new SocketClose(4409, `Subscriber for ${shortId} already exists`);
    this.#running.add(id);
    const sent = readOperation(payload);
    const { call } = contextOf(this.#request);
    call.operations = [...call.operations, recordOf(sent)].slice(-MOST_RECORDED);
    const results = answerOnConnection(sent, this.#request, this.#connectionParams).pipe(
      map(({ result, isRefusal }): Message =>
        isRefusal ? { id, type: 'error', payload: result.errors } : { id, type: 'next', payload: result },
      ),
    );
    return concat(results, of({ id, type: 'complete' })).pipe(
      takeWhile(({ type }) => type !== 'error', true),
      takeUntil(this.#stops.pipe(filter((stopped) => stopped === id))),
      finalize(() => this.#running.delete(id)),
    );
  }
}
