import AxeBuilder from '@axe-core/playwright';
import assert from 'node:assert/strict';
import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { launchChrome } from '../chrome.mjs';
import { edit, editTargets, samples } from './edit-app.mjs';
import { assertNoProcessIn, processesIn, runCheckApp, startCheckApp, withUntouchedServer } from './run-check-app.mjs';
import { withServedApp } from './serve-app.mjs';

const SAMPLED_ARTICLES = [0, 4, 8, 12, 16];

const VERDICTS = {
  '/': 'sound',
  '/login': 'sound',
  '/logout': 'skipped',
  '/start': 'skipped',
  '/books': 'sound',
  '/books/first': 'sound',
  '/books/:id': 'sound',
  '/members/:id': 'sound',
  '/invitation/:token': 'skipped',
  '/lively': 'sound',
  '/held-back': 'sound',
  '/close-account': 'sound',
  ...Object.fromEntries(
    Array.from({ length: 20 }, (_, at) => [`/articles/${at}`, SAMPLED_ARTICLES.includes(at) ? 'sound' : 'skipped']),
  ),
  '/leaks': 'image refused unmocked',
  '/broken/throws': 'error',
  '/broken/refused': 'refused',
  '/broken/picture': 'image',
  '/broken/nan': 'text',
  '/broken/blank': 'empty',
  '/broken/books/:id': 'empty',
  '/broken/list': 'empty',
  '/broken/toast': 'error',
  '/broken/skeleton': 'unsettled',
  '/broken/waits': 'unsettled',
  '/broken/spins': 'unsettled',
  '/broken/reloads': 'unsettled',
  '/broken/circle': 'unsettled',
  '/broken/shut': 'turned-away',
  '/broken/sent-back': 'sign-in',
  '/broken/provider': 'sign-in',
  '/broken/dangling': 'error',
  '/broken/chunk': 'error',
  '/made-up/date-in-row': 'empty error',
  '/made-up/picture-in-row': 'image',
  '/made-up/json-in-sample': 'error',
  '/made-up/date-in-sample': 'error',
  '/made-up/look-up': 'error',
  '/last': 'sound',
};

const MADE_UP = Object.keys(VERDICTS).filter((route) => route.startsWith('/made-up/'));

/** The flags that leave only these routes, and the sign-in. */
const only = (...routes) =>
  Object.keys(VERDICTS).flatMap((route) => (['/login', ...routes].includes(route) ? [] : ['--ignore', route]));

const picked = (verdicts, ...routes) => routes.map((route) => verdicts[route]);

/** Makes a new app one with a screen that is broken in each way. */
export function writeScreensApp({ folder }) {
  cpSync(join(samples, 'screens'), join(folder, 'src/app'), { recursive: true });
  renameSync(join(folder, 'src/app/own-mocks.ts'), join(folder, 'own-mocks.ts'));
}

export async function checkScreens(app) {
  const mocks = join(app.folder, 'src/mocks');
  renameSync(join(app.folder, 'own-mocks.ts'), join(mocks, 'own-mocks.ts'));
  edit(join(mocks, 'mock-providers.mock.ts'), (text) =>
    `import { ownMocks, scenarios } from './own-mocks';\n${text}`.replace(
      '{ mocks, ',
      '{ mocks: [ownMocks, ...mocks], scenarios, ',
    ),
  );
  editTargets(app, ({ serve }) => (serve.options = { proxyConfig: 'proxy.json' }));

  await withUntouchedServer(join(app.folder, 'src/app'), async (target, reached) => {
    writeFileSync(
      join(app.folder, 'proxy.json'),
      JSON.stringify({ '/api': { target }, '/backend': { target, ws: true } }),
    );
    const screens = await checkVerdicts(app);
    await checkReport(join(app.folder, 'report/index.html'), Object.keys(screens).length);
    await withServedApp(app, async (page, url) => {
      await checkServed(app, url);
      await checkCauseInPage(page, url, screens['/made-up/date-in-row'].problems[0].mend);
      assert.deepEqual(reached, []);
      // Else the above would prove nothing.
      await fetch(`${url}backend/report.json`);
      assert.deepEqual(reached.splice(0), ['GET /backend/report.json']);
    });
    await checkMends(
      app,
      MADE_UP.map((route) => screens[route].problems[0].mend),
    );
    await checkInterruptions(app);
  });
}

async function checkVerdicts(app) {
  const { status, verdicts, screens } = await runCheckApp(app, '--out', 'report');
  assert.deepEqual(verdicts, VERDICTS);
  assert.equal(status, 1);
  assert.match(screens['/books/:id'].url, /\/books\/2$/, 'It is not the link that the list shows.');
  assert.match(screens['/members/:id'].url, /\/members\/[\da-f-]{36}$/, "It is not a collection's key.");
  assert.match(screens['/made-up/date-in-row'].problems[0].message, /An error comes .* "slot" in GET \/api\/books/);
  assert.match(screens['/made-up/date-in-sample'].problems[0].message, /only a guess.* "stamp" in GET \/api\/about/);
  await assertNoProcessIn(app.folder);
  return screens;
}

