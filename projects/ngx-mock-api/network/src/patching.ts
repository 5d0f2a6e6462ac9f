import { DestroyRef, inject } from '@angular/core';
import { type MockApiFeature, ɵBrowser as Browser } from 'ngx-mock-api';
import { asHttp, earlyPatches, httpUrl, type Patchable, warn } from 'ngx-mock-api/internal';
import { Network } from './network';
import { holderOf, patchGlobal } from './patch-global';

type Global<Name extends Patchable> = (typeof globalThis)[Name] | undefined;
type Patches = { readonly [Name in Patchable]?: (network: Network, real: Global<Name>) => Global<Name> };

/** A feature that replaces globals for as long as its injector lives. */
export function patching(patches: Patches): MockApiFeature {
  return {
    ɵbeforeApp: 'may',
    ɵstart: () => {
      const browser = inject(Browser);
      // Server renders share the globals, so one render's mocks would answer another's requests.
      if (!browser.page.document) return;
      const network = new Network(browser, holderOf('fetch').fetch as typeof fetch);
      const patch = <Name extends Patchable>(name: Name): (() => void) => {
        const wrap = patches[name] as (network: Network, real: Global<Name>) => Global<Name>;
        return patchGlobal(name, (real) => wrap(network, real));
      };
      const undos = (Object.keys(patches) as Patchable[]).filter((name) => browser.claimPatch(name)).map(patch);
      inject(DestroyRef).onDestroy(() => {
        network.isOn = false;
        for (const undo of undos) undo();
      });
      void warnOfMissed(browser);
    },
  };
}

/** A client that connects as its module loads is too early even for the idle patches. */
async function warnOfMissed(browser: Browser): Promise<void> {
  const early = earlyPatches();
  const missed = early?.missed;
  if (early) early.missed = undefined;
  if (!missed?.length) return;
  // Features start just before the mocks do.
  await Promise.resolve();
  await Promise.all(browser.server.layers.active.map(({ loading }) => loading));
  for (const { method, url } of missed) {
    const target = httpUrl(asHttp(url), browser.page.documentBase);
    if (!target || !browser.mayMatch(method, target)) continue;
    warn(
      `${method} ${url} went to the real server, because it was sent before the app and its mocks had started. Send it from a service, or for Socket.IO set autoConnect to false and call connect() there.`,
    );
  }
}
