// The comparisons with a real server, and the sign-in libraries, in a second browser.
import { binOf, installMissing, ng, node } from './run.mjs';
import { runSteps } from './steps.mjs';

installMissing();
await runSteps({
  conformance: () => ng(['test', 'ngx-mock-api', '-c', 'firefox', '--watch=false']),
  build: () => node(['tools/build.mjs']),
  'sign-in': () => node([binOf('@playwright/test', 'playwright'), 'test', '--config', 'playwright.firefox.config.mjs']),
});
