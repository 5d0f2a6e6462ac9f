import { HttpErrorResponse, type HttpRequest } from '@angular/common/http';
import type { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { unmocked } from 'ngx-mock-api/internal';
import { type Observable, Subscription } from 'rxjs';
import type { BrowserEvent, Client } from './browser-types';
import { FetchRequest, isRequest } from './fetch-request';
import { ArrivingBody, responseFor } from './fetch-response';
import { checkIntegrity } from './integrity';
import type { Network } from './network';
import { FetchedAnswer, fromRealFetch, initOf } from './real-answers';

type Arguments = Parameters<typeof fetch>;

export function mockedFetch(network: Network, realFetch: typeof fetch): typeof fetch {
  return (...args) => {
    const [input, init] = args;
    const url = network.urlToMock(urlTextOf(input));
    if (!url) return realFetch(...args);
    const { loaders } = network.browser;
    const claim = loaders.claim(init?.method ?? (isRequest(input) ? input.method : 'GET'));
    if (!claim) return fetchFromMocks(network, realFetch, url, args);
    return new Promise((resolve) =>
      claim.subscribe((isOwn) =>
        resolve(
          isOwn
            ? fetchForLoader(realFetch, args, () => void loaders.resume())
            : fetchFromMocks(network, realFetch, url, args),
        ),
      ),
    );
  };
}

function urlTextOf(input: Arguments[0]): string {
  try {
    return isRequest(input) ? input.url : `${input}`;
  } catch {
    // No URL, so the real fetch gets to reject it.
    return 'about:invalid';
  }
}

/** Says when the loader goes on, so that its next request is known for its own. */
async function fetchForLoader(realFetch: typeof fetch, args: Arguments, resume: () => void): Promise<Response> {
  // Not with finally(), whose promise would be a native one and so outside the microtask queue of zone.js.
  const thenResume = async <T>(pending: Promise<T>): Promise<T> => {
    try {
      return await pending;
    } finally {
      resume();
    }
  };
  const response = await thenResume(unmocked(() => realFetch(...args)));
  for (const name of ['arrayBuffer', 'blob', 'json', 'text'] as const) {
    const read: () => Promise<unknown> = response[name].bind(response);
    Object.defineProperty(response, name, { value: () => thenResume(read()), configurable: true, writable: true });
  }
  return response;
}

/** Not async, so that what the real one refuses is rejected as soon as it would be without the patch. */
function fetchFromMocks(network: Network, realFetch: typeof fetch, url: URL, args: Arguments): Promise<Response> {
  const { browser } = network;
  let call: FetchRequest;
  try {
    call = new FetchRequest(url, args, (method) => browser.mayMatch(method.toUpperCase(), url));
  } catch {
    // The real one refuses it for the same reason, and in its own words.
    return realFetch(...args);
  }
  if (call.signal?.aborted || call.isRefusedFrom(browser.page.url.origin)) return realFetch(...call.args);
  return send(network, realFetch, url, call);
}

async function send({ browser }: Network, realFetch: typeof fetch, url: URL, call: FetchRequest): Promise<Response> {
  const made = call.toHttpRequest(() => browser.mayMatch(call.method, url));
  const request = 'then' in made ? await made : made;
  call.signal?.throwIfAborted();
  const work = new Subscription();
  const body = new ArrivingBody(() => work.unsubscribe());
  const connection = browser.connect(request, {
    ...clientFor(call, request, realFetch),
    whenRead: () => body.whenRead(),
  });
  return connection ? play(connection, call, body, work) : realFetch(...call.args);
}

function clientFor(call: FetchRequest, request: HttpRequest<unknown>, realFetch: typeof fetch): Client {
  const fetchChanged = (changed: HttpRequest<unknown>): Promise<Response> =>
    realFetch(changed.urlWithParams, { ...call.args[1], ...call.options, ...initOf(changed), signal: call.signal });
  return {
    kind: 'fetch',
    ...call.options,
    readsAs: 'arraybuffer',
    wantsProgress: true,
    decodesBytes: true,
    send: (sent, handling) =>
      fromRealFetch(() => (sent === request ? realFetch(...call.args) : fetchChanged(sent)), handling),
  };
}

/** Resolves at the headers, and goes on filling the body. `work` ends when the app wants no more of it. */
function play(
  connection: Observable<BrowserEvent>,
  call: FetchRequest,
  body: ArrivingBody,
  work: Subscription,
): Promise<Response> {
  const { signal, method, integrity } = call;
  return new Promise((resolve, reject) => {
    const fail = (reason: unknown, reasonForBody = reason): void => {
      work.unsubscribe();
      reject(reason);
      body.fail(reasonForBody);
    };
    const onReal = (real: RealAnswer): void => {
      stopListening();
      if (real instanceof FetchedAnswer) resolve(real.response);
      else if (real.answer instanceof HttpErrorResponse) reject(real.answer.error);
    };
    const onEvent = (event: BrowserEvent): void => {
      if (event.type === 'head') {
        const response = responseFor(event, method, body, signal);
        resolve(integrity ? checkIntegrity(response, integrity) : response);
      }
      if (event.type === 'data') body.add(event.piece);
      if (event.type === 'end') body.end();
      if (event.type === 'failure') fail(new TypeError('Failed to fetch'), new TypeError('network error'));
      if (event.type === 'real') onReal(event.answer);
    };
    // An abort also breaks a body that has arrived but is unread, so this outlasts the connection.
    const onAbort = (): void => fail(signal?.reason);
    const stopListening = (): void => signal?.removeEventListener('abort', onAbort);
    signal?.addEventListener('abort', onAbort);
    work.add(stopListening);
    work.add(connection.subscribe({ next: onEvent, error: fail }));
  });
}
