import { Browser, expect, Page, test } from '@playwright/test';
import { routeMocks } from 'ngx-mock-api/playwright';
import { readFileSync } from 'node:fs';
import { badge, button, cards, expectAxeToPass, panel } from './harness/panel';

declare const ngxMockApi: any;

const TITLE = 'Only <b>I</b> have this';
let file: string;
let screen: string[];

// The demo's colleague keeps changing the progress on the cards.
const titles = (page: Page) => cards(page).getByRole('button');

async function inFreshProfile(browser: Browser) {
  return (await browser.newContext()).newPage();
}

async function importFile(page: Page, given: string | { name: string; mimeType: string; buffer: Buffer }) {
  // Playwright needs a moment before it takes the browser's own dialog over.
  const chooser = page.waitForEvent('filechooser');
  await badge(page).click();
  await button(page, 'Import…').press('Enter');
  await (await chooser).setFiles(given);
}

async function expectTheBug(page: Page) {
  await expect(titles(page)).toHaveText(screen);
  await button(page, TITLE).click();
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText(/could not be saved/);
}

test.beforeAll(async ({ browser }) => {
  const page = await inFreshProfile(browser);
  await page.goto('/');
  await button(page, 'New ticket').click();
  await page.getByLabel('Title').fill(TITLE);
  await button(page, 'Save').click();
  await expect(button(page, TITLE)).toBeVisible();
  await page.evaluate(() => ngxMockApi.override({ method: 'POST', pattern: '/api/ticket', status: 500 }));
  await page.reload();
  await expect(button(page, TITLE)).toBeVisible();
  screen = await titles(page).allTextContents();

  await badge(page).click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()]);
  await download.saveAs((file = test.info().outputPath(download.suggestedFilename())));
  await page.context().close();
});

test('an exported state gives the same screen in a fresh profile', async ({ page }) => {
  await page.goto('/');
  await expect(cards(page)).toHaveCount(6);
  await expect(button(page, TITLE)).toHaveCount(0);
  await Promise.all([page.waitForEvent('load'), importFile(page, file)]);
  await expectTheBug(page);
});

test('it gives the same screen in a Playwright test of a production build', async ({ page, context }) => {
  const baseURL = `http://127.0.0.1:${process.env['PRODUCTION_PORT']}`;
  const api = await routeMocks(context, 'src/mocks/mock-imports.mock.ts', { baseURL });
  api.restore(readFileSync(file, 'utf8'));
  await page.goto(baseURL);
  await expectTheBug(page);
});

test('the panel refuses a broken file with the reason, and changes nothing', async ({ page }) => {
  await page.goto('/');
  await expect(cards(page)).toHaveCount(6);
  const before = await page.evaluate(() => ngxMockApi.snapshot());
  await importFile(page, { name: '<i>.json', mimeType: 'text/plain', buffer: readFileSync(file).subarray(0, -20) });
  await expect(panel(page)).toContainText('<i>.json was not imported: The snapshot is no valid JSON');
  await expectAxeToPass(page);
  expect(await page.evaluate(() => ngxMockApi.snapshot())).toEqual(before);
});
