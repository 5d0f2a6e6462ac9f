import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textOfBuild } from '../check-bundles.mjs';
import { readJson, root } from '../run.mjs';
import { withServedApp } from './serve-app.mjs';

const library = join(root, 'projects', 'ngx-mock-api');
const samples = join(root, 'e2e', 'consumer');

export async function checkApp(app) {
  assert.ok(readJson(join(app.folder, 'package.json')).devDependencies['ngx-mock-api'], 'It is no dev dependency.');
  writeRootComponent(app);
  checkBuilds(app);
  await withServedApp(app, async (page, url) => {
    if (app.hasServer) assert.match(await (await fetch(url)).text(), />Hello from a mock</);
    await page.goto(url);
    await page.getByText('Hello from a mock').waitFor();
  });
  runOwnSpecs(app);
  runConformance(app);
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

function writeRootComponent({ folder, major, hasServer }) {
  const source = join(folder, 'src', 'app');
  cpSync(join(samples, 'app'), source, { recursive: true });
  // Prerendering the production build would need the backend that this app does not have.
  if (hasServer) edit(join(source, 'app.routes.server.ts'), (text) => text.replace('Prerender', 'Server'));
  if (major !== 20) return;
  edit(join(source, 'app.ts'), (text) => text.replace('@Component({', '@Component({ standalone: false,'));
  edit(join(source, 'app-module.ts'), (text) =>
    `import { provideHttpClient } from '@angular/common/http';\n${text}`.replace(
      'providers: [',
      '$&provideHttpClient(),',
    ),
  );
}

function checkBuilds({ folder, ng }) {
  const traces = ['ngx-mock-api', 'Hello from a mock'];
  for (const [configuration, expected] of [
    ['mock', traces],
    ['production', []],
  ]) {
    const output = join(folder, 'dist', configuration);
    ng(['build', '-c', configuration, '--output-path', output, '--source-map=false']);
    const text = textOfBuild(output);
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
function runConformance({ name, folder, ng }) {
  const specs = join(folder, 'src', 'conformance');
  cpSync(join(library, 'conformance'), specs, { recursive: true });
  cpSync(join(library, 'testing/src/mock-api-controller.spec.ts'), join(specs, 'controller.spec.ts'));
  const compilerOptions = { types: ['jasmine'], rootDir: '.' };
  writeFileSync(
    join(folder, 'tsconfig.conformance.json'),
    JSON.stringify({ extends: './tsconfig.json', compilerOptions, include: ['src/conformance'], references: [] }),
  );
  edit(join(folder, 'angular.json'), (text) => {
    const workspace = JSON.parse(text);
    workspace.projects[name].architect.conformance = {
      builder: '@angular/build:karma',
      options: {
        tsConfig: 'tsconfig.conformance.json',
        karmaConfig: join(root, 'karma.conf.js'),
        polyfills: ['zone.js', 'zone.js/testing'],
        include: readdirSync(specs)
          .filter((file) => file.endsWith('.spec.ts'))
          .map((file) => `conformance/${file}`),
      },
    };
    return JSON.stringify(workspace, null, 2);
  });
  ng(['run', `${name}:conformance`, '--watch=false']);
}
