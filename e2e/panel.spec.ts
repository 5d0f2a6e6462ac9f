import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { badge, button, cards, details, expectToCompile, rows } from './harness/panel';
import { serveHarness } from './harness/serve';

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());

test.describe('in the demo', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/');
    await expect(cards(page)).toHaveCount(6);
  });

  test('a forced 500 survives a reload and clears in one click, and the scenario switches', async ({ page }) => {
    const chunk = page.waitForRequest(/chunk-/);
    await badge(page).click();
    await chunk;
    await button(page, /^GET \/api\/ticket\?.* 200 \d+ ms mock/).click();
    await expect(details(page)).toContainText('Route: ANY /api/ticket/**');
    await button(page, '500').click();
    for (let reloads = 0; reloads < 2; reloads++) {
      await page.reload();
      await expect(page.getByRole('main').getByRole('alert')).toContainText('could not be loaded');
      await expect(badge(page)).toContainText('1 override');
    }
    await badge(page).click();
    await button(page, 'Clear all').click();
    await page.getByLabel('Scenario').selectOption('empty');
    await expect(badge(page)).toHaveText('Mocks on empty ada');
    await button(page, 'Close the panel').click();
    await button(page, 'Try again').click();
    await expect(page.getByText('No tickets yet')).toBeVisible();
  });

  test('a route answers with an edited body, broken JSON is refused, and Reset undoes it', async ({ page }) => {
    await badge(page).click();
    await page.getByRole('tab', { name: 'Routes' }).click();
    await button(page, 'ANY /api/ticket/** 1 hit').click();
    await button(page, 'Edit body…').click();
    const editor = page.getByLabel('JSON body');
    const edited = (await editor.inputValue()).replace('Fix the login', 'Edited login');
    await editor.fill(`${edited},`);
    await button(page, 'Answer with this').click();
    await expect(details(page).getByRole('alert')).toContainText('not valid JSON');
    await expect(badge(page)).not.toContainText('override');
    await editor.fill(edited);
    await button(page, 'Answer with this').click();
    await page.getByLabel('Latency').fill('5');
    await page.keyboard.press('Enter');
    await page.reload();
    await expect(cards(page).first()).toContainText('Edited login');
    await expect(page.getByText('Page 1 of 3')).toBeVisible();
    await expect(badge(page)).toHaveText('Mocks on ada 5 ms 1 override');
    await badge(page).click();
    await button(page, 'Reset').click();
    await page.reload();
    await expect(cards(page).first()).toContainText('Fix the login');
    await expect(badge(page)).toHaveText('Mocks on ada');
  });

  test('a downloaded HAR replays and imports, without cookies or authorization', async ({ page }, testInfo) => {
    await page.evaluate(async () => {
      const { http } = (window as any).ng.getComponent(document.querySelector('app-ticket-board')).api;
      const headers = {
        Authorization: 'Bearer SECRET',
        'X-XSRF-TOKEN': 'SECRET',
        'X-Refresh-Token': 'SECRET',
        'Private-Token': 'SECRET',
      };
      await new Promise((done) => http.post('/api/ticket', { title: 'Recorded' }, { headers }).subscribe(done));
    });
    await badge(page).click();
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download HAR').click()]);
    const path = await download.path();
    const har = readFileSync(path, 'utf8');
    expect(har).not.toContain('SECRET');
    const command = ['dist/ngx-mock-api/cli/main.mjs', 'import-har', path, '--out', testInfo.outputPath('files')];
    expect(execFileSync(process.execPath, command, { encoding: 'utf8' })).toContain('Wrote 2 files');

    const { origin } = new URL(page.url());
    await page.goto(harness.url);
    const answers = await page.evaluate(
      async ([har, origin]) => {
        await start(lib.provideMockApi({ mocks: lib.harMocks(har, { origin }) }));
        return [
          await send('GET', '/api/ticket?q=&_sort=_id&_order=desc&_page=1&_limit=6'),
          await send('POST', '/api/ticket', { body: { title: 'Recorded' } }),
        ];
      },
      [har, origin],
    );
    expect(answers).toMatchObject([
      { total: '14', body: { length: 6 } },
      { status: 201, body: { _id: 15 } },
    ]);
  });

  for (const [colorScheme, width] of [
    ['light', 1200],
    ['dark', 1200],
    ['light', 360],
  ] as const) {
    test(`it works by keyboard, fits, and passes axe: ${colorScheme} at ${width} px`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 700 });
      await badge(page).press('Enter');
      await expect(page.getByRole('tab', { name: 'Calls' })).toBeFocused();
      for (const key of ['ArrowRight', 'Tab', 'Tab', 'End', 'Enter']) await page.keyboard.press(key);
      await expect(details(page).getByRole('heading', { level: 3 })).toHaveText('ANY /api/**');
      await button(page, '404').press('Enter');
      await button(page, 'Edit body…').press('Enter');
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
      await page.getByRole('tab', { name: 'Calls' }).press('Enter');
      await rows(page).first().getByRole('button').press('Enter');
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
      await expect(page.getByRole('region', { name: 'Mock API panel' })).toBeInViewport({ ratio: 1 });
      for (const key of ['Escape', 'Escape']) await page.keyboard.press(key);
      await expect(badge(page)).toBeFocused();
    });
  }
});

