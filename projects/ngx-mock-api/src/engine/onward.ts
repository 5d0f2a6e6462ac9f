import { HttpErrorResponse, type HttpEvent, HttpResponse } from '@angular/common/http';
import { Observable, type Subscriber } from 'rxjs';
import type { Answer } from '../definitions/mock-table';
import { isJsonType, isBlob, copyBytes, parseOrKeep } from '../wire/payload';
import { bodyOf, statusTextOf } from '../wire/reply';
import type { Exchange } from './exchange';

/** Takes the real backend's events and then one answer, good or bad. It errors only for what is no HTTP failure. */
export type Sink = Subscriber<HttpEvent<unknown> | HttpErrorResponse>;

/** Continues a request. `direct` says that no handler stands between the sink and the app. */
export type Onward = (sink: Sink, direct: boolean) => void;

/** Lets the engine skip the handler that returns `next()` or `passthrough()` as it is. */
export const onwards = /* @__PURE__ */ new WeakMap<object, Onward>();

export function isAnswer(value: unknown): value is Answer {
  return value instanceof HttpResponse || value instanceof HttpErrorResponse;
}

/** The observable of `next()` or `passthrough()`. */
export function onwardObservable<T>(exchange: Exchange, onward: Onward): Observable<HttpResponse<T>> {
  const observable = new Observable<HttpResponse<T>>((subscriber) =>
    new Observable((sink: Sink) => onward(sink, false)).subscribe({
      next: (event) => {
        if (!isAnswer(event)) return;
        const answer = exchange.realAnswers.includes(event) ? event : forHandler(event, exchange);
        if (answer instanceof HttpErrorResponse) subscriber.error(answer);
        else subscriber.next(answer as HttpResponse<T>);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
  onwards.set(observable, onward);
  return observable;
}

/** A mock's answer as the handler before it gets it: with a body of its own to reshape, and non-2xx as an error. */
function forHandler(answer: Answer, exchange: Exchange): Answer {
  const { status, headers } = answer;
  const head = { status, headers, statusText: statusTextOf(answer), url: answer.url ?? undefined };
  let body = bodyOf(answer);
  if (typeof body === 'string') {
    const isRawJson =
      exchange.request.responseType === 'json' &&
      isJsonType(headers.get('Content-Type')) &&
      !exchange.isDerived(answer);
    const parsed = isRawJson && parseOrKeep(body);
    if (parsed && typeof parsed === 'object') body = parsed;
  } else if (body && !isBlob(body) && !copyBytes(body)) {
    try {
      body = JSON.parse(JSON.stringify(body));
    } catch {
      // The wire reports such a body, unless this handler mends it.
    }
  }
  return answer.ok ? new HttpResponse({ ...head, body }) : new HttpErrorResponse({ ...head, error: body });
}
