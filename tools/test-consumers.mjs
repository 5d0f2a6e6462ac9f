// Uses the package as its users do, in new apps outside the checkout. KEEP_APPS=1 leaves them for a look.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pack } from './check-package.mjs';
import { findChrome } from './chrome.mjs';
import { checkNewApp } from './consumers/check-new-app.mjs';
import { checkScannedApp, writeLibraryApp } from './consumers/check-scanned-app.mjs';
import { checkScreens, writeScreensApp } from './consumers/check-screens.mjs';
import { checkSignIn, CLIENTS } from './consumers/check-sign-in.mjs';
import { createApp, gitUrlOfWorkingTree, oldestDependencies } from './consumers/create-app.mjs';
import { node } from './run.mjs';
import { runSteps } from './steps.mjs';

// Each step runs this file again, in a process of its own.
const isFirstProcess = !process.env.TEST_STEP;
if (isFirstProcess) {
  node(['tools/build.mjs']);
  process.env.CONSUMER_TARBALL = pack(realpathSync(mkdtempSync(join(tmpdir(), 'ngx-mock-api-')))).tarball;
  // It may install one, which two steps cannot do at once.
  findChrome();
}
const tarball = process.env.CONSUMER_TARBALL;
const folder = dirname(tarball);

// Exact versions, because a new CLI can be published before the packages that it asks for.
const steps = {
  19: () =>
    checkScannedApp(
      createApp(folder, { cli: '19.2.27', flags: ['--ssr=false'], from: tarball, prepare: writeLibraryApp }),
    ),
  20: () =>
    checkNewApp(
      createApp(folder, {
        cli: '20.3.43',
        flags: ['--standalone=false', '--ssr=false'],
        from: tarball,
        beside: oldestDependencies(),
      }),
    ),
  21: () =>
    checkNewApp(createApp(folder, { cli: '21.2.32', flags: ['--ssr=false'], from: gitUrlOfWorkingTree(folder) })),
  22: () => checkNewApp(createApp(folder, { cli: '22.3.0', flags: ['--ssr'], node: '24', from: tarball })),
  'sign-in': () =>
    checkSignIn(
      createApp(folder, {
        name: 'sign-in',
        cli: '21.2.32',
        flags: ['--ssr=false'],
        from: tarball,
        beside: CLIENTS,
        adding: null,
      }),
    ),
  screens: () =>
    checkScreens(
      createApp(folder, {
        name: 'screens',
        cli: '21.2.32',
        flags: ['--ssr=false'],
        from: tarball,
        prepare: writeScreensApp,
        adding: ['--openapi', 'src/app/api.yaml'],
      }),
    ),
};

try {
  await runSteps(steps, { sideBySide: true });
} finally {
  if (isFirstProcess && process.env.KEEP_APPS) console.log(`The apps are in ${folder}`);
  else if (isFirstProcess) rmSync(folder, { recursive: true, force: true });
}
