import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { IMPORTS, TSCONFIG, writeApp } from '../../spec-support/app-on-disk';
import { projectAt } from '../../workspace/project';
import { scan } from '../scan';

function scanOf(code: string, files: Record<string, string | Buffer> = {}) {
  const folder = writeApp({ 'tsconfig.json': TSCONFIG, 'src/main.ts': IMPORTS + code, ...files });
  return scan(projectAt(join(folder, 'tsconfig.json')));
}
const find = (...given: Parameters<typeof scanOf>) => scanOf(...given).findSignIn();

const KEYCLOAK_JSON = '{\r\n"realm": "shop", "auth-server-url": "https://sso.shop.test/auth/" }';

describe("an app's sign-in", () => {
  it.each<[string, string, Record<string, string | Buffer>, string[]]>([
    [
      'Keycloak, in an environment',
      `import Keycloak from 'keycloak-js'; import { environment } from './environment';
      new Keycloak({ url: \`\${environment.sso}/\`, realm: environment.realm });`,
      {
        'src/environment.ts': "export const environment = { sso: 'https://sso.shop.test', realm: 'dev' };",
        'src/environment.prod.ts': "export const environment = { url: 'https://live.shop.test', realm: 'live' };",
      },
      ['https://sso.shop.test/realms/dev'],
    ],
    [
      'Keycloak, in its own file',
      "import 'keycloak-angular';",
      { 'public/keycloak.json': KEYCLOAK_JSON },
      ['https://sso.shop.test/auth/realms/shop'],
    ],
    [
      'Keycloak, in UTF-16 beside a broken file',
      "import 'keycloak-js';",
      { 'src/assets/a.json': '{"', 'src/assets/config/Sso.JSON': Buffer.from(`\uFEFF${KEYCLOAK_JSON}`, 'utf16le') },
      ['https://sso.shop.test/auth/realms/shop'],
    ],
    [
      'Auth0',
      "import '@auth0/auth0-angular'; [{ domain: 'shop.test' }, { domain: 'a.auth0.com', clientId: 'b' }];",
      {},
      ['https://a.auth0.com/'],
    ],
    ['MSAL without an authority', "import '@azure/msal-browser';", {}, ['https://login.microsoftonline.com/common']],
    [
      'an issuer',
      "import 'angular-oauth2-oidc'; [{ issuer: 'Visa' }, { issuer: 'https://id.shop.test/' }];",
      {},
      ['https://id.shop.test/'],
    ],
    [
      'an issuer that only the running app knows',
      "import 'oidc-client-ts'; ({ authority: (window as any).env.id });",
      {},
      [],
    ],
    [
      'a provider that it calls itself',
      "http.put('/api/a', {}); http.post('https://sso.shop.test/realms/x/protocol/openid-connect/token', {});",
      {},
      ['https://sso.shop.test/realms/x'],
    ],
    [
      "the API's own token endpoint",
      "http.get('https://shop.test/api/a'); http.post('https://shop.test/connect/token', {});",
      {},
      [],
    ],
  ])('is found for %s', (_, code, files, issuers) => {
    expect(find(code, files)?.issuers).toEqual(issuers);
  });

  it('is a link, a service that is not mocked, or none', () => {
    expect(find('location.href = `${location.origin}/oauth2/authorization/oidc`;')).toMatchObject({ hasLinks: true });
    expect(find("import '@angular/fire/auth';")?.library?.service).toBe('Firebase');
    expect(find("http.get('/api/accounts'); http.get('/api/theme'); const role = 'admin';")).toBeUndefined();
  });

  it('has the roles of guards, route data, templates and enums, and no others', () => {
    const code = `import { Component } from '@angular/core';
      http.post('/api/login', {});
      declare const user: any, service: any, roleGuard: any, message: any;
      enum Authority { BOSS = 'ROLE_ADMIN', ANONYMOUS = 'ROLE_ANONYMOUS' }
      type PermissionValues = 'users.view'; type PermissionNames = 'View Users'; type Size = 'large';
      const STAFF = ['clerk'];
      [{ canActivate: [roleGuard('guarded')], data: { authorities: [...STAFF], title: 'Orders' } }, { role: 'button' }];
      user.roles?.includes('included'); user.role === 'compared'; ['among'].includes(user.role);
      service.hasAnyRole(['Sales Lead']); service.deleteRole('deleted'); message.role === 'assistant';
      @Component({ templateUrl: './a.html' }) class A {}
      @Component({ template: \`@if (auth.hasPermission('inline')) {}\` }) class B {}`;
    const template = `<a role="link" [attr.role]="'tab'" *appHasRole="['one', 'two']" [hidden]="me().role !== 'three'">`;
    const { roles } = find(code, { 'src/a.html': template })!;
    expect(roles[0]).toBe('ROLE_ADMIN');
    const others = [
      'Sales Lead',
      'among',
      'clerk',
      'compared',
      'guarded',
      'included',
      'inline',
      'one',
      'three',
      'two',
      'users.view',
    ];
    expect(roles.slice(1).sort()).toEqual(others);
  });

  it('has the claims that roles are read from', () => {
    const code = `http.post('/api/login', {});
      declare const decoded: { role: string; permission: string | string[] }, user: any, token: any;
      const ROLES_CLAIM = 'https://shop.test/roles';
      decoded.role; decoded.permission; user[ROLES_CLAIM]; user.authorities; token.realm_access.roles;`;
    expect(find(code)?.claims).toEqual([
      { name: 'role', isSingle: true },
      { name: 'permission', isSingle: false },
      { name: 'https://shop.test/roles', isSingle: false },
    ]);
  });

  it.each([
    "class Roles { static readonly BOSS = 'boss'; static readonly CLERK = 'clerk'; }",
    "const ROLES = ['boss', 'clerk'] as const;",
    "const Roles = { Boss: 'boss', Clerk: 'clerk' };",
  ])('has the roles that are listed by %s', (list) => {
    expect(find(`http.post('/api/login', {}); ${list}`)?.roles).toEqual(['boss', 'clerk']);
  });

  it('has the claims that the app knows its user by, where it decodes a token', () => {
    const NAME_ID = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/nameidentifier';
    const reads = `http.post('/api/login', {}); declare const payload: any, order: any, jwtDecode: any;
      payload.unique_name; payload['${NAME_ID}']; payload.fullName; payload.email; payload.exp; order.userId;`;
    expect(find(`${reads} jwtDecode('');`)?.identityClaims).toEqual([
      { name: 'unique_name', property: 'username' },
      { name: NAME_ID, property: 'id' },
      { name: 'fullName', property: 'name' },
    ]);
    expect(find(reads)?.identityClaims).toEqual([]);
  });

  it('may answer that nobody is there, where the app tests for that', () => {
    const { paths } = scanOf(`const refresh = () => http.post<{ a: 1 }>('/api/refresh-token', {});
      refresh().pipe(tap((user) => { if (user) alert(1); }));
      http.get<{ a: 1 }>('/api/me').subscribe((user) => alert(user.a));
      http.get<{ a: 1 }>('/api/order').subscribe((order) => { if (order) alert(1); });`).document as any;
    expect(Object.keys(paths).filter((path) => JSON.stringify(paths[path]).includes('"null"'))).toEqual([
      '/refresh-token',
    ]);
  });
});
