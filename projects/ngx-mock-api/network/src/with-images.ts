import { DestroyRef, inject } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { patchImages } from './mocked-images';
import { Network } from './network';
import { holderOf } from './patch-global';

/**
 * Has an `<img>` show what a mock answers for its URL, and a stand-in where that URL is below the API of `refuseBelow`.
 *
 * ```ts
 * provideMockApi({ mocks, onUnhandled: refuseBelow(['/api']) }, withImages());
 * ```
 */
export function withImages(): MockApiFeature {
  return {
    ɵstart: () => {
      const browser = inject(Browser);
      if (!browser.page.document || !browser.claimPatch('HTMLImageElement')) return;
      const network = new Network(browser, holderOf('fetch').fetch as typeof fetch);
      const undo = patchImages(network);
      inject(DestroyRef).onDestroy(() => {
        network.isOn = false;
        undo();
      });
    },
  };
}
