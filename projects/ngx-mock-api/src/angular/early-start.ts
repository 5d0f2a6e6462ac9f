/*
 * Starts the mocks before there is an app, in an injector of their own. The app's root injector then takes over that very
 * server. Two servers would each have their own log and data, and Angular allows no such injector as the app's parent.
 */
import { DOCUMENT } from '@angular/common';
import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  Injector,
  isDevMode,
  PLATFORM_ID,
  type Provider,
  type ProviderToken,
  runInInjectionContext,
} from '@angular/core';
import { mockError, PAGE_MOCKS_OFF, reasonOf } from 'ngx-mock-api/internal';
import { Browser } from '../browser/browser';
import type { MockApiConfig, MockApiFeature } from '../server/config';
import { APP_HOST, CONFIGS, HOST } from '../server/host';
import { MockServer } from '../server/mock-server';
import { factoryOfServerToken } from '../server/server-token';

/** Node, and the test runners that have a page. They import the same file as the app. */
const SIGNS_OF_A_SPEC = ['__karma__', '__vitest_worker__', 'jasmine'];

/** Starts the mocks now, if a feature asks for that, and gives the providers by which the first root injector takes them. */
export function startEarly(config: MockApiConfig, features: readonly MockApiFeature[]): Provider[] {
  const areOn = (): boolean => isDevMode() || !!config.allowInProduction;
  if (!features.some(({ ɵbeforeApp }) => ɵbeforeApp === 'must') || !isInAnAppsPage() || !areOn()) return [];
  let waiting: EnvironmentInjector | undefined = earlyInjector(config);
  runInInjectionContext(waiting, () => {
    for (const feature of features) if (feature.ɵbeforeApp) feature.ɵstart();
    inject(Browser).start();
  });

  const takeOver = (): EnvironmentInjector | null => {
    const early = waiting;
    waiting = undefined;
    // The app may have called enableProdMode() since.
    if (!early || !areOn()) return early?.destroy() ?? null;
    inject(DestroyRef).onDestroy(() => early.destroy());
    early.get(MockServer).moveTo(inject(EnvironmentInjector));
    return early;
  };
  const EARLY = new InjectionToken<EnvironmentInjector | null>('EarlyStart');
  return [
    { provide: EARLY, useFactory: takeOver },
    { provide: MockServer, useFactory: () => inject(EARLY)?.get(MockServer) ?? new MockServer() },
    { provide: Browser, useFactory: () => inject(EARLY)?.get(Browser) ?? new Browser() },
  ];
}

function isInAnAppsPage(): boolean {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  const isElsewhere = [PAGE_MOCKS_OFF, ...SIGNS_OF_A_SPEC].some((name) => name in globalThis);
  return typeof document !== 'undefined' && !process?.versions?.node && !isElsewhere;
}

/** It is no root, so it makes no second instance of a service of the app. */
function earlyInjector(config: MockApiConfig): EnvironmentInjector {
  const get = (token: ProviderToken<unknown>, notFound?: unknown): unknown => {
    const factory = factoryOfServerToken(token);
    if (factory) return runInInjectionContext(injector, factory);
    try {
      return Injector.NULL.get(token, notFound);
    } catch (error) {
      throw mockError(`Before the app has started, a mock can inject only databases and auth. ${reasonOf(error)}`);
    }
  };
  const providers = [
    { provide: DOCUMENT, useValue: document },
    { provide: PLATFORM_ID, useValue: 'browser' },
    { provide: HOST, useValue: APP_HOST },
    { provide: CONFIGS, useValue: [config] },
    MockServer,
    Browser,
  ];
  const injector: EnvironmentInjector = createEnvironmentInjector(providers, { get } as EnvironmentInjector);
  return injector;
}
