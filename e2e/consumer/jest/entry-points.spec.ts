// Runs under jest-preset-angular's CommonJS preset, with no configuration for the library.
import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { defineMocks, latency, MockApiConfig, MockApiFeature, respond } from 'ngx-mock-api';
import { defineAuth, withSignIn } from 'ngx-mock-api/auth';
import { withDevtools } from 'ngx-mock-api/devtools';
import { fixtureMocks, harMocks } from 'ngx-mock-api/fixtures';
import { withNetwork } from 'ngx-mock-api/network';
import { checkContract, openApiBackend, openApiMocks } from 'ngx-mock-api/openapi';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';

function start(mocks: MockApiConfig['mocks'], ...features: MockApiFeature[]) {
  TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, ...features)] });
  const http = TestBed.inject(HttpClient);
  const send = (method: string, url: string, body?: unknown) => firstValueFrom(http.request(method, url, { body }));
  return { api: TestBed.inject(MockApiController), http, send };
}

const mocks = defineMocks({
  GET: { '/now': () => respond('now'), '/slow': () => respond('slow').pipe(latency(300)) },
  POST: { '/a': { when: { body: expect.objectContaining({ n: expect.any(Number) }) }, handler: () => respond('é') } },
});

describe('under Jest', () => {
  afterEach(() => {
    jest.useRealTimers();
    TestBed.inject(MockApiController).verify();
  });

  it('an answer without delay needs no clock, and a delay follows the fake one', async () => {
    jest.useFakeTimers();
    const { api, http, send } = start(mocks);
    expect(await send('GET', '/now')).toBe('now');
    await api.settled();
    const heard = jest.fn();
    http.get('/slow').subscribe(heard);
    jest.advanceTimersByTime(299);
    expect(heard).not.toHaveBeenCalled();
    jest.advanceTimersByTime(1);
    expect(heard).toHaveBeenCalledWith('slow');
  });

  it('"when" asks a matcher', async () => {
    expect(await start(mocks).send('POST', '/a', { n: 1 })).toBe('é');
  });

  it('a fixture is found after a name that is missing', async () => {
    const { send } = start(fixtureMocks({ base: '/api', load: (file) => import(`../mocks/files/${file}.json`) }));
    expect(await send('GET', '/api/note?x=1')).toMatch(/^from a/);
  });

  it('a database takes a write, also as a Blob', async () => {
    const { send } = start(restMocks(defineDb({ wolves: [{ id: 'a' }], cubs: [{ id: 1, wolfId: 'a' }] })));
    await send('POST', '/wolves/a/cubs', new Blob(['{"name":"Bo"}'], { type: 'application/json' }));
    expect(await send('GET', '/cubs?name=Bo&_expand=wolf')).toEqual([
      { id: 2, name: 'Bo', wolfId: 'a', wolf: { id: 'a' } },
    ]);
  });

  it('a user signs in, and gets a token', async () => {
    const auth = defineAuth({ users: [{ username: 'zoë' }] });
    const me = defineMocks({ GET: { '/me': (request) => respond(request.inject(auth).userOf(request)?.username) } });
    const { http, send } = start(me, withSignIn());
    const headers = { Authorization: `Bearer ${await TestBed.inject(auth).tokenFor('zoë')}` };
    expect(await firstValueFrom(http.get('/me', { headers }))).toBe('zoë');
    TestBed.inject(auth).signIn('zoë');
    expect(await send('GET', '/me')).toBe('zoë');
  });

  it('a recording replays', async () => {
    const content = { mimeType: 'application/json', text: btoa('[1]'), encoding: 'base64' };
    const entries = [{ request: { method: 'GET', url: 'https://a.test/a' }, response: { status: 200, content } }];
    expect(await start(harMocks({ log: { entries } })).send('GET', 'https://a.test/a')).toEqual([1]);
  });

  it('a contract in YAML answers, and is checked', async () => {
    const contract = `openapi: 3.1.0
paths: { /a: { get: { responses: { 200: { content: { application/json: { schema: { const: 7 } } } } } } } }`;
    expect(await start([checkContract(contract), openApiMocks(contract)]).send('GET', '/a')).toBe(7);
  });

  it('a backend from a contract remembers', async () => {
    const pet = { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } } };
    const answer = (schema: object) => ({ responses: { 200: { content: { 'application/json': { schema } } } } });
    const paths = { '/pets': { get: answer({ type: 'array', items: pet }), post: answer(pet) } };
    const { send } = start(openApiBackend({ openapi: '3.1.0', paths }, { size: 0 }));
    await send('POST', '/pets', { name: 'Bo' });
    expect(await send('GET', '/pets')).toEqual([{ id: 1, name: 'Bo' }]);
  });

  it('an XMLHttpRequest is mocked, with the panel on', async () => {
    start(mocks, withNetwork(), withDevtools());
    const xhr = new XMLHttpRequest();
    xhr.open('POST', '/a');
    xhr.setRequestHeader('Content-Type', 'application/json');
    xhr.send('{"n":1}');
    await new Promise((resolve) => (xhr.onloadend = resolve));
    expect([xhr.status, xhr.responseText]).toEqual([200, 'é']);
  });
});
