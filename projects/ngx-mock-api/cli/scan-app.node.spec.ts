import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { IMPORTS, TSCONFIG, writeApp } from '../spec-support/app-on-disk';

function run(cwd: string, ...args: string[]) {
  const command = [resolve('dist/ngx-mock-api/cli/main.mjs'), 'scan', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  const out = join(cwd, 'api.json');
  return { status, said: stdout + stderr, written: existsSync(out) ? readFileSync(out, 'utf8') : undefined };
}

const swap = { replace: 'src/environment.ts', with: 'src/environment.local.ts' };
const targets = {
  build: {
    options: { tsConfig: 'tsconfig.json', browser: 'src/main.ts', define: { VERSION: "'v2'" } },
    configurations: { local: { fileReplacements: [swap] } },
  },
  serve: { defaultConfiguration: 'local', configurations: { local: { buildTarget: 'shop:build:local' } } },
};
const shop = { projectType: 'application', architect: targets };
const sources = {
  'tsconfig.json': TSCONFIG,
  'src/index.html': '<base href="/shop/">',
  'src/environment.ts': "export const api = 'https://live.test';",
  'src/environment.local.ts': "export const api = 'api';",
  'src/main.ts': `${IMPORTS}import { api } from './environment';
    declare const VERSION: string;
    interface Café {
      /** In two
       * lines. */
      name: string }
    http.get<Café[]>(\`\${api}/\${VERSION}/cafés\`);`,
};
const workspace = { ...sources, 'angular.json': `// Ours\n${JSON.stringify({ projects: { shop } })}` };

describe('scan with TypeScript 7', () => {
  it('says which versions it can use', () => {
    const folder = writeApp({ ...workspace, 'node_modules/typescript/package.json': '{ "version": "7.0.0" }' });
    cpSync('dist/ngx-mock-api', join(folder, 'node_modules/ngx-mock-api'), { recursive: true });
    const args = ['node_modules/ngx-mock-api/cli/main.mjs', 'scan', '--out', 'api.json'];
    expect(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('needs TypeScript 5.5 to 6, and this is 7.0.0'),
    });
  });
});

describe('scan', () => {
  const folder = writeApp(workspace);
  const first = run(folder, '--out', 'api.json');

  it('reads the app as "ng serve" builds it', () => {
    expect(first.said).toBe('Understood 1 of 1 call: 1 operation below /shop/api/v2.\n\nWrote api.json.\n');
    expect(JSON.parse(first.written!)).toMatchObject({ openapi: '3.1.0', servers: [{ url: '/shop/api/v2' }] });
  });

  it('overwrites only with --force, and then with the same bytes', () => {
    writeFileSync(join(folder, 'api.json'), 'mine');
    expect(run(folder, '--out', 'api.json')).toEqual({
      status: 1,
      said: expect.stringContaining('--force'),
      written: 'mine',
    });
    expect(run(folder, '--out', 'api.json', '--force').written).toBe(first.written);
  });

  it('gives the same for files in UTF-16 with CRLF', () => {
    const saved = Object.entries(workspace).map(([name, text]) => [
      name,
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]);
    expect(run(writeApp(Object.fromEntries(saved)), '--out', 'api.json').written).toBe(first.written);
  });

  it('finds the app of an Nx workspace', () => {
    const project = (name: string, own: object) => JSON.stringify({ name, projectType: 'application', targets: own });
    const files = {
      'nx.json': '{}',
      'apps/shop/project.json': project('shop', targets),
      'apps/e2e/project.json': project('e2e', {}),
    };
    expect(run(writeApp({ ...sources, ...files }), '--out', 'api.json').written).toBe(first.written);
  });

  it('writes nothing for an app without calls', () => {
    const empty = writeApp({ 'tsconfig.json': TSCONFIG, 'src/main.ts': IMPORTS });
    const result = run(empty, '--tsconfig', 'tsconfig.json', '--out', 'api.json');
    expect(result).toEqual({ status: 1, said: expect.stringContaining('Found no call'), written: undefined });
  });

  const two = writeApp({
    ...sources,
    'angular.json': JSON.stringify({ projects: { shop, admin: shop } }),
    'solution.json': '{ "files": [] }',
  });
  it.each([
    [[], 2, '--out is missing'],
    [['--out', 'a.json'], 1, 'Pass --project with one of: shop, admin'],
    [['--out', 'a.json', '--project', 'nope'], 1, '"nope" is no application'],
    [['--out', 'a.json', '--project', 'shop', '--tsconfig', 'x'], 2, 'not both'],
    [['--out', 'a.json', '--tsconfig', 'gone.json'], 1, 'gone.json cannot be read'],
    [['--out', 'a.json', '--tsconfig', 'solution.json'], 1, 'such as tsconfig.app.json'],
    [['--out', 'a.json', '--base', 'ftp://a'], 2, '--base is'],
    [['--out', 'src'], 1, 'is a folder'],
  ])('refuses %j', (args, status, reason) => {
    expect(run(two, ...args)).toEqual({ status, said: expect.stringContaining(reason), written: undefined });
  });
});
