import { HttpRequest } from '@angular/common/http';
import { classOf, holdsOwnToken, isBlob, isForm, joinBytes, mayHaveBody } from 'ngx-mock-api/internal';
import { asHttpContent } from './bodies';

type Arguments = Parameters<typeof fetch>;

/** By its class's name, since one from another window is no `instanceof Request`. */
export function isRequest(input: unknown): input is Request {
  return classOf(input) === 'Request';
}

/** One call of `fetch`, which the platform's own `Request` has checked and filled in. */
export class FetchRequest {
  readonly signal: AbortSignal | null;
  /** What to call the real `fetch` with. They are the app's own, unless its body had to be read. */
  args: Arguments;
  readonly #url: URL;
  readonly #checked: Request;
  readonly #headers: Headers;
  /** A body that has to be read before a handler can have it. */
  readonly #isStreamed: boolean;

  /** Throws where `fetch` rejects before it sends anything. */
  constructor(url: URL, args: Arguments, mayBeMocked: (method: string) => boolean) {
    const [input, init] = args;
    const source = isRequest(input) ? input : undefined;
    const bringsBody = !!source && (init?.body ?? null) === null && source.body !== null && mayHaveBody(source.method);
    // Making a request of another uses up its body, so one that is only passing through is left alone.
    const isLeftAlone = bringsBody && !init && !mayBeMocked(source.method);
    this.#checked = isLeftAlone ? source : checked(source ?? url.href, init);
    this.#url = url;
    this.#headers = new Headers(this.#checked.headers);
    // The type that goes with a body is set later, and a form's boundary with it.
    if (init?.body && !new Headers(init.headers ?? source?.headers).has('Content-Type'))
      this.#headers.delete('Content-Type');
    this.#isStreamed = bringsBody || classOf(init?.body) === 'ReadableStream';
    this.signal = init?.signal === undefined ? (source?.signal ?? null) : init.signal;
    this.args = bringsBody && !isLeftAlone ? [this.#checked] : args;
  }

  get method(): string {
    return this.#checked.method.toUpperCase();
  }

  get options(): { credentials: RequestCredentials; redirect: RequestRedirect } {
    const { credentials, redirect } = this.#checked;
    return { credentials, redirect };
  }

  get integrity(): string {
    return this.#checked.integrity;
  }

  /** Whether the browser refuses to send it from this origin. */
  isRefusedFrom(origin: string): boolean {
    const { mode, redirect } = this.#checked;
    return this.#url.origin !== origin && (mode === 'same-origin' || (mode === 'no-cors' && redirect !== 'follow'));
  }

  /** At once where the body is at hand. A streamed one is read only if it `isWanted`, and otherwise still streams. */
  toHttpRequest(isWanted: () => boolean): HttpRequest<unknown> | Promise<HttpRequest<unknown>> {
    if (!this.#isStreamed) return this.#withBody(this.args[1]?.body);
    // A request that loses a token of the mocks is sent anew, and needs its body for that.
    const isChanged = holdsOwnToken(`${this.#url} ${[...this.#headers]}`);
    return isChanged || isWanted() ? this.#readBody().then((body) => this.#withBody(body)) : this.#withBody(null);
  }

  #withBody(given: unknown): HttpRequest<unknown> {
    const { body, headers } = asHttpContent(given, this.#headers);
    return new HttpRequest(this.method, this.#url.href, body, { headers, ...this.options });
  }

  async #readBody(): Promise<unknown> {
    const copy = this.#checked.clone();
    this.args = [this.#checked];
    const bytes = copy.body ? await this.#readStream(copy.body) : new Uint8Array(await copy.arrayBuffer());
    if (!bytes.length) return null;
    const isMultipart = /^multipart\/form-data/i.test(this.#headers.get('Content-Type') ?? '');
    const form = isMultipart ? await formIn(bytes) : undefined;
    // Its boundary would not fit the form once that is sent on.
    if (form) this.#headers.delete('Content-Type');
    return form ?? bytes;
  }

  async #readStream(stream: ReadableStream<unknown>): Promise<Uint8Array<ArrayBuffer>> {
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    const write = (piece: unknown): void => {
      if (classOf(piece) !== 'Uint8Array') throw new TypeError('Failed to fetch');
      pieces.push(piece as Uint8Array<ArrayBuffer>);
    };
    const signal = this.#checked.signal;
    // The app's stream is cancelled only once both of its copies are.
    const cancelOther = (): void => void this.#checked.body?.cancel(signal.reason).catch(() => undefined);
    signal.addEventListener('abort', cancelOther);
    try {
      await stream.pipeTo(new WritableStream({ write }), { signal });
    } catch {
      signal.throwIfAborted();
      throw new TypeError('Failed to fetch');
    } finally {
      signal.removeEventListener('abort', cancelOther);
    }
    return joinBytes(pieces);
  }
}

function checked(input: Request | string, init: RequestInit | undefined): Request {
  try {
    return new Request(input, init);
  } catch (error) {
    // Under jsdom, Request is Node's, and may refuse a signal, a form or a file that is not Node's.
    const hasSignal = classOf(init?.signal) === 'AbortSignal';
    const hasFiles = isForm(init?.body) || isBlob(init?.body);
    if (!hasSignal && !hasFiles) throw error;
    return new Request(input, { ...init, ...(hasSignal && { signal: null }), ...(hasFiles && { body: '' }) });
  }
}

/** By the boundary that the body itself starts with, since a type that was set by hand often lacks it. */
async function formIn(bytes: Uint8Array<ArrayBuffer>): Promise<FormData | undefined> {
  const boundary = /^--([ -!#-~]+?)(--)?\r\n/m.exec(new TextDecoder().decode(bytes.subarray(0, 1024)))?.[1];
  const headers = { 'Content-Type': `multipart/form-data; boundary="${boundary}"` };
  return new Response(bytes, { headers }).formData().catch(() => undefined);
}
