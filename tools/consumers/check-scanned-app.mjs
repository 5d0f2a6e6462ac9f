import assert from 'node:assert/strict';
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../run.mjs';
import { checkBuilds, runConformance } from './check-new-app.mjs';
import { checkFewScreens } from './check-screens.mjs';
import { editTargets, samples } from './edit-app.mjs';
import { withServedApp } from './serve-app.mjs';

/** Makes a new app one with an API of its own, whose `main.ts` only imports the file that starts it. */
export function writeLibraryApp(app) {
  const source = join(app.folder, 'src');
  rmSync(join(source, 'app'), { recursive: true });
  cpSync(join(samples, 'library'), join(source, 'app'), { recursive: true });
  renameSync(join(source, 'main.ts'), join(source, 'bootstrap.ts'));
  writeFileSync(join(source, 'main.ts'), "import('./bootstrap');\n");
  mkdirSync(join(app.folder, 'public', 'i18n'));
  writeFileSync(join(app.folder, 'public', 'i18n', 'en.json'), '{ "hello": "From a real file" }');
  const swap = { replace: 'src/app/environment.ts', with: 'src/app/environment.development.ts' };
  editTargets(app, ({ build }) => (build.configurations.development.fileReplacements = [swap]));
}

/** After `ng add` alone, the app works without a backend. */
export async function checkScannedApp(app) {
  const { servers, paths } = readJson(join(app.folder, 'src', 'mocks', 'openapi.json'));
  assert.deepEqual(servers, [{ url: 'http://localhost:9/api' }]);
  const expected = ['/books', '/books/{id}', '/events', '/loans/{id}', '/members', '/reviews', '/shelves'];
  assert.deepEqual(Object.keys(paths), expected);
  await withServedApp(app, useLibraryApp);
  checkBuilds(app, 'What the app expects');
  runConformance(app);

  editTargets(app, ({ build }) => {
    const { browser, ...options } = build.options;
    Object.assign(build, { builder: '@angular-devkit/build-angular:browser', options: { ...options, main: browser } });
  });
  await withServedApp(app, useLibraryApp);
  await checkFewScreens(app);
}

async function useLibraryApp(page, url) {
  await page.goto(url);
  await page.getByText('From a real file').waitFor();
  for (const id of ['member', 'event', 'review', 'shelf', 'loan']) {
    await page.locator(`#${id}`, { hasText: /\w{3}/ }).waitFor();
  }
  await page.getByText('Missed: 501').waitFor();
  const second = page.locator('nav button').nth(1);
  await second.click();
  await page.getByRole('heading', { name: await second.textContent() }).waitFor();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByText('Written here').waitFor();
  await page.reload();
  await page.getByText('Written here').waitFor();
  await page.getByRole('button', { name: 'Mocks on' }).waitFor();
}
