import { DestroyRef, inject, NgZone } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { Badge } from './badge';
import { KeptData } from './kept/kept-data';
import { KeptOverrides } from './kept/kept-overrides';
import { offerCommands } from './page/global-commands';
import { StoredPlace } from './page/place';

/**
 * Adds a badge to the page, which opens a panel for watching and steering the mocks. `window.ngxMockApi` does the same for
 * the console and for scripts.
 *
 * ```ts
 * provideMockApi({ mocks, scenarios }, withDevtools());
 * ```
 */
export function withDevtools(): MockApiFeature {
  return {
    ɵstart: () => {
      const browser = inject(Browser);
      const { server, page, commands } = browser;
      const { document } = page;
      if (!document || !browser.claimPatch('badge')) return;
      const { steering } = server;
      const kept = { overrides: new KeptOverrides(steering, page), data: new KeptData(server, page) };
      inject(DestroyRef).onDestroy(offerCommands(document.defaultView ?? {}, commands));
      // Outside the zone, so that nothing here sets off change detection or holds the app's stability.
      const zone = inject(NgZone);
      const outside = (task: () => void): void => zone.runOutsideAngular(task);
      outside(() => {
        const place = new StoredPlace(page);
        const badge = new Badge({ server, page, commands, steering, kept, place, document, outside });
        server.injector.get(DestroyRef).onDestroy(() => badge.remove());
      });
    },
  };
}
