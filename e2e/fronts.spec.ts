import { Browser, BrowserContext, expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { routeMocks } from 'ngx-mock-api/playwright';
import { serveMocks } from 'ngx-mock-api/server';
import { serveHarness } from './harness/serve';

const ENTRY = 'e2e/harness/conformance-mocks.ts';

let script: string;
let real: Record<string, any>;

async function tracesAt(browser: Browser, url: string, prepare?: (context: BrowserContext) => Promise<unknown>) {
  const context = await browser.newContext();
  await prepare?.(context);
  const page = await context.newPage();
  // Any answer will do for a page on that origin.
  await page.goto(
    `${url}/conformance/page?plan=${encodeURIComponent('{"text":"a","headers":{"Content-Type":"text/html"}}')}`,
  );
  await page.addScriptTag({ content: script });
  const traces = await page.evaluate<Record<string, any>>('traceAll()');
  await context.close();
  return traces;
}

test.beforeAll(async ({ browser }) => {
  script = (await build({ entryPoints: ['e2e/harness/conformance-page.ts'], bundle: true, write: false }))
    .outputFiles[0].text;
  const { conformanceServer } = await import('../tools/conformance-server.mjs' as string);
  const server = await serveHarness((request, response) => conformanceServer(request, response, () => response.end()));
  real = await tracesAt(browser, server.url);
  server.close();
  expect(Object.keys(real).length).toBeGreaterThan(90);
});

test('the mock server gives what a real one does', async ({ browser }) => {
  const api = await serveMocks(ENTRY);
  const traces = await tracesAt(browser, api.url);
  await api.close();
  expect(traces).toEqual(real);
});

test("Playwright's route gives what a real server does, as far as Playwright can", async ({ browser }) => {
  const nothing = await serveHarness();
  const traces = await tracesAt(browser, nothing.url, (context) =>
    routeMocks(context, ENTRY, { baseURL: nothing.url }),
  );
  nothing.close();
  // Each of these differences is listed in docs/fidelity.md.
  const expected = structuredClone(real);
  for (const [name, trace] of Object.entries(expected)) {
    if (trace.redirected) Object.assign(trace, { redirected: false, url: traces[name].url });
  }
  for (const name of ['a refused redirect', 'a manual redirect'])
    expected[name] = { ...expected['two redirects'], url: real['a manual redirect'].url };
  expected['a status text of its own'].statusText = 'Unprocessable Entity';
  expected['the phrase of 418'].statusText = "I'm a teapot";
  expect(traces).toEqual(expected);
});
