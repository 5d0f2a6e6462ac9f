import type { Tree } from '@angular-devkit/schematics';
import { asLiteral, decodeFile } from 'ngx-mock-api/internal';
import { posix } from 'node:path';
import type { AbpApp } from '../../scan/frameworks/abp';
import type { GraphQlApi } from '../../scan/frameworks/graphql';
import type { Scan } from '../../scan/scan';
import { abpText } from './abp-text';
import type { App } from './app';
import { freePath, importPath } from './source-files';

/** A set of mocks that stands in the list beside the backend. */
export interface Addition {
  /** By module. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
  /** Whole lines, for imports of another form. */
  readonly defaultImports?: readonly string[];
  readonly declaration?: string;
  /** As it stands in the list of mocks. */
  readonly set: string;
  /** New files, by their path. */
  readonly files?: Readonly<Record<string, string>>;
  /** The extensions for which the build needs a loader. */
  readonly loaded?: readonly string[];
  /** Says what is mocked. */
  readonly summary: string;
}

interface Setting {
  readonly tree: Tree;
  readonly app: App;
  readonly mocksFile: string;
  readonly hasUsers: boolean;
}

const MODULES_OF_NAMES = {
  'ngx-mock-api': ['defineMocks', 'sse'],
  'ngx-mock-api/sockets': ['signalRHub', 'socket', 'socketIo', 'stompBroker'],
  rxjs: ['NEVER'],
};

export function additionsFor({ needs, graphQl, abp }: Scan, setting: Setting): Addition[] {
  const canMockGraphQl = graphQl?.urls.length && graphQl.schemaFiles.length;
  return [
    ...(needs.sets.length ? [forConnections(needs.sets)] : []),
    ...(canMockGraphQl ? [forGraphQl(graphQl, setting)] : []),
    ...(abp ? [forAbp(abp, setting)] : []),
  ];
}

function forConnections(sets: readonly string[]): Addition {
  const code = sets.join(' ').replace(/'(\\.|[^'])*'/g, '');
  const imports = Object.entries(MODULES_OF_NAMES).map(([module, names]) => [
    module,
    names.filter((name) => new RegExp(`\\b${name}\\b`).test(code)),
  ]);
  return {
    imports: Object.fromEntries(imports),
    declaration: `// These accept the app's connections, and send nothing until you have them.\nconst connections = [\n${sets.map((set) => `  ${set},\n`).join('')}];`,
    set: '...connections',
    summary: `${sets.length === 1 ? 'a connection that stays' : `${sets.length} connections that stay`} open and quiet`,
  };
}

function forGraphQl({ urls, schemaFiles }: GraphQlApi, { tree, app, mocksFile }: Setting): Addition {
  const [first] = urls;
  const common = {
    imports: { 'ngx-mock-api/graphql': ['graphqlMocks'] },
    set: urls.map((url) => `graphqlMocks(${asLiteral(url)}, { schema })`).join(', '),
    summary: `GraphQL at ${first}, from ${schemaFiles.join(' and ')}`,
  };
  const texts = schemaFiles.map((path) => decodeFile(tree.read(path) ?? new Uint8Array()));
  const isPlain = schemaFiles.every((path, at) => tree.read(path)?.toString() === texts[at]);
  const isSdl = !/\.json$/i.test(schemaFiles[0]);
  if (app.hasLoaders && isPlain && isSdl) {
    const names = schemaFiles.map((_, at) => (schemaFiles.length > 1 ? `schema${at + 1}` : 'schema'));
    return {
      ...common,
      defaultImports: schemaFiles.map(
        (path, at) => `import ${names[at]} from ${asLiteral(importPath(mocksFile, path))};`,
      ),
      declaration: names.length > 1 ? `const schema = [${names.join(', ')}];` : undefined,
      loaded: [...new Set(schemaFiles.map((path) => posix.extname(path)))],
    };
  }
  const content = isSdl ? texts.join('\n') : JSON.parse(texts[0]);
  const copy = freePath(tree, posix.join(posix.dirname(mocksFile), 'schema'), '.json');
  return {
    ...common,
    defaultImports: [`import schema from ${asLiteral(importPath(mocksFile, copy))};`],
    files: { [copy]: `${JSON.stringify(isSdl ? [content] : content, null, 2)}\n` },
    summary: `${common.summary}, of which the build needs the copy ${copy}`,
  };
}

function forAbp(abp: AbpApp, { tree, mocksFile, hasUsers }: Setting): Addition {
  const path = freePath(tree, posix.join(posix.dirname(mocksFile), 'abp'), '.ts');
  return {
    imports: { [importPath(mocksFile, path)]: ['abpStartUp'] },
    set: `abpStartUp(${hasUsers ? 'auth' : ''})`,
    files: { [path]: abpText(abp) },
    summary: `the calls with which ABP starts, in ${path}`,
  };
}
