import { DOCUMENT, PlatformLocation } from '@angular/common';
import { provideHttpClient, withFetch } from '@angular/common/http';
import {
  createEnvironmentInjector,
  type EnvironmentInjector,
  type EnvironmentProviders,
  importProvidersFrom,
  Injector,
  type ModuleWithProviders,
  NgZone,
  PLATFORM_ID,
  type Provider,
  ɵINJECTOR_SCOPE as INJECTOR_SCOPE,
  ɵNoopNgZone as NoopNgZone,
} from '@angular/core';
import { type MockApiConfig, provideMockApi } from 'ngx-mock-api';
import { mockError } from 'ngx-mock-api/internal';

export type Providers = (Provider | EnvironmentProviders)[];

/**
 * A root injector with the entry's mocks and without the app. The public way to one, `createApplication`, would need a
 * platform of Angular's and a global flag.
 */
export function hostInjector(exports: Record<string, unknown>, appUrl: string, own: Providers): EnvironmentInjector {
  const platform = [
    { provide: INJECTOR_SCOPE, useValue: 'root' },
    { provide: PLATFORM_ID, useValue: 'server' },
    { provide: DOCUMENT, useValue: { URL: appUrl, baseURI: appUrl, cookie: '' } },
    { provide: PlatformLocation, useValue: { href: appUrl, getBaseHrefFromDOM: () => '' } },
    { provide: NgZone, useValue: new NoopNgZone() },
    provideHttpClient(withFetch()),
  ];
  const forHandlers = [exports['providers'] ?? []] as Providers;
  return createEnvironmentInjector(
    [platform, forHandlers, mocksOf(exports), own],
    Injector.NULL as EnvironmentInjector,
  );
}

function mocksOf({ mockProviders, mockImports, mocks, scenarios }: Record<string, unknown>): Providers {
  if (Array.isArray(mockProviders) && mockProviders.length) return mockProviders as Providers;
  if (Array.isArray(mockImports) && mockImports.length)
    return [importProvidersFrom(mockImports as ModuleWithProviders<object>[])];
  if (mocks) return [provideMockApi({ mocks, scenarios } as MockApiConfig)];
  throw mockError('The file exports no mocks. Name the one that ends in .mock.ts, or have it export "mocks".');
}
