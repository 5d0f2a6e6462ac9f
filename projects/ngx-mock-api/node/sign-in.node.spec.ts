import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import * as client from 'openid-client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { TSCONFIG, writeApp } from '../spec-support/app-on-disk';
import { serve } from '../spec-support/served';

const MOCKS = `import { defineAuth, oidcProvider } from 'ngx-mock-api/auth';
import { openApiBackend } from 'ngx-mock-api/openapi';
const auth = defineAuth({ users: [{ username: 'ada', name: 'Ada <b>Okafor', roles: ['admin'] }, { username: 'gus' }] });
const me = { type: 'object', properties: { username: { type: 'string' } } };
const paths = { '/me': { get: { responses: { 200: { content: { 'application/json': { schema: me } } } } } } };
export const mocks = [
  oidcProvider('https://sso.example.com/realms/shop', auth),
  oidcProvider('https://shop.auth0.com', auth),
  oidcProvider('https://shop.okta.com/oauth2/default', auth),
  oidcProvider('https://login.microsoftonline.com/common/v2.0', auth),
  openApiBackend({ openapi: '3.1.0', paths }, { auth, base: '/api' }),
];`;
// Nothing listens there: the tests only read where they would be sent.
const APP = 'http://localhost:4200/back';
const REALM = '/realms/shop';

let server: Awaited<ReturnType<typeof serve>>;
const reached: string[] = [];
const real = createServer(async (request, response) => {
  reached.push(`${request.url} ${request.headers.authorization} ${await text(request)}`);
  response.end();
});

beforeAll(async () => {
  await once(real.listen(0, '127.0.0.1'), 'listening');
  const proxy = `http://127.0.0.1:${(real.address() as AddressInfo).port}`;
  const folder = writeApp({ 'tsconfig.json': TSCONFIG, 'src/mocks.ts': MOCKS });
  server = await serve(folder, 'src/mocks.ts', '--allow-origin', 'https://shop.test', '--proxy', proxy);
});
afterAll(() => void real.close());

/** A browser that keeps its cookies, and follows no redirect. */
function browser() {
  const jar = new Map<string, string>();
  return async (url: URL | string) => {
    const headers = { Accept: 'text/html', Cookie: [...jar.values()].join('; ') };
    const response = await fetch(new URL(url, server.url), { redirect: 'manual', headers });
    for (const cookie of response.headers.getSetCookie()) jar.set(cookie.split('=')[0], cookie.split(';')[0]);
    return { status: response.status, text: await response.text(), location: response.headers.get('Location')! };
  };
}

const discover = (path = REALM, id = 'shop') =>
  client.discovery(new URL(server.url + path), id, undefined, client.None(), {
    execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
  });

async function begin(config: client.Configuration, visit = browser(), more = {}) {
  const checks = { pkceCodeVerifier: client.randomPKCECodeVerifier(), expectedState: 'a b&c', expectedNonce: 'n' };
  const challenge = await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier);
  const parameters = {
    redirect_uri: APP,
    scope: 'openid',
    state: 'a b&c',
    nonce: 'n',
    code_challenge: challenge,
    code_challenge_method: 'S256',
  };
  const page = await visit(client.buildAuthorizationUrl(config, { ...parameters, ...more }));
  const finish = (changes = {}, url = page.location, by = config) =>
    client.authorizationCodeGrant(by, new URL(url), { ...checks, ...changes });
  return { ...page, finish };
}

const refusal = (description: RegExp) => ({
  error: 'invalid_grant',
  error_description: expect.stringMatching(description),
});

