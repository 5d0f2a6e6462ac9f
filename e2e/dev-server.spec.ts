// The demo without mocks in the page, served over HTTP and HTTPS by a real `ng serve`, with mockProxy behind it.
import { expect, Page, test } from '@playwright/test';
import { ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';

declare const heard: string[];

for (const scheme of ['http', 'https']) {
  test.describe(`behind ng serve over ${scheme}`, () => {
    test.use({ ignoreHTTPSErrors: true });
    let devServer: ChildProcess;
    let origin: string;

    test.beforeAll(async ({ playwright }) => {
      test.setTimeout(180_000);
      const { freePort } = await import('../tools/servers.mjs' as string);
      const port = await freePort();
      origin = `${scheme}://localhost:${port}`;
      const flags = [
        '--port',
        `${port}`,
        `--ssl=${scheme === 'https'}`,
        '--proxy-config',
        'e2e/harness/proxy.conf.mjs',
      ];
      devServer = spawn(process.execPath, ['node_modules/@angular/cli/bin/ng.js', 'serve', 'demo', ...flags], {
        stdio: 'ignore',
      });
      const client = await playwright.request.newContext({ ignoreHTTPSErrors: true });
      await expect(() => client.get(origin)).toPass({ timeout: 170_000, intervals: [500] });
    });
    test.afterAll(async () => {
      devServer.kill();
      await once(devServer, 'exit');
    });

    const send = (page: Page, url: string, method = 'GET') =>
      page.evaluate(
        ([url, method]) =>
          fetch(url, { method })
            .then((answer) => answer.text())
            .catch(() => 'broken'),
        [url, method],
      );

    test('a stream that is cut breaks and reconnects, a dropped connection fails, and links work', async ({ page }) => {
      await page.goto(`${origin}/api/page`);
      await page.evaluate(() => {
        Object.assign(window, { heard: [] });
        const source = new EventSource('/api/events');
        source.onopen = source.onerror = ({ type }) => heard.push(type);
      });
      await expect.poll(() => page.evaluate(() => heard)).toEqual(['open']);
      await send(page, '/__mocks/reset', 'POST');
      await expect.poll(() => page.evaluate(() => heard)).toEqual(['open', 'error', 'open']);

      expect([await send(page, '/api/cut'), await send(page, '/api/down')]).toEqual(['broken', 'broken']);
      const locationOfNew = async () => (await fetch('/api/posts', { method: 'POST' })).headers.get('Location');
      expect(await page.evaluate(locationOfNew)).toBe(`${origin}/api/posts/1`);
      expect(await page.evaluate(() => heard)).toHaveLength(3);
    });
  });
}
