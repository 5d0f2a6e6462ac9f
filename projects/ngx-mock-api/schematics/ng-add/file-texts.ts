import { asLiteral, literalPath } from 'ngx-mock-api/internal';
import type { Addition } from './additions';
import type { BackendPlan } from './backend-plan';
import { ENTRY_POINTS, type Feature } from './features';
import type { SignInPlan } from './sign-in-plan';

/** All that goes into the mock files. */
export interface Contents {
  readonly plan?: BackendPlan;
  readonly signIn?: SignInPlan;
  readonly additions: readonly Addition[];
  readonly features: readonly Feature[];
  readonly forcesProdMode?: boolean;
}

type Imports = Addition['imports'];

/** How an app takes the mocks: as providers, or as the imports of a module. */
export interface Style {
  readonly file: string;
  readonly listName: string;
  readonly type: string;
  readonly itemType: string;
  readonly imported: string;
  readonly call: string;
}

export const FOR_MODULE: Style = {
  file: 'mock-imports',
  listName: 'mockImports',
  type: 'ModuleWithProviders',
  itemType: 'ModuleWithProviders<object>',
  imported: 'MockApiModule',
  call: 'MockApiModule.forRoot',
};

export const FOR_STANDALONE: Style = {
  file: 'mock-providers',
  listName: 'mockProviders',
  type: 'EnvironmentProviders',
  itemType: 'EnvironmentProviders',
  imported: 'provideMockApi',
  call: 'provideMockApi',
};

const EXAMPLE = `defineMocks({
  GET: {
    '/api/hello': () => respond({ message: 'Hello from a mock' }),
    '/api/hello/:name': ({ params }) => respond({ message: \`Hello, \${params.name}\` }),
  },
})`;

export function listText({ file, listName, type, itemType }: Style): string {
  return `import { ${type} } from '@angular/core';

// The mock configuration swaps this file for ${file}.mock.ts. Keep it empty, and production holds no mocks.
export const ${listName}: ${itemType}[] = [];
`;
}

export function twinText(
  { listName, imported, call }: Style,
  { plan, signIn, features, forcesProdMode }: Contents,
): string {
  const imports = importsText([
    { 'ngx-mock-api': [imported, ...(plan ? ['refuseBelow'] : [])] },
    ...features.map((name) => ({ [`ngx-mock-api/${ENTRY_POINTS[name]}`]: [name] })),
    { './mocks': ['mocks'] },
  ]);
  const except = plan?.spared.length ? `, { except: ${listOf(plan.spared)} }` : '';
  const config = ['mocks', plan && 'onUnhandled', forcesProdMode && 'allowInProduction: true'].filter(Boolean);
  const reason = forcesProdMode
    ? '// The app calls enableProdMode() under "ng serve" too. Only the mock configuration has this file.\n'
    : '';
  const given = [`{ ${config.join(', ')} }`, ...features.map((name) => `${name}()`)];
  return paragraphs(
    imports,
    signIn && `// For end-to-end tests, which get it from routeMocks.\nexport { auth } from './mocks';`,
    plan &&
      `// A made-up id must not reach a real server, so a request to the API that no mock answers gets a 501.
const onUnhandled = refuseBelow(${listOf(plan.refused)}${except});`,
    `${reason}export const ${listName} = [${call}(${given.join(', ')})];`,
  );
}

/** The paths from which the mocks import their contract or their data, and the backend's type argument. */
interface Sources {
  readonly source?: string;
  readonly types?: string;
}

export function mocksText({ plan, signIn, additions }: Contents, sources: Sources, appName: string): string {
  const backend = plan && backendOf(plan, sources, appName, !!signIn);
  const imports = [
    importsText([
      { 'ngx-mock-api': ['defineMocks', ...(plan?.example === undefined ? ['respond'] : [])] },
      { 'ngx-mock-api': signIn?.settings ? ['respond'] : [] },
      { 'ngx-mock-api/auth': signIn ? ['defineAuth', ...(signIn.providers.length ? ['oidcProvider'] : [])] : [] },
      ...[backend ?? [], additions].flat().map((each) => each.imports),
    ]),
    ...[backend ?? [], additions].flat().flatMap((each) => each.defaultImports ?? []),
  ];
  const sets = [
    ...(signIn?.providers ?? []),
    'handWritten',
    ...(signIn?.settings ? ['settings'] : []),
    ...additions.map(({ set }) => set),
    ...(backend ? ['backend'] : []),
  ];
  const isAlone = sets.length === 1;
  return paragraphs(
    imports.join('\n'),
    signIn?.definition,
    signIn?.settings,
    backend?.declaration,
    ...additions.map(({ declaration }) => declaration),
    plan
      ? `// Routes that you write here come before the backend.\nconst handWritten = ${handWrittenFor(plan)};`
      : `// Whatever is not listed here reaches the real backend.\n${isAlone ? 'export const mocks' : 'const handWritten'} = ${EXAMPLE};`,
    isAlone ? undefined : `export const mocks = [${sets.join(', ')}];`,
  );
}

function backendOf(
  { kind, base }: BackendPlan,
  { source, types }: Sources,
  appName: string,
  hasUsers: boolean,
): Pick<Addition, 'imports' | 'defaultImports' | 'declaration'> {
  const persist = `persist: ${asLiteral(appName)}`;
  const baseOption = base === undefined ? '' : `base: ${asLiteral(base || '/')}`;
  if (kind === 'database') {
    return {
      imports: { 'ngx-mock-api/rest': ['defineDb', 'restMocks'] },
      defaultImports: [`import seed from ${asLiteral(source)};`],
      declaration: `// It keeps what the app writes until you press Reset in the panel.
export const db = defineDb(seed, { ${persist} });
const backend = restMocks(db, { ${baseOption} });`,
    };
  }
  return {
    imports: { 'ngx-mock-api/openapi': ['openApiBackend'] },
    defaultImports: [
      ...(types ? [`import type { Data } from ${asLiteral(types)};`] : []),
      `import contract from ${asLiteral(source)};`,
    ],
    declaration: `// It makes up data from the contract, and keeps what the app writes until you press Reset in the panel.
export const backend = openApiBackend${types ? '<Data>' : ''}(contract, { ${[hasUsers && 'auth', baseOption, persist].filter(Boolean).join(', ')} });`,
  };
}

function handWrittenFor({ example }: BackendPlan): string {
  const route =
    example === undefined
      ? `'/api/hello': () => respond({ message: 'Hello from a mock' }),`
      : `// This one leaves the answer to the backend. Return respond(…) for your own, or add .pipe(latency(300)).
    ${asLiteral(literalPath(example))}: ({ next }) => next(),`;
  return `defineMocks({\n  GET: {\n    ${route}\n  },\n})`;
}

/** One line for each module, packages first. */
function importsText(all: readonly Imports[]): string {
  const entries = all.flatMap((imports) => Object.entries(imports)).filter(([, names]) => names.length);
  const modules = [...new Set(entries.map(([module]) => module))].sort();
  const namesOf = (module: string): string[] => entries.flatMap(([each, names]) => (each === module ? names : []));
  return [...modules.filter((each) => each[0] !== '.'), ...modules.filter((each) => each[0] === '.')]
    .map((module) => `import { ${[...new Set(namesOf(module))].join(', ')} } from ${asLiteral(module)};`)
    .join('\n');
}

function paragraphs(...parts: (string | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export function typingsText(extension: string): string {
  return `declare module '*${extension}' {
  const text: string;
  export default text;
}
`;
}

function listOf(texts: readonly string[]): string {
  return `[${texts.map(asLiteral).join(', ')}]`;
}
