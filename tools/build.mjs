import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installMissing, ng, root } from './run.mjs';

const source = join(root, 'projects', 'ngx-mock-api');
const output = join(root, 'dist', 'ngx-mock-api');

installMissing();
ng(['build', 'ngx-mock-api']);

// ng-packagr compiles neither schematics nor a command.
const { build } = await import('esbuild');
const forNode = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
await build({
  ...forNode,
  format: 'esm',
  entryPoints: [join(source, 'cli/main.ts')],
  external: ['typescript'],
  splitting: true,
  outdir: join(output, 'cli'),
  outExtension: { '.js': '.mjs' },
});
// As .cjs, because the Angular CLI requires it and the package is of type module.
await build({
  ...forNode,
  external: ['@angular-devkit/*', '@schematics/*', 'typescript', 'yaml'],
  entryPoints: [join(source, 'schematics/ng-add/index.ts')],
  outfile: join(output, 'schematics/ng-add/index.cjs'),
});

for (const name of ['schematics/collection.json', 'schematics/ng-add/schema.json']) {
  copyFileSync(join(source, name), join(output, name));
}
for (const name of ['README.md', 'LICENSE']) copyFileSync(join(root, name), join(output, name));
// It would drop the nested manifests when the repository's root is packed for a git install.
rmSync(join(output, '.npmignore'), { force: true });
