import { checkDemoBundles } from './check-bundles.mjs';
import { checkDocs } from './check-docs.mjs';
import { checkImports } from './check-imports.mjs';
import { checkApiReports, checkPackage } from './check-package.mjs';
import { checkSize } from './check-size.mjs';
import { findChrome } from './chrome.mjs';
import { reportCoverage } from './coverage.mjs';
import { binOf, installMissing, ng, node } from './run.mjs';
import { runSteps } from './steps.mjs';

const library = 'projects/ngx-mock-api';

function lint() {
  node([binOf('prettier'), '--check', '--log-level', 'warn', '.']);
  node([binOf('eslint'), '--max-warnings', '0', '.']);
}

function checkTypes() {
  const projects = [`${library}/tsconfig.lib.json`, `${library}/type-tests`, 'tsconfig.app.json', 'tsconfig.node.json'];
  for (const project of projects) node([binOf('typescript', 'tsc'), '--noEmit', '-p', project]);
}

/** They start in this order: the checks of the source, and then the longest, so that none is left to run alone. */
const steps = {
  build: () => node(['tools/build.mjs']),
  lint,
  types: checkTypes,
  // It may install one, which two steps cannot do at once.
  chrome: findChrome,
  e2e: () => node([binOf('@playwright/test', 'playwright'), 'test']),
  karma: () => ng(['test', 'ngx-mock-api', '--watch=false', '--code-coverage']),
  node: () => node([binOf('vitest'), 'run', '--coverage']),
  zoneless: () => ng(['test', 'ngx-mock-api', '-c', 'zoneless', '--watch=false']),
  bundles: checkDemoBundles,
  demo: () => ng(['test', 'demo', '--watch=false']),
  jsdom: () => ng(['run', 'ngx-mock-api:test-jsdom', '--watch=false']),
  api: checkApiReports,
  docs: checkDocs,
  imports: checkImports,
  package: checkPackage,
  size: checkSize,
  coverage: reportCoverage,
};

const waitsFor = {
  e2e: ['build', 'chrome'],
  karma: ['chrome'],
  node: ['build', 'chrome'],
  zoneless: ['chrome'],
  bundles: ['build'],
  demo: ['chrome'],
  api: ['build'],
  docs: ['build'],
  package: ['build'],
  size: ['build'],
  coverage: ['karma', 'node'],
};

installMissing();
await runSteps(steps, { sideBySide: true, waitsFor });
