// The only file of the core that leans on private names of Angular. Each major is tested before it is supported.
import {
  FetchBackend,
  HttpBackend,
  type HttpInterceptorFn,
  ɵHTTP_ROOT_INTERCEPTOR_FNS,
  ɵHttpInterceptingHandler as InterceptingHandler,
} from '@angular/common/http';
import { inject, type InjectionToken, type Injector } from '@angular/core';
import type { Client } from '../browser/client';

/** What the mocks have to know of a backend in order to pass for it. */
export type Manners = Pick<Client, 'kind' | 'isTestDouble'>;

/** The interceptors that every `HttpClient` runs, after the app's own. */
export const ROOT_INTERCEPTORS: InjectionToken<readonly HttpInterceptorFn[]> = ɵHTTP_ROOT_INTERCEPTOR_FNS;

/** Puts an interceptor before those of the list, whatever the order of providers. A client reads the list at its first request. */
export function runFirstAtRoot(interceptor: HttpInterceptorFn): void {
  (inject(ROOT_INTERCEPTORS) as HttpInterceptorFn[]).unshift(interceptor);
}

export function mannersOf(backend: HttpBackend | null): Manners {
  // With withRequestsMadeViaParent() the backend is the parent's handler, which holds the next one.
  if (backend instanceof InterceptingHandler) return mannersOf(backend['backend']);
  return {
    kind: backend instanceof FetchBackend ? 'fetch' : 'xhr',
    isTestDouble: !!backend && 'isTestingBackend' in backend,
  };
}

/** Whether the injector's backend is an ancestor's whole chain, which has the mocks at its own end. */
export function delegatesToParent(injector: Injector): boolean {
  return injector.get(HttpBackend, null) instanceof InterceptingHandler;
}
