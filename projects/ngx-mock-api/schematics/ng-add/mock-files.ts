import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import type { App } from './app';

export interface MockFiles {
  readonly mocks: string;
  /** The empty list, which the app imports. */
  readonly list: string;
  /** What the mock configuration puts in its place. */
  readonly twin: string;
  readonly listName: string;
}

const FOLDERS = ['mocks', 'api-mocks', 'ngx-mock-api'];

const EXAMPLE = `import { defineMocks, respond } from 'ngx-mock-api';

// Whatever is not listed here reaches the real backend.
export const mocks = defineMocks({
  GET: {
    '/api/hello': () => respond({ message: 'Hello from a mock' }),
    '/api/hello/:name': ({ params }) => respond({ message: \`Hello, \${params.name}\` }),
  },
});
`;

const FOR_MODULE = {
  file: 'mock-imports',
  listName: 'mockImports',
  type: 'ModuleWithProviders',
  itemType: 'ModuleWithProviders<object>',
  imported: 'MockApiModule',
  call: 'MockApiModule.forRoot',
};
const FOR_STANDALONE = {
  file: 'mock-providers',
  listName: 'mockProviders',
  type: 'EnvironmentProviders',
  itemType: 'EnvironmentProviders',
  imported: 'provideMockApi',
  call: 'provideMockApi',
};

/** Writes the three files into the first folder where they disturb nothing, unless an earlier run did. */
export function writeMockFiles(tree: Tree, app: App): MockFiles {
  const { file, listName, type, itemType, imported, call } = app.bootstrap.isModule ? FOR_MODULE : FOR_STANDALONE;
  const candidates = FOLDERS.map((folder): MockFiles => {
    const path = (name: string): string => posix.join(app.sourceRoot, folder, name);
    return { mocks: path('mocks.ts'), list: path(`${file}.ts`), twin: path(`${file}.mock.ts`), listName };
  });
  const written = candidates.find(({ list, twin }) =>
    [list, twin].every((path) => tree.read(path)?.toString().includes(listName)),
  );
  if (written) return written;

  const files = candidates.find(({ mocks, list, twin }) => ![mocks, list, twin].some((path) => tree.exists(path)));
  if (!files) {
    throw new SchematicsException(
      `Files of yours are in the way in ${FOLDERS.join(', ')}. Rename one of these folders.`,
    );
  }
  const create = (path: string, text: string): void => tree.create(path, text.replaceAll('\n', app.eol));
  create(files.mocks, EXAMPLE);
  create(
    files.list,
    `import { ${type} } from '@angular/core';

// The mock configuration swaps this file for ${file}.mock.ts. Keep it empty, and production holds no mocks.
export const ${listName}: ${itemType}[] = [];
`,
  );
  create(
    files.twin,
    `import { ${imported} } from 'ngx-mock-api';
import { mocks } from './mocks';

export const ${listName} = [${call}({ mocks })];
`,
  );
  return files;
}
