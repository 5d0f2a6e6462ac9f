import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import type { App } from './app';
import type { BackendPlan } from './backend-plan';
import { dataText } from './data-text';
import {
  type Contents,
  FOR_MODULE,
  FOR_STANDALONE,
  listText,
  mocksText,
  type Style,
  twinText,
  typingsText,
} from './file-texts';
import { freePath, importPath } from './source-files';

export interface MockFiles {
  readonly folder: string;
  readonly mocks: string;
  /** The empty list, which the app imports. */
  readonly list: string;
  /** What the mock configuration puts in its place. */
  readonly twin: string;
  readonly listName: string;
  /** Whether an earlier run wrote them. */
  readonly areWritten: boolean;
}

/** The files that the mocks import. */
export interface Imported {
  /** That of their contract or their data. */
  readonly path?: string;
  /** The extensions for which the build needs a loader. */
  readonly loaded: readonly string[];
}

const FOLDERS = ['mocks', 'api-mocks', 'ngx-mock-api'];

/** Where an earlier run wrote the files, or else the first folder in which they disturb nothing. */
export function placeMockFiles(tree: Tree, app: App): MockFiles {
  const { file, listName } = styleOf(app);
  const candidates = FOLDERS.map((name) => {
    const folder = posix.join(app.sourceRoot, name);
    const [mocks, list, twin] = ['mocks.ts', `${file}.ts`, `${file}.mock.ts`].map((each) => posix.join(folder, each));
    return { folder, mocks, list, twin, listName };
  });
  const written = candidates.find(({ list, twin }) =>
    [list, twin].every((path) => tree.read(path)?.toString().includes(listName)),
  );
  const files =
    written ?? candidates.find(({ mocks, list, twin }) => ![mocks, list, twin].some((path) => tree.exists(path)));
  if (!files) {
    throw new SchematicsException(
      `Files of yours are in the way in ${FOLDERS.join(', ')}. Rename one of these folders.`,
    );
  }
  return { ...files, areWritten: !!written };
}

export function writeMockFiles(tree: Tree, app: App, files: MockFiles, contents: Contents): Imported {
  const { plan, additions } = contents;
  const create = (path: string, text: string): void => tree.create(path, text.replaceAll('\n', app.eol));
  create(files.list, listText(styleOf(app)));
  create(files.twin, twinText(styleOf(app), contents));
  const path = plan && (plan.file.path ?? writeCopy(tree, files, plan));
  const types = plan?.collections && freePath(tree, posix.join(files.folder, 'data'), '.ts');
  if (plan?.collections && types)
    create(types, dataText(types, plan.collections, JSON.stringify(plan.file.content).includes('"date-time"')));
  const [source, typesSource] = [path, types].map((each) => each && importPath(files.mocks, each));
  create(files.mocks, mocksText(contents, { source, types: typesSource }, app.name));
  for (const [own, text] of additions.flatMap((each) => Object.entries(each.files ?? {}))) create(own, text);

  const ofPlan = path && !path.endsWith('.json') ? [posix.extname(path)] : [];
  const loaded = [...ofPlan, ...additions.flatMap((each) => each.loaded ?? [])];
  const untyped = loaded.filter((extension) => !hasTypings(tree, app, extension));
  const name = ofPlan.length ? 'yaml' : 'graphql';
  if (untyped.length)
    create(freePath(tree, posix.join(files.folder, name), '.d.ts'), untyped.map(typingsText).join('\n'));
  return { path, loaded };
}

/** With the line endings that the scan command writes, so that running it shows only what has changed. */
function writeCopy(tree: Tree, { folder }: MockFiles, { kind, file }: BackendPlan): string {
  const path = freePath(tree, posix.join(folder, kind === 'contract' ? 'openapi' : 'db'), '.json');
  tree.create(path, `${JSON.stringify(file.content, null, 2)}\n`);
  return path;
}

function styleOf(app: App): Style {
  return app.bootstrap.isModule ? FOR_MODULE : FOR_STANDALONE;
}

function hasTypings(tree: Tree, app: App, extension: string): boolean {
  let found = false;
  tree.getDir(app.sourceRoot).visit((path, entry) => {
    found ||= path.endsWith('.d.ts') && new RegExp(`module\\s+['"]\\*\\${extension}['"]`).test(`${entry?.content}`);
  });
  return found;
}
