import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { defineMocks, MockSnapshot, respond, ɵBrowser as Browser } from 'ngx-mock-api';
import { defineAuth } from 'ngx-mock-api/auth';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { defineDb, restMocks, scenarioData } from 'ngx-mock-api/rest';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { clearStorage, startApp } from '../../spec-support/app';
import { orders } from '../../spec-support/contracts/orders';
import released from '../../spec-support/stored/snapshot-version-1.json';

const auth = defineAuth({ users: [{ username: 'ada', password: 'hunter2' }, { username: 'gus' }] });
const blog = defineDb({ posts: [{ id: 1, title: 'First', editToken: 'of-the-seed-123' }], profile: { name: 'Blog' } });
const backend = openApiBackend(orders, { auth, size: 2 });
const cookies = defineMocks({ POST: { '/cookie': () => respond(1, { headers: { 'Set-Cookie': 'sid=biscuit' } }) } });
const config = {
  mocks: [cookies, restMocks(blog), backend],
  scenarios: { empty: scenarioData(blog, { posts: [] }), plain: defineMocks({}) },
};
const commands = () => TestBed.inject(Browser).commands;

/** As in a colleague's browser. */
function startAfresh() {
  TestBed.resetTestingModule();
  clearStorage();
  return startApp(config);
}

async function snapshotOfABug() {
  const { send, api } = startAfresh();
  await send('POST', '/posts', { body: { title: 'Second' } });
  await send('PUT', '/api/customers/1', { body: { name: 'Edited' } });
  TestBed.inject(auth).signIn('gus');
  api.setScenario('plain');
  commands().override({ method: 'DELETE', pattern: '/posts/:id', status: 503 });
  commands().setLatency(2);
  return api.snapshot();
}

