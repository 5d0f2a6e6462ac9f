import type { UnitTestTree } from '@angular-devkit/schematics/testing';
import { join } from 'node:path';
import ts from 'typescript';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { IMPORTS, writeApp } from '../../spec-support/app-on-disk';
import { add, editTargets, workspace } from '../../spec-support/workspace';

const checkout = process.cwd();
afterEach(() => void vi.restoreAllMocks());

const CALLS = `${IMPORTS}
http.get<{ id: number }[]>("http://localhost:3000/api/it's");
http.get<{ id: number }[]>('http://localhost:3000/api/posts');
http.get<{ apiUrl: string }>('http://localhost:3000/api/config');`;
const YAML =
  "openapi: 3.0.3\nservers: [{ url: 'https://live.test/v1' }]\npaths: { /posts: { get: { responses: {} } } }";
const TWIN = 'src/mocks/mock-providers.mock.ts';

const onDisk = (tree: UnitTestTree) => writeApp(Object.fromEntries(tree.files.map((path) => [path, tree.read(path)!])));

/** Runs it in a workspace that is on the disk too, as a user's is. */
async function addTo(files: Record<string, string | Buffer>, options = {}, change?: (tree: UnitTestTree) => void) {
  const before = await workspace({});
  for (const [path, content] of Object.entries(files)) before.create(path, content);
  change?.(before);
  vi.spyOn(process, 'cwd').mockReturnValue(onDisk(before));
  const result = await add(before, options);
  return { ...result, mocks: result.tree.readText('src/mocks/mocks.ts'), twin: result.tree.readText(TWIN) };
}

function errorsOf(tree: UnitTestTree, tsconfig: string) {
  const types = join(checkout, 'dist/ngx-mock-api/types/ngx-mock-api');
  const paths = { 'ngx-mock-api': [`${types}.d.ts`], 'ngx-mock-api/*': [`${types}-*.d.ts`] };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(onDisk(tree), tsconfig), { paths }, host)!;
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options));
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

