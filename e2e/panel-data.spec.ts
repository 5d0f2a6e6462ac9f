import { expect, Page, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { badge, button, details, expectAxeToPass, press, tab } from './harness/panel';
import { serveHarness } from './harness/serve';

const MARKUP = '<img src=x onerror="window.hit=1">';
const SEED = {
  posts: [
    { id: 1, title: MARKUP },
    { id: 2, title: 'Second', tags: ['deep'] },
  ],
  profile: { name: 'Ada' },
  names: ['Grace'],
};
const records = (page: Page) => page.getByRole('table').locator('tbody tr');
const editor = (page: Page) => page.getByLabel('Record as JSON');
const get = (page: Page, url: string) => page.evaluate(async (url) => (await send('GET', url)).body, url);

async function save(page: Page, text: string) {
  await editor(page).fill(text);
  await button(page, 'Save record').click();
}

async function startWith(page: Page, seed: object = SEED) {
  await page.goto(harness.url);
  await page.evaluate(async (seed) => {
    const blog = lib.defineDb(seed, { persist: 'blog' });
    const mocks = [lib.restMocks(blog), lib.restMocks(lib.defineDb({ orders: [] }), { base: '/shop' })];
    const scenarios = { empty: lib.scenarioData(blog, { posts: [] }) };
    await start(lib.provideMockApi({ mocks, scenarios }, lib.withDevtools()));
  }, seed);
  await badge(page).click();
  await tab(page, 'Data').click();
}

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());

