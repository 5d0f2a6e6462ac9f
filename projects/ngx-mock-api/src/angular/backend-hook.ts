/*
 * The only file that leans on Angular's internals.
 *
 * No public way runs last in every set-up: HTTP_INTERCEPTORS is off without withInterceptorsFromDi(), providing
 * HttpClient or HttpBackend depends on provider order and resets the app's own backend, and no interceptor sees
 * `new HttpClient(backend)`. So the backend instance that an injector resolves gets a `handle` of ours in front of
 * its own. A lazy injector can bring another instance, and the one thing that every HttpClient runs is the private
 * list of root interceptors, so an entry there does the same for that backend on its first request.
 */
import {
  FetchBackend,
  HttpBackend,
  type HttpHandlerFn,
  type HttpInterceptorFn,
  ɵHttpInterceptingHandler as InterceptingHandler,
  ɵHTTP_ROOT_INTERCEPTOR_FNS as ROOT_INTERCEPTORS,
} from '@angular/common/http';
import { DestroyRef, EnvironmentInjector, inject, type Provider, runInInjectionContext } from '@angular/core';
import { Engine } from '../engine/engine';
import type { Transport } from '../wire/transport';
import { interceptOnce, sendUnmocked } from './intercept-once';

/** Puts the mocks before the backend of the current injector, unless it is there already. */
export function hookBackend(): void {
  const injector = inject(EnvironmentInjector);
  const engine = inject(Engine);
  engine.adopt(injector);
  const backend = injector.get(HttpBackend, null);
  if (!backend || !engine.enabled || engine.known.has(backend) || delegatesToParent(injector)) return;
  engine.known.add(backend);

  const original = backend.handle;
  const own = Object.hasOwn(backend, 'handle');
  const real: HttpHandlerFn = (request) => original.call(backend, request);
  const transport: Transport = { ...mannersOf(backend), send: (request) => sendUnmocked(() => real(request)) };
  let handle: HttpHandlerFn = (request) => interceptOnce(engine, request, transport);
  const patched: HttpHandlerFn = (request) => handle(request);
  backend.handle = patched;
  engine.injector.get(DestroyRef).onDestroy(() => {
    // Someone may have patched over this one, so it also steps aside where it stands.
    handle = real;
    if (backend.handle !== patched) return;
    if (own) backend.handle = original;
    else delete (backend as Partial<HttpBackend>).handle;
  });
}

/** Hooks the backend of every `HttpClient` under this injector, at its first request. */
export function provideBackendHook(): Provider {
  return {
    provide: ROOT_INTERCEPTORS,
    multi: true,
    useFactory: (): HttpInterceptorFn => {
      // In a child injector this entry hides the root's list, transfer cache included, so it runs that list itself.
      const inherited = inject(ROOT_INTERCEPTORS, { skipSelf: true, optional: true });
      const hooks = ownsEngine();
      return (request, next) => {
        if (hooks) hookBackend();
        if (!inherited) return next(request);
        const injector = inject(EnvironmentInjector);
        return (delegatesToParent(injector) ? [] : inherited).reduceRight<HttpHandlerFn>(
          (rest, interceptor) => (passed) => runInInjectionContext(injector, () => interceptor(passed, rest)),
          next,
        )(request);
      };
    },
  };
}

/** False in a child injector, where a bare `MockApiModule` adds nothing. */
export function ownsEngine(): boolean {
  return inject(Engine).injector === inject(EnvironmentInjector);
}

export function mannersOf(backend: HttpBackend | null): Omit<Transport, 'send'> {
  // With withRequestsMadeViaParent() the backend is the parent's handler, which holds the next one.
  if (backend instanceof InterceptingHandler) return mannersOf(backend['backend']);
  return {
    kind: backend instanceof FetchBackend ? 'fetch' : 'xhr',
    isTestDouble: !!backend && 'isTestingBackend' in backend,
  };
}

/** Whether the injector's backend is an ancestor's whole chain, which has our hook at its own end. */
function delegatesToParent(injector: EnvironmentInjector): boolean {
  return injector.get(HttpBackend, null) instanceof InterceptingHandler;
}
