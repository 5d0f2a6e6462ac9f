import { test as base, expect, Page } from '@playwright/test';
import { failWith, latency, pace, sse, stream } from 'ngx-mock-api';
import { NodeMocks, routeMocks } from 'ngx-mock-api/playwright';
import { closeWith, socket } from 'ngx-mock-api/sockets';
import { concat, interval, map, of } from 'rxjs';
import { serveHarness } from './harness/serve';

const ENTRY = 'e2e/harness/shop-mocks.ts';

let real: Awaited<ReturnType<typeof serveHarness>>;

const test = base.extend<{ api: NodeMocks }>({
  api: async ({ context }, use) => use(await routeMocks(context, ENTRY, { baseURL: real.url, sockets: true })),
});

test.beforeAll(async () => {
  real = await serveHarness((_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end('real'));
});
test.afterAll(() => real.close());

/** What a socket hears until it closes. It answers "hello" with "hi". */
const talk = (page: Page, path: string) =>
  page.evaluate(
    (path) =>
      new Promise((resolve) => {
        const client = new WebSocket(`ws://${location.host}${path}`);
        const heard: unknown[] = [];
        client.binaryType = 'arraybuffer';
        client.onopen = () => heard.push('open');
        client.onmessage = ({ data }) => {
          heard.push(typeof data === 'string' ? data : [...new Uint8Array(data)]);
          if (data === 'hello') client.send('{"text":"hi"}');
          if (data === 'leave') client.close(3000, 'gone');
        };
        client.onclose = ({ code, reason }) => resolve([...heard, `${code} ${reason}`.trim()]);
      }),
    path,
  );

test('a socket opens after its latency, talks both ways, and is closed by either side', async ({ page, api }) => {
  api.use({
    WS: {
      '/chat': () => socket((incoming) => concat(of('hello'), incoming.pipe(map(() => 'leave')))).pipe(latency(50)),
      '/brief': () => socket(() => of(new Uint8Array([1, 255])).pipe(closeWith(4001, 'bye'))),
      '/locked': ({ next }) => next().pipe(failWith(401)),
    },
  });
  await page.goto(`${real.url}/start`);
  expect(await talk(page, '/chat')).toEqual(['open', 'hello', 'leave', '3000 gone']);
  const { received, closing } = api.expectOne('WS', '/chat').connection!;
  expect([received, closing]).toEqual([[{ text: 'hi' }], { by: 'app', code: 3000, reason: 'gone' }]);
  expect(await talk(page, '/brief')).toEqual(['open', [1, 255], '4001 bye']);
  expect([await talk(page, '/locked'), await talk(page, '/unmocked')]).toEqual([['1006'], ['1006']]);
  expect(api.calls('WS')).toHaveLength(3);
});

test('what Playwright cannot do for a socket is said', async ({ page, api }) => {
  api.use({
    WS: { '/second': () => socket(() => of('hello'), { protocol: 'v2' }), '/real': ({ passthrough }) => passthrough() },
  });
  await page.goto(`${real.url}/start`);
  const [warnings, { warn }] = [[] as string[], console];
  console.warn = (message) => warnings.push(message);
  try {
    await talk(page, '/real');
    await page.evaluate(() => {
      const url = `ws://${location.host}/second`;
      new WebSocket(url, ['v1', 'v2']).onclose = () =>
        new Worker(URL.createObjectURL(new Blob([`new WebSocket('${url}')`])));
    });
    await expect
      .poll(() => warnings)
      .toEqual([
        expect.stringMatching(/chose the subprotocol "v2".* "v1"/),
        expect.stringMatching(/second went to the real server.*worker/),
      ]);
  } finally {
    console.warn = warn;
  }
});

test("without a route for one, a socket is the browser's own", async ({ page, context }) => {
  const api = await routeMocks(context, ENTRY, { baseURL: real.url });
  expect(() => api.use({ WS: { '/chat': () => socket(() => of('hello')) } })).toThrow(/sockets: true/);
  await page.goto(`${real.url}/start`);
  expect([await page.evaluate(() => `${WebSocket}`), api.calls('WS')]).toEqual([expect.stringContaining('native'), []]);
});

test('a finite stream arrives whole, and an endless one points to serve', async ({ page, api }) => {
  api.use({
    GET: {
      '/rows': () => stream(of({ a: 1 }, { a: 2 }).pipe(pace(20))),
      '/events': () => sse([{ data: 'one' }]),
      '/endless': () => stream(interval(100)),
    },
  });
  await page.goto(`${real.url}/start`);
  const textOf = (url: string) => page.evaluate((url) => fetch(url).then((response) => response.text(), String), url);
  expect(await textOf('/rows')).toBe('{"a":1}\n{"a":2}\n');
  const firstEvent = () =>
    new Promise((resolve) => (new EventSource('/events').onmessage = ({ data }) => resolve(data)));
  expect(await page.evaluate(firstEvent)).toBe('one');
  api.verify();
  expect(await textOf('/endless')).toBe('TypeError: Failed to fetch');
  expect(() => api.verify()).toThrow(/endless has a stream that did not end.*ngx-mock-api serve/);
});
