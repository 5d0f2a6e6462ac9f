import type { UnitTestTree } from '@angular-devkit/schematics/testing';
import { describe, expect, it } from 'vitest';
import { add, editTargets, workspace } from '../../spec-support/workspace';

const contents = (tree: UnitTestTree) =>
  Object.fromEntries(tree.files.map((path) => [path, tree.read(path)!.toString()]));
const edit = (tree: UnitTestTree, path: string, change: (text: string) => string) =>
  tree.overwrite(path, change(tree.readText(path)));
const SWAP = { replace: 'src/mocks/mock-providers.ts', with: 'src/mocks/mock-providers.mock.ts' };

describe('ng add', () => {
  it('wires a standalone app, and prints the next step', async () => {
    const { tree, json, said, targets } = await add(await workspace({}), { scan: false });
    const { development, mock } = targets.build.configurations;
    expect(tree.readText('src/app/app.config.ts')).toMatch(/from '..\/mocks\/mock-providers';.*\.\.\.mockProviders/s);
    expect(tree.readText(SWAP.replace)).not.toContain("'ngx-mock-api'");
    expect(mock).toEqual({ ...development, tsConfig: 'tsconfig.mock.json', fileReplacements: [SWAP] });
    expect(targets.serve.configurations.mock).toEqual({ buildTarget: 'shop:build:mock' });
    expect(json('package.json').scripts['start:mock']).toBe('ng serve -c mock');
    expect(said.trim().split('\n')).toEqual([
      'Next: write your mocks in src/mocks/mocks.ts, and run "npm run start:mock".',
      'To see which screens work, and why one does not, run "npx ngx-mock-api check-app".',
    ]);
  });

  it('wires an AppModule', async () => {
    const { tree } = await add(await workspace({ standalone: false }));
    expect(tree.readText('src/app/app-module.ts')).toMatch(/imports: \[[^\]]*\.\.\.mockImports/);
    expect(tree.readText('src/mocks/mock-imports.mock.ts')).toContain('MockApiModule.forRoot');
  });

  it.each([{}, { standalone: false }, { ssr: true }])('changes nothing the second time: %o', async (app) => {
    const { tree } = await add(await workspace(app));
    const once = contents(tree);
    const again = await add(tree);
    expect(contents(again.tree)).toEqual(once);
    expect(again.said).not.toContain('Left for you');
  });

  it('keeps what development sets under the webpack builder', async () => {
    const before = await workspace({});
    const environment = { replace: 'a.ts', with: 'b.ts' };
    editTargets(before, ({ build, serve }) => {
      build.builder = '@angular-devkit/build-angular:browser';
      build.options = { main: 'src/main.ts', fileReplacements: [{ replace: 'x.ts', with: 'y.ts' }] };
      build.configurations.development = { optimization: false, vendorChunk: true, fileReplacements: [environment] };
      serve.configurations.development.proxyConfig = 'proxy.json';
    });
    const { tree, targets } = await add(before);
    expect(tree.readText('src/app/app.config.ts')).toContain('...mockProviders');
    expect(targets.build.configurations.mock).toEqual({
      optimization: false,
      vendorChunk: true,
      fileReplacements: [environment, SWAP],
    });
    expect(targets.serve.configurations.mock.proxyConfig).toBe('proxy.json');
  });

  it('keeps comments, CRLF and byte-order marks', async () => {
    const before = await workspace({});
    edit(before, 'angular.json', (text) => text.replace('"development": {', '// ours\n"development": {'));
    for (const path of before.files.filter((name) => /\.(ts|json)$/.test(name))) {
      edit(before, path, (text) => (path.endsWith('app.config.ts') ? '\ufeff' : '') + text.replaceAll('\n', '\r\n'));
    }
    const after = contents((await add(before)).tree);
    expect(after['/angular.json']).toContain('// ours');
    expect(after['/src/app/app.config.ts']).toMatch(
      /^\ufeffimport .*provideRouter\(routes\),\s+\.\.\.mockProviders\s*\]/s,
    );
    expect(Object.keys(after).filter((path) => /\.(ts|json)$/.test(path) && /[^\r]\n/.test(after[path]))).toEqual([]);
  });

  it("leaves the user's files, script and mock configuration alone, and says what to add", async () => {
    const before = await workspace({});
    before.create('src/mocks/mocks.ts', 'mine');
    editTargets(before, ({ build }) => (build.configurations.mock = { optimization: false }));
    edit(before, 'package.json', (text) => text.replace('"start":', '"start:mock": "mine", "start":'));
    const { tree, json, said, targets } = await add(before);
    expect([tree.readText('src/mocks/mocks.ts'), json('package.json').scripts['start:mock']]).toEqual(['mine', 'mine']);
    expect(targets.build.configurations.mock).toEqual({ optimization: false });
    expect(said).toMatch(/add this to its "fileReplacements":\n.*src\/api-mocks\/mock-providers.mock.ts/);
  });

  it.each([
    [{}, 'src/main.ts', () => "import('./bootstrap');", '"providers" of your application config'],
    [
      { standalone: false },
      'src/app/app-module.ts',
      (text: string) => text.replace(/imports: \[[^\]]*\]/, 'imports: ALL'),
      '"imports" of your root NgModule',
    ],
  ])('says which lines to add where it cannot wire the app: %o', async (app, path, change, place) => {
    const before = await workspace(app);
    edit(before, path, change);
    const text = before.readText(path);
    const { tree, said } = await add(before);
    expect(tree.readText(path)).toBe(text);
    expect(said).toMatch(new RegExp(`${place}:\\n  \\.\\.\\.mock.*import \\{ mock\\w+ \\} from '../mocks/`, 's'));
  });

  it('needs --project among several apps, and gives each its script', async () => {
    const before = await workspace({}, { name: 'admin', projectRoot: 'projects/admin' });
    await expect(add(before)).rejects.toThrow('Pass --project with one of: shop, admin');
    const first = await add(before, { project: 'admin' });
    expect(first.tree.files.filter((path) => path.endsWith('/mocks.ts'))).toEqual([
      '/projects/admin/src/mocks/mocks.ts',
    ]);
    expect(first.said).toContain('"npx ngx-mock-api check-app --project admin"');
    expect((await add(first.tree, { project: 'shop' })).json('package.json').scripts).toMatchObject({
      'start:mock': 'ng serve admin -c mock',
      'start:mock:shop': 'ng serve shop -c mock',
    });
  });

  it('moves the package to the dev dependencies', async () => {
    const before = await workspace({});
    edit(before, 'package.json', (text) => text.replace('"rxjs":', '"ngx-mock-api": "file:a.tgz", "rxjs":'));
    const { dependencies, devDependencies } = (await add(before)).json('package.json');
    expect([dependencies['ngx-mock-api'], devDependencies['ngx-mock-api']]).toEqual([undefined, 'file:a.tgz']);
  });
});
