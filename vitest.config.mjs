import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const library = fileURLToPath(new URL('projects/ngx-mock-api', import.meta.url));

// For the specs that need Node: server rendering, the schematic, the command and real servers.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^ngx-mock-api$/, replacement: `${library}/src/public-api.ts` },
      { find: /^ngx-mock-api\/([\w/-]+)$/, replacement: `${library}/$1/src/public-api.ts` },
    ],
  },
  test: {
    include: ['projects/**/*.node.spec.ts'],
    setupFiles: ['@angular/compiler'],
    expect: { requireAssertions: true },
    testTimeout: 120_000,
    coverage: {
      // V8's would slow down TypeScript's compiler, in which the specs of the scan spend their time.
      provider: 'istanbul',
      include: ['projects/ngx-mock-api/**/*.ts'],
      exclude: ['**/{spec-support,conformance,type-tests}/**', '**/*.spec.ts'],
      reporter: ['lcovonly'],
      reportsDirectory: 'tmp/coverage/node',
    },
  },
});
