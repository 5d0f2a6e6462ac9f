import {
  build,
  type BuildFailure,
  type BuildOptions,
  formatMessages,
  type Loader,
  type Metafile,
  type Plugin,
} from 'esbuild';
import { mockError, reasonOf } from 'ngx-mock-api/internal';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { type MockBuild, mockBuildOf } from '../../workspace/mock-build';
import { readText } from '../../workspace/read-text';
import type { WatchedFiles } from './watched-files';

/** Runs an entry anew, and gives its exports. No state of its modules is shared with an earlier run. */
export type Program = () => Record<string, unknown>;

/** The host and the user's code must have the same copy of these. */
const SHARED = /^(ngx-mock-api|@angular\/(core|common)|rxjs)(\/|$)/;
const TEXT_FILES: Record<string, Loader> = { '.yaml': 'text', '.yml': 'text', '.graphql': 'text', '.gql': 'text' };

/** Compiles the user's files as the app's `mock` configuration would, and notes them in `files`. Packages are left to Node. */
export async function bundle(entry: string, files?: WatchedFiles): Promise<string> {
  const options = optionsFor(entry);
  if (options.tsconfig) files?.add(options.tsconfig);
  const plugins = [...(files ? [noting(files)] : []), ...(options.plugins ?? [])];
  const { outputFiles, metafile } = await build({ ...options, plugins, write: false, metafile: true }).catch(
    explainFailure,
  );
  for (const folder of foldersOfGlobs(metafile)) files?.addTree(folder);
  return outputFiles[0].text;
}

async function explainFailure(failure: BuildFailure): Promise<never> {
  if (!failure.errors) throw failure;
  const messages = await formatMessages(failure.errors, { kind: 'error' });
  throw mockError(`The mocks do not compile:\n${messages.join('').trimEnd()}`);
}

/** Where an import with a variable in its path looks for files. */
function foldersOfGlobs({ inputs }: Metafile): string[] {
  return Object.entries(inputs).flatMap(([importer, { imports }]) =>
    imports
      .filter(({ path }) => path.includes('*'))
      .map(({ path }) => resolve(dirname(importer), path.replace(/[^/]*\*.*/s, ''))),
  );
}

function optionsFor(entry: string): BuildOptions {
  const build = mockBuildOf(entry);
  const loaders = Object.entries(build?.loaders ?? {}).map(([ending, kind]) => [
    ending,
    kind === 'file' ? 'dataurl' : kind,
  ]);
  return {
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    // Unlike an ES module, this can be run again, and is freed afterwards.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    logLevel: 'silent',
    tsconfig: build?.tsconfig,
    define: build?.defines as Record<string, string> | undefined,
    loader: { ...TEXT_FILES, ...Object.fromEntries(loaders) },
    plugins: [resolving(build), reading],
  };
}

export function programOf(code: string, entry: string): Program {
  const run = compileFunction(code, ['module', 'exports', 'require'], {
    filename: `${entry} (bundled)`,
  });
  return () => {
    const module = { exports: {} };
    run(module, module.exports, createRequire(import.meta.url));
    return module.exports;
  };
}

function noting(files: WatchedFiles): Plugin {
  return {
    name: 'noting',
    setup(build) {
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        files.add(path);
        files.add(dirname(path));
        return undefined;
      });
    },
  };
}

function resolving(settings: MockBuild | undefined): Plugin {
  return {
    name: 'resolving',
    setup(build) {
      build.onResolve({ filter: SHARED }, ({ path }) => ({ path, external: true }));
      build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (pluginData || kind === 'entry-point') return undefined;
        const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: 'asked already' });
        if (found.errors.length || found.external) return undefined;
        if (/[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path)) return { path: found.path, external: true };
        return { path: settings?.replacements.get(found.path) ?? found.path };
      });
    },
  };
}

/** Reads files as people save them, which esbuild does only for UTF-8. */
const reading: Plugin = {
  name: 'reading',
  setup(build) {
    build.onLoad({ filter: /\.(ya?ml|graphqls?|gql|[cm]?ts)$/i }, ({ path }) => {
      const loader = /ts$/i.test(path) ? 'ts' : 'text';
      return { contents: readText(path), loader };
    });
    build.onLoad({ filter: /\.json$/i }, ({ path }) => {
      try {
        return { contents: jsonModule(readText(path) ?? ''), loader: 'js' };
      } catch (error) {
        return { errors: [{ text: `${path} is no valid JSON: ${reasonOf(error)}` }] };
      }
    });
  },
};

/** Marked as a module, or a fixture that is imported on demand could not be told from the object that wraps it. */
function jsonModule(text: string): string {
  const data: unknown = JSON.parse(text);
  const keys = Object.keys(Array.isArray(data) ? {} : Object(data));
  const names = keys.filter((key) => /^[a-z$][\w$]*$/i.test(key) && key !== 'default');
  return [
    `const data = JSON.parse(${JSON.stringify(text)});`,
    'export default data;',
    'export const __esModule = true;',
    ...names.map((name, at) => `const member${at} = data.${name}; export { member${at} as ${name} };`),
  ].join('\n');
}
