import assert from 'node:assert/strict';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { samples } from './edit-app.mjs';
import { runCheckApp } from './run-check-app.mjs';
import { withServedApp } from './serve-app.mjs';

export const CLIENTS = [
  'keycloak-angular@21',
  'keycloak-js@26',
  '@auth0/auth0-angular@2',
  '@azure/msal-angular@6',
  '@azure/msal-browser@5',
];

/** Makes a new app one that signs in by each library in turn, and uses it after a plain `ng add`. */
export async function checkSignIn(app) {
  const { folder, ng } = app;
  const untouched = `${folder}-untouched`;
  const ownFiles = () => readdirSync(folder).filter((name) => name !== 'node_modules');
  for (const name of ownFiles()) cpSync(join(folder, name), join(untouched, name), { recursive: true });
  for (const library of ['keycloak', 'auth0', 'msal']) {
    for (const name of ownFiles()) rmSync(join(folder, name), { recursive: true });
    for (const from of [untouched, ...['common', library].map((each) => join(samples, 'sign-in', each))])
      cpSync(from, folder, { recursive: true });
    ng(['add', 'ngx-mock-api', '--skip-confirmation']);
    await withServedApp(app, async (page, url) => {
      await signInAndOut(page, url);
      await checkAs(app, url, [], 'sound');
      await checkAs(app, url, ['--user', 'guest'], 'turned-away');
    });
  }
}

async function signInAndOut(page, url) {
  const left = [];
  await page.context().route(
    ({ hostname }) => hostname !== 'localhost',
    (route) => (left.push(route.request().url()), route.abort()),
  );
  const shows = (name) => page.getByRole('heading', { name }).waitFor();
  await page.goto(url);
  await page.getByRole('link', { name: 'Profile' }).click();
  await shows('Ada Okafor');
  await page.reload();
  await shows('Ada Okafor');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await shows('Welcome');
  await page.getByRole('link', { name: 'Profile' }).click();
  await page.getByRole('link', { name: 'Gus Lindqvist' }).press('Enter');
  await shows('Gus Lindqvist');
  assert.deepEqual(left, [], 'Requests tried to leave.');
}

async function checkAs(app, url, flags, ofAdmin) {
  const { verdicts } = await runCheckApp(app, '--url', url, ...flags);
  assert.deepEqual(verdicts, { '/': 'sound', '/profile': 'sound', '/admin': ofAdmin });
}
