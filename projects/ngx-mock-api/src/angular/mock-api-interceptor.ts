import {
  HttpBackend,
  type HttpEvent,
  type HttpHandler,
  type HttpHandlerFn,
  type HttpInterceptor,
  type HttpInterceptorFn,
  type HttpRequest,
} from '@angular/common/http';
import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import type { Observable } from 'rxjs';
import { Engine } from '../engine/engine';
import { mannersOf } from './backend-hook';
import { interceptOnce, markHandled } from './intercept-once';

/**
 * Answers requests from the mocks. `provideMockApi` puts it last, before the backend; place it by hand
 * only to have it run earlier. A request is still handled once.
 *
 * ```ts
 * providers: [{ provide: HTTP_INTERCEPTORS, useClass: MockApiInterceptor, multi: true }]
 * ```
 */
@Injectable({ providedIn: 'root' })
export class MockApiInterceptor implements HttpInterceptor {
  readonly #injector = inject(EnvironmentInjector);

  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    return interceptEarly(this.#injector, request, (passed) => next.handle(passed));
  }
}

/**
 * `MockApiInterceptor` as a function.
 *
 * ```ts
 * provideHttpClient(withInterceptors([authInterceptor, mockApiInterceptor, tracingInterceptor]));
 * ```
 */
export const mockApiInterceptor: HttpInterceptorFn = (request, next) =>
  interceptEarly(inject(EnvironmentInjector), request, next);

function interceptEarly(
  injector: EnvironmentInjector,
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
): Observable<HttpEvent<unknown>> {
  const engine = injector.get(Engine);
  engine.adopt(injector);
  const manners = mannersOf(injector.get(HttpBackend, null));
  return interceptOnce(engine, request, { ...manners, send: (passed) => next(markHandled(passed)) });
}
