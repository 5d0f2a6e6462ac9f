import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
} from '@angular/core';
import type { MockSource } from '../definitions/mock-table';
import { checkConfig, CONFIGS, FEATURE_MOCKS, type MockApiConfig, type MockApiFeature } from '../engine/config';
import { Engine } from '../engine/engine';
import { mockError } from '../messages';
import { hookBackend, provideBackendHook } from './backend-hook';
import { MockApi } from './mock-api';

/**
 * Turns the mocks on, wherever it stands among the app's providers.
 *
 * ```ts
 * export const mockProviders = [provideMockApi({ mocks: [guards, ticketMocks], delay: 200 }, withDevtools())];
 * ```
 */
export function provideMockApi(config: MockApiConfig = {}, ...features: MockApiFeature[]): EnvironmentProviders {
  checkConfig(config);
  return makeEnvironmentProviders([
    { provide: CONFIGS, useValue: config, multi: true },
    Engine,
    MockApi,
    provideBackendHook(),
    provideEnvironmentInitializer(() => {
      if (inject(CONFIGS, { skipSelf: true, optional: true })) {
        throw mockError('A parent injector has the mocks already. Use provideMocks() or forFeature().');
      }
      hookBackend();
      if (inject(Engine).enabled) for (const feature of features) feature.ɵstart();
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
