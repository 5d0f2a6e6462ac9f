import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { binOf, node, root } from './run.mjs';

const folder = join(root, 'tmp', 'docs');

/** Storybook is too large to install for one sample, so this stands in for the two things that the sample uses. */
const STORYBOOK = `declare module '@storybook/angular' {
  export function applicationConfig(config: import('@angular/core').ApplicationConfig): unknown;
}`;

/**
 * Compiles every `ts` block of the manual against the built package, beside the files that `ng add` writes, and follows
 * every link. A sample may also import what a user would have, which is the demo's app and a few files of JSON, and another
 * sample of the manual whose first line is `// its-name.ts`.
 */
export async function checkDocs() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => join('docs', name)),
  ];
  let count = 0;
  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(join(root, page), 'utf8');
    for (const [, code] of text.matchAll(/^```ts\n(.*?)^```/gms)) {
      const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `${basename(page, '.md')}-sample-${count}.ts`;
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), code, { flag: 'wx' });
      count++;
    }
    checkLinks(page, text);
  }
  assert.ok(count > 0, 'Found no samples.');

  writeFileSync(join(folder, 'storybook.d.ts'), STORYBOOK);
  node([binOf('openapi-typescript'), 'src/mocks/ticket-api.yaml', '-o', join(folder, 'api-types.ts')], {
    stdio: 'pipe',
  });
  const types = '../../dist/ngx-mock-api/types/ngx-mock-api';
  const compilerOptions = {
    noEmit: true,
    types: ['jasmine', 'node'],
    moduleDetection: 'force',
    rootDirs: ['.', '../../src/app'],
    paths: { 'ngx-mock-api': [`${types}.d.ts`], 'ngx-mock-api/*': [`${types}-*.d.ts`] },
  };
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.json', compilerOptions, include: ['.'] }),
  );
  copyFileSync(join(root, 'src/mocks/db.json'), join(folder, 'db.json'));
  for (const name of ['mock-state.json', 'recorded.json']) writeFileSync(join(folder, name), '{}');
  // The second time, mocks.ts is the example that an app without calls gets.
  for (const options of [{ openapi: join(root, 'src/mocks/ticket-api.yaml') }, {}]) {
    await writeFilesOfNgAdd(options);
    node([binOf('typescript', 'tsc'), '-p', folder]);
  }
  console.log(`${count} samples compile.`);
}

function checkLinks(page, text) {
  for (const [, link, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
    const target = link ? join(root, dirname(page), link) : join(root, page);
    assert.ok(existsSync(target), `${page} links to ${link}, which does not exist.`);
    assert.ok(
      !anchor || anchorsIn(target).includes(anchor),
      `${page} links to ${link}#${anchor}, which is no heading.`,
    );
  }
}

function anchorsIn(path) {
  const headings =
    readFileSync(path, 'utf8')
      .toLowerCase()
      .match(/(?<=^#+ ).+/gm) ?? [];
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

async function writeFilesOfNgAdd(options) {
  const { SchematicTestRunner } = createRequire(import.meta.url)('@angular-devkit/schematics/testing');
  const runner = new SchematicTestRunner('ngx-mock-api', join(root, 'dist/ngx-mock-api/schematics/collection.json'));
  const generate = (name, more, tree) =>
    runner.runExternalSchematic('@schematics/angular', name, { name: 'shop', ...more }, tree);
  const app = await generate('application', { projectRoot: '' }, await generate('workspace', { version: '21.0.0' }));
  const tree = await runner.runSchematic('ng-add', { ...options, scan: false }, app);
  for (const name of tree.getDir('src/mocks').subfiles.filter((each) => !each.startsWith('mock-providers'))) {
    writeFileSync(join(folder, name), tree.readText(`src/mocks/${name}`));
  }
}
