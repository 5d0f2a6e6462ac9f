import { DestroyRef, inject } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { catchFrames } from './frames';
import { catchNavigations } from './navigations';
import { PagesOfMocks } from './pages-of-mocks';
import { catchPopups } from './popups';
import { catchWorkers } from './workers';

/**
 * Brings the page's redirects, frames, popups and workers to `oidcProvider`, and to a backend's sign-in links. It
 * includes `withNetwork()`.
 *
 * ```ts
 * provideMockApi({ mocks: [oidcProvider('https://sso.example.com/realms/shop', auth)] }, withSignIn());
 * ```
 */
export function withSignIn(): MockApiFeature {
  const network = withNetwork();
  return {
    ɵbeforeApp: 'may',
    ɵstart: () => {
      network.ɵstart();
      const browser = inject(Browser);
      // A spec and a server render have no window that could go anywhere.
      const window = browser.page.storageWindow as (Window & typeof globalThis) | undefined;
      if (!window?.Worker || !browser.claimPatch('sign-in')) return;
      const pages = new PagesOfMocks(browser, window);
      const undos = browser.outside(() => [
        catchNavigations(pages),
        ...catchFrames(pages),
        catchPopups(pages),
        catchWorkers(pages),
      ]);
      inject(DestroyRef).onDestroy(() => {
        pages.isOn = false;
        pages.closeAll();
        for (const undo of undos) undo();
      });
    },
  };
}
