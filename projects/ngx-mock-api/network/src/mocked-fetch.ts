import { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { isBlob, joinBytes, mayHaveBody } from 'ngx-mock-api/internal';
import { lastValueFrom, type Observable, Subject, takeUntil, toArray } from 'rxjs';
import { asHttpContent } from './bodies';
import type { BrowserEvent, Client } from './browser-types';
import type { Network } from './network';
import { FetchedAnswer, fromRealFetch, initOf } from './real-answers';

const WITHOUT_BODY = [204, 205, 304];

export function mockedFetch(network: Network, realFetch: typeof fetch): typeof fetch {
  return (input, init) => {
    const url = network.urlToMock(input instanceof Request ? input.url : `${input}`);
    return url ? fetchFromMocks(network, realFetch, url, input, init) : realFetch(input, init);
  };
}

async function fetchFromMocks(
  network: Network,
  realFetch: typeof fetch,
  url: URL,
  input: RequestInfo | URL,
  appInit: RequestInit | undefined,
): Promise<Response> {
  const source = input instanceof Request ? input : undefined;
  const option = <Name extends 'method' | 'headers' | 'signal' | 'credentials' | 'redirect'>(
    name: Name,
  ): RequestInit[Name] => (appInit?.[name] === undefined ? source?.[name] : appInit[name]);
  const method = (option('method') ?? 'GET').toUpperCase();
  const headers = new Headers(option('headers'));
  const signal = option('signal');
  signal?.throwIfAborted();
  // The real one rejects it.
  if (!mayHaveBody(method) && (appInit?.body ?? null) !== null) return realFetch(input, appInit);

  let init = appInit;
  let body: unknown = init?.body;
  const isStream = body instanceof ReadableStream;
  if (isStream || (source && (body ?? null) === null && method !== 'GET' && method !== 'HEAD')) {
    // A handler needs the whole body. Where none can match, it stays unread and still streams.
    const mayBeRead = network.browser.mayMatch(method, url);
    const [kept, copy] = mayBeRead && isStream ? (body as ReadableStream).tee() : [];
    if (kept) init = { ...init, body: kept };
    const unread = copy ? new Response(copy, { headers }) : mayBeRead && source?.clone();
    body = unread ? await readWhole(unread, headers) : null;
    signal?.throwIfAborted();
  }

  const content = asHttpContent(body, headers);
  const options = { headers: content.headers, credentials: option('credentials'), redirect: option('redirect') };
  const request = new HttpRequest(method, url.href, content.body, options);
  const client: Client = {
    kind: 'fetch',
    readsAs: 'arraybuffer',
    wantsProgress: false,
    send: (sent, handling) =>
      fromRealFetch(
        () =>
          sent === request
            ? realFetch(input, init)
            : realFetch(sent.urlWithParams, { ...init, ...initOf(sent), signal }),
        handling,
      ),
  };
  const connection = network.browser.connect(request, client);
  return connection ? responseFor(await eventsOf(connection, signal), method) : realFetch(input, init);
}

async function eventsOf(connection: Observable<BrowserEvent>, signal?: AbortSignal | null): Promise<BrowserEvent[]> {
  const aborted = new Subject<void>();
  const abort = (): void => aborted.next();
  signal?.addEventListener('abort', abort);
  const events = await lastValueFrom(connection.pipe(takeUntil(aborted), toArray()));
  signal?.removeEventListener('abort', abort);
  signal?.throwIfAborted();
  return events;
}

async function readWhole(message: Request | Response, headers: Headers): Promise<unknown> {
  if (!/^multipart\/form-data/i.test(headers.get('Content-Type') ?? '')) {
    const bytes = await message.arrayBuffer();
    return bytes.byteLength ? bytes : null;
  }
  // Its boundary would not fit the form once that is sent on.
  headers.delete('Content-Type');
  return message.formData();
}

/** Throws where `fetch` rejects. */
function responseFor(events: readonly BrowserEvent[], method: string): Response {
  const real = events.find((event) => event.type === 'real')?.answer;
  if (real instanceof FetchedAnswer) return real.response;
  if (real?.answer instanceof HttpErrorResponse) throw real.answer.error;
  const head = events.find((event) => event.type === 'head');
  if (!head || events.at(-1)?.type !== 'end') throw new TypeError('Failed to fetch');

  const { status, statusText, fields } = head.reply;
  if (status === 0) return withFacts(Response.error(), head.source);
  const pieces = events.flatMap((event) => (event.type === 'data' && !isBlob(event.piece) ? [event.piece] : []));
  const body = method === 'HEAD' || WITHOUT_BODY.includes(status) ? null : joinBytes(pieces);
  return withFacts(new Response(body, { status, statusText, headers: fields }), head.source);
}

/** Sets what only the browser can set on a `Response`, for its clones too. */
function withFacts(response: Response, facts: object): Response {
  const clone = (): Response => withFacts(Response.prototype.clone.call(response), facts);
  for (const [name, value] of Object.entries({ ...facts, clone })) {
    Object.defineProperty(response, name, { value, configurable: true });
  }
  return response;
}
