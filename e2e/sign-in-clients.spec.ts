import { expect, Page } from '@playwright/test';
import { routeMocks } from 'ngx-mock-api/playwright';
import { test } from './harness/sealed';
import { serveSignInPage } from './harness/serve';

declare const client: any;

const ENTRY = 'e2e/harness/sign-in-mocks.ts';

const IN_THE_PAGE = [
  'keycloak-js',
  'keycloak-js with check-sso',
  'keycloak-js with silent check-sso',
  'auth0',
  'auth0 with refresh tokens in storage',
  'auth0 with refresh tokens in its worker',
  'auth0 with a popup',
  'msal',
  'msal with a popup',
  'oidc-client-ts',
  'okta',
  'angular-oauth2-oidc',
  'angular-oauth2-oidc with the implicit flow',
  'angular-auth-oidc-client',
];
/** Between them they use each page that a real browser gets. */
const UNDER_ROUTES = ['keycloak-js with silent check-sso', 'auth0 with a popup', 'msal', 'okta'];

let harness: Awaited<ReturnType<typeof serveSignInPage>>;
test.beforeAll(async () => {
  harness = await serveSignInPage();
});
test.afterAll(() => harness.close());

async function open(page: Page, setUp: string) {
  await page.context().addInitScript((name) => Object.assign(window, { setUp: name }), setUp);
  await page.goto(harness.url);
}

const shows = (page: Page, name: string) => expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
const press = (page: Page, name: string) => page.getByRole('button', { name }).press('Enter');
const me = (page: Page) => page.evaluate(() => client.me());

async function goThrough(page: Page, setUp: string) {
  await open(page, setUp);
  await shows(page, 'Nobody');
  await press(page, 'Sign in');
  await shows(page, 'Ada Okafor');
  expect(await me(page)).toBe('admin');

  const first = await page.evaluate(() => client.token());
  await page.evaluate(async () => void (await client.renew()));
  expect(await page.evaluate(() => client.token())).not.toBe(first);
  expect(await me(page)).toBe('admin');

  await page.reload();
  // By itself it keeps its tokens in memory, and does not look for a session.
  if (setUp === 'keycloak-js') await shows(page, 'Nobody').then(() => press(page, 'Sign in'));
  await shows(page, 'Ada Okafor');

  await press(page, 'Sign out');
  await shows(page, 'Nobody');
  await page.reload();
  await shows(page, 'Nobody');
  const popup = setUp.endsWith('popup') ? page.waitForEvent('popup') : page;
  await press(page, 'Sign in');
  await (await popup).getByRole('link', { name: 'Guest' }).click({ noWaitAfter: true });
  await shows(page, 'Guest');
  expect(await me(page)).toBe('guest');
}

for (const setUp of IN_THE_PAGE) {
  test(`${setUp} signs in, renews, reloads and signs out`, ({ page }) => goThrough(page, setUp));
}

for (const setUp of UNDER_ROUTES) {
  test(`${setUp} does the same under routeMocks`, async ({ page, context }) => {
    await routeMocks(context, ENTRY, { baseURL: harness.url });
    await goThrough(page, setUp);
  });
}

test('two contexts are two users', async ({ page, browser }) => {
  const other = await browser.newPage();
  for (const [each, username] of [
    [page, 'guest'],
    [other, 'admin'],
  ] as const) {
    const api = await routeMocks<any>(each.context(), ENTRY, { baseURL: harness.url });
    api.inject<any>(api.exports.auth).signIn(username);
    await open(each, 'keycloak-js with check-sso');
  }
  await shows(page, 'Guest');
  await shows(other, 'Ada Okafor');
  expect([await me(page), await me(other)]).toEqual(['guest', 'admin']);
  await other.close();
});

for (const setUp of ['keycloak-js with check-sso', 'auth0 with refresh tokens in storage', 'msal']) {
  test(`the panel expires the token of ${setUp}, and switches its user`, async ({ page }) => {
    await open(page, setUp);
    await press(page, 'Sign in');
    await shows(page, 'Ada Okafor');
    await page.evaluate(() => localStorage.setItem('theme', 'dark'));
    await page.getByRole('button', { name: /Mocks on.*admin/ }).press('Enter');
    await press(page, 'Expire token');
    expect(await me(page)).toBe(401);
    await page.evaluate(async () => void (await client.renew()));
    expect(await me(page)).toBe('admin');

    await page.getByRole('group', { name: 'User' }).getByRole('button', { name: 'guest' }).click();
    // These look for a session only when a guard or a person asks.
    if (!setUp.startsWith('keycloak')) await shows(page, 'Nobody').then(() => press(page, 'Sign in'));
    await shows(page, 'Guest');
    expect(await me(page)).toBe('guest');
    expect(await page.evaluate(() => localStorage.getItem('theme'))).toBe('dark');
  });
}
