import { HttpContext, HttpContextToken, type HttpEvent, type HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { connect } from '../engine/connection';
import type { Engine } from '../engine/engine';
import type { Transport } from '../wire/transport';
import { isUnmocked, unmocked } from '../wire/unmocked';

type Events = Observable<HttpEvent<unknown>>;

const HANDLED = /* @__PURE__ */ new HttpContextToken(() => false);

/** Gives a request to the mocks, unless it has met them further up the chain. */
export function interceptOnce(engine: Engine, request: HttpRequest<unknown>, transport: Transport): Events {
  const isHandled = isUnmocked() || request.context.has(HANDLED);
  return isHandled ? transport.send(request, true) : connect(engine, request, transport);
}

/** Marks a copy of the context, because a retry reuses the request's own and has to meet the mocks again. */
export function markHandled(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const context = new HttpContext().set(HANDLED, true);
  for (const token of request.context.keys()) context.set(token, request.context.get(token));
  return request.clone({ context });
}

/** Subscribes to the real backend so that neither a wrapped backend nor `withNetwork()` catches the request again. */
export function sendUnmocked(send: () => Events): Events {
  return new Observable((subscriber) =>
    unmocked(() =>
      send().subscribe({
        // The app may start another request as it hears `Sent`, and that one is new.
        next: (event) => unmocked(() => subscriber.next(event), false),
        error: (error: unknown) => unmocked(() => subscriber.error(error), false),
        complete: () => unmocked(() => subscriber.complete(), false),
      }),
    ),
  );
}
