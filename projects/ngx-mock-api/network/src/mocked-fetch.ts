import { HttpErrorResponse, HttpRequest, HttpResponse } from '@angular/common/http';
import {
  type ɵAnswer as Answer,
  ɵconnect as connect,
  type ɵExchange as Exchange,
  ɵheaderFields as headerFields,
  type ɵTransport as Transport,
} from 'ngx-mock-api';
import { asHttpContent } from './bodies';
import type { Network } from './network';
import { fromRealFetch, initOf, originals } from './real-answers';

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

  let init = appInit;
  let body: unknown = init?.body;
  const isStream = body instanceof ReadableStream;
  if (isStream || (source && (body ?? null) === null && method !== 'GET' && method !== 'HEAD')) {
    // A handler needs the whole body. Where none can match, it stays unread and still streams.
    const mayBeRead = network.mayMatch(method, url);
    const [kept, copy] = mayBeRead && isStream ? (body as ReadableStream).tee() : [];
    if (kept) init = { ...init, body: kept };
    const unread = copy ? new Response(copy, { headers }) : mayBeRead && source?.clone();
    body = unread ? await readWhole(unread, headers) : null;
    signal?.throwIfAborted();
  }

  const content = asHttpContent(body, headers);
  const options = { headers: content.headers, credentials: option('credentials'), redirect: option('redirect') };
  const request = new HttpRequest(method, url.href, content.body, options);
  const transport: Transport<Exchange> = {
    kind: 'fetch',
    readAs: 'arraybuffer',
    send: (sent, untouched, exchange) =>
      fromRealFetch(
        () =>
          sent === request
            ? realFetch(input, init)
            : realFetch(sent.urlWithParams, { ...init, ...initOf(sent), signal }),
        untouched,
        exchange,
      ),
  };

  return new Promise((resolve, reject) => {
    const abort = (): void => {
      subscription.unsubscribe();
      reject(signal?.reason);
    };
    const settle = (event: unknown): void => {
      try {
        if (event instanceof HttpResponse || event instanceof HttpErrorResponse) resolve(responseFor(event, method));
      } catch (error) {
        reject(error);
      }
    };
    const subscription = connect(network.engine, request, transport).subscribe({ next: settle, error: settle });
    signal?.addEventListener('abort', abort);
    subscription.add(() => signal?.removeEventListener('abort', abort));
    if (signal?.aborted) abort();
  });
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
function responseFor(answer: Answer, method: string): Response {
  const original = originals.get(answer);
  if (original) return original.response;
  const { status, statusText, url, redirected = false } = answer;
  const content: unknown = answer instanceof HttpResponse ? answer.body : answer.error;
  if (status === 0) {
    if (content && Object.prototype.toString.call(content) !== '[object ArrayBuffer]') throw content;
    return withFacts(Response.error(), { url, type: 'opaqueredirect' });
  }
  const body = method === 'HEAD' || WITHOUT_BODY.includes(status) ? null : (content as ArrayBuffer);
  const type = url?.startsWith(`${location.origin}/`) ? 'basic' : 'cors';
  return withFacts(new Response(body, { status, statusText, headers: headerFields(answer.headers) }), {
    url,
    redirected,
    type,
  });
}

/** Sets what only the browser can set on a `Response`, for its clones too. */
function withFacts(response: Response, facts: object): Response {
  const clone = (): Response => withFacts(Response.prototype.clone.call(response), facts);
  for (const [name, value] of Object.entries({ ...facts, clone })) {
    Object.defineProperty(response, name, { value, configurable: true });
  }
  return response;
}
