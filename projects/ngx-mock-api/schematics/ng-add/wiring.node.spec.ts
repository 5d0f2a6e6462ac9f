// Runs an app's start-up code before and after ng add, with Angular's functions standing in, and compares what it gives.
import type { UnitTestTree } from '@angular-devkit/schematics/testing';
import { posix } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { add, editTargets, workspace } from '../../spec-support/workspace';

type Files = Record<string, string>;

/** The providers or imports that the app starts with, where the list of mocks holds the text "mocks". */
async function startUp(tree: UnitTestTree) {
  const started: unknown[] = [];
  const angular = {
    bootstrapApplication: async (_: unknown, config: any) => started.push(...(config?.providers ?? [])),
    mergeApplicationConfig: (...configs: any[]) => ({ providers: configs.flatMap(({ providers }) => providers) }),
    platformBrowser: () => ({
      bootstrapModule: async ({ metadata }: any) => started.push(...(metadata.imports ?? [])),
    }),
    NgModule: (metadata: unknown) => (module: object) => Object.assign(module, { metadata }),
  };
  const load = (path: string): unknown => {
    if (path.includes('/mocks/mock-')) return { mockProviders: ['mocks'], mockImports: ['mocks'] };
    const file = [`${path}.ts`, `${path}/index.ts`].find((each) => tree.exists(each))!;
    const compilerOptions = {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      experimentalDecorators: true,
    };
    const exports = {};
    const require = (name: string) => (name.startsWith('.') ? load(posix.join(file, '..', name)) : angular);
    new Function('require', 'exports', ts.transpileModule(tree.readText(file), { compilerOptions }).outputText)(
      require,
      exports,
    );
    return exports;
  };
  load('/src/main');
  await new Promise((resolve) => setTimeout(resolve));
  return started;
}

const IMPORTS =
  "import { bootstrapApplication, mergeApplicationConfig, NgModule, platformBrowser } from '@angular/core';\n";
const main = (code: string): Files => ({ 'main.ts': IMPORTS + code });
const config = (code: string, more: Files = {}): Files => ({
  ...main("import { appConfig } from './app/app.config';\nbootstrapApplication(0, appConfig);"),
  'app/app.config.ts': IMPORTS + code,
  ...more,
});
const module = (code: string): Files => ({
  ...main("import { AppModule } from './app/root';\nplatformBrowser().bootstrapModule(AppModule);"),
  'app/root.ts': `${IMPORTS}${code} export class AppModule {}`,
});

async function run(files: Files) {
  const before = await workspace({});
  for (const [name, text] of Object.entries(files))
    before[before.exists(`src/${name}`) ? 'overwrite' : 'create'](`src/${name}`, text);
  const own = await startUp(before);
  const { tree, said } = await add(before);
  return { own, now: await startUp(tree), said, tree };
}

