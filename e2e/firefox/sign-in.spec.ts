// Puppeteer drives these, since Playwright works only with its own build of Firefox.
import { expect, test } from '@playwright/test';
import { Browser, launch, Page } from 'puppeteer-core';
import { findFirefox, firefoxPrefs } from '../../tools/firefox.mjs';
import { serveSignInPage } from '../harness/serve';

declare const client: any;

/** Between them they use a redirect, a hidden frame, a worker and a popup. */
const SET_UPS = [
  'keycloak-js with silent check-sso',
  'auth0 with refresh tokens in its worker',
  'auth0 with a popup',
  'msal',
  'angular-auth-oidc-client',
];

let harness: Awaited<ReturnType<typeof serveSignInPage>>;
let firefox: Browser;
test.beforeAll(async () => {
  harness = await serveSignInPage();
  firefox = await launch({ browser: 'firefox', executablePath: findFirefox(), extraPrefsFirefox: firefoxPrefs });
});
test.afterAll(async () => {
  await firefox.close();
  harness.close();
});

async function shows(page: Page, name: string) {
  // It fails while the tab navigates.
  const heading = () => page.evaluate(() => document.querySelector('h1')?.textContent).catch(() => undefined);
  await expect.poll(heading).toBe(name);
}

const press = (page: Page, name: string) => page.locator(`button::-p-text(${name})`).click();

for (const setUp of SET_UPS) {
  test(`${setUp} signs in, renews, reloads and signs out`, async () => {
    const page = await (await firefox.createBrowserContext()).newPage();
    await page.evaluateOnNewDocument((name) => Object.assign(window, { setUp: name }), setUp);
    await page.goto(harness.url);
    await shows(page, 'Nobody');
    await press(page, 'Sign in');
    await shows(page, 'Ada Okafor');

    const first = await page.evaluate(() => client.token());
    await page.evaluate(async () => void (await client.renew()));
    expect(await page.evaluate(() => client.token())).not.toBe(first);
    expect(await page.evaluate(() => client.me())).toBe('admin');

    await page.reload();
    await shows(page, 'Ada Okafor');
    await press(page, 'Sign out');
    await shows(page, 'Nobody');
  });
}
