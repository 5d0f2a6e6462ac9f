import { TestBed } from '@angular/core/testing';
import { MockApi } from 'ngx-mock-api';
import { defineAuth } from 'ngx-mock-api/auth';
import { scenarioData } from 'ngx-mock-api/rest';
import { describe, expect, it } from 'vitest';
import { blog } from '../../../spec-support/contracts/blog';
import { crud } from '../../../spec-support/contracts/crud';
import { lastNotes, startNodeApp } from '../../../spec-support/node-app';
import { contract, json, object } from '../../../spec-support/openapi';
import { openApiBackend } from '../open-api-backend';

const [text, int, flag] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }];
const texts = { type: 'array', items: text };
const gives = (schema: unknown) => ({ responses: { 200: json(schema) } });
const exchanges = (sent: Record<string, unknown>, answer?: unknown) => ({
  post: { requestBody: json(object(sent)), ...(answer ? gives(answer) : { responses: { 204: {} } }) },
});
const CREDENTIALS = { email: text, password: text };
const USERS = [{ username: 'ada', name: 'Ada Okafor', password: 'opensesame', roles: ['admin'] }, { username: 'gus' }];
const claimsIn = (token: string) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());

function start(document: object, options: object = {}, authOptions: object = {}) {
  const auth = defineAuth({ users: USERS, ...authOptions });
  const backend = openApiBackend(document, { auth, base: '/', ...options });
  const send = startNodeApp(backend);
  const as = (token?: string) => (call: string, body?: unknown) =>
    send(call.split(' ')[0], call.split(' ')[1], { body, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  const control = TestBed.inject(auth);
  return { backend, control, as, ask: as(), asUser: async (name: string) => as(await control.tokenFor(name)) };
}

describe('a backend with users and tokens', () => {
  const signIn = (email: string, password = 'any') => ['POST /users/login', { user: { email, password } }] as const;

  it('signs in, and knows the user only by the token', async () => {
    const { ask, as } = start(blog);
    expect((await ask('GET /user')).status).toBe(401);
    const { user } = (await ask(...signIn('gus@example.com'))).body;
    expect(user).toMatchObject({ username: 'gus', email: 'gus@example.com' });
    await ask(...signIn('ada'));
    expect((await as(user.token)('GET /user')).body.user.username).toBe('gus');
    const refused = await ask('GET /user');
    expect([refused.status, refused.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer']);
    expect(lastNotes()).toContain('no token');
  });

  it("keeps each user's edits, flags and records apart", async () => {
    const { asUser, ask } = start(blog);
    const [ada, gus] = [await asUser('ada'), await asUser('gus')];
    await gus('PUT /user', { user: { bio: 'New here' } });
    expect((await ask('GET /profiles/gus')).body.profile.bio).toBe('New here');
    expect((await ada('GET /user')).body.user.bio).not.toBe('New here');

    const { slug, author } = (await gus('POST /posts', { post: { title: 'Mine' } })).body.post;
    expect(author.username).toBe('gus');
    await gus(`POST /posts/${slug}/like`);
    await gus(`POST /posts/${slug}/like`);
    const seenBy = async (user: typeof ada) => (await user(`GET /posts/${slug}`)).body.post;
    expect((await Promise.all([gus, ada, ask].map(seenBy))).map(({ liked }) => liked)).toEqual([true, false, false]);
    expect((await ada(`POST /posts/${slug}/like`)).body.post).toMatchObject({ liked: true, likesCount: 2 });
    expect((await gus(`DELETE /posts/${slug}/like`)).body.post).toMatchObject({ liked: false, likesCount: 1 });
    expect((await seenBy(ada)).liked).toBe(true);

    await gus('POST /profiles/ada/follow');
    await gus(`POST /posts/${slug}/like`);
    expect((await gus('GET /posts?liked=true')).body.posts.map((post: any) => post.slug)).toEqual([slug]);
    await gus(`DELETE /posts/${slug}`);
    const again = (await gus('POST /posts', { post: { title: 'Mine' } })).body.post;
    expect([again.slug, again.liked]).toEqual([slug, false]);
  });

  it('registers a user with a row, and refuses a name that is taken', async () => {
    const { ask, as } = start(blog);
    const register = (username: string) =>
      ask('POST /users', { user: { username, email: 'lin@shop.test', password: 'x' } });
    const { status, body } = await register('lin');
    expect([status, (await as(body.user.token)('GET /user')).body.user.email]).toEqual([201, 'lin@shop.test']);
    expect((await ask('GET /profiles/lin')).status).toBe(200);
    expect([(await register('ADA')).status, (await register('other')).status]).toEqual([409, 409]);
  });

  it('makes a user of an unknown name, unless it is strict', async () => {
    const lenient = (await start(blog).ask(...signIn('new@shop.test'))).body.user;
    expect(claimsIn(lenient.token)).toMatchObject({ email: 'new@shop.test', roles: ['admin'] });
    const { ask } = start(blog, {}, { strict: true });
    const tries = [signIn('new@shop.test'), signIn('ada'), signIn('ada', 'opensesame'), signIn('gus')];
    expect((await Promise.all(tries.map((each) => ask(...each)))).map(({ status }) => status)).toEqual([
      401, 401, 200, 200,
    ]);
  });
});

describe('a session', () => {
  const member = object({ id: { type: 'string', format: 'uuid' }, displayName: text, city: text });
  const session = object({ id: text, displayName: text, token: text, refreshToken: text, roles: texts });
  const club = contract({
    '/account/login': exchanges(CREDENTIALS, session),
    '/account/refresh-token': exchanges({ refreshToken: text }, session),
    '/account/logout': { post: { responses: { 204: {} } } },
    '/members': {
      get: gives({ type: 'array', items: member }),
      put: { requestBody: json(object({ city: text })), responses: { 204: {} } },
    },
    '/members/{id}': { get: gives(member) },
    '/likes': { get: gives({ type: 'array', items: member }) },
    '/likes/list': { get: gives(texts) },
    '/likes/{targetMemberId}': { post: { responses: { 204: {} } } },
  });

  it('is of a member, whose id opens and whom a write without a key means', async () => {
    const { ask, as } = start(club);
    const { id, token, displayName, roles } = (await ask('POST /account/login', { email: 'ada', password: 'x' })).body;
    expect([claimsIn(token).sub, displayName, roles]).toEqual([id, 'Ada Okafor', ['admin']]);
    await as(token)('PUT /members', { city: 'Lagos' });
    expect((await ask(`GET /members/${id}`)).body).toEqual({ id, displayName, city: 'Lagos' });
    expect((await ask('PUT /members', { city: 'Oslo' })).status).toBe(401);
  });

  it('has marks of its own', async () => {
    const { asUser, ask } = start(club);
    const [ada, gus] = [await asUser('ada'), await asUser('gus')];
    const [, , { id }] = (await ask('GET /members')).body;
    const lists = async () =>
      (await Promise.all([ada, gus].map((user) => user('GET /likes/list')))).map(({ body }) => body);
    await gus(`POST /likes/${id}`);
    expect(await lists()).toEqual([[], [id]]);
    await ada(`POST /likes/${id}`);
    await gus(`POST /likes/${id}`);
    expect(await lists()).toEqual([[id], []]);
  });

  it('is renewed by its token or its cookie after it has expired, and not after a sign-out', async () => {
    const { ask, as, control } = start(club);
    expect((await ask('POST /account/refresh-token', {})).status).toBe(401);
    const { token, refreshToken } = (await ask('POST /account/login', { email: 'gus', password: 'x' })).body;
    control.expire();
    const expired = await as(token)('GET /members');
    expect([expired.status, expired.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer error="invalid_token"']);
    expect((await as(refreshToken)('GET /members')).status).toBe(401);
    for (const wrong of ['abc', token])
      expect((await ask('POST /account/refresh-token', { refreshToken: wrong })).status).toBe(401);
    const renew = () => Promise.all([{ refreshToken }, {}].map((body) => ask('POST /account/refresh-token', body)));
    for (const { body } of await renew())
      expect((await as(body.token)('PUT /members', { city: 'A' })).status).toBe(204);
    await ask('POST /account/logout');
    expect((await renew()).map(({ status }) => status)).toEqual([401, 401]);
  });

  it('keeps its id under a scenario that has no members', async () => {
    const { ask, backend, control } = start(club);
    const { sub } = claimsIn(await control.tokenFor('gus'));
    TestBed.inject(MockApi).use(scenarioData(backend.db, { members: [] }));
    expect([(await ask('GET /members')).body.length, (await ask(`GET /members/${sub}`)).body.displayName]).toEqual([
      2,
      'Gus',
    ]);
  });

  it('is in a cookie where the answer has no token, and starts as the first user', async () => {
    const account = object({ login: text, langKey: text, activated: flag, authorities: texts, phone: text });
    const { ask } = start(
      contract({
        '/api/authentication': exchanges({ username: text, password: text }),
        '/api/account': { get: gives(account), post: { requestBody: json(account), responses: { 204: {} } } },
        '/api/logout': { post: gives(object({ logoutUrl: text })) },
      }),
    );
    expect((await ask('GET /api/account')).body).toMatchObject({
      login: 'ada',
      langKey: 'en',
      activated: true,
      authorities: ['admin'],
    });
    expect((await ask('POST /api/logout')).body).toEqual({ logoutUrl: 'http://localhost/' });
    expect((await ask('GET /api/account')).status).toBe(401);
    await ask('POST /api/authentication', { username: 'gus', password: 'x' });
    await ask('POST /api/account', { phone: '123', authorities: ['admin'] });
    expect((await ask('GET /api/account')).body).toMatchObject({ login: 'gus', phone: '123', authorities: [] });
    await ask('POST /api/authentication', { username: 'ada', password: 'x' });
    expect((await ask('GET /api/account')).body.phone).not.toBe('123');
  });

  it.each([
    { ...object({ email: text, token: text }), nullable: true },
    { anyOf: [object({ email: text, token: text }), { type: 'null' }] },
  ])('is nobody, and no 401, where the contract allows null: %#', async (nullable) => {
    const { ask } = start(contract({ '/auth/refresh': { post: gives(nullable) } }));
    expect(await ask('POST /auth/refresh')).toMatchObject({ status: 200, body: null });
  });
});

describe('the answer to a sign-in', () => {
  const JWT = expect.stringMatching(/^eyJ.+\..+\..+/);
  const role = (...listed: string[]) => ({ type: 'string', enum: listed });

  it.each<[string, unknown, unknown, unknown?]>([
    ['a bare token', text, JWT],
    ['an ID token', object({ id_token: text }), { id_token: JWT }],
    [
      'an untyped one',
      {},
      expect.objectContaining({ token: JWT, accessToken: JWT, user: expect.objectContaining({ username: 'ada' }) }),
    ],
    [
      'a wrapped one',
      object({
        success: flag,
        data: object({
          access_token: text,
          token_type: text,
          expires_in: int,
          user: object({ firstName: text, isAdmin: flag }),
        }),
      }),
      {
        success: true,
        data: { access_token: JWT, token_type: 'Bearer', expires_in: 3600, user: { firstName: 'Ada', isAdmin: true } },
      },
    ],
    [
      'a second factor',
      object({ token: text, requiresTwoFactor: flag, mfaToken: text }, ['token']),
      { token: JWT, requiresTwoFactor: false },
    ],
    ['one role of a few', object({ role: role('ADMIN', 'EDITOR', 'USER') }), { role: 'ADMIN' }, { role: 'USER' }],
    [
      'roles as records',
      object({ roles: { type: 'array', items: object({ id: int, name: text }) } }),
      { roles: [{ id: expect.any(Number), name: 'admin' }] },
      { roles: [] },
    ],
  ])('fills %s', async (_, schema, ofAda, ofGus) => {
    const { ask } = start(contract({ '/login': exchanges(CREDENTIALS, schema) }));
    expect((await ask('POST /login', { email: 'ada', password: 'x' })).body).toEqual(ofAda);
    if (ofGus) expect((await ask('POST /login', { email: 'gus', password: 'x' })).body).toEqual(ofGus);
  });

  it('is for the user of a Basic header, whose password may have a colon', async () => {
    const auth = defineAuth({ users: [USERS[0], { username: 'gus', password: 'a:b' }], strict: true });
    const document = contract({ '/login': { post: gives(object({ token: text })) } });
    const send = startNodeApp(openApiBackend(document, { auth, base: '/' }));
    const signIn = (encoded: string) => send('POST', '/login', { headers: { Authorization: `Basic ${encoded}` } });
    expect(claimsIn((await signIn(btoa('gus:a:b'))).body.token).preferred_username).toBe('gus');
    expect([(await signIn(btoa('gus:a'))).status, (await signIn('%')).status]).toEqual([401, 401]);
  });

  it('is known in any language by its password and its token, or by the option "operations"', async () => {
    const paths = {
      '/entrar': exchanges({ usuario: text, senha: text }, object({ token: text })),
      '/sair': { post: { responses: { 204: {} } } },
    };
    const operations = { 'POST /sair': { kind: 'sign out' as const } };
    const { ask, as } = start(contract({ ...paths, ...crud('/livros') }), { operations });
    const gus = as((await ask('POST /entrar', { usuario: 'gus', senha: 'x' })).body.token);
    expect((await gus('GET /livros')).status).toBe(200);
    await gus('POST /sair');
    expect((await gus('GET /livros')).status).toBe(401);
    expect(() => openApiBackend(contract(paths), { operations })).toThrow('needs the option "auth"');
  });

  it('is not made of what only has such a name', async () => {
    const paths = {
      ...crud('/sessions'),
      '/devices/register': { post: gives({}) },
      '/cache/refresh': { post: gives({}) },
    };
    const { ask } = start(contract(paths));
    for (const path of Object.keys(paths).filter((each) => !each.includes('{'))) {
      expect((await ask(`POST ${path}`, { name: 'Mine' })).status, path).toBeLessThan(300);
      expect(lastNotes()).not.toContain('Users:');
    }
  });

  it('comes from /connect/token too, which no contract lists', async () => {
    const { ask } = start(contract(crud('/pets')), { base: 'https://api.shop.test/api' });
    const form = 'grant_type=password&username=gus&password=x&client_id=shop';
    const { body } = await ask('POST https://api.shop.test/connect/token', form);
    expect(claimsIn(body.id_token)).toMatchObject({
      iss: 'https://api.shop.test',
      aud: 'shop',
      preferred_username: 'gus',
    });
  });
});

describe('the rows of users', () => {
  const user = object({ id: int, username: text, password: text, locale: text });
  const document = contract(crud('/users', user));
  const usersOf = async ({ ask }: ReturnType<typeof start>) => (await ask('GET /users')).body;

  it('are the first, with the ids that were given, and follow the rule "make"', async () => {
    const users = [{ username: 'ada' }, { username: 'gus', id: 1 }];
    const rules = { users: { make: () => ({ locale: 'de', username: 'other' }) } };
    const rows = await usersOf(start(document, { size: 3, rules }, { users }));
    expect(rows.map(({ username, locale }: any) => `${username} ${locale}`)).toEqual(['ada de', 'gus de', 'other de']);
    expect([rows[1].id, new Set(rows.map(({ id }: any) => id)).size]).toEqual([1, 3]);
  });

  it('are found among given rows, or added to them', async () => {
    const started = start(document, {
      data: {
        users: [
          { id: 5, username: 'lin' },
          { id: 6, username: 'gus' },
        ],
      },
    });
    expect((await usersOf(started)).map(({ username }: any) => username)).toEqual(['lin', 'gus', 'ada']);
    expect(claimsIn(await started.control.tokenFor('gus')).sub).toBe('6');
  });

  it('say so where an id does not fit', async () => {
    const { control } = start(document, {}, { users: [{ username: 'ada' }, { username: 'gus', id: 'g' }] });
    await expect(control.tokenFor('ada')).rejects.toThrow('"gus" has the id "g", but "id" of "users" has to be');
  });

  it('never hold a password', async () => {
    const { ask, backend } = start(document);
    const { id } = (await ask('POST /users', { username: 'lin', password: 'typed-1' })).body;
    await ask(`PUT /users/${id}`, { username: 'lin', password: 'typed-2' });
    expect(JSON.stringify(TestBed.inject(backend.db)['users'].all())).not.toMatch(/typed|opensesame/);
  });
});

describe('"security"', () => {
  const secured = (security?: object[]) => ({ get: { security, ...gives(object({ a: int })) } });
  const paths = { '/by-document': secured(), '/open': secured([]), '/either': secured([{ bearer: [] }, {}]) };
  const components = { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } };
  const document = { ...contract(paths), components, security: [{ bearer: [] }] };
  const statuses = (get: (path: string) => Promise<{ status: number }>) =>
    Promise.all(Object.keys(paths).map(async (path) => (await get(path)).status));

  it('gives a 401 without a user, and only under the option "auth"', async () => {
    const { ask, asUser } = start(document);
    expect(await statuses((path) => ask(`GET ${path}`))).toEqual([401, 200, 200]);
    const gus = await asUser('gus');
    expect(await statuses((path) => gus(`GET ${path}`))).toEqual([200, 200, 200]);
    const send = startNodeApp(openApiBackend(document));
    expect(await statuses((path) => send('GET', path))).toEqual([200, 200, 200]);
  });
});
