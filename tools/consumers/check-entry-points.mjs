import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { textOfBuild } from '../check-bundles.mjs';
import { npm } from '../run.mjs';
import { edit, editTargets, samples, writeComponent } from './edit-app.mjs';
import { withServedApp } from './serve-app.mjs';

/** A text that only `ngx-mock-api/network` has. */
export const NETWORK_TRACE = 'sockjs-node';

export async function checkEveryEntryPoint(app) {
  const mocks = join(app.folder, 'src', 'mocks');
  cpSync(join(samples, 'all'), mocks, { recursive: true });
  const twin = readdirSync(mocks).find((name) => name.endsWith('.mock.ts'));
  edit(join(mocks, twin), (text) =>
    text
      .replace("{ mocks } from './mocks'", "{ config, features } from './everything'")
      .replace('({ mocks })', '(config, ...features)'),
  );
  editTargets(app, ({ build }) => {
    const polyfills = [...(build.options.polyfills ?? []), 'ngx-mock-api/early'];
    Object.assign(build.configurations.mock, { loader: { '.yaml': 'text' }, polyfills });
  });
  checkOptimisedBuild(app);

  writeComponent(app, 'app-with-axios.ts');
  await withServedApp(app, async (page, url) => {
    if (app.hasServer) assert.match(await (await fetch(url)).text(), />from a contract</);
    await page.goto(url);
    await page.getByText('First: from a database, from a fixture').waitFor();
    await page.getByRole('heading', { name: 'from a contract' }).waitFor();
    await page.getByRole('button', { name: 'Mocks on' }).click();
    await page.getByRole('button', { name: 'GET /api/posts/1 200' }).waitFor();
    // Live reload, with every unhandled request refused.
    edit(join(app.folder, 'src/app/app.ts'), (text) => text.replace('First', 'Second'));
    await page.getByText('Second: from a database').waitFor();
    edit(join(mocks, 'files/note.json'), () => '"from an edit"');
    await page.getByText('from an edit').waitFor();
    if (app.hasServer) await checkHydration(app, page, url);
    writeComponent(app, 'app-with-early-clients.ts');
    await page.getByText('Early: from a database, from a socket').waitFor();
    assert.equal(await page.evaluate(algorithmOfAToken), 'RS256');
  });
}

/** Runs in the page. */
async function algorithmOfAToken() {
  const body = new URLSearchParams({ grant_type: 'password', username: 'ada' });
  const { access_token: token } = await (await fetch('/sso/oauth/token', { method: 'POST', body })).json();
  return JSON.parse(atob(token.split('.')[0].replaceAll('-', '+').replaceAll('_', '/'))).alg;
}

/** The server renders the seed each time. After a write, the browser must show its own data all the same. */
async function checkHydration(app, page, url) {
  writeComponent(app, 'app-that-writes.ts');
  const written = page.getByText('written in the browser');
  await page.getByRole('button', { name: 'Add' }).waitFor();
  // Without any state of its own, the browser takes the server's answer and asks no mock.
  await page.getByRole('button', { name: 'Mocks on' }).click();
  await page.getByText('No calls yet').waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Add' }).click();
  await written.waitFor();
  await page.reload();
  await written.waitFor();
  assert.doesNotMatch(await (await fetch(url)).text(), /written in the browser/);
}

/** Only an optimised build warns of CommonJS. */
export function buildWithoutWarning({ runtime, ngScript, options }) {
  const args = [
    ngScript,
    'build',
    '-c',
    'mock',
    '--optimization',
    '--source-map=false',
    '--output-path',
    'dist/optimised',
  ];
  const { status, stdout, stderr } = spawnSync(runtime, args, { ...options, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  assert.doesNotMatch(stdout + stderr, /CommonJS|is not ESM|WARNING/);
}

/** An optimised build is what check-bundle has to see through. */
function checkOptimisedBuild(app) {
  const { folder, options } = app;
  buildWithoutWarning(app);
  assert.ok(textOfBuild(join(folder, 'dist/optimised')).includes(NETWORK_TRACE));

  const check = (output) =>
    npm(['exec', '--no', '--', 'ngx-mock-api', 'check-bundle', output], { ...options, stdio: 'pipe' });
  assert.match(check('dist/production'), /in none of the/);
  assert.throws(() => check('dist/optimised'), /exit code 1/);
}
