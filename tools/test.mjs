import { checkDemoBundles } from './check-bundles.mjs';
import { checkDocs } from './check-docs.mjs';
import { checkImports } from './check-imports.mjs';
import { checkApiReports, checkPackage } from './check-package.mjs';
import { checkSize } from './check-size.mjs';
import { binOf, installMissing, ng, node, runSteps } from './run.mjs';

const library = 'projects/ngx-mock-api';

installMissing();
await runSteps({
  lint() {
    node([binOf('prettier'), '--check', '--log-level', 'warn', '.']);
    node([binOf('eslint'), '--max-warnings', '0', '.']);
  },
  imports: checkImports,
  types() {
    const projects = [
      `${library}/tsconfig.lib.json`,
      `${library}/type-tests`,
      'tsconfig.app.json',
      'tsconfig.node.json',
    ];
    for (const project of projects) node([binOf('typescript', 'tsc'), '--noEmit', '-p', project]);
  },
  build: () => node(['tools/build.mjs']),
  package: checkPackage,
  api: checkApiReports,
  size: checkSize,
  docs: checkDocs,
  karma: () => ng(['test', 'ngx-mock-api', '--watch=false']),
  zoneless: () => ng(['test', 'ngx-mock-api', '-c', 'zoneless', '--watch=false']),
  jsdom: () => ng(['run', 'ngx-mock-api:test-jsdom', '--watch=false']),
  demo: () => ng(['test', 'demo', '--watch=false']),
  node: () => node([binOf('vitest'), 'run']),
  bundles: checkDemoBundles,
  e2e: () => node([binOf('@playwright/test', 'playwright'), 'test']),
});
