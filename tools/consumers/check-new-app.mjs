import assert from 'node:assert/strict';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textOfBuild } from '../check-bundles.mjs';
import { readJson, root } from '../run.mjs';
import { checkEveryEntryPoint, NETWORK_TRACE } from './check-entry-points.mjs';
import { checkGraphql } from './check-graphql.mjs';
import { checkJest } from './check-jest.mjs';
import { checkOutsideThePage } from './check-outside.mjs';
import { checkFewScreens } from './check-screens.mjs';
import { edit, editTargets, samples, writeComponent } from './edit-app.mjs';
import { withServedApp } from './serve-app.mjs';

const library = join(root, 'projects', 'ngx-mock-api');

export async function checkNewApp(app) {
  assert.ok(readJson(join(app.folder, 'package.json')).devDependencies['ngx-mock-api'], 'It is no dev dependency.');
  writeRootComponent(app);
  checkBuilds(app, 'Hello from a mock');
  await withServedApp(app, async (page, url) => {
    if (app.hasServer) assert.match(await (await fetch(url)).text(), />Hello from a mock</);
    await page.goto(url);
    await page.getByText('Hello from a mock').waitFor();
  });
  await checkOutsideThePage(app);
  runOwnSpecs(app);
  await checkEveryEntryPoint(app);
  // graphql 17 needs the newer Node of this app.
  if (app.major === 22) await checkGraphql(app, 17);
  runConformance(app);
  if (app.major === 21) checkJest(app);
  else await checkFewScreens(app);
}

function writeRootComponent(app) {
  const { folder, major, hasServer } = app;
  const source = join(folder, 'src', 'app');
  writeComponent(app, 'app/app.ts');
  cpSync(join(samples, 'app/app.spec.ts'), join(source, 'app.spec.ts'));
  // Prerendering the production build would need the backend that this app does not have.
  if (hasServer) edit(join(source, 'app.routes.server.ts'), (text) => text.replace('Prerender', 'Server'));
  if (major !== 20) return;
  edit(join(source, 'app-module.ts'), (text) =>
    `import { provideHttpClient } from '@angular/common/http';\n${text}`.replace(
      'providers: [',
      '$&provideHttpClient(),',
    ),
  );
}

export function checkBuilds({ folder, ng }, textOfMocks) {
  const traces = ['ngx-mock-api', textOfMocks];
  const faulty = join(folder, 'src', 'mocks', 'faulty.ts');
  for (const [configuration, expected] of [
    ['mock', traces],
    ['production', []],
  ]) {
    const output = join(folder, 'dist', configuration);
    // A mistake in the mocks must not hold up a release.
    if (configuration === 'production') writeFileSync(faulty, "export const count: number = 'one';");
    ng(['build', '-c', configuration, '--output-path', output, '--source-map=false']);
    rmSync(faulty, { force: true });
    const text = textOfBuild(output);
    assert.ok(!text.includes(NETWORK_TRACE), 'An app that does not import the network entry point bundles it.');
    assert.deepEqual(
      traces.filter((trace) => text.includes(trace)),
      expected,
      `Traces in the ${configuration} build`,
    );
  }
}

/** With the runner that `ng new` chose: Karma on 20, and Vitest after. */
function runOwnSpecs({ folder, major, ng }) {
  if (major === 20) return ng(['test', '--watch=false', '--karma-config', join(root, 'karma.conf.js')]);
  cpSync(join(library, 'testing/src/vitest.jsdom.spec.ts'), join(folder, 'src/vitest.spec.ts'));
  return ng(['test', '--watch=false']);
}

/** The wire and the set-ups lean on Angular's internals, so their specs run against each major's own. */
export function runConformance(app) {
  const { name, folder, major, ng } = app;
  const specs = join(folder, 'src', 'conformance');
  cpSync(join(library, 'conformance'), specs, { recursive: true, filter: (path) => !path.endsWith('.node.spec.ts') });
  cpSync(join(library, 'testing/src/mock-api-controller.spec.ts'), join(specs, 'controller.spec.ts'));
  if (major === 19) for (const file of readdirSync(specs)) edit(join(specs, file), withNamesOf19);
  const compilerOptions = { types: ['jasmine'], rootDir: '.' };
  writeFileSync(
    join(folder, 'tsconfig.conformance.json'),
    JSON.stringify({ extends: './tsconfig.json', compilerOptions, include: ['src/conformance'], references: [] }),
  );
  editTargets(app, (targets) => {
    targets.conformance = {
      builder: major === 19 ? '@angular-devkit/build-angular:karma' : '@angular/build:karma',
      options: {
        ...(major === 19 && { builderMode: 'application' }),
        tsConfig: 'tsconfig.conformance.json',
        karmaConfig: join(root, 'karma.conf.js'),
        polyfills: ['zone.js', 'zone.js/testing'],
        include: readdirSync(specs)
          // Sockets and EventSource lean on nothing of Angular's.
          .filter((file) => file.endsWith('.spec.ts') && !/^live-(events|sockets)/.test(file))
          .map((file) => `conformance/${file}`),
      },
    };
  });
  ng(['run', `${name}:conformance`, '--watch=false']);
  rmSync(specs, { recursive: true });
}

function withNamesOf19(text) {
  return text
    .replaceAll('provideZonelessChangeDetection', 'provideExperimentalZonelessChangeDetection')
    .replaceAll('TestBed.tick()', 'TestBed.flushEffects()');
}
