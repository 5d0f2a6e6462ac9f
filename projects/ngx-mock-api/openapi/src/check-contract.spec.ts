import { HttpParams } from '@angular/common/http';
import { disconnect, MockHandler, respond } from 'ngx-mock-api';
import { checkContract } from 'ngx-mock-api/openapi';
import { startApp } from '../../spec-support/app';
import { answering, contract, deepFreeze, json, object, ref } from '../../spec-support/openapi';

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];

function guard(document: object, handler?: MockHandler) {
  const found: string[] = [];
  const checks = checkContract(deepFreeze(document), {
    onViolation: (each) => found.push([each.in, each.place, each.expected, each.received].join(' | ')),
  });
  return { ...startApp({ mocks: [checks, handler ? { ANY: { '/**': handler } } : {}] }), found };
}

describe('checkContract on what the scan writes for a Blob', () => {
  it('takes a file of any type', async () => {
    const content = { 'application/octet-stream': { schema: { ...string, format: 'binary' } }, '*/*': {} };
    const pdf = () => respond(new Blob(['%PDF'], { type: 'application/pdf' }));
    const app = guard(contract({ '/file': { get: { responses: { 200: { content } } } } }), pdf);
    expect([(await app.send('GET', '/file', { responseType: 'blob' })).status, app.found]).toEqual([200, []]);
  });
});

describe('checkContract on a request', () => {
  const parameters = [
    { name: 'limit', in: 'query', required: true, schema: { ...integer, format: 'int32' } },
    { name: 'tags', in: 'query', schema: { type: 'array', items: integer } },
    { name: 'ids', in: 'query', explode: false, schema: { type: 'array', items: integer } },
    { name: 'by', in: 'query', style: 'deepObject', schema: object({ on: { type: 'boolean' } }) },
    { name: 'X-Tenant', in: 'header', schema: { enum: ['a'] } },
    { name: 'Authorization', in: 'header', required: true },
  ];
  const pet = {
    ...object({ id: { ...integer, readOnly: true }, name: string, age: integer }, ['id', 'name']),
    additionalProperties: false,
  };
  const document = contract({
    '/pets/{id}.{ext}': {
      parameters: [
        { name: 'id', in: 'path', schema: integer },
        { name: 'limit', in: 'query', schema: { enum: ['replaced'] } },
      ],
      get: { parameters },
    },
    '/pets': {
      post: {
        requestBody: {
          required: true,
          content: { 'application/json': { schema: pet }, 'application/x-www-form-urlencoded': { schema: pet } },
        },
      },
    },
  });
  const cases: [string, string, object, string[]][] = [
    ['GET', '/pets/1.json?limit=5&tags=1&tags=2&ids=1,2&by[on]=true', { headers: { 'x-tenant': 'a' } }, []],
    ['GET', '/pets/x.json', {}, ['path | id | integer | "x"', 'query | limit | a value | nothing']],
    [
      'GET',
      '/pets/1.json?limit=3000000000&tags=1,2&by[on]=1',
      {},
      [
        'query | limit | at most 2147483647 | 3000000000',
        'query | tags/0 | integer | "1,2"',
        'query | by/on | boolean | "1"',
      ],
    ],
    ['GET', '/pets/1.json?limit=1', { headers: { 'X-Tenant': 'b' } }, ['header | X-Tenant | one of ["a"] | "b"']],
    ['POST', '/pets', { body: { name: 'Rex' } }, []],
    ['POST', '/pets', { body: new HttpParams({ fromString: 'name=7&age=3' }) }, []],
    [
      'POST',
      '/pets',
      { body: { age: '3', colour: 1 } },
      [
        'request body | /name | a required member | nothing',
        'request body | /age | integer | "3"',
        'request body | /colour | no such member | 1',
      ],
    ],
    ['POST', '/pets', {}, ['request body |  | a body | none']],
    [
      'POST',
      '/pets',
      { body: 'Rex' },
      ['request body |  | application/json or application/x-www-form-urlencoded | text/plain'],
    ],
    [
      'POST',
      '/pets',
      { body: '{', headers: { 'Content-Type': 'application/json' } },
      ['request body |  | valid JSON | "{"'],
    ],
  ];
  for (const [method, url, options, expected] of cases) {
    it(`${method} ${url} ${JSON.stringify(options).slice(0, 40)}`, async () => {
      const app = guard(document, () => respond());
      await app.send(method, url, options);
      expect(app.found).toEqual(expected);
    });
  }

  it('reads the parameters of 2.0', async () => {
    const app = guard(
      {
        swagger: '2.0',
        paths: {
          '/a': {
            post: {
              parameters: [
                { name: 'ids', in: 'query', type: 'array', items: integer },
                { name: 'file', in: 'formData', type: 'file', required: true },
                { name: 'n', in: 'formData', ...integer },
              ],
            },
            put: {
              parameters: [
                { name: 'any', in: 'body', schema: object({ a: { ...string, 'x-nullable': true }, b: string }) },
              ],
            },
          },
        },
      },
      () => respond(),
    );
    const body = new FormData();
    body.append('file', new File([], 'a.txt'));
    body.append('n', 'x');
    await app.send('POST', '/a?ids=1,2', { body });
    await app.send('PUT', '/a', { body: { a: null, b: null } });
    expect(app.found).toEqual(['request body | /n | integer | "x"', 'request body | /b | string | null']);
  });
});

