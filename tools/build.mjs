import { chmodSync, copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installMissing, ng, root } from './run.mjs';

const source = join(root, 'projects', 'ngx-mock-api');
const output = join(root, 'dist', 'ngx-mock-api');

/** Only the library's plain functions are bundled. The rest has to be the copy that the user's mocks import. */
const leavingPackages = {
  name: 'leaving-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
      kind === 'entry-point' || path.startsWith('ngx-mock-api/internal') ? undefined : { external: true },
    );
  },
};

/** For an `import`, Node would first search all 9 MB of TypeScript for the names that it exports. */
const requiringTypeScript = {
  name: 'requiring-typescript',
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: 'required' }));
    bundler.onLoad({ filter: /./, namespace: 'required' }, () => ({
      contents:
        "import { createRequire } from 'node:module'; export default createRequire(import.meta.url)('typescript');",
    }));
  },
};

/** Angular's packages are published for its linker, which does not run in Node. The compiler does that work if it is loaded first. */
function withCompilerFirst(text) {
  return /from "(@angular\/|ngx-mock-api)/.test(text) ? `import "@angular/compiler";\n${text}` : text;
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

installMissing();
ng(['build', 'ngx-mock-api']);

// ng-packagr compiles nothing for Node.
const { build } = await import('esbuild');
const forNode = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
const entryPoints = ['cli/main.ts', 'node/playwright.ts', 'node/server.ts'];
const { outputFiles } = await build({
  ...forNode,
  format: 'esm',
  entryPoints: entryPoints.map((path) => join(source, path)),
  plugins: [requiringTypeScript, leavingPackages],
  splitting: true,
  outdir: output,
  chunkNames: 'node/[name]-[hash]',
  outExtension: { '.js': '.mjs' },
  write: false,
});
for (const { path, text } of outputFiles) write(path, withCompilerFirst(text));
chmodSync(join(output, 'cli/main.mjs'), 0o755);

// What check-app runs in the page, and in a process of its own.
const aids = join(output, 'check-app');
const agent = { entryPoints: [join(source, 'check-app/page/main.ts')], outfile: join(aids, 'agent.js') };
await build({ ...agent, bundle: true, target: 'es2022', logLevel: 'warning' });
const keeper = { entryPoints: [join(source, 'check-app/serve/keeper.ts')], outfile: join(aids, 'keeper.mjs') };
await build({ ...forNode, ...keeper, format: 'esm' });
write(join(aids, 'no-proxy.json'), '{}\n');

const { default: ts } = await import('typescript');
for (const name of ['playwright', 'server', 'controller']) {
  const { outputText } = ts.transpileDeclaration(readFileSync(join(source, `node/${name}.ts`), 'utf8'), {});
  write(join(output, 'types', `${name === 'controller' ? name : `ngx-mock-api-${name}`}.d.ts`), outputText);
}

// As .cjs, because the Angular CLI requires it and the package is of type module.
await build({
  ...forNode,
  external: ['@angular-devkit/*', '@schematics/*', 'jsonc-parser', 'typescript', 'yaml'],
  entryPoints: [join(source, 'schematics/ng-add/index.ts')],
  outfile: join(output, 'schematics/ng-add/index.cjs'),
});

for (const name of ['schematics/collection.json', 'schematics/ng-add/schema.json']) {
  copyFileSync(join(source, name), join(output, name));
}
// The manual, for whoever reads it in node_modules.
for (const name of ['README.md', 'LICENSE', 'docs']) cpSync(join(root, name), join(output, name), { recursive: true });
// It would drop the nested manifests when the repository's root is packed for a git install.
rmSync(join(output, '.npmignore'), { force: true });