describe('ng add', () => {
  it("mocks the app's own API, and says so", async () => {
    const { tree, json, said, mocks, twin, targets } = await addTo({ 'src/app/api.ts': CALLS });
    expect(Object.keys(json('src/mocks/openapi.json').paths)).toEqual(["/it's", '/posts']);
    expect(mocks).toContain("openApiBackend(contract, { persist: 'shop' })");
    expect(twin).toContain(
      "refuseBelow(['http://localhost:3000/api'], { except: ['http://localhost:3000/api/config'] })",
    );
    expect(twin).toContain('withDevtools()');
    expect(said).toMatch(
      /Understood 3 of 3 calls.*Mocked: 2 operations below http:\/\/localhost:3000\/api\..*run "npm run start:mock"/s,
    );
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it("types the backend by the app's own types, so that a wrong rule does not compile", async () => {
    const crud = (path: string, type: string) =>
      `http.get<${type}[]>('/api/${path}'); (id: number) => http.get<${type}>('/api/${path}/' + id);`;
    const files = {
      'src/app/pet.ts': 'export interface Pet { id: number; born: Date }',
      'src/app/data.ts': 'export class Data { id = 0; text = "" }',
      'src/app/api.ts': `${IMPORTS} import { Pet } from './pet'; import { Data } from './data';
        ${crud('pets', 'Pet')} ${crud('notes', 'Data')} ${crud('tags', '{ id: number; word: string }')}`,
    };
    const { tree, mocks, targets } = await addTo(files);
    expect(tree.readText('src/mocks/data.ts')).toContain(
      '  notes: Json<Data2>[];\n  pets: Json<Pet>[];\n  tags: Record<string, unknown>[];',
    );
    const errorsWith = (rules: string) => {
      tree.overwrite('src/mocks/mocks.ts', mocks.replace('persist:', `rules: ${rules}, persist:`));
      return errorsOf(tree, targets.build.configurations.mock.tsConfig);
    };
    expect(errorsWith('{ pets: { make: ({ now }) => ({ born: now.toISOString() }) } }')).toEqual([]);
    const wrong = [
      '{ pet: {} }',
      '{ pets: { visible: (pet) => pet.name } }',
      '{ pets: { computed: { born: () => 1 } } }',
    ];
    expect(wrong.flatMap(errorsWith)).toEqual([
      expect.stringMatching(/^.{0,400}Did you mean to write 'pets'\?$/),
      expect.stringMatching(/^Property 'name' does not exist on type .{0,60}$/),
      expect.stringMatching(/^.{0,150}Type 'number' is not assignable to type 'string'\.$/),
    ]);
  });

  it('wires all that the app needs, and that compiles', async () => {
    const code = `${CALLS}
      import { Component } from '@angular/core';
      import { HttpLink } from 'apollo-angular/http';
      import { io } from 'socket.io-client';
      inject(HttpLink).create({ uri: '/graphql' });
      io('http://localhost:3000');
      new EventSource('/events');
      fetch('http://localhost:3000/api/plain');
      @Component({ template: '<img [src]="api + 1" alt="" />' }) export class Cover { api = '/api/covers/'; }`;
    const files = { 'src/app/api.ts': code, 'schema.graphql': 'type Query { a: Int }' };
    const withZone = (tree: UnitTestTree) => editTargets(tree, ({ build }) => (build.options.polyfills = ['zone.js']));
    const { tree, mocks, twin, targets, said } = await addTo(files, {}, withZone);
    expect(twin).toContain('withNetwork(), withImages(), withSockets(), withDevtools()');
    expect(mocks).toContain("[handWritten, ...connections, graphqlMocks('/graphql', { schema }), backend]");
    expect(targets.build.configurations.mock).toMatchObject({
      polyfills: ['ngx-mock-api/early', 'zone.js'],
      loader: { '.graphql': 'text' },
    });
    expect(said).toContain('2 connections that stay open and quiet; GraphQL at /graphql, from schema.graphql');
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it('answers the calls with which ABP starts, in code that compiles', async () => {
    const abp = {
      'node_modules/@abp/ng.core/index.d.ts': 'export {};',
      'src/app/api.ts': `import '@abp/ng.core';${CALLS}`,
    };
    const { tree, mocks, targets } = await addTo(abp);
    expect(mocks).toContain('[handWritten, abpStartUp(), backend]');
    expect(tree.readText('src/mocks/abp.ts')).toContain("{ base: '/api/abp' }");
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it('starts early for an app that fetches before it bootstraps', async () => {
    const first = (tree: UnitTestTree) =>
      tree.overwrite('src/main.ts', `fetch('/api/info');\n${tree.readText('src/main.ts')}`);
    expect((await addTo({}, {}, first)).twin).toContain('withEarlyStart(), withDevtools()');
  });

  describe('writes a start:mock', () => {
    const withScripts = (scripts: object) => (tree: UnitTestTree) =>
      tree.overwrite('package.json', JSON.stringify({ ...(tree.readJson('package.json') as object), scripts }));
    const scriptsAfter = async (scripts: object) =>
      (await addTo({ 'src/app/api.ts': CALLS }, {}, withScripts(scripts))).json('package.json').scripts;
    const start = 'ngx-mock-api scan --out src/mocks/openapi.json --update && ng serve -c mock';

    it("that runs the app's prestart, and then the scan", async () => {
      const prestart = 'node set-env.js';
      expect(await scriptsAfter({ prestart })).toEqual({
        prestart,
        'prestart:mock': 'npm run prestart',
        'start:mock': start,
      });
    });

    it('that needs no certificate of the real backend', async () => {
      expect(await scriptsAfter({ prestart: 'node aspnetcore-https' })).not.toHaveProperty('prestart:mock');
    });

    it('or nothing, where all calls are in a file that prestart has yet to make', async () => {
      const adding = addTo(
        { 'src/app/api.ts': "import { Client } from './client';" },
        {},
        withScripts({ prestart: 'x' }),
      );
      await expect(adding).rejects.toThrow('Run "npm run prestart", and then this command again');
    });
  });

  it('mocks nothing more in an app that is set up already', async () => {
    const { tree } = await addTo({ 'src/app/api.ts': CALLS });
    tree.overwrite('package.json', tree.readText('package.json').replace(/ngx-mock-api scan.* && /, ''));
    tree.overwrite('src/app/api.ts', `${CALLS} fetch('/api/new'); new EventSource('/events');`);
    const contentsOf = (each: UnitTestTree) => each.files.map((path) => [path, `${each.read(path)}`]);
    const before = contentsOf(tree);
    vi.spyOn(process, 'cwd').mockReturnValue(onDisk(tree));
    const again = await add(tree);
    expect(contentsOf(again.tree)).toEqual(before);
    expect(again.said).toContain('npm run start:mock');
  });

  it('offers a contract that lies in the workspace', async () => {
    const { said, mocks } = await addTo({ 'src/app/api.ts': CALLS, 'docs/openapi.yaml': YAML });
    expect(said).toMatch(/docs\/openapi.yaml is a contract with 1 of the 2 paths.*--openapi docs\/openapi.yaml/);
    expect(mocks).toContain("from './openapi.json'");
  });

  it('takes that contract where the scan finds no call', async () => {
    expect((await addTo({ 'docs/openapi.yaml': YAML })).mocks).toContain("from '../../docs/openapi.yaml'");
  });

  it('sets up a sign-in, which compiles whatever its roles are called', async () => {
    const code = `${CALLS}
      import Keycloak from 'keycloak-js';
      new Keycloak({ url: 'https://sso.shop.test', realm: 'shop', clientId: 'a' }).hasRealmRole("it's \\\\ \${odd}");`;
    const later = (tree: UnitTestTree) =>
      tree.overwrite('src/main.ts', tree.readText('src/main.ts').replace('bootstrapApplication(App', 'await 0;\n$&'));
    const { tree, said, mocks, twin, targets } = await addTo({ 'src/app/api.ts': code }, {}, later);
    expect(mocks).toContain(`roles: ['it\\'s \\\\ \${odd}']`);
    expect(mocks).toContain("[oidcProvider('https://sso.shop.test/realms/shop', auth), handWritten, backend]");
    expect(mocks).toContain('openApiBackend(contract, { auth, ');
    expect(twin).toContain('withSignIn(), withEarlyStart(), withDevtools()');
    expect(said).toContain('The provider at https://sso.shop.test/realms/shop is mocked.');
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it('has a user for each role where a user has only one, and the claims that the app reads', async () => {
    const code = `${CALLS} http.post('http://localhost:3000/api/token/', {});
      const payload = JSON.parse(atob(''));
      [payload.role === 'ADMIN', payload.role === 'ROLE_HEAD_NURSE', payload.userId, payload.email];`;
    const { tree, said, mocks, targets } = await addTo({ 'src/app/api.ts': code });
    expect(mocks).toMatch(/\{ username: 'head-nurse', name: '.+', roles: \['ROLE_HEAD_NURSE'\] \}/);
    expect(mocks).toContain('claims: (user) => ({ role: user.roles[0], userId: user.id })');
    expect(said).toContain('For a single role, there is "head-nurse".');
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it('answers the settings by which the server names the issuer', async () => {
    const code = `${IMPORTS} import 'angular-oauth2-oidc';
      http.get<{ issuer: string; clientId: string; title: string; logo?: string }>('/config');
      http.get<{ id: number }[]>('/api/posts');`;
    const { tree, said, mocks, targets } = await addTo({ 'src/app/api.ts': code });
    expect(mocks.replace(/\s+/g, ' ')).toContain(
      "'/config': () => respond({ issuer: 'https://sso.example.com', clientId: 'app', title: '', })",
    );
    expect(mocks).toContain("[oidcProvider('https://sso.example.com', auth), handWritten, settings, backend]");
    expect(said).not.toMatch(/Left (unmocked|for you)/);
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it.each([true, false])('keeps the mocks on only where production mode is forced: %s', async (production) => {
    const code = `${CALLS} import { enableProdMode } from '@angular/core';
      const environment = { production: ${production} };
      if (environment.production) enableProdMode();`;
    expect((await addTo({ 'src/app/api.ts': code })).twin.includes('allowInProduction: true')).toBe(production);
  });

  it.each(['utf8', 'utf16le'] as const)("finds a config by one of the tsconfig's paths, in %s", async (encoding) => {
    const aliased = (tree: UnitTestTree) => {
      const paths = '"compilerOptions": { "paths": { "@shop/*": ["./src/app/*"] },';
      const tsconfig = tree.readText('tsconfig.json').replace('"compilerOptions": {', paths);
      tree.overwrite('tsconfig.json', Buffer.from(`\ufeff${tsconfig}`, encoding));
      tree.overwrite('src/main.ts', tree.readText('src/main.ts').replace('./app/app.config', '@shop/app.config'));
    };
    const { tree, said } = await addTo({}, {}, aliased);
    expect(tree.readText('src/app/app.config.ts')).toContain('...mockProviders');
    expect(said).not.toContain('Left for you to do');
  });

  it('gives the line for an issuer that it cannot find, also to an app without calls', async () => {
    const { tree, said, mocks, twin, targets } = await addTo({ 'src/app/api.ts': "import 'oidc-client-ts';" });
    expect(said).toMatch(/oidc-client-ts, but the scan did not find.*oidcProvider\('https:\/\/<the issuer>', auth\)/s);
    expect([mocks, twin]).toEqual([
      expect.stringContaining('defineAuth({'),
      expect.stringContaining('{ mocks }, withSignIn(), withDevtools()'),
    ]);
    expect(errorsOf(tree, targets.build.configurations.mock.tsConfig)).toEqual([]);
  });

  it.each([
    ['firebase/auth', 'Firebase'],
    ['aws-amplify/auth', 'Cognito'],
    ['@supabase/supabase-js', 'Supabase'],
  ])('says that the sign-in of %s is not mocked', async (name, service) => {
    const { said, mocks } = await addTo({ 'src/app/api.ts': `${CALLS}\nimport '${name}';` });
    expect(said).toContain(`signs in with ${service}, whose sign-in is not mocked`);
    expect(mocks).not.toContain('auth');
  });

  it('writes an example route that leaves the answer and its time to the backend', async () => {
    expect((await addTo({ 'src/app/api.ts': CALLS })).mocks).toMatch(/: \(\{ next \}\) => next\(\),\n/);
  });

  it("keeps an error in a mock file out of the app's own builds", async () => {
    const { tree, json } = await addTo({});
    tree.create('src/mocks/more.ts', "export const count: number = 'one';");
    expect(errorsOf(tree, 'tsconfig.app.json')).toEqual([]);
    expect(errorsOf(tree, 'tsconfig.mock.json')).toEqual([expect.stringContaining('not assignable')]);
    expect(json('tsconfig.json').references).toContainEqual({ path: './tsconfig.mock.json' });
  });

  it.each([
    ['finds nothing', {}, {}, /found no call to an API/],
    ['is not wanted', { 'src/app/api.ts': CALLS }, { scan: false }, /^\s*Next: write your mocks/],
  ])('writes the example where the scan %s', async (_, files, options, message) => {
    const { said, mocks, twin } = await addTo(files, options);
    expect([said, mocks, twin]).toEqual(
      [message, /\/api\/hello/, /\(\{ mocks \}\)/].map((each) => expect.stringMatching(each)),
    );
  });

  it('writes the example where the scan fails, and says why', async () => {
    const { said, mocks } = await addTo({}, {}, (tree) => tree.overwrite('tsconfig.app.json', '{ "include": [}'));
    expect(said).toMatch(/scan of the app failed.*tsconfig.app.json cannot be read/);
    expect(mocks).toContain('/api/hello');
  });

  it('takes a contract in YAML, and serves it where the app asks', async () => {
    const { tree, mocks, targets } = await addTo(
      { 'src/app/api.ts': CALLS, 'docs/api.yml': YAML },
      { openapi: 'docs\\api.yml' },
    );
    expect(mocks).toMatch(/from '..\/..\/docs\/api.yml'.*base: 'http:\/\/localhost:3000\/api'/s);
    expect(targets.build.configurations.mock.loader).toEqual({ '.yml': 'text' });
    expect(errorsOf(tree, 'tsconfig.mock.json')).toEqual([]);
  });

  it("guards a contract's own servers where the app shows none", async () => {
    const { mocks, twin } = await addTo({ 'api.yaml': YAML }, { openapi: 'api.yaml', scan: false });
    expect([mocks.includes('base:'), twin]).toEqual([
      false,
      expect.stringContaining("refuseBelow(['https://live.test/v1'])"),
    ]);
  });

  it.each([
    ['UTF-16', Buffer.from(`\ufeff${YAML}`, 'utf16le'), '@angular/build:application'],
    ['YAML under webpack', YAML, '@angular-devkit/build-angular:browser'],
  ])('copies what the build cannot import: %s', async (_, content, builder) => {
    const useBuilder = (tree: UnitTestTree) => editTargets(tree, ({ build }) => (build.builder = builder));
    const { json, said, targets } = await addTo(
      { 'api.yaml': content },
      { openapi: 'api.yaml', scan: false },
      useBuilder,
    );
    expect([json('src/mocks/openapi.json').openapi, targets.build.configurations.mock.loader]).toEqual([
      '3.0.3',
      undefined,
    ]);
    expect(said).toContain('uses a copy, src/mocks/openapi.json');
  });

  it('takes a db.json', async () => {
    const { tree, mocks } = await addTo({ 'src/app/api.ts': CALLS, 'db.json': '{ "posts": [] }' }, { db: 'db.json' });
    expect(mocks).toContain("restMocks(db, { base: 'http://localhost:3000/api' })");
    expect(errorsOf(tree, 'tsconfig.mock.json')).toEqual([]);
  });

  it.each([
    [{ openapi: 'gone.yaml' }, /"gone.yaml", which is no file/],
    [{ openapi: 'src' }, /"src", which is no file/],
    [{ openapi: 'package.json', scan: false }, /package.json: .*no OpenAPI document/],
    [{ db: 'README.md' }, /README.md, which was given as --db, cannot be read/],
    [{ db: 'a', openapi: 'b' }, /not both/],
    [{ base: 'ftp://a' }, /--base is "ftp:\/\/a"/],
  ])('refuses %j', (options, reason) => expect(addTo({}, options)).rejects.toThrow(reason));

  it('gives an Nx workspace a script that Nx takes', async () => {
    const { json } = await addTo({ 'nx.json': '{}' }, { scan: false });
    expect(json('package.json').scripts['start:mock']).toBe('nx serve shop -c mock');
  });
});
