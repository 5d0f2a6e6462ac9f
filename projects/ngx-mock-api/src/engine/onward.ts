import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import type { Answer } from '../definitions/mock-table';
import { isJsonType, isBlob, copyBytes, parseOrKeep } from '../wire/payload';
import { bodyOf, statusTextOf } from '../wire/reply';
import type { Exchange } from './exchange';
import { Sink } from './sink';

/** Continues a request. */
export type Onward = (sink: Sink) => void;

/** Lets the engine skip the handler that returns `next()` or `passthrough()` as it is. */
export const onwards = /* @__PURE__ */ new WeakMap<object, Onward>();

export function isAnswer(value: unknown): value is Answer {
  return value instanceof HttpResponse || value instanceof HttpErrorResponse;
}

/** The observable of `next()` or `passthrough()`. */
export function onwardObservable<T>(exchange: Exchange, onward: Onward): Observable<HttpResponse<T>> {
  const observable = new Observable<HttpResponse<T>>((subscriber) =>
    onward(
      new Sink(subscriber, (given) => {
        const answer = exchange.realAnswers.includes(given) ? given : forHandler(given, exchange);
        if (!answer.ok) return subscriber.error(answer);
        subscriber.next(answer as HttpResponse<T>);
        subscriber.complete();
      }),
    ),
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
