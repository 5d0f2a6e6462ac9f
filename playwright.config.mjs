import { defineConfig } from '@playwright/test';
import { chromeFlags, findChrome } from './tools/chrome.mjs';
import { binOf } from './tools/run.mjs';
import { freePort } from './tools/servers.mjs';

// Through the environment, because each worker reads this file again.
const port = (process.env.DEMO_PORT ??= `${await freePort()}`);
const baseURL = `http://127.0.0.1:${port}`;
const executablePath = await findChrome();

export default defineConfig({
  testDir: 'e2e',
  tsconfig: 'tsconfig.playwright.json',
  // Those files are copied into new apps, and run there.
  testIgnore: 'consumer/**',
  workers: 1,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: { baseURL, launchOptions: { executablePath, args: chromeFlags } },
  webServer: {
    command: `node "${binOf('@angular/cli', 'ng')}" serve demo -c mock --host 127.0.0.1 --port ${port}`,
    url: baseURL,
    timeout: 180_000,
  },
});
