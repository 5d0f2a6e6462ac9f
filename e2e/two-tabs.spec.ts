import { BrowserContext, expect, Page, test } from '@playwright/test';
import { serveHarness } from './harness/serve';

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());

async function openTab(context: BrowserContext) {
  const page = await context.newPage();
  await page.goto(harness.url);
  await page.evaluate(async () => {
    const mocks = lib.restMocks(lib.defineDb({ posts: [] }, { persist: 'blog' }));
    await start(lib.provideMockApi({ mocks, log: false }));
    await send('GET', '/posts');
  });
  return page;
}

const postsIn = (page: Page) => page.evaluate(async () => (await send('GET', '/posts')).body);

/** Both tabs write as fast as they can, from the same instant. */
async function writeAtOnce(tabs: Page[], count: number) {
  const startAt = Date.now() + 300;
  const write = async ([tab, count, startAt]: number[]) => {
    await new Promise((resolve) => setTimeout(resolve, startAt - Date.now()));
    const posts = [];
    for (let at = 0; at < count; at++)
      posts.push((await send('POST', '/posts', { body: { by: `${tab}-${at}` } })).body);
    return posts;
  };
  return (await Promise.all(tabs.map((page, tab) => page.evaluate(write, [tab, count, startAt])))).flat();
}

test('tabs that write at once keep every record, under the id that they were given', async ({ context }) => {
  const tabs = [await openTab(context), await openTab(context), await openTab(context)];
  const acknowledged = (await writeAtOnce(tabs, 100)).sort((a, b) => a.id - b.id);
  for (const page of [...tabs, await openTab(context)]) expect(await postsIn(page)).toEqual(acknowledged);
});

test('without Web Locks, writes that cross are merged', async ({ context }) => {
  await context.addInitScript(() => delete (Navigator.prototype as any).locks);
  const tabs = [await openTab(context), await openTab(context)];
  const authors = (posts: { by: string }[]) => posts.map(({ by }) => by).sort();
  const acknowledged = authors(await writeAtOnce(tabs, 20));
  for (const page of tabs) await expect.poll(async () => authors(await postsIn(page))).toEqual(acknowledged);
});
