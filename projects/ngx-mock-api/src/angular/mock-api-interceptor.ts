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
import { Browser } from '../browser/browser';
import { mannersOf } from './angular-internals';
import { Installation } from './installation';
import { isHandled, RealBackend } from './real-backend';
import { sendToMocks } from './send-to-mocks';

/**
 * Answers requests from the mocks. `MockApiModule` and `provideMockApi` register it last, before the backend; place it
 * by hand only to have it run earlier. A request is still handled once.
 *
 * ```ts
 * providers: [{ provide: HTTP_INTERCEPTORS, useClass: MockApiInterceptor, multi: true }]
 * ```
 */
@Injectable({ providedIn: 'root' })
export class MockApiInterceptor implements HttpInterceptor {
  readonly #injector = inject(EnvironmentInjector);

  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    const injector = this.#injector;
    const backend = next instanceof RealBackend ? next : restOfChain(injector, (passed) => next.handle(passed));
    if (isHandled(request) || !injector.get(Installation).isEnabled) return backend.handle(request);
    return sendToMocks(injector.get(Browser), request, backend);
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
  inject(MockApiInterceptor).intercept(request, restOfChain(inject(EnvironmentInjector), next));

/** For an interceptor that was placed by hand, and may meet a request before any initializer has run. */
function restOfChain(injector: EnvironmentInjector, next: HttpHandlerFn): RealBackend {
  injector.get(Installation).adopt(injector);
  return RealBackend.behind(mannersOf(injector.get(HttpBackend, null)), next);
}
