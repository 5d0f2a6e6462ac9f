import type { HttpBackend } from '@angular/common/http';
import { DestroyRef, type EnvironmentInjector, inject, Injectable, InjectionToken, isDevMode } from '@angular/core';
import { PAGE_MOCKS_OFF, warn } from 'ngx-mock-api/internal';
import { Browser } from '../browser/browser';
import type { MockSource } from '../definitions/mock-table';
import { MockServer } from '../server/mock-server';
import { meetCheckApp } from './probe';

export const FEATURE_MOCKS = /* @__PURE__ */ new InjectionToken<readonly MockSource[]>('FeatureMocks');

/** Starts the mocks in an app, and knows which of its injectors and backends have them. */
@Injectable({ providedIn: 'root' })
export class Installation {
  readonly #server = inject(MockServer);
  readonly #browser = inject(Browser);
  readonly #adopted = new WeakSet<EnvironmentInjector>();
  readonly #hooked = new WeakSet<HttpBackend>();
  readonly root = this.#server.injector;
  readonly #isServedFromOutside = PAGE_MOCKS_OFF in globalThis;
  readonly isEnabled = !this.#isServedFromOutside && (isDevMode() || !!this.#server.config.allowInProduction);

  /** Takes up the mocks that an injector provides, once. The first call starts the server. */
  adopt(injector: EnvironmentInjector): void {
    if (this.#adopted.has(injector)) return;
    if (injector !== this.root) this.adopt(this.root);
    this.#adopted.add(injector);
    if (injector === this.root) this.#start();
    if (!this.isEnabled) return;
    for (const mocks of injector.get(FEATURE_MOCKS, [], { self: true })) {
      injector
        .get(DestroyRef)
        .onDestroy(this.#server.layers.append(this.#browser.loaders.watch(mocks, injector), injector));
    }
  }

  /** True the first time that it is asked about a backend. */
  claim(backend: HttpBackend): boolean {
    const isNew = !this.#hooked.has(backend);
    this.#hooked.add(backend);
    return isNew;
  }

  #start(): void {
    if (this.#isServedFromOutside) return;
    if (!this.isEnabled) {
      return warn('The mocks are off in an optimised build. Keep them out of it, or set allowInProduction.');
    }
    this.#browser.start();
    meetCheckApp(this.#browser);
  }
}
