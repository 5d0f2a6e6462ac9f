import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import type { App } from './app';
import type { BackendPlan } from './backend-plan';
import {
  exampleText,
  FOR_MODULE,
  FOR_STANDALONE,
  listText,
  mocksText,
  type Style,
  twinText,
  typingsText,
} from './file-texts';
import type { SignInPlan } from './sign-in-plan';
import { importPath } from './source-files';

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

/** The file that the mocks import their contract or their data from. */
export interface Imported {
  readonly path: string;
  /** The extension for which the build needs a loader. */
  readonly loaded?: string;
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

export function writeMockFiles(
  tree: Tree,
  app: App,
  files: MockFiles,
  plan: BackendPlan | undefined,
  signIn: SignInPlan | undefined,
): Imported | undefined {
  const create = (path: string, text: string): void => tree.create(path, text.replaceAll('\n', app.eol));
  create(files.list, listText(styleOf(app)));
  create(files.twin, twinText(styleOf(app), plan, signIn));
  if (!plan) {
    create(files.mocks, exampleText(signIn));
    return undefined;
  }
  const path =
    plan.file.path ?? freePath(tree, posix.join(files.folder, plan.kind === 'contract' ? 'openapi' : 'db'), '.json');
  // With the line endings that the scan command writes, so that running it shows only what has changed.
  if (!plan.file.path) tree.create(path, `${JSON.stringify(plan.file.content, null, 2)}\n`);
  create(files.mocks, mocksText(plan, importPath(files.mocks, path), app.name, signIn));
  const loaded = path.endsWith('.json') ? undefined : posix.extname(path);
  if (loaded && !hasTypings(tree, app, loaded))
    create(freePath(tree, posix.join(files.folder, 'yaml'), '.d.ts'), typingsText(loaded));
  return { path, loaded };
}

/** The path with this start and end, and a number between them if it is taken. */
export function freePath(tree: Tree, start: string, end: string): string {
  let path = start + end;
  for (let count = 2; tree.exists(path); count++) path = `${start}-${count}${end}`;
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
