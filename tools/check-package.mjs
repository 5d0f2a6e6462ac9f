import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { binOf, node, npm, readJson, root } from './run.mjs';

export const built = join(root, 'dist', 'ngx-mock-api');

/** Packs the built package into a folder, and gives the tarball's path and the files in it. */
export function pack(folder) {
  mkdirSync(folder, { recursive: true });
  const report = npm(['pack', '--json', '--pack-destination', folder], { cwd: built, stdio: 'pipe' });
  const [{ filename, files }] = Object.values(JSON.parse(report));
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

export function checkPackage() {
  const { tarball, files } = pack(join(root, 'tmp'));
  for (const name of ['README.md', 'LICENSE']) assert.ok(files.includes(name), `The tarball lacks ${name}.`);
  checkManualIn(files);
  node([binOf('publint'), '--strict', tarball]);
  node([binOf('@arethetypeswrong/cli', 'attw'), '--profile', 'esm-only', '--format', 'ascii', tarball]);
  checkRootManifest();
  checkWhoLoadsJose();
}

/** It is read in `node_modules`, where nothing else of the repository is. */
function checkManualIn(files) {
  for (const page of files.filter((name) => name.endsWith('.md'))) {
    for (const [, link] of readFileSync(join(built, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)) {
      const target = posix.join(posix.dirname(page), link);
      assert.ok(files.includes(target), `${page} links to ${link}, which the tarball lacks.`);
    }
  }
}

/** A backend with users must work where jose cannot load, as under Jest. */
function checkWhoLoadsJose() {
  const folder = join(built, 'fesm2022');
  const uses = readdirSync(folder)
    .filter((name) => name.endsWith('.mjs'))
    .flatMap((name) => {
      const imports = readFileSync(join(folder, name), 'utf8').match(/(from |import ?\(?)'(jose|ngx-mock-api\/auth)'/g);
      return imports?.map((text) => `${name}: ${text}`) ?? [];
    });
  assert.deepEqual(uses, ["ngx-mock-api-auth.mjs: import('jose'"]);
}

/** An install from git packs the repository's root, whose manifest therefore has to say what the built one says. */
function checkRootManifest() {
  const [fromRoot, fromBuild] = [root, built].map((folder) => readJson(join(folder, 'package.json')));
  const fields = ['name', 'version', 'sideEffects', 'exports', 'bin', 'schematics', 'ng-add', 'dependencies'];
  for (const field of [...fields, 'peerDependencies', 'peerDependenciesMeta']) {
    const relocated = JSON.stringify(fromRoot[field] ?? null).replaceAll('dist/ngx-mock-api/', '');
    assert.deepEqual(JSON.parse(relocated), fromBuild[field] ?? null, `"${field}" in the root package.json`);
  }
}

/** Compares each entry point's types with its committed report, or rewrites the reports. */
export async function checkApiReports({ update = false } = {}) {
  const { Extractor, ExtractorConfig } = await import('@microsoft/api-extractor');
  const packageJsonFullPath = join(built, 'package.json');
  const entries = Object.entries(readJson(packageJsonFullPath).exports)
    .filter(([path]) => !path.startsWith('./internal'))
    .flatMap(([, { types }]) => types ?? []);
  const quiet = { default: { logLevel: 'none' } };
  for (const types of entries) {
    const file = join(built, types);
    const configObject = {
      projectFolder: built,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [file],
          compilerOptions: { target: 'es2022', module: 'preserve', types: [], skipLibCheck: true },
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: basename(types, '.d.ts'),
        reportFolder: join(root, 'projects', 'ngx-mock-api', 'api'),
        reportTempFolder: join(root, 'tmp', 'api'),
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    };
    const result = Extractor.invoke(ExtractorConfig.prepare({ configObject, packageJsonFullPath }), {
      localBuild: update,
    });
    assert.ok(result.succeeded, `The API of ${types} differs from its report. If that is meant: npm run api:update`);
  }
}
