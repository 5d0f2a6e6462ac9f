import { DOCUMENT } from '@angular/common';
import { TestBed } from '@angular/core/testing';
import { defineMocks, MockHandler, respond } from 'ngx-mock-api';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { startApp } from '../../spec-support/app';

const echo: MockHandler = ({ params }) => respond(params);
const says = (text: string) => () => respond(text);
const otherwise = { ANY: { '*/**': says('no match') } };

describe("a pattern in the 'openapi' syntax", () => {
  const cases: [string, string, unknown][] = [
    ['/pets/{pet-id}', '/pets/a%20b', { 'pet-id': 'a b' }],
    ['/Products({id})', '/Products(7)', { id: '7' }],
    ['/Products({id})', '/Products()', 'no match'],
    ['/files/{name}.{ext}', '/files/a.b.txt', { name: 'a.b', ext: 'txt' }],
    ['/files/{name}.{ext}', '/files/.txt', 'no match'],
    ['/v{version}/me', '/v2/me', { version: '2' }],
    ['/v{version}/me', '/v/me', 'no match'],
    ['/jobs/{name}:cancel?now=1', '/jobs/a:b:cancel?now=1', { name: 'a:b' }],
    ['*/é/{a}/:b', 'https://b.test/é/1/2', { a: '1', b: '2' }],
  ];
  for (const [pattern, url, expected] of cases) {
    it(`${pattern} gives ${JSON.stringify(expected)} for ${url}`, async () => {
      const mocks = defineMocks({ GET: { [pattern]: echo } }, { syntax: 'openapi' });
      expect(await startApp({ mocks: [mocks, otherwise] }).get(url)).toEqual(expected);
    });
  }

  it('comes after a literal, and before a bare parameter if it has text', async () => {
    const GET = { '/{any}': says('bare'), '/v{n}': says('mixed'), '/v1': says('literal') };
    const app = startApp({ mocks: defineMocks({ GET }, { syntax: 'openapi' }) });
    expect([await app.get('/v1'), await app.get('/v2'), await app.get('/w')]).toEqual(['literal', 'mixed', 'bare']);
  });
});

describe('a set of mocks', () => {
  it('matches in any letter case if told to, and gives parameters as they were sent', async () => {
    const table = { GET: { '/Items/{id}.JSON': echo, '/V{n}/Straße': echo } };
    const app = startApp({ mocks: defineMocks(table, { base: '/Api', syntax: 'openapi', ignoreCase: true }) });
    expect([await app.get('/API/items/İb.json'), await app.get('/api/vX/straße')]).toEqual([{ id: 'İb' }, { n: 'X' }]);
  });

  it("has what ** matched in params['**'], which no comparison sees", async () => {
    const app = startApp({
      mocks: defineMocks({ GET: { '/:a/**': ({ params }) => respond([params['**'], params]) } }),
    });
    expect([await app.get('/x/b%20c/d'), await app.get('/x')]).toEqual([
      ['b c/d', { a: 'x' }],
      ['', { a: 'x' }],
    ]);
    expect(app.api.calls()[0].request.params).toEqual({ a: 'x' });
  });

  it('may stand in lists within lists', async () => {
    const mocks = [[{ GET: { '/a': says('first') } }], [[{ GET: { '/*': says('second') } }]]];
    const app = startApp({ mocks, scenarios: { nested: [[otherwise]] } });
    expect([await app.get('/a'), await app.get('/b')]).toEqual(['first', 'second']);
    TestBed.resetTestingModule().configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
    expect(TestBed.inject(MockApiController).calls('QUERY')).toEqual([]);
  });

  it('answers QUERY, with its body', async () => {
    const app = startApp({
      mocks: defineMocks({ QUERY: { '/:id': ({ params, body }) => respond([params.id, body]) } }),
    });
    expect((await app.send('QUERY', '/7', { body: { q: 1 } })).body).toEqual(['7', { q: 1 }]);
  });

  it('resolves a bare query against the whole <base href>, as the browser does', async () => {
    const base = Object.assign(document.createElement('base'), { href: '/shop/cart' });
    document.head.prepend(base);
    try {
      const app = startApp({ mocks: { GET: { '/**': ({ url }) => respond(url.href) } } });
      for (const url of ['?page=2', '', 'items', '../up']) expect(await app.get(url)).toBe(new Request(url).url);
    } finally {
      base.remove();
    }
  });

  it('lets a handler inject after an await', async () => {
    const handler: MockHandler = async (request) => {
      await Promise.resolve();
      return respond(request.inject(DOCUMENT) === document);
    };
    expect(await startApp({ mocks: { GET: { '/a': handler } } }).get('/a')).toBeTrue();
  });
});

describe("another router's spelling", () => {
  const mistakes: [string | RegExp, RegExp][] = [
    ['/users/:id?', /one pattern with ":id" and one without/],
    ['/users/:id(\\d+)', /Write ":id", and test it in "when"/],
    ['/files/:path*', /write "\*\*"/],
    ['/files/:path+', /write "\*\*"/],
    ['/files/(.*)', /write "\*\*"/],
    ['/files/*.json', /Write ":name.json"/],
    ['/user*', /whole segments/],
    ['/users?id=:id', /read query.get\('id'\)/],
    [/^\/users\/\d+$/, /cannot be a RegExp/],
    [/\/users/i, /cannot be a RegExp/],
    ['/users/{id}', /Write ":id", or give defineMocks \{ syntax: 'openapi' \}/],
    ['/users/[id]', /Write ":id"/],
    ['/users/<int:id>', /Write ":id"/],
    ['/files/:name.:ext', /Write "\{ext\}"/],
    ['GET /users', /Leave out "GET"/],
  ];
  for (const [key, advice] of mistakes) {
    it(`gets one warning and no error: ${key}`, () => {
      const warned = spyOn(console, 'warn');
      defineMocks({ GET: { [`${key}`]: echo } }, { base: '/api' });
      expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(advice));
    });
  }

  it('is not seen in patterns that mean what they say', () => {
    const warned = spyOn(console, 'warn');
    const sound =
      '*/** /a/*/b /:id.json /:id:approve /items:batchGet /Products(1) /a?select=* /:id?x=1 /café /at/12:30';
    defineMocks({ GET: Object.fromEntries(sound.split(' ').map((key) => [key, echo])) });
    expect(warned).not.toHaveBeenCalled();
  });
});
