import { expect, Page, test } from '@playwright/test';
import { badge, button, details, expectAxeToPass, expectToCompile, press, rows, tab } from './harness/panel';
import { serveHarness } from './harness/serve';

const MARKUP = '<img src=x onerror="window.hit=1">';
const item = (page: Page, name: RegExp) => page.getByRole('treeitem', { name });
const messages = (page: Page) => page.getByRole('list', { name: 'Messages' }).getByRole('listitem');
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

/** Starts a new page with the mocks that the opened call is copied as. */
async function restartWithCopy(page: Page) {
  await button(page, 'Copy as handler').click();
  await expect(details(page).getByRole('status')).toHaveText('Copied.');
  const code = await clipboard(page);
  expectToCompile(code);
  const script = code.replace(/import (.*) from .*/g, 'const $1 = lib;').replace('export ', '');
  await page.reload();
  await page.evaluate(`{ ${script}; start(lib.provideMockApi({ mocks }, lib.withSockets())).then(() => 0) }`);
}

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto(harness.url));

test('a body comes first, as a tree that folds by mouse and by keyboard, and is copied whole', async ({ page }) => {
  const body = { [MARKUP]: MARKUP, owner: { name: 'Ada' }, rows: Array.from({ length: 250 }, (_, id) => ({ id })) };
  await page.evaluate(async (body) => {
    await start(lib.provideMockApi({ mocks: { GET: { '/a': () => lib.respond(body) } } }, lib.withDevtools()));
    await send('GET', '/a');
  }, body);
  await badge(page).click();
  await rows(page).click();
  await expect(item(page, /^name: "Ada"/)).toBeInViewport();
  await expect(page.locator('img')).toHaveCount(0);
  await page.getByText('owner:').click();
  await expect(item(page, /^name/)).toHaveCount(0);
  await press(page, 'ArrowDown', 'ArrowRight', 'End');
  await expect(item(page, /^Show more of the other 150/)).toBeFocused();
  await press(page, 'Enter', 'ArrowRight', 'ArrowRight');
  await expect(item(page, /^id: 100/)).toBeFocused();
  await expectAxeToPass(page);
  await press(page, 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
  await expect(page.getByRole('treeitem')).toHaveCount(3);
  await button(page, 'Copy body').click();
  await expect(details(page).getByRole('status')).toHaveText('Copied.');
  expect(JSON.parse(await clipboard(page))).toEqual(body);
});

test('a number that is too long for JavaScript is shown as it was sent', async ({ page }) => {
  await page.evaluate(async () => {
    const answer = () => lib.respond('{"id":9007199254740993}', { headers: { 'Content-Type': 'application/json' } });
    await start(lib.provideMockApi({ mocks: { GET: { '/a': answer } } }, lib.withDevtools()));
    await send('GET', '/a');
  });
  await badge(page).click();
  await rows(page).click();
  await expect(details(page)).toContainText('9007199254740993');
});

test('one method of a route is forced from a call, and that survives a reload', async ({ page }) => {
  const statuses = () =>
    page.evaluate(async () => {
      await start(lib.provideMockApi({ mocks: { ANY: { '/a/:id': () => lib.respond() } } }, lib.withDevtools()));
      return [await send('DELETE', '/a/1'), await send('GET', '/a/2'), await send('DELETE', '/a/2')].map(
        ({ status }) => status,
      );
    });
  expect(await statuses()).toEqual([200, 200, 200]);
  await badge(page).click();
  await rows(page).first().click();
  await page.getByLabel('Applies to').press('ArrowDown');
  await press(page, 'Tab', 'Tab', 'Enter');
  await page.reload();
  expect(await statuses()).toEqual([403, 200, 403]);
});

test('a GraphQL operation is shown, forced and copied by its name', async ({ page }) => {
  const ask = (name: string) =>
    page.evaluate((name) => send('POST', '/graphql', { body: { query: `query ${name} { word }` } }), name);
  await page.evaluate(async () => {
    await start(
      lib.provideMockApi(
        { mocks: lib.graphqlMocks('/graphql', { schema: 'type Query { word: String }' }) },
        lib.withDevtools(),
      ),
    );
  });
  const original = await ask('One');
  await badge(page).click();
  await button(page, /^POST \/graphql query One 200/).click();
  await page.getByRole('group', { name: 'Force for this operation' }).getByRole('button', { name: '500' }).click();
  expect([(await ask('One')).status, (await ask('Two')).status]).toEqual([500, 200]);
  await restartWithCopy(page);
  expect([await ask('One'), (await ask('Two')).status]).toEqual([original, 404]);
});

test('a call says whether it was stored or sampled, and how it breaks the contract', async ({ page }) => {
  await page.evaluate(async () => {
    const pet = { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } } };
    const giving = (schema: object) => ({
      responses: { 200: { description: '', content: { 'application/json': { schema } } } },
    });
    const paths = {
      '/pets': { get: giving({ type: 'array', items: pet }) },
      '/pets/{id}': { get: giving(pet) },
      '/version': { get: giving({ type: 'string' }) },
    };
    const contract = { openapi: '3.0.3', paths };
    const drifted = { GET: { '/pets/9': () => lib.respond({ id: 'nine' }) } };
    const mocks = [lib.checkContract(contract), drifted, lib.openApiBackend(contract)];
    await start(lib.provideMockApi({ mocks }, lib.withDevtools()));
    for (const url of ['/pets', '/version', '/pets/9']) await send('GET', url);
  });
  await badge(page).click();
  await expect(rows(page)).toHaveText([/mock 1 violation/, /mock sampled/, /mock stored/]);
  await rows(page).first().click();
  await expect(details(page).getByText(/at \/id: expected integer/)).toBeInViewport();
  await tab(page, 'Data').click();
  await expect(page.getByText('24 records')).toBeVisible();
});

