import { expect, Page, test } from '@playwright/test';
import { orders, realOrders } from '../projects/ngx-mock-api/spec-support/contracts/orders';
import { badge, button, details, rows, tab } from './harness/panel';
import { serveHarness } from './harness/serve';

const HALF = ['/api/**', '!/api/invoices/**', '!POST /api/orders/:id/ship'];

let server: Awaited<ReturnType<typeof serveHarness>>;
let heard: string[];
test.beforeAll(async () => {
  const answers: Record<string, unknown> = {
    'GET /api/orders': realOrders,
    'GET /api/orders/8002': realOrders[1],
    'POST /api/orders/8001/ship': { ...realOrders[0], status: 'shipped', title: 'Really shipped' },
  };
  server = await serveHarness(({ method, url }, response) => {
    const body = answers[`${method} ${url}`];
    if (url!.startsWith('/api')) heard.push(`${method} ${url}`);
    response.writeHead(body ? 200 : 404, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
});
test.beforeEach(() => void (heard = []));
test.afterAll(() => server.close());

async function open(page: Page, real: string[]) {
  await page.goto(server.url);
  await page.evaluate(
    async ([contract, real]) => {
      const mocks = lib.openApiBackend(contract, { learn: true, persist: 'half' });
      const config = { mocks, real, onUnhandled: lib.refuseBelow(['/api']) };
      await start(lib.provideMockApi(config, lib.withNetwork(), lib.withDevtools()));
    },
    [orders, real] as const,
  );
}
const ask = (page: Page, call: string, body?: object) =>
  page.evaluate(async ([[method, url], body]) => (await send(method, url, { body })).body, [
    call.split(' '),
    body,
  ] as const);

test('real and mocked records refer to each other, and nothing real is stored', async ({ page }) => {
  await open(page, HALF);
  const [lamp, desk] = await ask(page, 'GET /api/orders');
  expect([lamp, desk]).toEqual(realOrders);
  expect(await ask(page, `GET /api/invoices/${lamp.invoiceId}`)).toMatchObject({ order: { title: 'Real lamp' } });
  expect(await ask(page, 'POST /api/orders/8001/ship')).toMatchObject({ title: 'Real lamp', status: 'shipped' });
  const invoice = await ask(page, 'POST /api/invoices', { note: 'Mine', order: desk });
  expect(heard).toEqual(['GET /api/orders']);
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(/Real/);

  await open(page, HALF);
  // Plain fetch teaches it too.
  await page.evaluate(async () => (await fetch('/api/orders/8002')).json());
  expect(await ask(page, `GET /api/invoices/${invoice.id}`)).toMatchObject({ note: 'Mine', order: desk });
});

test('one line less moves an endpoint from mocked to real', async ({ page }) => {
  await open(page, HALF.slice(0, -1));
  expect(await ask(page, 'POST /api/orders/8001/ship')).toMatchObject({ title: 'Really shipped' });
  expect(heard).toEqual(['POST /api/orders/8001/ship']);
});

test('the panel says which calls were real, and copies its own switches as the option', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, HALF);
  await ask(page, 'GET /api/orders');
  await ask(page, 'POST /api/orders/8001/ship');
  await badge(page).click();
  await expect(rows(page).filter({ hasText: /\breal\b/ })).toHaveText([/^GET/]);

  await tab(page, 'Routes').click();
  await button(page, /ship/).click();
  await details(page).getByRole('button', { name: 'Real backend' }).click();
  await button(page, 'Copy as "real"').click();
  const { real } = new Function(`return { ${await page.evaluate(() => navigator.clipboard.readText())} }`)();
  await page.evaluate(() => sessionStorage.clear());
  await open(page, real);
  expect(await ask(page, 'POST /api/orders/8001/ship')).toMatchObject({ title: 'Really shipped' });
  expect(await ask(page, 'GET /api/invoices/1')).toMatchObject({ id: 1 });
});
