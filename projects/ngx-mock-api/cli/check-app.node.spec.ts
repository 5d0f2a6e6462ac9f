import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { dependencies } from '../package.json';

// What it says of screens is tested on real apps, by `npm run test:consumers`.

let cwd: string;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), 'ngx-mock-api-'))));
afterEach(() => rmSync(cwd, { recursive: true }));

/** Runs the built command. */
function run(flags: string[], env: object = {}, library = resolve('dist/ngx-mock-api')) {
  const args = [join(library, 'cli/main.mjs'), 'check-app', ...flags];
  return new Promise<{ status: unknown; said: string }>((done) =>
    execFile(process.execPath, args, { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, said: stdout + stderr }),
    ),
  );
}

const failure = (text: string, status = 1) => ({ status, said: expect.stringContaining(text) });

async function withPage(html: string, work: (url: string, close: () => Promise<unknown>) => Promise<void>) {
  const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(html));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise((done) => server.close(done));
  await work(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close).finally(close);
}

describe('check-app', () => {
  it('refuses flags that make no sense', async () => {
    expect(await run(['--url', 'localhost'])).toEqual(failure('Give a whole URL', 2));
    expect(await run(['--url', 'http://localhost', '--project', 'shop'])).toEqual(failure('not both', 2));
    writeFileSync(join(cwd, 'file'), '');
    expect(await run(['--out', 'file'])).toEqual(failure('Give --out a folder'));
    expect(await run([])).toEqual(failure('Run it in your app, or give --url'));
  });

  it('says what to install', async () => {
    const packages = join(cwd, 'node_modules');
    cpSync('dist/ngx-mock-api', join(packages, 'ngx-mock-api'), { recursive: true });
    for (const name of Object.keys(dependencies)) {
      mkdirSync(dirname(join(packages, name)), { recursive: true });
      symlinkSync(resolve('node_modules', name), join(packages, name), 'junction');
    }
    const withoutPlaywright = await run([], { NODE_PATH: '' }, join(packages, 'ngx-mock-api'));
    expect(withoutPlaywright).toEqual(failure('npm install --save-dev playwright-core'));
    await withPage('', async (url) =>
      expect(await run(['--url', url], { CHROME_BIN: join(cwd, 'chrome') })).toEqual(failure('Install Chrome there')),
    );
  });

  it('says so where the URL has an app without mocks, or nothing', () =>
    withPage('<app-root ng-version="21">Shop</app-root>', async (url, close) => {
      expect(await run(['--url', url])).toEqual(failure('does not run on mocks'));
      await close();
      expect(await run(['--url', url])).toEqual(failure(`Nothing answers at ${url}`));
    }));
});
