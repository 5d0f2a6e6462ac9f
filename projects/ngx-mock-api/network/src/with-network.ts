import { DestroyRef, inject } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { mockedFetch } from './mocked-fetch';
import { mockedXhr } from './mocked-xhr';
import { Network } from './network';
import { patchGlobal } from './patch-global';

/**
 * Has plain `fetch` and `XMLHttpRequest` meet the same mocks as `HttpClient`.
 *
 * ```ts
 * provideMockApi({ mocks }, withNetwork());
 * ```
 */
export function withNetwork(): MockApiFeature {
  return {
    ɵstart: () => {
      const browser = inject(Browser);
      // Server renders share the globals, so one render's mocks would answer another's requests.
      if (!browser.page.document) return;
      const network = new Network(browser, globalThis.fetch);
      const undos = [
        patchGlobal('fetch', (real) => mockedFetch(network, real)),
        patchGlobal('XMLHttpRequest', (real) => mockedXhr(network, real)),
      ];
      inject(DestroyRef).onDestroy(() => {
        network.isOn = false;
        for (const undo of undos) undo();
      });
    },
  };
}
