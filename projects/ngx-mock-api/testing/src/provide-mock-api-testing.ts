import { FetchBackend, HttpBackend, HttpXhrBackend, provideHttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type Provider,
  VERSION,
} from '@angular/core';
import { type MockApiConfig, type MockApiFeature, provideMockApi, ɵHOST as HOST } from 'ngx-mock-api';
import { checkedOnce } from './checked-once';
import { MockApiController } from './mock-api-controller';
import { Problems } from './problems';
import { specHost } from './strictness';

/**
 * Turns the mocks on in a spec: quiet, with nothing stored, and with no way to a real server.
 *
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
 * afterEach(() => TestBed.inject(MockApiController).verify());
 * ```
 */
export function provideMockApiTesting(config: MockApiConfig = {}, ...features: MockApiFeature[]): EnvironmentProviders {
  const { mocks } = config;
  const prepared = mocks && typeof mocks === 'object' ? { ...config, mocks: checkedOnce(mocks) } : config;
  return makeEnvironmentProviders([
    Number(VERSION.major) < 21 ? httpClientThatKeepsTheBackend() : [],
    { provide: Problems, useFactory: () => new Problems() },
    { provide: HOST, useFactory: () => specHost(inject(Problems)) },
    MockApiController,
    provideMockApi(prepared, ...features),
    provideEnvironmentInitializer(() => inject(MockApiController)),
  ]);
}

/** Before 21, Angular has no `HttpClient` in root, and providing one resets a backend that an earlier provider chose. */
function httpClientThatKeepsTheBackend(): EnvironmentProviders {
  const backend: Provider = {
    provide: HttpBackend,
    useFactory: () =>
      inject(HttpTestingController, { optional: true }) ??
      inject(FetchBackend, { optional: true }) ??
      inject(HttpXhrBackend),
  };
  return makeEnvironmentProviders([provideHttpClient(), backend]);
}
