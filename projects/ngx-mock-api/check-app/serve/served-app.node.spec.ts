import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { findServedApp, proxiedPathsAround, statedPortOf } from './served-app';

let root: string;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'ngx-mock-api-'))));
afterEach(() => rmSync(root, { recursive: true }));

const MOCKED = { configurations: { mock: {} } };
const SAVED_AS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a BOM and CRLF': (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

function writeWorkspace(serves: Record<string, object>, save = SAVED_AS['UTF-8']) {
  const apps = Object.entries(serves).map(([name, serve]) => [
    name,
    { projectType: 'application', architect: { build: {}, serve } },
  ]);
  writeFileSync(join(root, 'angular.json'), save(JSON.stringify({ projects: Object.fromEntries(apps) }, null, 2)));
}

describe('the app to serve', () => {
  it('has its usual port only where its settings name that', () => {
    writeWorkspace({ shop: { ...MOCKED, options: { port: 4300 } } });
    const portWith = (redirectUri: string) => {
      writeFileSync(join(root, 'environment.ts'), `export const redirectUri = '${redirectUri}';`);
      return statedPortOf({ root, name: 'shop' });
    };
    expect([portWith('http://localhost:4300/'), portWith('http://localhost:8080/')]).toEqual([4300, undefined]);
  });

  it('is the one with mocks, from any folder of the workspace', () => {
    writeWorkspace({ site: {}, shop: MOCKED });
    expect(findServedApp(join(root, 'src/app'), undefined)).toEqual({ root, name: 'shop' });
  });

  it.each([
    [{ shop: MOCKED, admin: MOCKED }, undefined, 'Pass --project with one of: shop, admin.'],
    [{ shop: MOCKED }, 'shpo', '"shpo" is no application of this workspace. It has: shop.'],
    [{ shop: MOCKED, site: {} }, 'site', '"site" has no "mock" configuration to serve. Run "ng add ngx-mock-api"'],
    [{ site: {} }, undefined, 'No app here has a "mock" configuration'],
  ])('is asked for in %j with %s', (serves, wanted, message) => {
    writeWorkspace(serves);
    expect(() => findServedApp(root, wanted)).toThrow(message);
  });
});

describe('the paths of a proxy', () => {
  it.each(Object.entries(SAVED_AS))('are read from JSON and from code, in %s', (_, save) => {
    writeWorkspace(
      { shop: { options: { proxyConfig: 'a.json' }, configurations: { mock: { proxyConfig: 'b.mjs' } } } },
      save,
    );
    writeFileSync(
      join(root, 'a.json'),
      save('{\n"/backend/**": { "target": "http://localhost:3000" },\n"^/v2/.*": {} }'),
    );
    writeFileSync(join(root, 'b.mjs'), save("export default [{\ncontext: ['/management', `/files`] }];"));
    expect(proxiedPathsAround(root)).toEqual(['/backend/', '/v2/', '/management', '/files']);
  });
});
