import {
  HttpClient,
  HttpContext,
  type HttpContextToken,
  type HttpHandler,
  type HttpRequest,
} from '@angular/common/http';
import type { InjectOptions, Injector, ProviderToken } from '@angular/core';

/** Marks a copy of the context, because a retry reuses the request's own. */
export function withMark<T>(request: HttpRequest<unknown>, token: HttpContextToken<T>, value: T): HttpRequest<unknown> {
  const context = new HttpContext();
  for (const other of request.context.keys()) context.set(other, request.context.get(other));
  return request.clone({ context: context.set(token, value) });
}

/**
 * The injector as it is, but that its `HttpClient` marks each request. Without zones there is no other way to tell
 * whose request it is after an `await`, or behind an interceptor that waits.
 */
export function markingRequests<T>(injector: Injector, token: HttpContextToken<T>, value: T): Injector {
  const get = (wanted: ProviderToken<unknown>, notFound?: unknown, options?: InjectOptions): unknown => {
    const found = injector.get(wanted, notFound, options);
    if (wanted !== HttpClient || !(found instanceof HttpClient)) return found;
    const inner: HttpHandler = found['handler'];
    const handler: HttpHandler = { handle: (request) => inner.handle(withMark(request, token, value)) };
    // Built on the app's own, so that a subclass or a spy still applies.
    return Object.create(found, { handler: { value: handler } });
  };
  return { get } as Injector;
}
