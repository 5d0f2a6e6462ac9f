// For the tests that import the library.
import '@angular/compiler';
import { defineConfig } from '@playwright/test';
import { chromeFlags, findChrome } from './tools/chrome.mjs';
import { binOf } from './tools/run.mjs';
import { freePort } from './tools/servers.mjs';

// Through the environment, because each worker reads this file again.
const port = (process.env.DEMO_PORT ??= `${await freePort()}`);
const productionPort = (process.env.PRODUCTION_PORT ??= `${await freePort()}`);
const baseURL = `http://127.0.0.1:${port}`;
const executablePath = findChrome();

const served = (configuration, on) => ({
  command: `node "${binOf('@angular/cli', 'ng')}" serve demo -c ${configuration} --host 127.0.0.1 --port ${on}`,
  url: `http://127.0.0.1:${on}`,
  timeout: 180_000,
});

export default defineConfig({
  testDir: 'e2e',
  tsconfig: 'tsconfig.playwright.json',
  // The first are copied into new apps, and run there. The others have a configuration of their own.
  testIgnore: ['consumer/**', 'firefox/**'],
  // The built package is loaded as an installed one would be.
  build: { external: ['**/dist/**'] },
  workers: 1,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: { baseURL, launchOptions: { executablePath, args: chromeFlags } },
  webServer: [served('mock', port), served('production', productionPort)],
});
