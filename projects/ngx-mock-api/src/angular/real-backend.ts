import {
  HttpContextToken,
  type HttpEvent,
  type HttpHandler,
  type HttpHandlerFn,
  type HttpRequest,
} from '@angular/common/http';
import { isUnmocked, unmocked } from 'ngx-mock-api/internal';
import { Observable } from 'rxjs';
import { withMark } from '../http/marked-requests';
import type { Manners } from './angular-internals';

type Events = Observable<HttpEvent<unknown>>;

const HANDLED = /* @__PURE__ */ new HttpContextToken(() => false);

/** What comes after the mocks, with the manners of the backend at its end. */
export class RealBackend implements HttpHandler {
  constructor(
    readonly manners: Manners,
    readonly handle: HttpHandlerFn,
  ) {}

  /** The backend itself. Neither one that it wraps nor `withNetwork()` catches the request again. */
  static direct(manners: Manners, handle: HttpHandlerFn): RealBackend {
    return new RealBackend(manners, (request) => sendUnmocked(() => handle(request)));
  }

  /** The rest of the app's interceptors, after which the request comes to the mocks' own place and passes it. */
  static behind(manners: Manners, next: HttpHandlerFn): RealBackend {
    return new RealBackend(manners, (request) => next(withMark(request, HANDLED, true)));
  }
}

/** Whether a request has met the mocks further up the chain. */
export function isHandled(request: HttpRequest<unknown>): boolean {
  return isUnmocked() || request.context.has(HANDLED);
}

function sendUnmocked(send: () => Events): Events {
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