async function checkReport(path, count) {
  const browser = await launchChrome();
  try {
    const page = await (await browser.newContext({ bypassCSP: true })).newPage();
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    assert.deepEqual(asked, [pathToFileURL(path).href]);
    assert.equal(await page.locator('section').count(), count);
    const drawn = await page.locator('img').evaluateAll((images) => images.filter((each) => each.naturalWidth).length);
    assert.equal(drawn + (await page.getByText('The page did not draw').count()), count);
    assert.ok(drawn >= count - 3, 'More pages have no picture than those that hang.');
    await page.getByText('<script>alert(1)</script>').waitFor();
    assert.equal(await page.locator('script').count(), 0);
    assert.deepEqual((await new AxeBuilder({ page }).analyze()).violations, []);
  } finally {
    await browser.close();
  }
}

/** Against a dev server that has its proxy. */
async function checkServed(app, url) {
  const run = (...flags) => runCheckApp(app, '--url', url, ...flags);
  const books = ['/books', '/books/first'];
  for (const scenario of ['empty', 'down']) {
    const { verdicts } = await run('--scenario', scenario, ...only(...books));
    assert.equal(verdicts['/books'], 'sound', `The list under "${scenario}"`);
    assert.match(verdicts['/books/first'], /error/, `The first book under "${scenario}"`);
  }
  const locked = await run('--user', 'locked', ...only('/books'));
  assert.deepEqual(picked(locked.verdicts, '/login', '/books'), ['refused sign-in', 'sign-in']);

  const { status, stdout } = await startCheckApp(app, ['--url', url, ...only('/leaks', '/broken/throws', '/last')])
    .ended;
  assert.equal(status, 1);
  assert.match(stdout, /^\/leaks +unmocked +GET .* would leave the page/m);
  assert.match(stdout, /^\/broken\/throws +error +.*\\x1b\[2J/m);
  assert.match(stdout, /2 of 4 screens are sound/);
  assert.match(
    readFileSync(join(app.folder, '.ngx-mock-api/check-app/index.html'), 'utf8'),
    /backend\/report\.json is not mocked/,
  );

  const unknown = await startCheckApp(app, ['--url', url, '--scenario', 'full']).ended;
  assert.match(unknown.stderr, /no scenario "full". Known scenarios: empty, down/);
}

async function checkCauseInPage(page, url, mend) {
  page.removeAllListeners('console').removeAllListeners('pageerror');
  const warning = page.waitForEvent(
    'console',
    (message) => message.type() === 'warning' && message.text().includes(mend),
  );
  await page.goto(`${url}made-up/date-in-row`);
  await warning;
  await page.getByRole('button', { name: /Mocks on.*1 value to mend/ }).press('Enter');
  await page.getByRole('group', { name: 'Notices' }).getByText(mend).waitFor();
}

/** Each printed line goes where its message says, and has to compile and to mend its screen. */
async function checkMends(app, mends) {
  const [rules, sets] = ['rules: { ', 'defineMocks('].map((start) => mends.filter((mend) => mend.startsWith(start)));
  assert.deepEqual([rules.length, sets.length], [2, 3]);
  const option = `rules: { ${rules.map((rule) => rule.slice('rules: { '.length, -' }'.length)).join(', ')} }`;
  edit(join(app.folder, 'src/mocks/mocks.ts'), (text) =>
    `import { mapBody } from 'ngx-mock-api';\n${text}`
      .replace('persist:', () => `${option}, persist:`)
      .replace('[handWritten,', () => `[${sets.join(', ')}, handWritten,`),
  );
  const { status, verdicts } = await runCheckApp(app, ...only(...MADE_UP));
  assert.deepEqual(
    picked(verdicts, ...MADE_UP),
    MADE_UP.map(() => 'sound'),
  );
  assert.equal(status, 0);
}

/** Ctrl+C goes to the whole process group. */
async function checkInterruptions(app) {
  for (const [signal, moment] of [
    ['SIGINT', 'Building'],
    ['SIGINT', '/books'],
    ['SIGKILL', '/books'],
  ]) {
    const { child, said, ended } = startCheckApp(app, []);
    while (!said.stderr.includes(moment) && child.exitCode === null) await setTimeout(50);
    await setTimeout(500);
    assert.ok((processesIn(app.folder)?.length ?? 4) >= 4, 'The dev server and Chrome are not seen.');
    process.kill(-child.pid, signal);
    assert.equal((await ended).status, signal === 'SIGINT' ? 130 : null);
    await assertNoProcessIn(app.folder);
  }
}

/** The router's private names on another major: with a lazy module, and with hash URLs or else a server render. */
export async function checkFewScreens(app) {
  const source = join(app.folder, 'src', app.hasServer ? 'app' : 'few-screens');
  cpSync(join(samples, 'few-screens'), source, { recursive: true });
  if (app.hasServer) {
    cpSync(join(samples, 'few-screens/mock-providers.mock.ts'), join(app.folder, 'src/mocks/mock-providers.mock.ts'));
  } else {
    writeFileSync(join(app.folder, 'src/main.ts'), "import './few-screens/main-with-hash';\n");
  }
  await withUntouchedServer(source, async () => {
    const { verdicts, screens } = await runCheckApp(app);
    assert.deepEqual(verdicts, {
      '/': 'skipped',
      '/home': 'unmocked',
      '/staff/faulty': 'error',
      '/staff/people/:name': 'sound',
      '/staff/shut': 'turned-away',
      '/staff/till': 'sound',
    });
    assert.equal(screens['/staff/till'].user, 'ben');
    assert.ok(screens['/staff/people/:name'].url.endsWith(`${app.hasServer ? '' : '/#'}/staff/people/ada`));
  });
  await assertNoProcessIn(app.folder);
}
