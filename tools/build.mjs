import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installMissing, ng, root } from './run.mjs';

const source = join(root, 'projects', 'ngx-mock-api');
const output = join(root, 'dist', 'ngx-mock-api');

installMissing();
ng(['build', 'ngx-mock-api']);

// ng-packagr compiles no schematics. They are .cjs because the CLI requires them, and the package is of type module.
const { build } = await import('esbuild');
const forNode = { bundle: true, platform: 'node', target: 'node20', packages: 'external', logLevel: 'warning' };
await build({
  ...forNode,
  entryPoints: [join(source, 'schematics/ng-add/index.ts')],
  outfile: join(output, 'schematics/ng-add/index.cjs'),
});

for (const name of ['schematics/collection.json', 'schematics/ng-add/schema.json']) {
  copyFileSync(join(source, name), join(output, name));
}
for (const name of ['README.md', 'LICENSE']) copyFileSync(join(root, name), join(output, name));
// It would drop the nested manifests when the repository's root is packed for a git install.
rmSync(join(output, '.npmignore'), { force: true });
