import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.mjs';
import { buildWithoutWarning } from './check-entry-points.mjs';
import { install } from './create-app.mjs';
import { editTargets, samples, writeComponent } from './edit-app.mjs';
import { withServedApp } from './serve-app.mjs';

const COMPARISON = 'projects/ngx-mock-api/graphql/src/schema/graphql-js.jsdom.spec.ts';

/** For an app that has used every other entry point. */
export async function checkGraphql(app, version) {
  const { folder, options, ng } = app;
  assert.ok(!existsSync(join(folder, 'node_modules/graphql')), 'The optional peer was installed unasked.');
  install([`graphql@${version}`], options);
  cpSync(join(samples, 'graphql'), join(folder, 'src/mocks'), { recursive: true });
  editTargets(app, ({ build }) => (build.configurations.mock.loader['.graphql'] = 'text'));
  writeComponent(app, 'app-with-graphql.ts');
  buildWithoutWarning(app);
  await withServedApp(app, async (page, url) => {
    await page.goto(url);
    await page.getByText(/^ada.lovelace@example\.com$/).waitFor();
  });
  cpSync(join(root, COMPARISON), join(folder, 'src/graphql-js.spec.ts'));
  ng(['test', '--watch=false', '--include', 'src/graphql-js.spec.ts']);
}
