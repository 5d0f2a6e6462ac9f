import { asLiteral, literalPath } from 'ngx-mock-api/internal';
import type { BackendPlan } from './backend-plan';
import type { SignInPlan } from './sign-in-plan';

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

const ENTRY_POINTS = { withSignIn: 'auth', withDevtools: 'devtools', withEarlyStart: 'network' };

export function exampleText(signIn: SignInPlan | undefined): string {
  const declared = signIn
    ? `const handWritten = ${EXAMPLE};\n\n${listOfMocks(signIn, 'handWritten')}`
    : `export const mocks = ${EXAMPLE};`;
  return `import { defineMocks, respond } from 'ngx-mock-api';
${importOfAuth(signIn)}
${signIn ? `${signIn.definition}\n\n` : ''}// Whatever is not listed here reaches the real backend.
${declared}
`;
}

export function listText({ file, listName, type, itemType }: Style): string {
  return `import { ${type} } from '@angular/core';

// The mock configuration swaps this file for ${file}.mock.ts. Keep it empty, and production holds no mocks.
export const ${listName}: ${itemType}[] = [];
`;
}

export function twinText(
  { listName, imported, call }: Style,
  plan: BackendPlan | undefined,
  signIn: SignInPlan | undefined,
): string {
  const features = [...(signIn?.features ?? []), ...(plan || signIn ? (['withDevtools'] as const) : [])];
  const imports = Object.entries(ENTRY_POINTS)
    .filter(([name]) => features.some((feature) => feature === name))
    .map(([name, entryPoint]) => `import { ${name} } from 'ngx-mock-api/${entryPoint}';\n`);
  const except = plan?.spared.length ? `, { except: ${listOf(plan.spared)} }` : '';
  const parts = [
    `import { ${imported}${plan ? ', refuseBelow' : ''} } from 'ngx-mock-api';\n${imports.join('')}import { mocks } from './mocks';`,
    signIn && `// For end-to-end tests, which get it from routeMocks.\nexport { auth } from './mocks';`,
    plan &&
      `// A made-up id must not reach a real server, so a request to the API that no mock answers gets a 501.
const onUnhandled = refuseBelow(${listOf(plan.refused)}${except});`,
    `export const ${listName} = [${call}(${[plan ? '{ mocks, onUnhandled }' : '{ mocks }', ...features.map((name) => `${name}()`)].join(', ')})];`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** `source` is the path from which it imports the contract or the data. */
export function mocksText(
  { kind, base, example }: BackendPlan,
  source: string,
  appName: string,
  signIn: SignInPlan | undefined,
): string {
  const users = signIn ? `${signIn.definition}\n\n` : '';
  const persist = `persist: ${asLiteral(appName)}`;
  const baseOption = base === undefined ? '' : `base: ${asLiteral(base || '/')}`;
  const backend =
    kind === 'contract'
      ? `import { openApiBackend } from 'ngx-mock-api/openapi';
import contract from ${asLiteral(source)};

${users}// It makes up data from the contract, and keeps what the app writes until you press Reset in the panel.
export const backend = openApiBackend(contract, { ${[signIn && 'auth', baseOption, persist].filter(Boolean).join(', ')} });`
      : `import { defineDb, restMocks } from 'ngx-mock-api/rest';
import seed from ${asLiteral(source)};

${users}// It keeps what the app writes until you press Reset in the panel.
export const db = defineDb(seed, { ${persist} });
const backend = restMocks(db, { ${baseOption} });`;
  const route =
    example === undefined
      ? `'/api/hello': () => respond({ message: 'Hello from a mock' }),`
      : `// This one only slows the backend down. Return respond(…) for an answer of your own.
    ${asLiteral(literalPath(example))}: ({ next }) => next().pipe(latency(300)),`;
  return `import { defineMocks, ${example === undefined ? 'respond' : 'latency'} } from 'ngx-mock-api';
${importOfAuth(signIn)}${backend}

// Routes that you write here come before the backend.
const handWritten = defineMocks({
  GET: {
    ${route}
  },
});

${listOfMocks(signIn, 'handWritten', 'backend')}
`;
}

function importOfAuth(signIn: SignInPlan | undefined): string {
  return signIn
    ? `import { defineAuth${signIn.providers.length ? ', oidcProvider' : ''} } from 'ngx-mock-api/auth';\n`
    : '';
}

function listOfMocks(signIn: SignInPlan | undefined, ...sets: string[]): string {
  return `export const mocks = [${[...(signIn?.providers ?? []), ...sets].join(', ')}];`;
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
