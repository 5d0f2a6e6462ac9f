/*
 * Registers MockApiInterceptor as the last interceptor.
 *
 * No public way does that in every set-up: HTTP_INTERCEPTORS is off without withInterceptorsFromDi(), providing
 * HttpClient or HttpBackend depends on provider order and resets the app's own backend, and no list of interceptors
 * sees `new HttpClient(backend)`. So the backend instance that an injector resolves gets a `handle` that calls the
 * interceptor. A lazy injector can bring another instance, and the one thing that every HttpClient runs is the private
 * list of root interceptors, so an entry there does the same for that backend on its first request.
 */
import { HttpBackend, type HttpHandlerFn, type HttpInterceptorFn } from '@angular/common/http';
import { DestroyRef, EnvironmentInjector, inject, type Provider, runInInjectionContext } from '@angular/core';
import { delegatesToParent, mannersOf, ROOT_INTERCEPTORS } from './angular-internals';
import { Installation } from './installation';
import { MockApiInterceptor } from './mock-api-interceptor';
import { isHandled, RealBackend } from './real-backend';

/** Puts the interceptor before the backend of the current injector, unless it is there already. */
export function hookBackend(): void {
  const injector = inject(EnvironmentInjector);
  const installation = inject(Installation);
  installation.adopt(injector);
  const backend = injector.get(HttpBackend, null);
  if (!backend || !installation.isEnabled || delegatesToParent(injector) || !installation.claim(backend)) return;

  const interceptor = installation.root.get(MockApiInterceptor);
  const undo = patchHandle(backend, (original) => {
    const real = RealBackend.direct(mannersOf(backend), original);
    return (request) => (isHandled(request) ? real.handle(request) : interceptor.intercept(request, real));
  });
  installation.root.get(DestroyRef).onDestroy(undo);
}

/** Registers the interceptor for every `HttpClient` under this injector. */
export function provideInterceptor(): Provider {
  return [MockApiInterceptor, { provide: ROOT_INTERCEPTORS, multi: true, useFactory: hookOnFirstRequest }];
}

/** False in a child injector, where a bare `MockApiModule` adds nothing. */
export function isRootOfMocks(): boolean {
  return inject(Installation).root === inject(EnvironmentInjector);
}

function hookOnFirstRequest(): HttpInterceptorFn {
  // In a child injector this entry hides the root's list, transfer cache included, so it runs that list itself.
  const inherited = inject(ROOT_INTERCEPTORS, { skipSelf: true, optional: true });
  const isRoot = isRootOfMocks();
  return (request, next) => {
    if (isRoot) hookBackend();
    if (!inherited) return next(request);
    const injector = inject(EnvironmentInjector);
    return (delegatesToParent(injector) ? [] : inherited).reduceRight<HttpHandlerFn>(
      (rest, interceptor) => (passed) => runInInjectionContext(injector, () => interceptor(passed, rest)),
      next,
    )(request);
  };
}

/** Replaces a backend's `handle`, and returns the undo. */
function patchHandle(backend: HttpBackend, wrap: (original: HttpHandlerFn) => HttpHandlerFn): () => void {
  const original = backend.handle;
  const wasOwn = Object.hasOwn(backend, 'handle');
  const callOriginal: HttpHandlerFn = (request) => original.call(backend, request);
  let handle = wrap(callOriginal);
  const patch: HttpHandlerFn = (request) => handle(request);
  backend.handle = patch;
  return () => {
    // Someone may have patched over this one, so it also steps aside where it stands.
    handle = callOriginal;
    if (backend.handle !== patch) return;
    if (wasOwn) backend.handle = original;
    else delete (backend as Partial<HttpBackend>).handle;
  };
}
