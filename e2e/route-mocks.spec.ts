import { test as base, expect, Page } from '@playwright/test';
import { NodeMocks, routeMocks } from 'ngx-mock-api/playwright';
import { disconnect, respond } from 'ngx-mock-api';
import { gzipSync } from 'node:zlib';
import { serveHarness } from './harness/serve';

let real: Awaited<ReturnType<typeof serveHarness>>;
let heard: string[] = [];

const test = base.extend<{ api: NodeMocks }>({
  api: [
    async ({ context, page }, use) => {
      const api = await routeMocks(context, 'e2e/harness/shop-mocks.ts', { baseURL: real.url });
      await page.goto(`${real.url}/start`);
      heard = [];
      await use(api);
    },
    { auto: true },
  ],
});

test.beforeAll(async () => {
  real = await serveHarness((request, response) => {
    if (request.url === '/worker.js') {
      const code = 'onfetch = (event) => event.respondWith(fetch(event.request));';
      return void response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(code);
    }
    if (request.url !== '/favicon.ico') heard.push(request.url!);
    response.writeHead(200, { 'Content-Type': 'text/html' }).end('real');
  });
});
test.afterAll(() => real.close());

const textOf = (page: Page, url: string, method = 'GET') =>
  page.evaluate(async ([url, method]) => (await fetch(url, { method })).text(), [url, method]);

for (const run of ['first', 'second']) {
  test(`the state of modules is fresh in the ${run} test`, async ({ page }) => {
    expect([await textOf(page, '/api/count'), await textOf(page, '/api/lazy')]).toEqual(['1', '1']);
  });
}

test("a redirect stays with the mocks, and its cookies are the context's", async ({ page, context }) => {
  expect(JSON.parse(await textOf(page, '/api/login', 'POST'))).toEqual({ a: '1', b: '2' });
  expect((await context.cookies()).map(({ name, httpOnly }) => `${name} ${httpOnly}`).sort()).toEqual([
    'a true',
    'b false',
  ]);
  await context.clearCookies();
  expect([await textOf(page, '/api/me'), heard]).toEqual(['{}', []]);
});

test("a redirect's cookies follow the rules that the browser has for a real server's", async ({
  page,
  context,
  api,
}) => {
  const hops: Record<string, [location: string, cookies: string[]]> = {
    '/hop/out': [
      '/hop/deep/on',
      ['gone=; Max-Age=0; Path=/', 'old=x; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Path=/', 'kept=2; Path=/'],
    ],
    '/hop/deep/on': [
      '/hop/deeper',
      ['own=1', 'aside=1; Path=/other', 'foreign=1; Domain=example.test', 'late=1; Path=/hop'],
    ],
  };
  const headersAt = (path: string) => ({ Location: hops[path][0], 'Set-Cookie': hops[path][1] });
  const server = await serveHarness((request, response) => {
    if (hops[request.url!]) response.writeHead(302, headersAt(request.url!)).end();
    else response.writeHead(200, { 'Content-Type': 'text/html' }).end(request.headers.cookie);
  });
  const trace = async () => {
    await context.clearCookies();
    await context.addCookies(['gone', 'old', 'kept'].map((name) => ({ name, value: '1', url: real.url })));
    const sent = await textOf(page, '/hop/out');
    return [sent, (await context.cookies()).map(({ name, value, path }) => `${name}=${value} ${path}`).sort()];
  };
  await page.goto(`${server.url}/start`);
  const expected = await trace();
  server.close();
  expect(expected[0]).toBe('late=1; kept=2');

  api.use({
    GET: {
      '/hop/**': ({ url, headers }) =>
        hops[url.pathname]
          ? respond(null, { status: 302, headers: headersAt(url.pathname) })
          : respond(headers.get('Cookie')),
    },
  });
  await page.goto(`${real.url}/start`);
  expect(await trace()).toEqual(expected);
});

test('a packed answer is unpacked, and a player gets the range that it asks for', async ({ page, api }) => {
  const headers = { 'Content-Type': 'text/plain', 'Content-Encoding': 'gzip' };
  api.use({
    GET: {
      '/packed': () => respond(gzipSync('packed'), { headers }),
      '/copied': () => respond('plain', { headers }),
      '/video': () => respond(new TextEncoder().encode('0123456789')),
    },
  });
  expect([await textOf(page, '/packed'), await textOf(page, '/copied')]).toEqual(['packed', 'plain']);
  const part = () =>
    fetch('/video', { headers: { Range: 'bytes=7-' } }).then(async (answer) => [answer.status, await answer.text()]);
  expect(await page.evaluate(part)).toEqual([206, '789']);
});

