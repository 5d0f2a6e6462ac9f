import { HttpParams, HttpResponse } from '@angular/common/http';
import { defineMocks, forwardTo, provideMockApi, respond } from 'ngx-mock-api';
import { of } from 'rxjs';
import { startApp } from '../../spec-support/app';

const handler = () => respond('yes');

describe('a definition', () => {
  const bad: [object, RegExp][] = [
    [{ get: { '/a': handler } }, /get \/a: Unknown method "get". Use one of: GET/],
    [{ GET: handler }, /GET is a function. Give a table/],
    [{ GET: { '/:id/:id': handler } }, /GET \/:id\/:id: ":id" is repeated. Give each/],
    [{ GET: { '/**/a': handler } }, /GET \/\*\*\/a: "\*\*" must be the last segment. Use "\*"/],
    [{ GET: { 'localhost:80/a': handler } }, /GET localhost:80\/a: This is no http/],
    [{ GET: { 'https://*.a.test/': handler } }, /This is no http/],
    [{ GET: { '/a': respond([]) } }, /GET \/a: The handler is undefined. Give a function/],
    [{ GET: { '/a': [] } }, /GET \/a: The handler is an array/],
    [{ GET: { '/a': { handler, dealy: 1 } } }, /GET \/a: Unknown route option "dealy". Use one of/],
    [{ GET: { '/a': { handler, when: { params: {} } } } }, /GET \/a: Unknown "when" property "params"/],
    [{ GET: { '/a': { handler, times: 0 } } }, /GET \/a: "times" is 0. Give a whole number/],
    [{ GET: { '/a': { handler, delay: { min: 5, max: 1 } } } }, /GET \/a: The delay is .* min up to max/],
    [{ GET: { '/a': { handler, bandwidth: 0 } } }, /GET \/a: The bandwidth is 0/],
  ];
  for (const [table, message] of bad) {
    it(`fails at set-up with ${message.source}`, () => {
      expect(() => defineMocks(table)).toThrowError(message);
      expect(() => startApp({ mocks: table })).toThrowError(message);
      expect(() => startApp({ scenarios: { unused: table } })).toThrowError(message);
    });
  }

  it('refuses a bad config or target', () => {
    expect(() => provideMockApi({ mock: {} } as object)).toThrowError(/Unknown option "mock"/);
    expect(() => provideMockApi({ onUnhandled: 'bypass' } as object)).toThrowError(/"bypass". Use one of: passthrough/);
    expect(() => forwardTo('localhost:3000')).toThrowError(/Give a path or a URL/);
    expect(() => forwardTo('http://a.test', { '(': '' })).toThrowError(/Invalid regular expression: \/\(\//);
  });

  it('works as a plain table', async () => {
    const body = [{ id: 1 }];
    const route = { handler: () => of(new HttpResponse({ status: 200, body })) };
    const app = startApp({ mocks: { GET: { 'https://example.test/users': route } } });
    expect(await app.get('https://example.test/users')).toEqual(body);
  });
});

describe('a route', () => {
  async function accepts(when: any, options: object) {
    const app = startApp({ mocks: { POST: { '/a': [{ when, handler }, { handler: () => respond('no') }] } } });
    return (await app.send('POST', '/a', options)).body === 'yes';
  }

  it('matches objects as subsets at any depth, and arrays exactly', async () => {
    const body = { user: { name: 'Al', age: 3 }, tags: ['a', { b: 1, c: 2 }] };
    expect(await accepts({ body: { user: { name: 'Al' } } }, { body })).toBeTrue();
    expect(await accepts({ body: { user: { age: '3' } } }, { body })).toBeFalse();
    expect(await accepts({ body: { tags: body.tags } }, { body })).toBeTrue();
    expect(await accepts({ body: { tags: ['a'] } }, { body })).toBeFalse();
    expect(await accepts({ body: { tags: ['a', { b: 1 }] } }, { body })).toBeFalse();
    expect(await accepts({ body: { user: {} } }, {})).toBeFalse();
  });

  it('matches a form by its fields', async () => {
    const form = new FormData();
    form.append('n', '1');
    form.append('cv', new File(['x'], 'cv.pdf'));
    expect(await accepts({ body: { n: 1, cv: { name: 'cv.pdf' } } }, { body: form })).toBeTrue();
    expect(await accepts({ body: { n: '2' } }, { body: form })).toBeFalse();
    expect(await accepts({ body: { n: ['1', '2'] } }, { body: new HttpParams({ fromString: 'n=1&n=2' }) })).toBeTrue();
  });

  it('matches the query, headers in any case, and a predicate', async () => {
    const options = { params: { page: 2, other: 1 }, headers: { 'X-Role': 'admin' } };
    expect(await accepts({ query: { page: 2 }, headers: { 'x-role': 'admin' } }, options)).toBeTrue();
    expect(await accepts({ query: { page: 3 } }, options)).toBeFalse();
    expect(await accepts({ headers: { 'x-role': 'guest' } }, options)).toBeFalse();
    expect(await accepts((request: any) => request.query.has('other'), options)).toBeTrue();
  });

  it('steps aside after its times, and counts for each injector alone', async () => {
    const mocks = defineMocks({ GET: { '/a': { times: 2, handler }, '/:any': () => respond('later') } });
    for (let round = 0; round < 2; round++) {
      const app = startApp({ mocks });
      expect([await app.get('/a'), await app.get('/a'), await app.get('/a')]).toEqual(['yes', 'yes', 'later']);
    }
  });
});

describe('forwardTo', () => {
  it('sends method, query, headers and body on, with the path rewritten', async () => {
    const app = startApp({ mocks: { ANY: { '/api/**': forwardTo('http://b.test/v2/', { '^/api': '' }) } } });
    const answer = app.send('PUT', '/api/a?x=1', { params: { y: 2 }, headers: { 'X-A': 'b' }, body: { n: 1 } });
    const { request } = app.backend.match('http://b.test/v2/a?x=1&y=2').map((open) => (open.flush('ok'), open))[0];
    expect([request.method, request.headers.get('X-A'), request.body]).toEqual(['PUT', 'b', { n: 1 }]);
    expect((await answer).body).toBe('ok');
  });

  it('keeps the host whatever the path is', () => {
    const app = startApp({ mocks: { GET: { '/**': forwardTo('/', (path) => path.replace('/api', '')) } } });
    app.http.get('/api//other.test/x').subscribe();
    expect(app.backend.expectOne(() => true).request.url).toBe('/other.test/x');
  });
});
