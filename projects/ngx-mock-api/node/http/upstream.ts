import { badValue, httpUrl } from 'ngx-mock-api/internal';
import { Observable, of } from 'rxjs';
import type { Circumstances } from '../host/node-host';
import { fieldsOf, type Incoming, NO_ANSWER, WireAnswer } from '../host/wire';
import { errorBody } from './messages';

/** The start of every URL that is sent on. */
export function upstreamOf(given: string): string {
  const url = httpUrl(given);
  if (!url || url.search || url.hash || url.username)
    throw badValue('The server to proxy', given, 'a URL such as http://localhost:8080');
  return url.href.replace(/\/$/, '');
}

/** What was asked of `ownOrigin` goes to the upstream. Only a handler can name another server, as `forwardTo` does. */
export function askingUpstream(
  upstream: string | undefined,
  ownOrigin: string,
  ask = fetched,
): Circumstances['askReal'] {
  return (request, { isRead }) => {
    const { origin, pathname, search, href } = request.url;
    if (origin !== ownOrigin) return ask(href, request, isRead);
    if (upstream) return ask(upstream + pathname + search, request, isRead);
    const body = new TextEncoder().encode(
      errorBody(`${request.method} ${href} was passed through. Name the real server with --proxy.`),
    );
    return of(
      new WireAnswer(
        { status: 501, statusText: 'Not Implemented', headers: { 'content-type': 'application/json' } },
        body,
      ),
    );
  };
}

function fetched(url: string, { method, headers, body }: Incoming, isRead: boolean): Observable<WireAnswer> {
  const ask = async (signal: AbortSignal): Promise<WireAnswer> => {
    // Only the packings that fetch can undo are asked for, and a redirect is the client's to follow.
    const own = { ...headers, 'accept-encoding': 'gzip, deflate' };
    const response = await fetch(url, { method, headers: own, body, signal, redirect: 'manual' });
    const head = { status: response.status, statusText: response.statusText, headers: fieldsOf(response.headers) };
    return new WireAnswer(
      head,
      isRead ? new Uint8Array(await response.arrayBuffer()) : (response.body as AsyncIterable<Uint8Array> | null),
    );
  };
  return new Observable((subscriber) => {
    const controller = new AbortController();
    let isAnswered = false;
    void ask(controller.signal)
      .catch(() => new WireAnswer(NO_ANSWER, null))
      .then((answer) => {
        isAnswered = true;
        subscriber.next(answer);
        subscriber.complete();
      });
    // From then on, the body ends when its reader stops.
    return () => isAnswered || controller.abort();
  });
}