test('a record is edited, added and deleted by mouse, which the app and a reload then see', async ({ page }) => {
  await startWith(page);
  await expect(records(page)).toContainText([MARKUP, 'Second']);
  await expect(page.locator('img')).toHaveCount(0);
  await page.getByText('Second').click();
  await save(page, '{ "id": 7, "title": "Seventh" }');
  await button(page, 'Add a record').click();
  expect(JSON.parse(await editor(page).inputValue())).toEqual({ title: '' });
  await save(page, '{ "title": "New" }');
  await records(page).first().click();
  await button(page, 'Delete').click();
  await expect(records(page)).toContainText(['Seventh', 'New']);
  expect([await get(page, '/posts/7'), await get(page, '/posts/2')]).toEqual([{ id: 7, title: 'Seventh' }, {}]);
  await button(page, 'Save record').click();
  await startWith(page);
  expect(await get(page, '/posts')).toEqual([{ id: 7, title: 'Seventh' }, { id: 8, title: 'New' }, SEED.posts[0]]);
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['light', 360],
] as const) {
  test(`a record is found and edited by keyboard, and axe passes: ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await startWith(page);
    await press(page, 'Tab');
    await page.keyboard.type('DEEP');
    await expect(records(page)).toHaveCount(1);
    await expectAxeToPass(page);
    // Past the database, the collection and the three buttons.
    await press(page, ...Array(6).fill('Tab'), 'Enter');
    await editor(page).press('ControlOrMeta+A');
    await page.keyboard.type('{ "id": 2, "title": "Deeper" }');
    await press(page, 'Tab', 'Enter');
    await expectAxeToPass(page);
    expect(await get(page, '/posts/2')).toEqual({ id: 2, title: 'Deeper' });
    await press(page, 'Escape');
    await expect(button(page, '2')).toBeFocused();
  });
}

test('what cannot be stored is refused, and neither the data nor the text is lost', async ({ page }) => {
  await startWith(page);
  await records(page).last().click();
  for (const [text, reason] of [
    ['{ "id": 2, }', 'not valid JSON'],
    ['{ "id": "1" }', 'Another record has the id "1"'],
    ['{ "title": "No id" }', 'needs a number or a text as its "id"'],
    ['{ "id": "" }', 'No URL can name the id ""'],
    ['[]', 'one JSON object'],
    ['{ "id": 2, "n": 9007199254740993 }', 'more digits'],
  ]) {
    await save(page, text);
    await expect(details(page).getByRole('alert')).toContainText(reason);
    await expect(editor(page)).toHaveValue(text);
  }
  await button(page, 'Add a record').click();
  await save(page, '{ "id": 2 }');
  await expect(details(page).getByRole('alert')).toContainText('Another record has the id 2');
  expect(await get(page, '/posts')).toEqual(SEED.posts);
});

test('what the app writes shows at once, and is not overwritten unasked', async ({ page }) => {
  const rename = (title: string) => page.evaluate((title) => send('PATCH', '/posts/2', { body: { title } }), title);
  await startWith(page);
  await records(page).last().click();
  await rename('By the app');
  await expect(records(page).last()).toContainText('By the app');
  await expect(editor(page)).toHaveValue(/By the app/);
  await editor(page).fill('{ "id": 2, "title": "Mine" }');
  await rename('By the app again');
  await button(page, 'Save record').click();
  await expect(details(page).getByRole('alert')).toContainText('changed since you opened it');
  expect((await get(page, '/posts/2')).title).toBe('By the app again');
  await button(page, 'Save record').click();
  expect((await get(page, '/posts/2')).title).toBe('Mine');
});

test('any member is edited, and one database is downloaded and reset by itself', async ({ page }) => {
  await startWith(page);
  for (const [member, text] of [
    ['profile', '{ "name": "Mei" }'],
    ['names', '"Omar"'],
  ]) {
    await page.getByLabel('Collection').selectOption(member);
    await records(page).click();
    await save(page, text);
  }
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download db.json').click()]);
  expect(download.suggestedFilename()).toBe('db.json');
  expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual({
    ...SEED,
    profile: { name: 'Mei' },
    names: ['Omar'],
  });

  await page.getByLabel('Database').selectOption('Database 2');
  await button(page, 'Add a record').click();
  await save(page, '{}');
  await page.getByLabel('Database').selectOption('blog');
  await button(page, 'Reset this database').click();
  expect([await get(page, '/db'), await get(page, '/shop/orders')]).toEqual([SEED, [{ id: 1 }]]);
  await page.getByLabel('Scenario').selectOption('empty');
  await expect(page.getByText("0 records of the scenario's")).toBeVisible();
});

test('it says when the stored data is older than the seed, and starts afresh', async ({ page }) => {
  await startWith(page);
  await page.evaluate(() => send('DELETE', '/posts/1'));
  await startWith(page);
  await expect(badge(page)).toHaveText('Mocks on');
  await startWith(page, { posts: [{ id: 1, title: 'From the new seed' }] });
  await expect(badge(page)).toHaveText('Mocks on old data');
  await expect(page.getByText('The stored data of "blog" is older than its seed')).toBeVisible();
  await expectAxeToPass(page);
  await button(page, 'Start afresh').press('Enter');
  await expect(records(page)).toContainText(['From the new seed']);
  await expect(badge(page)).toHaveText('Mocks on');
});

test('10,000 records are paged and searched', async ({ page }) => {
  await startWith(page, {
    posts: Array.from({ length: 10_000 }, (_, at) => ({ id: at + 1, title: `Post-${at + 1}` })),
  });
  await button(page, 'Later records').click();
  await expect(page.getByText('51–100 of 10,000 records')).toBeVisible();
  await expect(records(page)).toHaveCount(50);
  await page.getByLabel('Filter').fill('post-999');
  await expect(records(page)).toHaveCount(11);
});

test('text that is not saved outlasts Escape, another record and another collection', async ({ page }) => {
  await startWith(page);
  await records(page).last().click();
  await editor(page).fill('{ "id": 2, "title": "Half');
  await records(page).first().click();
  await expect(editor(page)).toHaveValue(/"id": 1/);
  await button(page, 'Add a record').click();
  await editor(page).fill('{ "title": "New');
  await press(page, 'Escape');
  for (const member of ['names', 'posts']) await page.getByLabel('Collection').selectOption(member);
  await records(page).last().click();
  await expect(editor(page)).toHaveValue('{ "id": 2, "title": "Half');
  await button(page, 'Add a record').click();
  await expect(editor(page)).toHaveValue('{ "title": "New');
});

test('a reload is offered after a change, unless it would undo that change', async ({ page }) => {
  const notices = page.getByRole('group', { name: 'Notices' });
  await startWith(page);
  await records(page).last().click();
  for (const change of [
    () => save(page, '{ "id": 2 }'),
    () => button(page, 'Delete').click(),
    () => button(page, 'Reset this database').click(),
    () => button(page, 'Reset').click(),
    () => page.getByLabel('Scenario').selectOption('empty'),
  ]) {
    await expect(notices).toBeHidden();
    await change();
    await expect(button(page, 'Reload the page')).toBeVisible();
    await button(page, 'Dismiss').click();
  }
  await button(page, 'Add a record').click();
  await save(page, '{}');
  await expect(notices).toContainText('A reload would lose data that is not stored.');
  await expect(button(page, 'Reload the page')).toHaveCount(0);
  await expectAxeToPass(page);
});

test('the badge and the panel say so while storage is full', async ({ page }) => {
  await startWith(page);
  const fillStorage = () => {
    for (let size = 2 ** 22, at = 0; size >= 1; at++) {
      try {
        localStorage.setItem(`filler-${at}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  };
  await page.evaluate(fillStorage);
  await page.evaluate(() => send('POST', '/posts', { body: { title: 'Kept' } }));
  await expect(badge(page)).toHaveText('Mocks on unsaved');
  await expect(page.getByText(/Changes to "blog" are unsaved.*quota/)).toBeVisible();
  await tab(page, 'Calls').click();
  await page.evaluate(() => localStorage.removeItem('filler-0'));
  await button(page, 'Try to save').click();
  await expect(badge(page)).toHaveText('Mocks on');
  await startWith(page);
  expect(await get(page, '/posts/3')).toEqual({ id: 3, title: 'Kept' });
});
