import { HttpClient } from '@angular/common/http';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { defineMocks, MockApiConfig, respond } from 'ngx-mock-api';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { clearStorage, startApp } from '../../spec-support/app';
import { defineAuth } from './define-auth';
import { toBase64Json } from './encoding/base64-url';
import { claimsIn } from './tokens/jwt';

const auth = defineAuth({
  users: [
    { username: 'ada', id: 7, name: 'Ada Okafor', password: 'opensesame', roles: ['admin'], claims: { desk: 4 } },
    { username: 'zoë', roles: ['editor'] },
  ],
  claims: ({ id }) => ({ tenant: `t${id}` }),
  tokenLifetime: 60,
});

const mocks = defineMocks({
  GET: {
    '*/who': (request) => respond({ user: request.inject(auth).userOf(request) }),
    '/guarded/**': () => respond('in'),
    '/guarded/any': auth.require(),
    '/guarded/staff': auth.require('admin', 'editor'),
    '/guarded/admin': auth.require('admin'),
  },
});

const bearer = (token: string) => ({ headers: { Authorization: `Bearer ${token}` } });
const foreign = (claims: object) => `${toBase64Json({ alg: 'RS256' })}.${toBase64Json(claims)}.signature`;

function startSpec(config: MockApiConfig = {}) {
  TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks, ...config })] });
  const http = TestBed.inject(HttpClient);
  const get = (url: string, options = {}) => firstValueFrom(http.get<any>(url, options)).catch(({ status }) => status);
  return { control: TestBed.inject(auth), get, who: async (options = {}) => (await get('/who', options)).user };
}

describe('defineAuth', () => {
  beforeEach(clearStorage);
  afterEach(clearStorage);

  it('signs a spec in with one line, on any host, until it signs out or is reset', async () => {
    const { control, who, get } = startSpec();
    expect(await who()).toBeUndefined();
    control.signIn('ada');
    const ada = {
      id: 7,
      username: 'ada',
      name: 'Ada Okafor',
      email: 'ada@example.com',
      roles: ['admin'],
      claims: { desk: 4 },
    };
    expect([await who(), (await get('https://api.shop.test/who')).user]).toEqual([ada, ada]);
    control.signOut();
    expect(await who()).toBeUndefined();
    control.signIn('ZOË@example.com');
    expect(await who()).toEqual(jasmine.objectContaining({ id: 9, name: 'Zoë' }));
    TestBed.inject(MockApiController).reset();
    expect(await who()).toBeUndefined();
    expect(() => control.signIn('eve')).toThrowError(/no user "eve". The users are: ada, zoë/);
  });

  it('gives a 401 without a user, and a 403 without any of the roles', async () => {
    const { control, get } = startSpec();
    const answers = () => Promise.all(['any', 'staff', 'admin'].map((each) => get(`/guarded/${each}`)));
    expect(await answers()).toEqual([401, 401, 401]);
    control.signIn('zoë');
    expect(await answers()).toEqual(['in', 'in', 403]);
  });

  it('goes by the token, and not by who signed in last', async () => {
    const { control, who } = startSpec();
    const token = await control.tokenFor('zoë');
    control.signIn('ada');
    for (const headers of [{ Authorization: `Token ${token}` }, { 'X-Access-Token': token }])
      expect((await who({ headers })).username).toBe('zoë');
    expect((await who(bearer('null'))).username).toBe('ada');
  });

  it("lets a token expire by the config's clock, and on command", async () => {
    let now = new Date('2031-03-01T10:00:00Z');
    const { control, who } = startSpec({ now: () => now });
    const token = await control.tokenFor('ada');
    const iat = now.getTime() / 1000;
    expect(claimsIn(token)).toEqual(
      jasmine.objectContaining({ sub: '7', iat, exp: iat + 60, roles: ['admin'], tenant: 't7', desk: 4 }),
    );
    now = new Date('2031-03-01T10:00:59Z');
    expect((await who(bearer(token))).id).toBe(7);
    now = new Date('2031-03-01T10:01:00Z');
    expect(await who(bearer(token))).toBeUndefined();
    const second = await control.tokenFor('ada');
    control.expire();
    expect([await who(bearer(second)), (await who(bearer(await control.tokenFor('ada')))).id]).toEqual([undefined, 7]);
  });

  it("reads a real provider's token", async () => {
    const { who } = startSpec();
    const claims = {
      sub: 'f3',
      preferred_username: 'lin',
      realm_access: { roles: ['a'] },
      'https://shop.test/roles': ['b'],
    };
    expect(await who(bearer(foreign(claims)))).toEqual(
      jasmine.objectContaining({ id: 'f3', username: 'lin', roles: ['a', 'b'] }),
    );
    expect(await who(bearer(foreign({ ...claims, exp: 1 })))).toBeUndefined();
  });

  it('needs no key and no real time in a spec', fakeAsync(() => {
    let token = '';
    void startSpec()
      .control.tokenFor('ada')
      .then((given) => (token = given));
    tick();
    expect(token).toMatch(/^[\w-]+\.[\w-]+\.$/);
  }));

  it('starts a page as the first user, until someone signs in or out, also over a reload', async () => {
    const reloaded = async () => (await startApp({ mocks }).get('/who')).user?.username;
    expect(await reloaded()).toBe('ada');
    TestBed.inject(auth).signIn('zoë');
    expect(await reloaded()).toBe('zoë');
    TestBed.inject(auth).signOut();
    expect(await reloaded()).toBeUndefined();
    startApp({ mocks }).api.reset();
    expect(await reloaded()).toBe('ada');
    await TestBed.inject(auth).tokenFor('ada');
    expect(await reloaded()).toBeUndefined();
    expect(JSON.stringify(localStorage)).not.toContain('opensesame');
  });

  it('opens what version 1 stored, and starts afresh from anything else', async () => {
    const current = { id: 'a', username: 'lin', round: 1, reach: 'all' };
    const added = [{ id: 10, username: 'lin', name: 'Lin', email: 'lin@example.com', roles: [], claims: {} }];
    const stored = {
      version: 1,
      round: 1,
      firstLiveRound: 1,
      hasIssuedTokens: false,
      ended: [],
      codes: [],
      current,
      added,
    };
    for (const [text, id] of [
      [JSON.stringify(stored), 10],
      ['{"version":1,"added":3}', 7],
      ['{', 7],
    ] as const) {
      localStorage.setItem('ngx-mock-api:auth', text);
      expect((await startApp({ mocks }).get('/who')).user.id).toBe(id);
    }
  });

  for (const [options, message] of [
    [{ users: [] }, /"users" is an array. Give a list such as/],
    [{ users: [{ username: 'a' }, { username: 'A' }] }, /Two users have the username "a"/],
    [{ users: [{ username: 'a', role: 'b' }] }, /Unknown property of a user "role"/],
    [{ users: [{ username: 'a', roles: 'b' }] }, /"roles" of "a" is "b". Give a list/],
    [{ users: [{ username: 'a', password: 1234 }] }, /"password" of "a" is no text. Put it in quotes.$/],
    [{ users: [{ username: 'a' }], tokenLifetime: '1h' }, /whole number of seconds/],
  ] as const) {
    it(`refuses ${JSON.stringify(options)}`, () => expect(() => defineAuth(options as any)).toThrowError(message));
  }
});
