import assert from 'node:assert/strict';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './run.mjs';

const MOST_BYTES = 40_000;

/** The whole core entry point as built, with every export and what it uses of `internal`, without Angular and RxJS. */
export async function coreSize() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [join(root, 'dist/ngx-mock-api/fesm2022/ngx-mock-api.mjs')],
    alias: { 'ngx-mock-api/internal': join(root, 'dist/ngx-mock-api/fesm2022/ngx-mock-api-internal.mjs') },
    external: ['@angular/*', 'rxjs'],
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

export async function checkSize() {
  const size = await coreSize();
  console.log(`The core is ${size} bytes, minified and gzipped.`);
  assert.ok(size <= MOST_BYTES, `The limit is ${MOST_BYTES} bytes.`);
}
