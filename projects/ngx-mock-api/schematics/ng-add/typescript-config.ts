import type { Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import { posix } from 'node:path';
import ts from 'typescript';
import { servedBuild } from '../../workspace/served-build';
import type { App } from './app';
import type { Imported, MockFiles } from './mock-files';
import { freePath, importPath, pathFrom } from './source-files';

interface Lists {
  readonly files?: string[];
  readonly include?: string[];
  readonly exclude?: string[];
}

/**
 * Takes the mock files out of the app's own TypeScript configuration, so that an error in them cannot fail its builds,
 * and writes one for the mock build. It gives the path of that.
 */
export function splitTypeScriptConfig(tree: Tree, app: App, files: MockFiles, imported: Imported): string | undefined {
  const { target, buildOptions } = servedBuild(app.targetNamed);
  const own = { ...app.targetNamed(target)?.options, ...buildOptions }['tsConfig'];
  const lists = typeof own === 'string' ? listsOf(tree, own) : undefined;
  if (typeof own !== 'string' || !lists) return undefined;
  const path = freePath(tree, posix.join(posix.dirname(own), 'tsconfig.mock'), '.json');

  const isOutside = !!imported.path && !imported.path.startsWith(`${app.sourceRoot}/`);
  const compilerOptions = {
    resolveJsonModule: true,
    allowSyntheticDefaultImports: true,
    ...(isOutside && { rootDir: pathFrom(path, '.') || '.' }),
  };
  const typings =
    imported.loaded.length && (lists.include ?? lists.files) ? [`${pathFrom(path, files.folder)}/*.d.ts`] : undefined;
  const config = {
    extends: `./${posix.basename(own)}`,
    compilerOptions,
    ...(typings && { include: [...(lists.include ?? []), ...typings] }),
    exclude: lists.exclude ?? ['node_modules'],
  };
  tree.create(path, `${JSON.stringify(config, null, 2)}\n`.replaceAll('\n', app.eol));

  for (const each of new Set([own, ...configsOf(app, target)])) excludeMocks(tree, each, files);
  addReference(tree, own, path);
  return path;
}

function configsOf(app: App, target: string): string[] {
  const { options, configurations = {} } = app.targetNamed(target) ?? {};
  return [options, ...Object.values(configurations)]
    .map((each) => each?.['tsConfig'])
    .filter((each) => typeof each === 'string');
}

/** What the app imports from the folder is compiled all the same. */
function excludeMocks(tree: Tree, path: string, { folder, mocks, twin }: MockFiles): void {
  const lists = listsOf(tree, path);
  const include = lists && (lists.include ?? (lists.files ? [] : ['**/*']));
  if (!lists || !include?.some((pattern) => !pattern.endsWith('.d.ts'))) return;
  // Typings are not imported, so a folder that has some of the user's stays in.
  const hasTypings = tree
    .getDir(folder)
    .subfiles.some((name) => name.endsWith('.d.ts') && !/^(yaml|graphql)/.test(name));
  const added = (hasTypings ? [mocks, twin] : [folder]).map((each) => pathFrom(path, each));
  new JSONFile(tree, path).modify(['exclude'], [...(lists.exclude ?? ['node_modules']), ...added], false);
}

/** An editor finds a file's configuration among the references of the nearest `tsconfig.json`. */
function addReference(tree: Tree, own: string, added: string): void {
  const path = [posix.join(own, '..', 'tsconfig.json'), 'tsconfig.json'].find((each) => listsOf(tree, each));
  const config = path === undefined ? undefined : new JSONFile(tree, path);
  const references = config?.get(['references']);
  if (path && Array.isArray(references))
    config?.modify(['references', references.length], { path: importPath(path, added) });
}

/** A configuration's lists, with those that it inherits. `undefined` for one that cannot be edited safely. */
function listsOf(tree: Tree, path: string): Lists | undefined {
  const readFile = (each: string): string | undefined => (tree.exists(each) ? tree.read(each)?.toString() : undefined);
  const text = readFile(path);
  const { config, error } = ts.parseConfigFileTextToJson(path, text ?? '');
  if (text === undefined || error) return undefined;
  const host = {
    readFile,
    fileExists: (each: string) => tree.exists(each),
    readDirectory: () => [],
    useCaseSensitiveFileNames: true,
  };
  return ts.parseJsonConfigFileContent(config, host, posix.join('/', path, '..')).raw as Lists;
}
