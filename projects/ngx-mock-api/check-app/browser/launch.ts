import type { Browser, BrowserType, LaunchOptions } from '@playwright/test';
import { reasonOf } from 'ngx-mock-api/internal';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const PACKAGES = ['playwright-core', 'playwright', '@playwright/test'];
const CHROMIUM_COMMANDS = ['google-chrome', 'chromium', 'chromium-browser'];

/** Playwright's driver of Chrome, from the app's own packages. */
export function findDriver(): BrowserType {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    const require = createRequire(from);
    const name = PACKAGES.find((each) => isInstalled(each, require));
    if (name) return (require(name) as { readonly chromium: BrowserType }).chromium;
  }
  throw new Error(
    'check-app needs Playwright to drive your Chrome. Install it: npm install --save-dev playwright-core',
  );
}

/** Starts the user's Chrome with a fresh profile. It can resolve no host and port but those of `appHost`. */
export async function launchChrome(driver: BrowserType, appHost: string): Promise<Browser> {
  const common: LaunchOptions = {
    // For what a route cannot stop, such as a worker's socket or a redirect.
    args: ['--no-proxy-server', `--host-resolver-rules=MAP ${appHost} ${appHost}, MAP * ~NOTFOUND`],
    // The command has a dev server to end as well.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  };
  for (const choice of choicesOfChrome()) {
    try {
      return await driver.launch({ ...common, ...choice });
    } catch (error) {
      if (choice.executablePath) throw new Error(`${choice.executablePath} did not start: ${reasonOf(error)}`);
    }
  }
  throw new Error(
    'check-app found no Chrome. Install Chrome, Chromium or Edge, set CHROME_BIN to its path, or run: npx playwright-core install chromium',
  );
}

function choicesOfChrome(): LaunchOptions[] {
  const { CHROME_BIN, PATH = '' } = process.env;
  if (CHROME_BIN && !existsSync(CHROME_BIN))
    throw new Error(`CHROME_BIN names ${CHROME_BIN}, which does not exist. Install Chrome there, or unset it.`);
  const onPath = CHROMIUM_COMMANDS.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = CHROME_BIN || onPath.find((path) => existsSync(path));
  // A channel is a browser in its usual place. The last is the one that Playwright may have downloaded.
  return executablePath ? [{ executablePath }] : [{ channel: 'chrome' }, { channel: 'msedge' }, {}];
}

function isInstalled(name: string, require: NodeJS.Require): boolean {
  try {
    return !!require.resolve(name);
  } catch {
    return false;
  }
}
