import { type EnvironmentInjector, NgZone, runInInjectionContext } from '@angular/core';
import { isFileOfApp, OFFLINE_PARAMETER, PAGE_PROBE } from 'ngx-mock-api/internal';
import type { Observable } from 'rxjs';
import type { Browser } from '../browser/browser';
import type { MockServer } from '../server/mock-server';
import type { Step } from '../server/steps';

/** What `check-app` needs of a page. A browser's driver sees neither mocked calls nor, in many builds, the router. */
export interface Probe {
  readonly server: MockServer;
  readonly injector: EnvironmentInjector;
  readonly baseUrl: string;
  readonly handledErrors: Observable<unknown>;
  /** Runs a task in the app's zone and injection context. */
  run<T>(task: () => T): T;
}

const OFFLINE: Step = {
  stage: 'rules',
  onRequest: (exchange) => {
    const { method, url } = exchange.call.request;
    const isOwnFile = method === 'GET' && url.origin === exchange.caller.site.url.origin && isFileOfApp(url.pathname);
    return isOwnFile ? exchange : { ...exchange, upstream: { whyNot: 'check-app reaches no real server.' } };
  },
};

/** Does nothing unless `check-app` has opened the page. */
export function meetCheckApp({ server, page, handledErrors }: Browser): void {
  if (page.isOnServer && page.url.searchParams.has(OFFLINE_PARAMETER)) server.steps.add(OFFLINE);
  const { injector } = server;
  (globalThis as { [PAGE_PROBE]?: (probe: Probe) => void })[PAGE_PROBE]?.({
    server,
    injector,
    baseUrl: page.baseUrl,
    handledErrors,
    run: (task) => injector.get(NgZone).run(() => runInInjectionContext(injector, task)),
  });
}
