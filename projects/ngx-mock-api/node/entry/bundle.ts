import { type BuildOptions, type BuildResult, formatMessagesSync, type Loader, type Plugin } from 'esbuild';
import { mockError, reasonOf } from 'ngx-mock-api/internal';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { type MockBuild, mockBuildOf } from '../../workspace/mock-build';
import { readText } from '../../workspace/read-text';

/** Runs an entry anew, and gives its exports. No state of its modules is shared with an earlier run. */
export type Program = () => Record<string, unknown>;

/** The host and the user's code must have the same copy of these. */
const SHARED = /^(ngx-mock-api|@angular\/(core|common)|rxjs)(\/|$)/;
const TEXT_FILES: Record<string, Loader> = { '.yaml': 'text', '.yml': 'text', '.graphql': 'text', '.gql': 'text' };

/** Has esbuild compile the user's files as the app's `mock` configuration would. Packages are left to Node. */
export function bundleOptions(entry: string): BuildOptions & { write: false } {
  const build = mockBuildOf(entry);
  const loaders = Object.entries(build?.loaders ?? {}).map(([ending, kind]) => [
    ending,
    kind === 'file' ? 'dataurl' : kind,
  ]);
  return {
    entryPoints: [entry],
    bundle: true,
    write: false,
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

export function programOf(
  { errors, outputFiles }: Pick<BuildResult, 'errors' | 'outputFiles'>,
  entry: string,
): Program {
  if (errors.length || !outputFiles)
    throw mockError(`The mocks do not compile:\n${formatMessagesSync(errors, { kind: 'error' }).join('').trimEnd()}`);
  const run = compileFunction(outputFiles[0].text, ['module', 'exports', 'require'], {
    filename: `${entry} (bundled)`,
  });
  return () => {
    const module = { exports: {} };
    run(module, module.exports, createRequire(import.meta.url));
    return module.exports;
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
      return { contents: readText(path), loader, watchFiles: [path] };
    });
    build.onLoad({ filter: /\.json$/i }, ({ path }) => {
      try {
        return { contents: jsonModule(readText(path) ?? ''), loader: 'js', watchFiles: [path] };
      } catch (error) {
        return { errors: [{ text: `${path} is no valid JSON: ${reasonOf(error)}` }], watchFiles: [path] };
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