describe('oidcProvider on the mock server', () => {
  it.each([
    [REALM, { realm_access: { roles: ['admin'] } }],
    ['/', { permissions: ['admin'] }],
    ['/oauth2/default', { groups: ['admin'] }],
    ['/common/v2.0', { roles: ['admin'] }],
  ])('takes openid-client through the flow at %s, with tokens that jose verifies', async (path, roles) => {
    const config = await discover(path);
    const { issuer, jwks_uri: keys } = config.serverMetadata();
    const first = await (await begin(config)).finish();
    const tokens = await client.refreshTokenGrant(config, first.refresh_token!);
    const { payload } = await jwtVerify(tokens.access_token, createRemoteJWKSet(new URL(keys!)), {
      issuer,
      audience: 'shop',
    });
    expect([issuer, payload]).toEqual([server.url + path, expect.objectContaining({ sub: 'ada', ...roles })]);
    expect(await client.fetchUserInfo(config, tokens.access_token, 'ada')).toMatchObject({ email: 'ada@example.com' });
    await client.tokenRevocation(config, tokens.refresh_token!);
    await expect(client.refreshTokenGrant(config, tokens.refresh_token!)).rejects.toMatchObject(refusal(/revoked/));
  });

  it('refuses what a real one refuses', async () => {
    const [config, other] = [await discover(), await discover(REALM, 'other')];
    const wrongVerifier = await begin(config);
    await expect(wrongVerifier.finish({ pkceCodeVerifier: 'a'.repeat(43) })).rejects.toMatchObject(
      refusal(/code_verifier/),
    );
    await expect(wrongVerifier.finish()).rejects.toMatchObject(refusal(/has been used/));
    await expect((await begin(config)).finish({ pkceCodeVerifier: undefined })).rejects.toMatchObject(
      refusal(/code_verifier/),
    );
    await expect((await begin(config)).finish({}, undefined, other)).rejects.toMatchObject(refusal(/client_id/));
    const moved = await begin(config);
    await expect(moved.finish({}, moved.location.replace('back', 'else'))).rejects.toMatchObject(
      refusal(/redirect_uri/),
    );

    const used = await begin(config);
    const tokens = await used.finish();
    await expect(used.finish()).rejects.toMatchObject(refusal(/has been used/));
    await expect(client.refreshTokenGrant(config, tokens.access_token)).rejects.toMatchObject(refusal(/unknown/));
    await expect(client.refreshTokenGrant(other, tokens.refresh_token!)).rejects.toMatchObject(
      refusal(/another client/),
    );
    await expect(client.fetchUserInfo(config, tokens.refresh_token!, 'ada')).rejects.toMatchObject({ status: 401 });
    await expect(client.clientCredentialsGrant(config)).rejects.toMatchObject({ error: 'unsupported_grant_type' });
    expect((await begin(config, browser(), { prompt: 'none' })).location).toContain('error=login_required');
    expect((await begin(config, browser(), { response_type: 'none' })).location).toContain(
      'error=unsupported_response_type',
    );
  });

  it('redirects only to this machine and to an origin that a flag allows', async () => {
    const config = await discover();
    const targets = [
      'https://shop.test/a',
      'http://127.0.0.1:1/',
      'https://shop.test.else.test/',
      'http://localhost@else.test/',
      'javascript:alert(1)',
      '//else.test',
    ];
    for (const [at, target] of targets.entries()) {
      const signIn = await begin(config, browser(), { redirect_uri: target });
      const signOut = await browser()(client.buildEndSessionUrl(config, { post_logout_redirect_uri: target }));
      expect([signIn.status, signOut.status], target).toEqual(at < 2 ? [302, 302] : [400, 400]);
      if (at > 1) expect(signIn.text).toContain('--allow-origin');
    }
    expect((await browser()('/bff/login?returnUrl=//else.test/a')).location).toBe(`${server.url}/`);
  });

  it('has a session for each browser, and after a sign-out a chooser', async () => {
    const [config, one, other] = [await discover(), browser(), browser()];
    const tokens = await (await begin(config, one)).finish();
    await begin(config, other);
    const { location } = await one(client.buildEndSessionUrl(config, { post_logout_redirect_uri: APP, state: 's' }));
    expect(location).toBe(`${APP}?state=s`);
    await expect(client.refreshTokenGrant(config, tokens.refresh_token!)).rejects.toMatchObject({
      error: 'invalid_grant',
    });
    const chooser = await begin(config, one);
    expect(chooser.text).toContain('Ada &#60;b&#62;Okafor');
    const link = /href="([^"]*=gus)"/.exec(chooser.text)![1].replaceAll('&#38;', '&');
    expect((await chooser.finish({}, (await one(link)).location)).claims()?.sub).toBe('gus');
    expect((await (await begin(config, other, { prompt: 'none' })).finish()).claims()?.sub).toBe('ada');
  });

  it('gives a request no user but by its own cookie, which a link sets', async () => {
    const visit = browser();
    expect((await visit('/oauth2/authorization/shop?rd=/orders')).location).toBe(`${server.url}/orders`);
    expect([(await visit('/api/me')).text, (await server.ask('GET /api/me')).status]).toEqual([
      '{"username":"ada"}',
      401,
    ]);
    await visit('/bff/logout');
    expect((await visit('/api/me')).status).toBe(401);
  });

  it('lets nothing below the issuer, and no token, through to the real server', async () => {
    expect((await server.ask(`GET ${REALM}/unknown`)).status).toBe(501);
    const { access_token: token } = await (await begin(await discover())).finish();
    expect(decodeJwt(token).sub).toBe('ada');
    await server.ask(`POST /real?t=${token}`, {
      headers: { Authorization: `Bearer ${token}` },
      body: { token, kept: 1 },
    });
    await server.ask('GET /real', { headers: { Authorization: `Bearer ${token}` } });
    await server.ask('GET /real', { headers: { Authorization: 'Bearer their.own.token' } });
    expect(reached).toEqual([
      '/real?t= undefined {"token":"","kept":1}',
      '/real undefined ',
      '/real Bearer their.own.token ',
    ]);
    expect(server.said.match(/was taken out of a request/g)).toHaveLength(1);
  });
});
