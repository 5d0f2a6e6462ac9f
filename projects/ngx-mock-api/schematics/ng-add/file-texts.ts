import { asLiteral, literalPath } from 'ngx-mock-api/internal';
import type { BackendPlan } from './backend-plan';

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

export const EXAMPLE = `import { defineMocks, respond } from 'ngx-mock-api';

// Whatever is not listed here reaches the real backend.
export const mocks = defineMocks({
  GET: {
    '/api/hello': () => respond({ message: 'Hello from a mock' }),
    '/api/hello/:name': ({ params }) => respond({ message: \`Hello, \${params.name}\` }),
  },
});
`;

export function listText({ file, listName, type, itemType }: Style): string {
  return `import { ${type} } from '@angular/core';

// The mock configuration swaps this file for ${file}.mock.ts. Keep it empty, and production holds no mocks.
export const ${listName}: ${itemType}[] = [];
`;
}

export function twinText({ listName, imported, call }: Style, plan: BackendPlan | undefined): string {
  if (!plan) {
    return `import { ${imported} } from 'ngx-mock-api';
import { mocks } from './mocks';

export const ${listName} = [${call}({ mocks })];
`;
  }
  const except = plan.spared.length ? `, { except: ${listOf(plan.spared)} }` : '';
  return `import { ${imported}, refuseBelow } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
import { mocks } from './mocks';

// A made-up id must not reach a real server, so a request to the API that no mock answers gets a 501.
const onUnhandled = refuseBelow(${listOf(plan.refused)}${except});

export const ${listName} = [${call}({ mocks, onUnhandled }, withDevtools())];
`;
}

/** `source` is the path from which it imports the contract or the data. */
export function mocksText({ kind, base, example }: BackendPlan, source: string, appName: string): string {
  const persist = `persist: ${asLiteral(appName)}`;
  const baseOption = base === undefined ? '' : `base: ${asLiteral(base || '/')}`;
  const backend =
    kind === 'contract'
      ? `import { openApiBackend } from 'ngx-mock-api/openapi';
import contract from ${asLiteral(source)};

// It makes up data from the contract, and keeps what the app writes until you press Reset in the panel.
export const backend = openApiBackend(contract, { ${[baseOption, persist].filter(Boolean).join(', ')} });`
      : `import { defineDb, restMocks } from 'ngx-mock-api/rest';
import seed from ${asLiteral(source)};

// It keeps what the app writes until you press Reset in the panel.
export const db = defineDb(seed, { ${persist} });
const backend = restMocks(db, { ${baseOption} });`;
  const route =
    example === undefined
      ? `'/api/hello': () => respond({ message: 'Hello from a mock' }),`
      : `// This one only slows the backend down. Return respond(…) for an answer of your own.
    ${asLiteral(literalPath(example))}: ({ next }) => next().pipe(latency(300)),`;
  return `import { defineMocks, ${example === undefined ? 'respond' : 'latency'} } from 'ngx-mock-api';
${backend}

// Routes that you write here come before the backend.
const handWritten = defineMocks({
  GET: {
    ${route}
  },
});

export const mocks = [handWritten, backend];
`;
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
