// The demo's production build has no mocks. Here the same ones answer it from outside.
import { test as base, expect, Page } from '@playwright/test';
import { NodeMocks, routeMocks } from 'ngx-mock-api/playwright';
import { respond } from 'ngx-mock-api';

const test = base.extend<{ api: NodeMocks<any> }>({
  api: [
    async ({ context, baseURL }, use) => {
      const api = await routeMocks(context, 'src/mocks/mock-imports.mock.ts', { baseURL });
      await use(api);
      api.verify();
    },
    { auto: true },
  ],
});

const cards = (page: Page) => page.getByRole('main').getByRole('listitem');

test.describe('on the production build', () => {
  test.use({ baseURL: `http://127.0.0.1:${process.env['PRODUCTION_PORT']}` });

  test('a new ticket is seen by the test, and by another page', async ({ page, context, api }) => {
    await page.goto('/');
    await page.getByRole('button', { name: 'New ticket' }).click();
    await page.getByLabel('Title').fill('Water the plants');
    const saved = page.waitForResponse((response) => response.request().method() === 'POST');
    await page.getByRole('button', { name: 'Save' }).click();
    expect((await saved).status()).toBe(201);
    expect(api.expectOne('POST', '/api/ticket').request.body).toMatchObject({ title: 'Water the plants' });
    const other = await context.newPage();
    await other.goto('/');
    await expect(other.getByText('Water the plants')).toBeVisible();
  });

  test('each test starts from the seed, and may change it', async ({ page, api }) => {
    const { ticket } = api.inject<any>(api.exports.db);
    expect(JSON.stringify(ticket.all())).not.toContain('Water the plants');
    for (const { _id } of ticket.all().slice(1)) ticket.remove(_id);
    await page.goto('/');
    await expect(cards(page)).toHaveCount(1);
  });

  test('an answer is held, and an override is spent across a reload', async ({ page, api }) => {
    api.use({ GET: { '/api/ticket': { times: 1, handler: () => respond([]) } } });
    const release = api.hold('GET', '/api/ticket');
    await page.goto('/');
    await expect(page.getByText('Loading tickets')).toBeVisible();
    release();
    await expect(page.getByText('No tickets yet')).toBeVisible();
    await page.reload();
    await expect(cards(page)).toHaveCount(6);
  });
});

test("on the mock build, the page's own mocks are off, so page.route wins", async ({ page, api }) => {
  await page.goto('/');
  await expect(cards(page)).toHaveCount(6);
  expect(api.calls('GET', '/api/ticket')).toHaveLength(1);
  await expect(page.getByRole('button', { name: /^Mocks on/ })).toHaveCount(0);
  await page.route('**/api/ticket?*', (route) => route.fulfill({ json: [] }));
  await page.reload();
  await expect(page.getByText('No tickets yet')).toBeVisible();
});