describe('checkContract on an answer', () => {
  const schemas = {
    Cat: object({ kind: string, lives: integer }),
    Dog: object({ kind: string, owner: { ...ref('Owner'), nullable: true } }),
    Owner: object({ since: { ...string, format: 'date-time' }, password: { ...string, writeOnly: true } }),
  };
  const document = answering(
    { type: 'array', items: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } } },
    schemas,
  );
  const dog = (owner: unknown) => ({ kind: 'Dog', owner });
  const cases: [string, MockHandler, string[]][] = [
    ['a fitting body', () => respond([dog(null), dog({ since: new Date(0) }), { kind: 'Cat', lives: 9 }]), []],
    [
      'the deepest fault of the branch meant, once for a list',
      () => respond([dog({ since: 'May' }), dog({ since: 'June' })]),
      ['response body | /0/owner/since | the format "date-time" | "May"'],
    ],
    ['an undocumented status', () => respond(null, { status: 404 }), ['status |  | one of 200 | 404']],
    ['a missing body', () => respond(), ['response body |  | a body with status 200 | none']],
    ['a simulated 5xx', () => respond('x', { status: 503 }), []],
    ['a simulated network failure', () => respond().pipe(disconnect()), []],
  ];
  for (const [name, handler, expected] of cases) {
    it(name, async () => {
      const app = guard(document, handler);
      await app.get('/a');
      await app.get('/a');
      expect(app.found).toEqual(expected);
    });
  }

  it("checks the real backend's, and hands it on as the very same", async () => {
    const app = guard(document);
    const [answer, body] = [app.get('/a'), { not: 'a list' }];
    app.backend.expectOne('/a').flush(body);
    expect(await answer).toBe(body);
    expect(app.found).toEqual(['response body |  | array | {"not":"a list"}']);
  });

  it('checks against the most specific operation alone', async () => {
    const app = guard(
      contract({
        '/a/{id}': { get: { responses: { 200: json(integer) } } },
        '/a/feed': { get: { responses: { '2XX': json({ type: 'array' }) } } },
      }),
      () => respond([]),
    );
    await app.get('/a/feed');
    expect(app.found).toEqual([]);
  });

  it('warns by default, in one sentence, and never fails the request', async () => {
    const warned = spyOn(console, 'warn');
    const broken = contract({
      '/a': { get: { responses: { 200: json(object({ n: integer })) } } },
      '/b': { get: { responses: { 200: json(ref('Nope')) } } },
    });
    const app = startApp({ mocks: [checkContract(broken), { GET: { '/*': () => respond({ n: '1' }) } }] });
    expect([await app.get('/a'), await app.get('/b')]).toEqual([{ n: '1' }, { n: '1' }]);
    expect(warned.calls.allArgs().flat()).toEqual([
      '[ngx-mock-api] GET /a breaks the contract in its response body at /n: expected integer, but got "1".',
      jasmine.stringMatching(/GET \/b .*"#\/components\/schemas\/Nope"/),
    ]);
  });
});

describe('checkContract on a 205', () => {
  it('wants no body, which HTTP forbids there, though the document has one', async () => {
    const document = contract({ '/a': { put: { responses: { 205: json(string) } } } });
    const { send, found } = guard(document, () => respond('a', { status: 205 }));
    expect([(await send('PUT', '/a')).status, found]).toEqual([205, []]);
  });
});
