import { DestroyRef, inject, NgZone } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { Badge } from './badge';
import { StoredPlace } from './page/place';
import { Steering } from './steering/steering';

/**
 * Adds a badge to the page, which opens a panel for watching and steering the mocks.
 *
 * ```ts
 * provideMockApi({ mocks, scenarios }, withDevtools());
 * ```
 */
export function withDevtools(): MockApiFeature {
  return {
    ɵstart: () => {
      const browser = inject(Browser);
      const { server, page } = browser;
      const { document } = page;
      if (!document || !browser.claimPatch('badge')) return;
      const steering = new Steering(server, page);
      // Outside the zone, so that nothing here sets off change detection or holds the app's stability.
      const zone = inject(NgZone);
      const outside = (task: () => void): void => zone.runOutsideAngular(task);
      outside(() => {
        const badge = new Badge({ server, page, steering, place: new StoredPlace(page), document, outside });
        server.injector.get(DestroyRef).onDestroy(() => badge.remove());
      });
    },
  };
}
