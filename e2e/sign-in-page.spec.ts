import AxeBuilder from '@axe-core/playwright';
import { expect, Page } from '@playwright/test';
import { text } from 'node:stream/consumers';
import { test } from './harness/sealed';
import { serveHarness } from './harness/serve';

declare const auth: any, providers: any, before: any;

const ISSUER = 'https://id.example.com/shop';

let harness: Awaited<ReturnType<typeof serveHarness>>;
let reached: string[];
test.beforeAll(async () => {
  harness = await serveHarness(async (request, response) => {
    if (request.url !== '/favicon.ico')
      reached.push(`${request.url} ${request.headers.authorization} ${await text(request)}`.trim());
    response.setHeader('Content-Type', 'text/html').end('<h1>Real</h1>');
  });
});
test.beforeEach(() => void (reached = []));
test.afterAll(() => harness.close());

/** Makes the config, as the import of the swapped file would. It is done anew at each load. */
async function configure(page: Page, features: string[], { isLazy = false, asModule = false } = {}) {
  await page.waitForFunction(() => 'lib' in window);
  await page.evaluate(
    ([issuer, names, lazy, inModule]) => {
      const answer = (schema: object) => ({ responses: { 200: { content: { 'application/json': { schema } } } } });
      const record = (name: string) => ({
        type: 'object',
        properties: { id: { type: 'integer' }, [name]: { type: 'string' } },
      });
      const paths = {
        '/me': { get: answer(record('username')) },
        '/logout': { post: answer(record('logoutUrl')) },
        '/pets': { get: answer({ type: 'array', items: record('name') }), post: answer(record('name')) },
      };
      const auth = lib.defineAuth({ users: [{ username: 'ada' }, { username: 'gus', name: '<b>Gus</b>' }] });
      const backend = lib.openApiBackend({ openapi: '3.1.0', paths }, { auth, base: '/api', size: 0 });
      const service = new lib.InjectionToken('Service', { factory: () => 'of the app' });
      const own = { GET: { '/service': ({ inject }: any) => lib.respond({ name: inject(service) }) } };
      const sets = [own, backend, ...(issuer ? [lib.oidcProvider(issuer, auth)] : [])];
      const mocks = lazy ? () => new Promise((resolve) => setTimeout(resolve, 300, sets)) : sets;
      const given = [{ mocks, log: false }, ...names.filter((name) => name in lib).map((name) => lib[name]())];
      const patchable = () => [
        fetch,
        XMLHttpRequest,
        window.open,
        Worker,
        HTMLIFrameElement.prototype.setAttribute,
        Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, 'src')!.set,
      ];
      Object.assign(window, { auth, backend, patchable, before: (window as any).before ?? patchable() });
      Object.assign(window, {
        providers: inModule
          ? lib.importProvidersFrom(lib.MockApiModule.forRoot(...given))
          : lib.provideMockApi(...given),
      });
    },
    [features.includes('provider') ? ISSUER : '', features, isLazy, asModule] as const,
  );
}

async function open(page: Page, features: string[], options = {}) {
  await page.goto(harness.url);
  await restart(page, features, options);
}

async function restart(page: Page, features: string[], options = {}) {
  await configure(page, features, options);
  await page.evaluate(async () => void (await start(providers)));
}

const me = (page: Page) => page.evaluate(async () => (await send('GET', '/api/me')).body.username ?? 'nobody');
const goTo = (page: Page, url: string) => page.evaluate((target) => void (location.href = target), url);
const loadAfter = (page: Page, act: () => Promise<unknown>) => Promise.all([page.waitForEvent('load'), act()]);
const authorizeUrl = () => `${ISSUER}/authorize?client_id=a&response_type=code&redirect_uri=${harness.url}/`;

