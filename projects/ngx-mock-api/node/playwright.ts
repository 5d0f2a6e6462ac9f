import type { BrowserContext } from '@playwright/test';
import type { Mocks } from 'ngx-mock-api';
import { badValue, checkChoice, checkKeys, httpUrl, mockError, PAGE_MOCKS_OFF } from 'ngx-mock-api/internal';
import type { NodeMocks } from './controller.js';
import type { Program } from './entry/bundle';
import { entryPath, loadEntry } from './entry/load-entry';
import { startControlled } from './host/controlled-host';
import type { NodeHost } from './host/node-host';
import { AppStorage } from './route/app-storage';
import { PageClock } from './route/page-clock';
import { RouteFront } from './route/route-front';
import { SocketFront } from './route/socket-front';

export type { NodeMocks };

/** A worker compiles each entry once, and runs it for each test. */
const programs = new Map<string, Promise<Program>>();

/**
 * Answers a browser context's requests from the mocks in a file, until the context closes. `page.route` comes first.
 *
 * ```ts
 * const api = await routeMocks(context, 'src/mocks/mock-providers.mock.ts', { baseURL });
 * api.setScenario('empty');
 * ```
 */
export async function routeMocks<Exports = Record<string, unknown>>(
  context: BrowserContext,
  entry: string,
  options: {
    /** Where the app is, for patterns without an origin. */
    readonly baseURL: string | undefined;
    /** Lets a test add `WS` routes with `use` where the entry has none. */
    readonly sockets?: boolean;
    /** With `'page'`, the mocks have the time that the page has, and so follow `page.clock`. */
    readonly clock?: 'page';
  },
): Promise<NodeMocks<Exports>> {
  if (typeof context?.pages !== 'function')
    throw badValue('The first argument', context, 'the browser context, not a page');
  checkKeys(options ?? {}, ['baseURL', 'sockets', 'clock'], 'option');
  if (options?.clock !== undefined) checkChoice(options.clock, ['page'], 'clock');
  const baseUrl = httpUrl(options?.baseURL ?? '');
  if (!baseUrl) throw badValue('"baseURL"', options?.baseURL, "the app's URL, as in Playwright's own configuration");
  const path = entryPath(entry);
  const program = programs.get(path) ?? loadEntry(path);
  programs.set(path, program);

  const clock = options.clock && new PageClock();
  await clock?.read(context.pages().at(0));
  const appStorage = new AppStorage(context, baseUrl.origin);
  const { host, controller } = await startControlled<Exports>(await program, {
    kind: 'route',
    appUrl: baseUrl.href,
    now: clock && (() => clock.now()),
    giveAppStorage: (entries) => appStorage.give(entries),
  });
  // On a mock build the page would answer first, and no route would ever fire.
  await context.addInitScript(`globalThis[${JSON.stringify(PAGE_MOCKS_OFF)}] = true;`);
  const site = { url: baseUrl, baseUrl: new URL('.', baseUrl).href, isOnServer: true };
  await new RouteFront(host, site, context, { clock, appStorage }).attach();
  if (options.sockets || hasSocketRoutes(host)) await new SocketFront(host, site, context).attach();
  else refuseSocketRoutes(controller, host);
  return controller;
}

/** Playwright takes a while to stand in for a page's sockets, which `use` cannot wait for. */
function refuseSocketRoutes(controller: NodeMocks<unknown>, host: NodeHost): void {
  const use = controller.use.bind(controller);
  controller.use = (...sets: Mocks[]) => {
    const undo = use(...sets);
    if (!hasSocketRoutes(host)) return undo;
    undo();
    throw mockError('The entry has no WS route, so sockets are not routed. Give routeMocks the option sockets: true.');
  };
}

function hasSocketRoutes({ server }: NodeHost): boolean {
  return server.layers.all.some(({ sets }) => sets.some(({ routes }) => routes.some(({ method }) => method === 'WS')));
}
