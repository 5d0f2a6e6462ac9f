import { expect, Page, test } from '@playwright/test';
import { badge, button, details, press, rows, tab } from './harness/panel';
import { serveHarness } from './harness/serve';

const forced = (scope: string, method: string, target: string, effect: object | number) => ({
  scope,
  method,
  target,
  effect: typeof effect === 'number' ? { kind: 'status', status: effect } : effect,
});

/** As an earlier load of the tab has stored them. */
async function startWith(page: Page, overrides: object[]) {
  await page.evaluate(async (overrides) => {
    sessionStorage.setItem('ngx-mock-api:panel', JSON.stringify({ version: 1, overrides }));
    const ok = () => lib.respond({});
    const mocks = async () => [
      { ANY: { '/pets/**': ok }, GET: { '/once': { times: 1, handler: ok } } },
      { POST: { '/orders': { when: { body: { rush: true } }, handler: ok } } },
      lib.defineMocks({ GET: { '/Pets/{id}': ok } }, { syntax: 'openapi', ignoreCase: true }),
    ];
    await start(lib.provideMockApi({ mocks }, lib.withNetwork(), lib.withDevtools()));
  }, overrides);
}

const statusesOf = (page: Page, ...calls: string[]) =>
  page.evaluate(
    (calls) => Promise.all(calls.map(async (call) => (await send(...(call.split(' ') as [string, string]))).status)),
    calls,
  );

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());
test.beforeEach(({ page }) => page.goto(harness.url));

test('an override holds where its route declines, stands behind another, is used up or has gone', async ({ page }) => {
  await startWith(page, [
    forced('route', 'POST', '/orders', 500),
    forced('route', 'GET', '/Pets/{id}', 401),
    forced('route', 'GET', '/once', 403),
    forced('method', 'DELETE', '/gone/:id', 503),
    forced('route', 'GET', '/**/unreadable', 500),
  ]);
  const calls = ['POST /orders', 'GET /pets/1', 'GET /once', 'GET /once', 'DELETE /gone/1'];
  expect(await statusesOf(page, ...calls)).toEqual([500, 401, 403, 403, 503]);
  expect(await page.evaluate(async () => (await fetch('/gone/1', { method: 'DELETE' })).status)).toBe(503);
  expect(await statusesOf(page, 'PUT /pets/1', 'GET /pets/1/toys', 'GET /gone/1', 'DELETE /GONE/1')).toEqual([
    200, 200, 404, 404,
  ]);
});

test('the narrowest answer holds, beside the narrowest delay, and the call says which', async ({ page }) => {
  await startWith(page, [
    forced('route', 'ANY', '/**', 500),
    forced('method', 'GET', '/pets/**', 503),
    forced('url', 'GET', `${harness.url}/pets/1`, 404),
    forced('url', 'GET', `${harness.url}/pets/2`, { kind: 'delay', ms: 1 }),
  ]);
  expect(await statusesOf(page, 'PUT /pets/1', 'GET /pets/1', 'GET /pets/2')).toEqual([500, 404, 503]);
  await badge(page).click();
  await button(page, /^GET \/pets\/2 503/).click();
  await expect(details(page)).toContainText('Forced by an override: GET /pets/2 → 1 ms delay.');
  await expect(details(page)).toContainText('Forced by an override: GET /pets/** → 503.');
});

test('a body that is being typed outlasts Escape and another row, until it is discarded', async ({ page }) => {
  await startWith(page, []);
  const editor = page.getByLabel('JSON body');
  await badge(page).click();
  await tab(page, 'Routes').click();
  await rows(page).last().click();
  await button(page, 'Edit body…').click();
  await editor.fill('{ "half": ');
  await press(page, 'Escape');
  await rows(page).first().click();
  await expect(editor).toHaveCount(0);
  await rows(page).last().click();
  await expect(editor).toHaveValue('{ "half": ');
  await button(page, 'Discard changes').click();
  await expect(editor).toHaveValue('{}');
});
