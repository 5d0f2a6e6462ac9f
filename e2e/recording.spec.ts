import { expect, Page, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { RequestListener } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { serveHarness } from './harness/serve';

const realApi: RequestListener = async (request, response) => {
  const { pathname, search } = new URL(request.url!, 'http://any');
  const json = (status: number, body: unknown, headers = {}) =>
    response
      .writeHead(status, { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip', ...headers })
      .end(gzipSync(JSON.stringify(body)));
  if (pathname === '/api/users')
    json(request.method === 'GET' ? 200 : 201, ['Zoë', search, await text(request)], { 'X-Total-Count': 3 });
  else if (pathname === '/api/people') response.writeHead(302, { Location: '/api/users?moved' }).end();
  else if (pathname === '/api/logo')
    response.writeHead(200, { 'Content-Type': 'image/png' }).end(Buffer.from([0, 255, 128]));
  else if (pathname === '/api/list.csv') response.writeHead(200, { 'Content-Type': 'text/csv' }).end('a,b');
  else json(404, { missing: pathname });
};

const askEverything = (page: Page) =>
  page.evaluate(async () => [
    await send('GET', '/api/users'),
    await send('GET', '/api/users?page=2&sort=name'),
    await send('POST', '/api/users', { body: { name: 'Al' } }),
    await send('POST', '/api/users', { body: { name: 'Bo' } }),
    await send('GET', '/api/people'),
    await send('GET', '/api/logo', { responseType: 'arraybuffer' }),
    await send('GET', '/api/list.csv', { responseType: 'text' }),
    await send('DELETE', '/api/café/a b/get'),
  ]);

test('a recording gives the same answers, imported and replayed, once its server is gone', async ({
  browser,
  page,
}, testInfo) => {
  const [har, out] = [testInfo.outputPath('api.har'), testInfo.outputPath('files')];
  const real = await serveHarness(realApi);
  const recorder = await browser.newContext({ recordHar: { path: har, content: 'embed' } });
  const recorded = await recorder.newPage();
  await recorded.goto(real.url);
  await recorded.evaluate(() => start().then(() => undefined));
  const bodies: Promise<unknown>[] = [];
  recorded.on('response', (response) => bodies.push(response.status() === 302 ? response.finished() : response.body()));
  const expected = await askEverything(recorded);
  // The page has its last answer before the recorder does, and closing now would record it without a body.
  await expect.poll(() => bodies.length).toBeGreaterThanOrEqual(expected.length + 1);
  await Promise.all(bodies);
  await recorder.close();
  real.close();
  expect(expected.map(({ status }) => status)).toEqual([200, 200, 201, 201, 200, 200, 200, 404]);

  execFileSync(process.execPath, ['dist/ngx-mock-api/cli/main.mjs', 'import-har', har, '--out', out, '--base', '/api']);
  const files = await serveHarness((request, response) => {
    const file = join(out, decodeURI(request.url!).replace('/files', ''));
    if (request.url!.startsWith('/files/') && existsSync(file)) response.end(readFileSync(file));
    else response.writeHead(200, { 'Content-Type': 'text/html' }).end('<!doctype html>');
  });
  try {
    await page.goto(files.url);
    await page.evaluate(
      async () => void (await start(lib.provideMockApi({ mocks: lib.fixtureMocks({ base: '/api', from: '/files' }) }))),
    );
    expect(await askEverything(page)).toEqual(expected);

    await page.reload();
    await page.evaluate(
      async ([recording, origin]) =>
        void (await start(lib.provideMockApi({ mocks: lib.harMocks(recording, { origin }) }))),
      [readFileSync(har, 'utf8'), real.url],
    );
    expect(await askEverything(page)).toEqual(expected);
  } finally {
    files.close();
  }
});