test("a socket's messages are listed, one is sent into it, and it is cut", async ({ page }) => {
  const connect = () =>
    page.evaluate(() => {
      const heard = ((window as any).heard = [] as unknown[]);
      const socket = new WebSocket('/chat');
      socket.onopen = () => socket.send('from the app');
      socket.onmessage = ({ data }) => heard.push(data);
      socket.onclose = ({ code }) => heard.push(code);
    });
  await page.evaluate(async () => {
    await start(
      lib.provideMockApi(
        { mocks: { WS: { '/chat': () => lib.socket(() => lib.NEVER) } } },
        lib.withSockets(),
        lib.withDevtools(),
      ),
    );
  });
  await connect();
  await badge(page).click();
  await button(page, /^WS \/chat 101 open mock 1 message/).click();
  await page.getByLabel('Message', { exact: true }).fill(MARKUP);
  await press(page, 'Tab', 'Enter');
  await expect(messages(page)).toContainText(['from the app', MARKUP]);
  await expect(page.locator('img')).toHaveCount(0);
  await expectAxeToPass(page);
  await button(page, 'Cut it').click();
  await expect.poll(() => page.evaluate('heard')).toEqual([MARKUP, 1006]);
  await expect(details(page)).toContainText('Cut: 2 messages');
  await expect(button(page, 'Send')).toHaveCount(0);

  await button(page, '401').click();
  await connect();
  await expect.poll(() => page.evaluate('heard')).toEqual([1006]);
  await restartWithCopy(page);
  await connect();
  await expect.poll(() => page.evaluate('heard')).toEqual([MARKUP]);
});

test('an event stream shows its latest events, takes a named one, and is ended', async ({ page }) => {
  await page.evaluate(async () => {
    const events = () => lib.sse(lib.concat(lib.range(1, 300).pipe(lib.map((data: number) => ({ data }))), lib.NEVER));
    await start(lib.provideMockApi({ mocks: { GET: { '/events': events } } }, lib.withSockets(), lib.withDevtools()));
    const heard = ((window as any).heard = [] as unknown[]);
    const source = new EventSource('/events');
    source.addEventListener('alarm', ({ data }) => heard.push(data));
    source.onerror = () => (heard.push('ended'), source.close());
  });
  await badge(page).click();
  await button(page, /300 events/).click();
  await expect(messages(page)).toHaveCount(200);
  await expect(messages(page).last()).toContainText('data: 300');
  await expect(messages(page).last()).toBeInViewport();
  await page.getByLabel('Message', { exact: true }).fill('two\nlines');
  await page.getByRole('textbox', { name: 'Event' }).fill('alarm');
  await button(page, 'Send').click();
  await button(page, 'End it').press('Enter');
  await expect.poll(() => page.evaluate('heard')).toEqual(['two\nlines', 'ended']);
  await expect(details(page)).toContainText('Closed by the mock: 301 events');

  await restartWithCopy(page);
  const lastAlarm = () =>
    new Promise((resolve) => new EventSource('/events').addEventListener('alarm', ({ data }) => resolve(data)));
  expect(await page.evaluate(lastAlarm)).toBe('two\nlines');
});

test('a narrow list shows the path of a URL on another origin, and keeps all of it as the label', async ({ page }) => {
  const url = 'https://api.staging.tickets.example.test/tags';
  await page.setViewportSize({ width: 380, height: 700 });
  await page.evaluate(async (url) => {
    await start(lib.provideMockApi({ mocks: { GET: { [url]: () => lib.respond([]) } } }, lib.withDevtools()));
    await send('GET', url);
  }, url);
  await badge(page).click();
  for (const name of ['Calls', 'Routes']) {
    await tab(page, name).click();
    const address = page.getByRole('button', { name: `GET ${url} ` }).getByText(url);
    expect(await address.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
    await expectAxeToPass(page);
  }
});