describe('ng add', () => {
  it.each<[string, Files]>([
    ['a spread config', config("const shared = { providers: ['a'] };\nexport const appConfig = { ...shared };")],
    ['a shorthand', config("const providers = ['a'];\nexport const appConfig = { providers };")],
    ['providers from a call', config("const all = () => ['a'];\nexport const appConfig = { providers: all() };")],
    ['providers from a condition', config("export const appConfig = { providers: Date ? ['a'] : ['b'] };")],
    ['a quoted name', config("export const appConfig = { 'providers': ['a'] };")],
    [
      'a spread after the providers',
      config("const late = { providers: ['a'] };\nexport const appConfig = { providers: ['b'], ...late };"),
    ],
    [
      'a spread before them',
      config("const early = { providers: ['b'] };\nexport const appConfig = { ...early, providers: ['a'] };"),
    ],
    [
      'satisfies, and comments',
      config("export const appConfig = {\n  providers: [\n    'a' // Ours\n  ],\n} satisfies object;"),
    ],
    ['a trailing comma', config("export const appConfig = {\n  providers: [\n    'a', // Ours\n  ],\n};")],
    [
      'merged configs',
      config(
        "const base = { providers: ['a'] };\nexport const appConfig = mergeApplicationConfig(base, { providers: [] });",
      ),
    ],
    [
      'a merged call',
      config("const make = () => ({ providers: ['a'] });\nexport const appConfig = mergeApplicationConfig(make());"),
    ],
    [
      'a barrel',
      config("export * from './core';", {
        'app/core/index.ts': "const own = { providers: ['a'] };\nexport { own as appConfig };",
      }),
    ],
    [
      'a name that is taken',
      config("const mockProviders = ['a'];\nexport const appConfig = { providers: [...mockProviders] };"),
    ],
    [
      'a default export',
      {
        ...main("import own from './own';\nbootstrapApplication(0, own);"),
        'own.ts': "export default { providers: ['a'] };",
      },
    ],
    ['a config in the call', main("bootstrapApplication(0, { providers: ['a'] });")],
    ['an empty config', main('bootstrapApplication(0, {});')],
    ['no config', main('bootstrapApplication(0);')],
    [
      'a bootstrap file',
      {
        'main.ts': "import('./bootstrap');",
        'bootstrap.ts': `${IMPORTS}bootstrapApplication(0, { providers: ['a'] });`,
      },
    ],
    ['a module', module("@NgModule({ imports: ['a'] })")],
    ['a module with a spread in its imports', module("const more = ['b'];\n@NgModule({ imports: ['a', ...more,] })")],
    ['a module without imports', module('@NgModule({ providers: [] })')],
  ])('adds the mocks and loses nothing with %s', async (_, files) => {
    const { own, now, said } = await run(files);
    expect([now, said]).toEqual([[...own, 'mocks'], expect.not.stringContaining('Left for you')]);
  });

  it.each<[string, Files, string]>([
    [
      'a spread call',
      config("const make = () => ({ providers: ['a'] });\nexport const appConfig = { ...make() };"),
      'app/app.config.ts',
    ],
    [
      'a spread without providers',
      config("const none = {};\nexport const appConfig = { providers: ['a'], ...none };"),
      'app/app.config.ts',
    ],
    ['a getter', config("export const appConfig = { get providers() { return ['a']; } };"), 'app/app.config.ts'],
    [
      'a computed name',
      config("const key = 'providers';\nexport const appConfig = { [key]: ['a'] };"),
      'app/app.config.ts',
    ],
    [
      'a parameter',
      main("const own = { providers: [] };\n[{ providers: ['a'] }].map((own) => bootstrapApplication(0, own));"),
      'main.ts',
    ],
    [
      'two calls',
      main("if (Date) bootstrapApplication(0, { providers: ['a'] });\nelse bootstrapApplication(0);"),
      'main.ts',
    ],
    ['a spread module', module("const base = { imports: ['a'] };\n@NgModule({ ...base })"), 'app/root.ts'],
    ['a shorthand in a module', module("const imports = ['a'];\n@NgModule({ imports })"), 'app/root.ts'],
    ['metadata in a constant', module("const metadata = { imports: ['a'] };\n@NgModule(metadata)"), 'app/root.ts'],
  ])('changes nothing with %s, and names the lines and the file', async (_, files, file) => {
    const { own, now, said, tree } = await run(files);
    expect([own, now]).toEqual([['a'], ['a']]);
    for (const [name, text] of Object.entries(files)) expect(tree.readText(`src/${name}`)).toBe(text);
    expect(said).toMatch(new RegExp(`Start at src/${file}.*\\n  \\.\\.\\.mock.*import \\{ mock`, 's'));
  });

  const local = { fileReplacements: [{ replace: 'a.ts', with: 'b.ts' }] };
  it.each<[string, (targets: any) => void]>([
    [
      'a default configuration',
      ({ serve }) =>
        Object.assign(serve, {
          defaultConfiguration: 'dev',
          configurations: { dev: { buildTarget: 'shop:build:local', proxyConfig: 'p.json' } },
        }),
    ],
    [
      'a list of configurations',
      ({ serve }) => (serve.configurations.development = { buildTarget: '::development,local', proxyConfig: 'p.json' }),
    ],
    [
      'its options alone',
      (targets) =>
        (targets.serve = {
          builder: targets.serve.builder,
          options: { buildTarget: 'shop:build:local', proxyConfig: 'p.json' },
        }),
    ],
  ])('follows what ng serve uses by %s', async (_, change) => {
    const before = await workspace({});
    editTargets(before, (targets) => {
      targets.build.configurations.local = local;
      change(targets);
    });
    const { build, serve } = (await add(before)).targets;
    expect(build.configurations.mock).toMatchObject({
      optimization: false,
      fileReplacements: [local.fileReplacements[0], {}],
    });
    expect({ ...serve.options, ...serve.configurations.mock }).toEqual({
      buildTarget: 'shop:build:mock',
      proxyConfig: 'p.json',
    });
  });
});
