import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import { mockError } from 'ngx-mock-api/internal';
import { Browser } from '../browser/browser';
import type { MockSource } from '../definitions/mock-table';
import { checkConfig, type MockApiConfig, type MockApiFeature } from '../server/config';
import { CONFIGS } from '../server/host';
import { MockServer } from '../server/mock-server';
import { hookBackend, provideInterceptor } from './backend-hook';
import { startEarly } from './early-start';
import { FEATURE_MOCKS, Installation } from './installation';
import { MockApi } from './mock-api';
import { dropStaleAnswers, outrankTransferCache } from './transfer-cache';

/**
 * Turns the mocks on, wherever it stands among the app's providers.
 *
 * ```ts
 * export const mockProviders = [provideMockApi({ mocks: [guards, ticketMocks], delay: 200 }, withDevtools())];
 * ```
 */
export function provideMockApi(config: MockApiConfig = {}, ...features: MockApiFeature[]): EnvironmentProviders {
  checkConfig(config);
  const early = startEarly(config, features);
  return makeEnvironmentProviders([
    { provide: CONFIGS, useValue: config, multi: true },
    MockServer,
    Browser,
    early,
    Installation,
    MockApi,
    provideInterceptor(),
    provideEnvironmentInitializer(() => {
      if (inject(CONFIGS, { skipSelf: true, optional: true })) {
        throw mockError('A parent injector has the mocks already. Use provideMocks() or forFeature().');
      }
      if (early.length && inject(CONFIGS).length > 1)
        throw mockError(
          'withEarlyStart() needs the whole config at once. Call provideMockApi() or forRoot() only once.',
        );
      // Before the mocks start, so that withNetwork() sees the first request of a function that loads them.
      const { isEnabled } = inject(Installation);
      if (isEnabled) {
        outrankTransferCache();
        for (const feature of features) feature.ɵstart();
      }
      hookBackend();
      if (isEnabled) dropStaleAnswers();
    }),
  ]);
}

/**
 * Adds sets after the root's. They run in this injector and leave with it.
 *
 * ```ts
 * { path: 'admin', providers: [provideMocks(adminMocks)], loadChildren: () => import('./admin.routes') }
 * ```
 */
export function provideMocks(mocks: MockSource): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: FEATURE_MOCKS, useValue: mocks, multi: true },
    provideEnvironmentInitializer(hookBackend),
  ]);
}
