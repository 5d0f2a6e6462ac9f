import assert from 'node:assert/strict';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromeFlags, findChrome } from '../chrome.mjs';
import { binOf, readJson, root, run } from '../run.mjs';
import { freePort } from '../servers.mjs';
import { install } from './create-app.mjs';
import { edit, samples } from './edit-app.mjs';
import { withServedApp } from './serve-app.mjs';

/** The app has no mocks in it here. `mockProxy` runs the installed `serve` behind its dev server. */
export async function checkOutsideThePage(app) {
  const { folder, hasServer } = app;
  writeFileSync(
    join(folder, 'proxy.conf.mjs'),
    "import { mockProxy } from 'ngx-mock-api/server';\n\nexport default await mockProxy(['/api'], { port: Number(process.env.MOCKS_PORT) });\n",
  );
  const mocksFile = join(folder, 'src', 'mocks', 'mocks.ts');
  const port = await freePort();
  const options = { ...app.options, env: { ...app.options.env, MOCKS_PORT: `${port}` } };
  const visit = async (page, url) => {
    if (hasServer) assert.match(await (await fetch(url)).text(), />Hello from a mock</);
    await page.goto(url);
    await page.getByText('Hello from a mock').waitFor();

    edit(mocksFile, (text) =>
      text
        .replace('defineMocks, ', '$&disconnect, ')
        .replace('GET: {', "$& '/api/down': () => respond().pipe(disconnect()),"),
    );
    await until('A dropped connection did not reach the client.', () => isDown(`${url}api/down`));
    if (app.major === 21) await runPlaywright(app, url);
  };
  await withServedApp({ ...app, options }, visit, ['--proxy-config', 'proxy.conf.mjs']);
  await until('The mock server outlived ng serve.', () => isDown(`http://127.0.0.1:${port}/api/hello`));
}

/** In a package that is not of type module, as an app's is, Playwright loads everything by `require`. */
async function runPlaywright({ folder, runtime, options }, url) {
  const { version } = readJson(join(root, 'node_modules/@playwright/test/package.json'));
  install([`@playwright/test@${version}`], options);
  cpSync(join(samples, 'outside'), join(folder, 'e2e'), { recursive: true });
  const twin = readdirSync(join(folder, 'src', 'mocks')).find((name) => name.endsWith('.mock.ts'));
  const launch = JSON.stringify({ executablePath: findChrome(), args: chromeFlags });
  const env = { ...options.env, ...process.env, APP_URL: url, MOCKS_FILE: `src/mocks/${twin}`, LAUNCH_OPTIONS: launch };
  run(runtime, [binOf('@playwright/test', 'playwright', folder), 'test', '-c', 'e2e'], { ...options, env });
}

function isDown(url) {
  return fetch(url).then(
    () => false,
    () => true,
  );
}

async function until(failure, condition) {
  for (let tries = 0; !(await condition()); tries++) {
    assert.ok(tries < 120, failure);
    await setTimeout(250);
  }
}