test.describe('on a page of its own', () => {
  test.beforeEach(({ page }) => page.goto(harness.url));

  test('markup shows as text, and copied code compiles and gives the same answer', async ({ page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const text = '<img src=x onerror="window.hit=1">\'"`${window.hit=1}`\\\n*/';
    const ask = () =>
      page.evaluate((text) => send('POST', `/:a/*/'\`\${b}?q=${encodeURIComponent(text)}`, { body: text }), text);
    await page.evaluate(async (text) => {
      const body = JSON.parse(`{"__proto__":${JSON.stringify(text)}}`);
      const handler = () =>
        lib.respond(
          { [text]: JSON.stringify(body), body },
          { status: 202, headers: { 'X-Total-Count': text.split('\n')[0] } },
        );
      await start(
        lib.provideMockApi({ mocks: { POST: { '/**': handler } }, scenarios: { [text]: [] } }, lib.withDevtools()),
      );
    }, text);
    const original = await ask();
    await badge(page).click();
    await rows(page).click();
    await expect(details(page)).toContainText('x-total-count: <img src=x');
    await expect(page.locator('img')).toHaveCount(0);
    await button(page, 'Copy as handler').click();
    await expect(details(page).getByRole('status')).toHaveText('Copied.');
    const code = await page.evaluate(() => navigator.clipboard.readText());
    expectToCompile(code);
    await page.reload();
    const script = code.replace(/import (.*) from .*/, 'const $1 = lib;').replace('export ', '');
    await page.evaluate(`{ ${script}; start(lib.provideMockApi({ mocks })).then(() => 0) }`);
    expect(await ask()).toEqual(original);
    expect(await page.evaluate('window.hit')).toBeUndefined();
  });

  test('each effect takes hold, also on a URL that no route has', async ({ page }) => {
    await page.evaluate(async () => {
      await start(lib.provideMockApi({ mocks: { GET: { '/users': () => lib.respond([]) } } }, lib.withDevtools()));
      await send('GET', '/user');
    });
    const statusOf = (url: string) => page.evaluate(async (url) => (await send('GET', url)).status, url);
    await badge(page).click();
    await button(page, /^GET \/user 404 .* unhandled/).click();
    await expect(details(page)).toContainText('The nearest route is GET /users');
    await button(page, '503').click();
    expect([await statusOf('/user'), await statusOf('/user?other')]).toEqual([503, 404]);

    await page.getByRole('tab', { name: 'Routes' }).click();
    await rows(page).click();
    for (const [label, status] of [
      ['Network failure', 0],
      ['Real backend', 404],
      ['Real backend', 200],
    ] as const) {
      await button(page, label).click();
      expect(await statusOf('/users')).toBe(status);
    }
    await button(page, '3 s delay').click();
    expect(await page.evaluate(() => send('GET', '/users', { timeout: 100 }))).toMatchObject({ status: 0 });
  });

  test('it copes with 1,000 routes, a full log and a 10 MB body, by drawing little', async ({ page }) => {
    await page.evaluate(async () => {
      const routes = Array.from({ length: 1000 }, (_, n) => [
        `/r${n}/:size`,
        ({ params }: any) => lib.respond(['x'.repeat(+params.size)]),
      ]);
      await start(lib.provideMockApi({ mocks: { GET: Object.fromEntries(routes) }, log: false }, lib.withDevtools()));
    });
    await badge(page).click();
    await page.evaluate(async () => {
      for (let n = 0; n < 600; n++) await send('GET', `/r${n}/${n === 599 ? 1e7 : 1}`);
    });
    await expect(rows(page).first()).toContainText('/r599/');
    await expect(rows(page)).toHaveCount(500);
    await rows(page).first().click();
    await expect(details(page)).toContainText('10,000,004 bytes in all');
    expect((await details(page).innerText()).length).toBeLessThan(25_000);
    await page.getByRole('tab', { name: 'Routes' }).click();
    await expect(rows(page)).toHaveCount(1000);
    await page.getByLabel('Filter').fill('r99 get');
    await expect(rows(page)).toHaveCount(11);
  });

  test("it takes none of the app's styles, lets the app be stable, and leaves with it", async ({ page }) => {
    await page.addStyleTag({
      content:
        'html { font-size: 40px } * { color: red !important; letter-spacing: 9px !important; transform: scale(1) }',
    });
    await page.evaluate(async () => void (await start(lib.provideMockApi({}, lib.withDevtools()))));
    await badge(page).click();
    await expect(page.getByRole('heading')).toHaveCSS('letter-spacing', 'normal');
    await expect(page.getByRole('heading')).toHaveCSS('color', 'rgb(26, 29, 43)');
    expect(await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([
      1, 0,
    ]);
    await page.evaluate(() => app.whenStable().then(() => app.destroy()));
    await expect(badge(page)).toHaveCount(0);
  });

  test('it opens stored format 1, and leaves a newer one as it is', async ({ page }) => {
    const startWith = (version: number) =>
      page.evaluate(async (version) => {
        const overrides = [{ scope: 'route', method: 'GET', target: '/a', effect: { kind: 'status', status: 418 } }];
        sessionStorage.setItem('ngx-mock-api:panel', JSON.stringify({ version, overrides, latency: 1 }));
        await start(lib.provideMockApi({ mocks: { GET: { '/a': () => lib.respond() } } }, lib.withDevtools()));
        const { status } = await send('GET', '/a');
        app.injector.get(lib.MockApi).reset();
        return [status, sessionStorage.length];
      }, version);
    expect(await startWith(1)).toEqual([418, 0]);
    await page.reload();
    expect(await startWith(2)).toEqual([200, 1]);
  });
});
