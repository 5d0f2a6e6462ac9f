import { expect, Page, test } from '@playwright/test';
import { routeMocks } from 'ngx-mock-api/playwright';
import { writeFileSync } from 'node:fs';
import { library } from '../projects/ngx-mock-api/spec-support/contracts/library';
import { serveHarness } from './harness/serve';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="9"/>';

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());

async function open(page: Page) {
  await page.goto(harness.url);
  await page.evaluate(async (library) => {
    const mocks = lib.openApiBackend(library, { persist: 'library' });
    await start(lib.provideMockApi({ mocks, log: false }, lib.withImages()));
  }, library);
}

async function pickFromDisk(page: Page) {
  const path = test.info().outputPath('cover.svg');
  writeFileSync(path, PICTURE);
  await page.evaluate(() => (document.body.innerHTML = '<form><input type="file" name="file"></form>'));
  await page.locator('input').setInputFiles(path);
}

test('an upload is there after a reload, outside localStorage, until its record is deleted', async ({ page }) => {
  await open(page);
  await pickFromDisk(page);
  const scan = await page.evaluate(
    async () => (await send('POST', '/books/1/scans', { body: new FormData(document.forms[0]) })).body,
  );
  expect(scan).toMatchObject({ fileName: 'cover.svg', size: PICTURE.length, mimeType: 'image/svg+xml' });

  await open(page);
  const textAt = (url: string) => page.evaluate((url) => send('GET', url, { responseType: 'text' }), url);
  expect((await textAt(`/scans/${scan.id}/download`)).body).toBe(PICTURE);
  await page.evaluate((src) => void document.body.append(Object.assign(new Image(), { src })), scan.url);
  await expect(page.locator('img')).toHaveJSProperty('naturalHeight', 9);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('xmlns');

  await page.evaluate((id) => send('DELETE', `/scans/${id}`), scan.id);
  await expect.poll(async () => (await textAt(scan.url)).status).toBe(404);
});

test("under routeMocks, clock: 'page' has the mocks follow page.clock", async ({ context, page }) => {
  await routeMocks(context, 'e2e/harness/library-mocks.ts', { baseURL: harness.url, clock: 'page' });
  await page.clock.setFixedTime('2031-03-04T05:06:07Z');
  await page.goto(harness.url);
  const ask = (url: string, init = {}) =>
    page.evaluate(async ([url, init]) => (await fetch(url, init)).json(), [url, init] as const);
  const createdAt = async () => (await ask('/books', { method: 'POST' })).createdAt;
  expect([await createdAt(), (await ask('/authors/1')).name]).toEqual([
    '2031-03-04T05:06:07Z',
    '2031-03-04T05:06:07.000Z',
  ]);
  await page.clock.setFixedTime('2031-12-01T00:00:00Z');
  expect(await createdAt()).toBe('2031-12-01T00:00:00Z');
});