test("behind a service worker, the app's pages and scripts stay its own", async ({ page, api }) => {
  await page.evaluate(async () => {
    await navigator.serviceWorker.register('/worker.js');
    await navigator.serviceWorker.ready;
  });
  api.use({ GET: { '/**': () => respond(['mocked']) } });
  await page.goto(`${real.url}/items`);
  expect(await page.evaluate(() => [!!navigator.serviceWorker.controller, document.body.innerText])).toEqual([
    true,
    'real',
  ]);
  await page.addScriptTag({ url: '/main.js' });
  expect([await textOf(page, '/items'), heard]).toEqual(['["mocked"]', ['/items', '/main.js']]);
});

test('a picture, a worker and a link to an attachment reach the mocks', async ({ page }) => {
  await page.setContent('<img src="/api/picture"><a href="/api/report">Report</a>');
  expect(await page.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(7);
  const fromWorker = await page.evaluate(() => {
    const code = `fetch('${location.origin}/api/count').then((answer) => answer.json()).then(postMessage)`;
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  });
  const download = page.waitForEvent('download');
  await page.getByText('Report').click();
  expect([fromWorker, (await download).suggestedFilename(), heard]).toEqual([1, 'report.csv', []]);
});

test('another origin shows its headers', async ({ page }) => {
  const total = await page.evaluate(async () => {
    const answer = await fetch('https://shop.test/items', { headers: { Authorization: 'a' }, credentials: 'include' });
    return answer.headers.get('X-Total-Count');
  });
  expect(total).toBe('9');
});

test('what is not mocked is real, unless the config refuses it', async ({ page, api }) => {
  expect([await textOf(page, '/other'), await textOf(page, '/api/changed')]).toEqual(['real', 'real!']);
  api.verify();
  await textOf(page, '/api/orders/1', 'DELETE');
  expect(heard).toEqual(['/other', '/api/changed']);
  expect(() => api.verify()).toThrow(/No mock answers DELETE/);
});

test("the app's pages stay its own, under any pattern", async ({ page, api }) => {
  await page.goto(`${real.url}/items`);
  await expect(page.getByText('real')).toBeVisible();
  api.use({ ANY: { '/**': () => respond().pipe(disconnect()) } });
  await page.goto(`${real.url}/start`);
  await expect(textOf(page, '/api/count')).rejects.toThrow('Failed to fetch');
});

test('a request that the page gives up is cancelled', async ({ page, api }) => {
  await page.evaluate(() => fetch('/api/hangs', { signal: AbortSignal.timeout(1000) }).catch(() => null));
  await expect.poll(() => api.calls().map(({ state }) => state)).toEqual(['cancelled']);
});

test('a file from disk arrives empty, with a warning, and one from a buffer whole', async ({ page }) => {
  await page.setContent('<form><input type="file" name="file"></form>');
  const upload = () =>
    page.evaluate(async () =>
      (await fetch('/api/upload', { method: 'POST', body: new FormData(document.forms[0]) })).json(),
    );
  const [warnings, { warn }] = [[] as string[], console];
  console.warn = (message) => warnings.push(message);
  try {
    await page.setInputFiles('input', { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('abc') });
    expect([await upload(), warnings]).toEqual([3, []]);
    await page.setInputFiles('input', 'LICENSE');
    expect([await upload(), warnings]).toEqual([0, [expect.stringContaining('"LICENSE" arrived empty')]]);
  } finally {
    console.warn = warn;
  }
});

test('a mistake in the call is named', async ({ page, context }) => {
  await expect(routeMocks(page as never, 'a.ts', { baseURL: real.url })).rejects.toThrow('not a page');
  await expect(routeMocks(context, [] as never, { baseURL: real.url })).rejects.toThrow('Give the path');
  await expect(routeMocks(context, 'a.ts', { baseURL: undefined })).rejects.toThrow('"baseURL" is undefined');
});
