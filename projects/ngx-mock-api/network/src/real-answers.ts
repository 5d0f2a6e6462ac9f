import { HttpErrorResponse, type HttpEvent, HttpHeaders, type HttpRequest, HttpResponse } from '@angular/common/http';
import {
  type ɵAnswer as Answer,
  type ɵExchange as Exchange,
  ɵheaderFields as headerFields,
  ɵisJsonType as isJsonType,
  ɵReply as Reply,
} from 'ngx-mock-api';
import { Observable } from 'rxjs';
import { parseReceived } from './bodies';

/** What really came, for each answer of a real server, so that the app gets that unless a mock made something else of it. */
export const originals = /* @__PURE__ */ new WeakMap<object, { response: Response; bytes?: ArrayBuffer }>();

/** The answer for the engine. An `untouched` one is handed on unread, so that its body still streams. */
export function fromRealFetch(
  start: () => Promise<Response>,
  untouched: boolean,
  exchange: Exchange | undefined,
): Observable<HttpEvent<unknown>> {
  const receive = async (): Promise<Answer> => {
    const response = await start();
    const type = response.headers.get('Content-Type') ?? '';
    const { status, statusText, url } = response;
    const head = { status, statusText, url, headers: new HttpHeaders(Object.fromEntries(response.headers)) };
    const answerWith = (bytes?: ArrayBuffer): Answer => {
      const body = bytes && parseReceived(bytes, type);
      const answer = response.ok
        ? new HttpResponse({ ...head, body })
        : new HttpErrorResponse({ ...head, error: body });
      originals.set(answer, { response, bytes });
      return answer;
    };
    if (!untouched && !type.startsWith('text/event-stream')) return answerWith(await response.clone().arrayBuffer());
    if (exchange) recordLater(exchange, isJsonType(type) ? response.clone().arrayBuffer().then(answerWith) : undefined);
    return answerWith();
  };
  return new Observable((subscriber) => {
    receive().then(
      (answer) => (answer instanceof HttpResponse ? subscriber.next(answer) : subscriber.error(answer)),
      (error: unknown) => subscriber.error(new HttpErrorResponse({ error, status: 0 })),
    );
  });
}

/** Marks the body of an answer as unknown in the call log, and fills it in if `complete` brings it. */
export function recordLater({ observers, call, engine }: Exchange, complete?: Promise<Answer>): void {
  const waiting = observers.splice(0);
  const known = complete?.catch(() => undefined);
  observers.push(async (unread) => {
    unread.payload = undefined;
    const answer = await known;
    const reply = answer ? new Reply(answer, call.request.method, true) : unread;
    if (call.answer === unread) call.answer = reply;
    engine.log.update(call);
    for (const observe of waiting) observe(reply);
  });
}

/** The options for a request that a mock has changed or that a redirect has made. */
export function initOf(request: HttpRequest<unknown>): RequestInit {
  const headers = new Headers(headerFields(request.headers));
  const type = request.detectContentTypeHeader();
  if (type && !headers.has('Content-Type')) headers.set('Content-Type', type);
  const credentials = request.withCredentials ? 'include' : request.credentials;
  return { method: request.method, headers, body: request.serializeBody(), credentials, redirect: request.redirect };
}
