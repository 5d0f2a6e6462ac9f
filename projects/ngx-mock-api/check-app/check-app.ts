import type { Browser } from '@playwright/test';
import { reasonOf } from 'ngx-mock-api/internal';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { findDriver, launchChrome } from './browser/launch';
import { Seal } from './browser/seal';
import { Tab } from './browser/tab';
import { progressLine } from './report/terminal';
import { type DevServer, freePort, startDevServer } from './serve/dev-server';
import { findServedApp, proxiedPathsAround, statedPortOf } from './serve/served-app';
import type { Result } from './tour/result';
import { tourAsEachUser } from './tour/each-user';
import type { TourOptions } from './tour/tour';

export interface CheckOptions extends Pick<TourOptions, 'credentials' | 'scenario' | 'ignored'> {
  /** Without it, the app is served for the length of the check. */
  readonly url?: URL;
  readonly project?: string;
  readonly say: (line: string) => void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Opens every screen of an app. Whatever it starts, it ends, also when it is interrupted. */
export async function checkApp({ url, project, say, ...options }: CheckOptions): Promise<Result> {
  const driver = findDriver();
  const app = url ? undefined : findServedApp(process.cwd(), project);
  const port = url ? url.port || (url.protocol === 'https:' ? 443 : 80) : await freePort(app && statedPortOf(app));
  let server: DevServer | undefined;
  let isInterrupted = false;
  // First, so that nobody waits for a build to hear that Chrome is missing.
  const launched = launchChrome(driver, `${url?.hostname ?? 'localhost'}:${port}`);
  const stop = (): Promise<unknown> =>
    Promise.allSettled([launched.then((browser) => browser.close()), server?.stop()]);
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    isInterrupted = true;
    void stop().then(() => process.exit(128 + constants.signals[signal]));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const browser = await launched;
    if (app && !isInterrupted) {
      say(`Building "${app.name}" with its mocks…`);
      server = startDevServer(app, Number(port), { keeper: aid('keeper.mjs'), noProxy: aid('no-proxy.json') });
    }
    const seal = url
      ? new Seal(url, proxiedPathsAround(process.cwd()))
      : new Seal(new URL(`${await server?.ready}`), []);
    say(`Opening the screens of ${seal.appUrl}`);
    return await tour(browser, seal, { ...options, say });
  } catch (error) {
    // The browser has been closed under it, and the handler above ends the process.
    if (isInterrupted) await new Promise(() => undefined);
    throw error;
  } finally {
    await stop();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

async function tour(browser: Browser, seal: Seal, { say, ...options }: CheckOptions): Promise<Result> {
  const appUrl = seal.appUrl.href;
  const openTab = (): Promise<Tab> => Tab.open(browser, { seal, script: aid('agent.js'), scenario: options.scenario });
  const onProgress: TourOptions['onProgress'] = (...progress) => say(progressLine(...progress));
  try {
    return await tourAsEachUser(openTab, { ...options, appUrl, seal, onProgress }, say);
  } catch (error) {
    const failure = /net::ERR_\w+/.exec(reasonOf(error))?.[0];
    if (!failure) throw error;
    throw new Error(`Nothing answers at ${appUrl} (${failure}). Start "ng serve -c mock", or leave out --url.`);
  }
}

/** A file that the build puts into a folder beside this one's. */
function aid(name: string): string {
  return fileURLToPath(new URL(`../check-app/${name}`, import.meta.url));
}