test.describe('withSignIn', () => {
  test("signs in by a link of the app's own server, and a sign-out outlasts the app's clearing its storage", async ({
    page,
  }) => {
    await open(page, ['withSignIn']);
    expect(await me(page)).toBe('ada');
    await page.evaluate(() => send('POST', '/api/logout').then(() => localStorage.clear()));
    await page.reload();
    await restart(page, ['withSignIn']);
    expect(await me(page)).toBe('nobody');

    await goTo(page, '/bff/login?returnUrl=/?back');
    await expect(page.getByRole('dialog', { name: 'Sign in as' })).toContainText('<b>Gus</b>');
    expect((await new AxeBuilder({ page }).include('ngx-mock-api-sign-in').analyze()).violations).toEqual([]);
    await page.keyboard.press('Tab');
    await loadAfter(page, () => page.keyboard.press('Enter'));
    await restart(page, ['withSignIn']);
    expect([page.url(), await me(page), reached]).toEqual([`${harness.url}/?back`, 'gus', []]);
  });

  test('holds a redirect until lazy mocks have loaded', async ({ page }) => {
    await open(page, ['withSignIn', 'provider'], { isLazy: true });
    await loadAfter(page, () => goTo(page, authorizeUrl()));
    expect(page.url()).toContain('/?code=');
  });

  test('shows what the provider refuses, and keeps the tab', async ({ page }) => {
    await open(page, ['withSignIn', 'provider']);
    await goTo(page, `${ISSUER}/authorize?client_id=a&redirect_uri=https://else.example.com`);
    await expect(page.getByRole('dialog')).toContainText("neither the app's origin nor this machine");
    await goTo(page, `${ISSUER}/unknown`);
    await expect(page.getByRole('dialog')).toContainText('It answered 501');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });

  test('leaves other frames, popups, workers and pages alone', async ({ page }) => {
    await open(page, ['withSignIn', 'provider']);
    await page.evaluate(
      () => void Object.assign(document.body.appendChild(document.createElement('iframe')), { src: '/frame' }),
    );
    await expect(page.frameLocator('iframe').getByRole('heading')).toHaveText('Real');
    const opened = page.waitForEvent('popup');
    await page.evaluate(() => {
      const popup = window.open()!;
      popup.document.title = 'Printing';
      popup.location.href = '/popup';
    });
    await expect((await opened).getByRole('heading')).toHaveText('Real');
    await page.evaluate(async () => {
      const worker = new Worker(
        URL.createObjectURL(new Blob([`fetch('${origin}/api/pets').then(() => postMessage(1))`])),
      );
      await new Promise((resolve) => (worker.onmessage = resolve));
    });
    await loadAfter(page, () => goTo(page, '/login'));
    expect(reached.map((each) => each.split(' ')[0])).toEqual(['/frame', '/popup', '/api/pets', '/login']);
  });

  test('says that a browser lacks the Navigation API before the app can leave', async ({ page }) => {
    await page.addInitScript(() => Object.defineProperty(window, 'navigation', { value: undefined }));
    const said: string[] = [];
    page.on('dialog', (dialog) => (said.push(dialog.message()), dialog.dismiss()));
    await open(page, ['withSignIn']);
    await open(page, ['withSignIn']);
    expect(said).toEqual([expect.stringContaining('lacks the Navigation API')]);
  });

  test('takes its token out of each kind of request to a real server, and keeps the rest', async ({ page }) => {
    await open(page, ['withSignIn']);
    await page.evaluate(async () => {
      const headers = { Authorization: `Bearer ${await app.injector.get(auth).tokenFor('ada')}` };
      await send('POST', '/client', { headers, body: 'one' });
      await fetch(new Request('/fetch', { method: 'POST', headers, body: 'two' }));
      const request = new XMLHttpRequest();
      request.open('POST', '/xhr');
      request.setRequestHeader('Authorization', headers.Authorization);
      await new Promise((resolve) => ((request.onloadend = resolve), request.send('three')));
    });
    expect(reached).toEqual(['/client undefined one', '/fetch undefined two', '/xhr undefined three']);
  });
});

test.describe('withEarlyStart', () => {
  const EVERY_FEATURE = [
    'withEarlyStart',
    'withSignIn',
    'withNetwork',
    'withEarlyStart',
    'withSignIn',
    'withDevtools',
    'withDevtools',
  ];
  const fetched = (page: Page, url: string, init?: object) =>
    page.evaluate(async ([to, how]) => (await fetch(to, how)).json(), [url, init] as const);

  for (const asModule of [false, true]) {
    test(`answers before the app, which takes over the data and the log${asModule ? ', under MockApiModule' : ''}`, async ({
      page,
    }) => {
      await page.goto(harness.url);
      await configure(page, EVERY_FEATURE, { asModule });
      await fetched(page, '/api/pets', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: '{"name":"Bo"}',
      });
      expect((await fetched(page, '/service')).error).toContain('can inject only databases and auth');

      await page.evaluate(async () => void (await start(providers)));
      expect(await page.evaluate(() => app.injector.get((window as any).backend.db).pets.all())).toEqual([
        { id: 1, name: 'Bo' },
      ]);
      expect(await fetched(page, '/service')).toEqual({ name: 'of the app' });
      await page.getByRole('button', { name: 'Mocks on' }).click();
      await expect(page.getByRole('button', { name: /^(GET|POST) \// })).toHaveCount(3);

      const isUndone = () => (window as any).patchable().every((each: unknown, at: number) => each === before[at]);
      expect(await page.evaluate(isUndone)).toBe(false);
      await page.evaluate(() => app.destroy());
      expect(await page.evaluate(isUndone)).toBe(true);
      await page.evaluate(async () => void (await start(providers)));
      expect([await fetched(page, '/api/pets'), reached]).toEqual([[], []]);
    });
  }

  test('starts nothing in a spec', async ({ page }) => {
    await page.addInitScript('window.__karma__ = {}');
    await page.goto(harness.url);
    await configure(page, EVERY_FEATURE);
    await page.evaluate(async () => void (await fetch('/api/pets')));
    expect(reached).toEqual(['/api/pets undefined']);
  });
});

test('the panel exports no password', async ({ page }) => {
  await open(page, ['withDevtools']);
  await page.evaluate(async () => {
    await send('POST', '/api/pets?pwd=typed-1&a=1', { body: { name: 'Bo', user: { password: 'typed-"2' } } });
    await send('POST', '/connect/token', { body: 'grant_type=password&username=ada&password=typed-3' });
  });
  await page.getByRole('button', { name: 'Mocks on' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download HAR' }).click(),
  ]);
  const { entries } = JSON.parse(await text(await download.createReadStream())).log;
  expect(JSON.stringify(entries.map(({ request }: any) => request))).not.toContain('typed');
  expect(entries.map(({ request }: any) => request.postData.text)).toEqual([
    '{"name":"Bo","user":{"password":"REDACTED"}}',
    'grant_type=password&username=ada&password=REDACTED',
  ]);
});