describe('a snapshot', () => {
  afterEach(clearStorage);

  for (const [name, take] of Object.entries({
    'as it was given': snapshotOfABug,
    'as an editor has saved it again': async () =>
      `\uFEFF${JSON.stringify({ note: 'Click Delete', ...(await snapshotOfABug()) }, null, '\t').replaceAll('\n', '\r\n')}`,
    'as the module that imports it': async () => ({ __esModule: true, default: await snapshotOfABug() }),
    'of version 1': async () => released,
  })) {
    it(`${name} brings the data, scenario, overrides, latency and user`, async () => {
      const state = await take();
      const { get, send, api } = startAfresh();
      api.restore(state);
      expect((await get('/posts')).map(({ title }: any) => title)).toEqual(['First', 'Second']);
      expect((await get('/api/customers/1')).name).toBe('Edited');
      expect((await send('DELETE', '/posts/1')).status).toBe(503);
      expect(api.snapshot()).toEqual(jasmine.objectContaining({ scenario: 'plain', latency: 2, user: 'gus' }));
    });
  }

  it('starts a spec', async () => {
    const state = await snapshotOfABug();
    clearStorage();
    TestBed.resetTestingModule().configureTestingModule({ providers: [provideMockApiTesting(config)] });
    const api = TestBed.inject(MockApiController);
    api.restore(state);
    const get = (url: string) => firstValueFrom(TestBed.inject(HttpClient).get<any>(url));
    expect([(await get('/posts/2')).title, (await get('/api/me')).username]).toEqual(['Second', 'gus']);
    expect(api.snapshot()).toEqual(state);
  });

  it('takes the place of all that was there, and is not changed by what follows', async () => {
    const { send, get, api } = startAfresh();
    const first = api.snapshot();
    const text = JSON.stringify(first);
    for (let round = 1; round <= 2; round++) {
      await send('POST', '/posts', { body: { title: 'Later' } });
      await send('DELETE', '/api/customers/1');
      commands().override({ pattern: '/profile', status: 500 });
      api.setScenario('empty');
      api.restore(first);
      expect([(await get('/posts')).length, (await get('/api/customers')).length]).toEqual([1, 2]);
      expect([(await get('/profile')).name, api.scenario()]).toEqual(['Blog', null]);
    }
    expect(JSON.stringify(first)).toBe(text);
  });

  it("keeps a scenario's own data apart from the usual", async () => {
    const before = startAfresh();
    await before.send('POST', '/posts', { body: { title: 'Usual' } });
    before.api.setScenario('empty');
    await before.send('POST', '/posts', { body: { title: 'Of the scenario' } });
    const state = before.api.snapshot();
    const { get, api } = startAfresh();
    api.restore(state);
    expect((await get('/posts')).map(({ title }: any) => title)).toEqual(['Of the scenario']);
    api.setScenario(null);
    expect((await get('/posts')).map(({ title }: any) => title)).toEqual(['First', 'Usual']);
  });

  it('reaches a database whose mocks load later', async () => {
    const state = await snapshotOfABug();
    clearStorage();
    const { get, api } = startApp({ ...config, mocks: async () => config.mocks });
    api.restore(state);
    expect([(await get('/posts/2')).title, api.snapshot().user]).toEqual(['Second', 'gus']);
  });

  it('has no token, cookie or password, and gets those of the seed back', async () => {
    const { send, api } = startAfresh();
    const { token } = (await send('POST', '/api/login', { body: { username: 'ada', password: 'hunter2' } })).body;
    localStorage.setItem('session', JSON.stringify({ token }));
    await send('POST', '/cookie');
    await send('POST', '/posts', { body: { title: `See ${token}`, password: 'typed-in', link: '/a?token=in-a-url' } });
    commands().override({ pattern: '/x', body: { accessToken: 'forced-one' }, headers: { 'Set-Cookie': 'a=crumb' } });
    const state = api.snapshot();
    expect(JSON.stringify(state)).not.toMatch(/eyJ|hunter2|biscuit|typed-in|in-a-url|forced-one|crumb|of-the-seed/);

    const after = startAfresh();
    after.api.restore(state);
    expect((await after.get('/posts/1')).editToken).toBe('of-the-seed-123');
    const headers = { Authorization: `Bearer ${JSON.parse(localStorage.getItem('session')!).token}` };
    expect((await after.get('/api/me', { headers })).username).toBe('ada');
  });

  const changed = (changes: object) => (state: MockSnapshot) => ({ ...state, ...changes });
  const refusals: Record<string, [(state: MockSnapshot) => unknown, RegExp]> = {
    'is cut off': [(state) => JSON.stringify(state).slice(0, -9), /no valid JSON/],
    'is empty': [() => '', /no valid JSON/],
    'is a db.json': [() => ({ posts: [] }), /no snapshot of ngx-mock-api/],
    'is a recording': [() => ({ log: { entries: [] } }), /a HAR recording/],
    'is of a later release': [changed({ version: 2 }), /version 2.*Update ngx-mock-api/],
    'has lost its version': [changed({ version: undefined }), /"version" .* a number/],
    'is too large': [changed({ note: 'a'.repeat(33 * 2 ** 20) }), /34 MB, and the limit is 32 MB/],
    'is of another app': [changed({ databases: [{ data: { pets: [] } }] }), /does not fit.*"pets"/],
    'has a collection in another form': [changed({ databases: [{ data: { posts: 1 } }] }), /"posts".*array of records/],
    'has an unknown scenario': [changed({ scenario: 'gone' }), /does not fit.*"gone"/],
    'has an unknown user': [changed({ user: 'eve' }), /no user "eve". The users are: ada, gus/],
    'has a broken override': [changed({ overrides: [{ pattern: '/a', status: 99 }] }), /"status"/],
    'has a latency that is no number': [changed({ latency: 'slow' }), /"latency"/],
  };
  for (const [name, [spoil, reason]] of Object.entries(refusals)) {
    it(`that ${name} is refused, and changes nothing`, async () => {
      const spoiled = spoil(await snapshotOfABug());
      const { send, api } = startAfresh();
      await send('POST', '/posts', { body: { title: 'Precious' } });
      const before = api.snapshot();
      expect(() => api.restore(spoiled as object)).toThrowError(reason);
      expect(api.snapshot()).toEqual(before);
    });
  }
});
