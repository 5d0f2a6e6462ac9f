import { asByteString, isBlob, type Payload, toBytes } from 'ngx-mock-api/internal';
import { type Observable, Subject } from 'rxjs';
import type { HeadEvent } from './browser-types';

const WITHOUT_BODY = [204, 205, 304];
/** About what a browser takes from the network ahead of a reader. */
const MOST_UNREAD_BYTES = 64 * 1024;
const READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

/** The body of a mocked `Response` while it arrives. */
export class ArrivingBody {
  readonly #onDone: () => void;
  #controller?: ReadableByteStreamController;
  #hasEnded = false;
  /** Whether a reader is waiting, having had all that has come. */
  #isAwaited = false;
  #caughtUp?: Subject<never>;

  /** `onDone` hears that the app has read it all, or wants no more of it. */
  constructor(onDone: () => void) {
    this.#onDone = onDone;
  }

  /** Called for the one response that has this body. A real answer needs none. */
  open(): ReadableStream<Uint8Array> {
    const source: UnderlyingByteSource = {
      type: 'bytes',
      start: (controller) => void (this.#controller = controller),
      pull: () => {
        this.#isAwaited = true;
        this.#closeIfRead();
        this.#caughtUp?.complete();
      },
      cancel: this.#onDone,
    };
    // The browser's own stream is not swayed by what a script has put on Object.prototype.
    return new ReadableStream(source, Object.create(null) as object);
  }

  add(piece: Payload): void {
    // A copy, since the stream takes the buffer away and the log still has it.
    const bytes = isBlob(piece) ? undefined : toBytes(piece).slice();
    if (!bytes?.length) return;
    this.#isAwaited = false;
    this.#controller?.enqueue(bytes);
  }

  /** Lasts until the reader has caught up, if it is far behind. */
  whenRead(): Observable<never> | undefined {
    const unread = -(this.#controller?.desiredSize ?? 0);
    return unread > MOST_UNREAD_BYTES ? (this.#caughtUp = new Subject()) : undefined;
  }

  end(): void {
    this.#hasEnded = true;
    this.#closeIfRead();
  }

  fail(reason: unknown): void {
    this.#controller?.error(reason);
  }

  #closeIfRead(): void {
    if (!this.#hasEnded || !this.#isAwaited) return;
    this.#controller?.close();
    this.#controller?.byobRequest?.respond(0);
    this.#onDone();
  }
}

export function responseFor(
  { reply, source }: HeadEvent,
  method: string,
  body: ArrivingBody,
  signal: AbortSignal | null,
): Response {
  const { status, statusText, fields } = reply;
  if (status === 0) return asFetched(Response.error(), source, signal);
  const headers = Object.entries(fields).map(([name, value]): [string, string] => [name, asByteString(value)]);
  const stream = method === 'HEAD' || WITHOUT_BODY.includes(status) ? null : body.open();
  const phrase = asByteString(statusText).replace(/[^\t -~\x80-\xff]/g, ' ');
  return asFetched(new Response(stream, { status, statusText: phrase, headers }), source, signal);
}

/** Gives a `Response` what only the browser can give it, for its clones too. */
function asFetched(response: Response, source: HeadEvent['source'], signal: AbortSignal | null): Response {
  const clone = (): Response => asFetched(Response.prototype.clone.call(response), source, signal);
  define(response, { ...source, clone });
  for (const name of ['append', 'delete', 'set']) define(response.headers, { [name]: refuseChange });
  if (!signal) return response;
  for (const name of READERS.filter((each) => each in response)) {
    define(response, { [name]: () => readUnlessAborted(response, name, signal) });
  }
  return response;
}

/** For a stream that a script has broken, Chrome reports a `TypeError` in place of the reason. */
function readUnlessAborted(response: Response, name: (typeof READERS)[number], signal: AbortSignal): Promise<unknown> {
  if (signal.aborted && !response.bodyUsed) return Promise.reject(signal.reason);
  const wasUsed = response.bodyUsed;
  const reading: Promise<unknown> = Response.prototype[name].call(response);
  return reading.catch((error: unknown) => Promise.reject(signal.aborted && !wasUsed ? signal.reason : error));
}

function refuseChange(): never {
  throw new TypeError('Headers are immutable');
}

function define(target: object, members: object): void {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(target, name, { value, configurable: true, writable: typeof value === 'function' });
  }
}
