import { type ModuleWithProviders, NgModule } from '@angular/core';
import type { MockSource } from '../definitions/mock-table';
import type { MockApiConfig, MockApiFeature } from '../server/config';
import { hookBackend, isRootOfMocks, provideInterceptor } from './backend-hook';
import { provideMockApi, provideMocks } from './provide-mock-api';

/** What `forFeature` returns: a module without the root's providers. */
@NgModule()
export class MockApiFeatureModule {}

/**
 * Turns the mocks on in an app with modules, by registering `MockApiInterceptor`. Imported bare, it is an empty config.
 *
 * ```ts
 * export const mockImports = [MockApiModule.forRoot({ mocks: ticketMocks })];
 * ```
 */
@NgModule({ providers: [provideInterceptor()] })
export class MockApiModule {
  constructor() {
    if (isRootOfMocks()) hookBackend();
  }

  /** The same as `provideMockApi`. */
  static forRoot(config?: MockApiConfig, ...features: MockApiFeature[]): ModuleWithProviders<MockApiModule> {
    return { ngModule: MockApiModule, providers: [provideMockApi(config, ...features)] };
  }

  /** The same as `provideMocks`. */
  static forFeature(mocks: MockSource): ModuleWithProviders<MockApiFeatureModule> {
    return { ngModule: MockApiFeatureModule, providers: [provideMocks(mocks)] };
  }
}
