// Uses the package as its users do, in new apps outside the checkout. KEEP_APPS=1 leaves them for a look.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from './check-package.mjs';
import { checkNewApp } from './consumers/check-new-app.mjs';
import { checkScannedApp, writeLibraryApp } from './consumers/check-scanned-app.mjs';
import { checkScreens, writeScreensApp } from './consumers/check-screens.mjs';
import { createApp, gitUrlOfWorkingTree, oldestDependencies } from './consumers/create-app.mjs';
import { node } from './run.mjs';
import { runSteps } from './steps.mjs';

node(['tools/build.mjs']);
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ngx-mock-api-')));
const { tarball } = pack(folder);

// Exact versions, because a new CLI can be published before the packages that it asks for.
try {
  await runSteps({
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
  });
} finally {
  if (process.env.KEEP_APPS) console.log(`The apps are in ${folder}`);
  else rmSync(folder, { recursive: true, force: true });
}
