import { HttpParams } from '@angular/common/http';
import { MockHandler, respond } from 'ngx-mock-api';
import { checkContract, openApiMocks } from 'ngx-mock-api/openapi';
import { startApp } from '../../spec-support/app';
import { aspNet } from '../../spec-support/contracts/asp-net';
import { answering, contract, deepFreeze, json, object, ref } from '../../spec-support/openapi';

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const list = (items: unknown, more = {}) => ({ type: 'array', items, ...more });

/** The guard, in front of a handler or else of the samples. */
function serve(document: string | object, handler?: MockHandler, options = {}) {
  const found: string[] = [];
  const guard = checkContract(deepFreeze(document), {
    ...options,
    onViolation: (each) => found.push([each.in, each.place, each.expected].join(' | ')),
  });
  return {
    ...startApp({ mocks: [guard, handler ? { ANY: { '/**': handler } } : openApiMocks(document, options)] }),
    found,
  };
}

async function sample(...parts: Parameters<typeof answering>) {
  const app = serve(answering(...parts));
  const body = await app.get('/a');
  expect(app.found).toEqual([]);
  return body;
}

async function violationsOf(body: unknown, ...parts: Parameters<typeof answering>) {
  const app = serve(answering(...parts), () => respond(body));
  await app.get('/a');
  return app.found;
}

describe('letter case', () => {
  it('does not count under ignoreCase, in a path or in the name of a parameter', async () => {
    const app = serve(aspNet, undefined, { ignoreCase: true });
    expect((await app.get('/api/todoitems?pagenumber=2&pageSize=3')).pageNumber).toBe(2);
    await app.get('/API/todoitems?pagenumber=x');
    expect(app.found).toEqual(['query | PageNumber | integer']);
  });

  it('gets one warning that names the option', async () => {
    const warned = spyOn(console, 'warn');
    const app = startApp({ mocks: openApiMocks(aspNet) });
    for (const url of ['/api/todoitems', '/api/todolists']) {
      const answer = app.get(url);
      app.backend.expectOne(url).flush('real');
      expect(await answer).toBe('real');
    }
    expect(warned.calls.allArgs().flat()).toEqual([jasmine.stringContaining('{ ignoreCase: true }')]);
  });
});

describe('a tag picks the branch', () => {
  const discriminator = { propertyName: 'kind' };
  const heirs = {
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Dog: { allOf: [ref('Pet'), object({ tricks: list(string) })] },
  };
  const forms: [string, unknown, object][] = [
    [
      'where the parent lists the heirs that extend it',
      ref('Pet'),
      { ...heirs, Pet: { ...object({ kind: string }), oneOf: [ref('Cat'), ref('Dog')], discriminator } },
    ],
    [
      'where the parent has the discriminator, and the use has oneOf',
      { oneOf: [ref('Cat'), ref('Dog')] },
      { ...heirs, Pet: { ...object({ kind: string }), discriminator } },
    ],
  ];
  for (const [name, schema, schemas] of forms) {
    it(name, async () => {
      expect((await sample(list(schema), schemas)).slice(0, 2)).toEqual([
        { kind: 'Cat', lives: jasmine.any(Number) },
        { kind: 'Dog', tricks: jasmine.any(Array) },
      ]);
      expect(await violationsOf({ kind: 'Cat', lives: 1, tricks: [] }, schema, schemas)).toEqual([]);
      expect(await violationsOf({ kind: 'Dog', lives: 1 }, schema, schemas)).toEqual([
        'response body | /tricks | a required member',
      ]);
    });
  }
});

describe('a sample', () => {
  it('has whole rows and the total, however wide a record is', async () => {
    const wide = object(Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`member${n}`, string])), []);
    const { items, total } = await sample(object({ items: list(wide), total: integer }, []));
    expect(items.map((row: object) => Object.keys(row).length)).toEqual(Array(total).fill(200));
  });

  it('has the members of each closed part of an allOf', async () => {
    const closed = (members: Record<string, unknown>) => ({ ...object(members), additionalProperties: false });
    const schema = { allOf: [closed({ a: { const: 1 } }), closed({ b: { const: 2 } })] };
    expect(await sample(schema)).toEqual({ a: 1, b: 2 });
    expect(await violationsOf({ a: 1, b: 2, c: 3 }, schema)).toEqual(['response body | /c | no such member']);
  });

  for (const pattern of ['^\\d{3}\\-\\d{4}$', '^[\\w-.]+@x$']) {
    it(`suits ${pattern}, which is checked too`, async () => {
      const schema = object({ a: { ...string, pattern } });
      expect((await sample(schema)).a).toMatch(new RegExp(pattern));
      expect(await violationsOf({ a: '?' }, schema)).toEqual([jasmine.stringContaining('| /a |')]);
    });
  }

  it('repeats no id and no unique item, whatever their examples and defaults', async () => {
    const tags = list({ ...string, example: 'red' }, { uniqueItems: true, minItems: 3 });
    const rows = await sample(
      list(object({ id: { ...string, example: 'user-1' }, pk: { ...integer, default: 0 }, tags })),
    );
    for (const values of [rows.map(({ id }: any) => id), rows.map(({ pk }: any) => pk), rows[0].tags]) {
      expect(new Set(values).size).toBe(values.length);
    }
  });

  it("leaves out what is write-only in an array's example", async () => {
    const user = object({ name: string, password: { ...string, writeOnly: true } });
    expect((await sample(list(user, { example: [{ name: 'Ida', password: 'x' }] })))[0]).toEqual({ name: 'Ida' });
  });

  it('is a string where its example only looks like JSON', async () => {
    expect(await sample(ref('Text'), { Text: { ...string, example: '{"a":1}' } })).toBe('{"a":1}');
  });

  it('that cannot be valid is noted in the log', async () => {
    const logged = spyOn(console, 'log');
    const mocks = openApiMocks(answering(object({ n: { ...integer, minimum: 2, maximum: 1 } })));
    await startApp({ mocks, log: true }).get('/a');
    expect(logged).toHaveBeenCalledWith('%s', jasmine.stringMatching(/No valid sample .* GET \/a at \/n/));
  });
});

describe('no alarm is raised by', () => {
  const posting = (requestBody: object) => contract({ '/a': { post: { requestBody, responses: { 200: {} } } } });
  const taking = (parameter: object) =>
    contract({ '/a': { post: { parameters: [parameter], responses: { 200: {} } } } });
  const form = (type: string, members: Record<string, unknown>, encoding = {}) =>
    posting({ content: { [type]: { schema: object(members), encoding } } });
  const multipart = new FormData();
  multipart.append('meta', new Blob(['{"n":1}'], { type: 'application/json' }));

  const cases: [string, object, object][] = [
    [
      'a read-only member that is sent back',
      posting(json({ ...object({ id: { ...integer, readOnly: true } }), additionalProperties: false })),
      { body: { id: 1 } },
    ],
    ['a JSON part sent as a Blob', form('multipart/form-data', { meta: object({ n: integer }) }), { body: multipart }],
    [
      'a list in one field of a form',
      form('application/x-www-form-urlencoded', { ids: list(integer) }, { ids: { explode: false } }),
      { body: new HttpParams({ fromString: 'ids=1,2' }) },
    ],
    [
      'a comma in a header',
      taking({ name: 'X-Since', in: 'header', schema: { ...string, enum: ['Wed, 21 Oct'] } }),
      { headers: { 'X-Since': 'Wed, 21 Oct' } },
    ],
    [
      'a number in a query against const',
      taking({ name: 'p', in: 'query', schema: { const: 1 } }),
      { params: { p: 1 } },
    ],
    [
      'a URL on localhost',
      posting(json(object({ a: { ...string, format: 'url' } }))),
      { body: { a: 'http://localhost:4200/' } },
    ],
  ];
  for (const [name, document, options] of cases) {
    it(`${name}, or by a body that is not documented`, async () => {
      const app = serve(document, () => respond({ ok: true }));
      expect((await app.send('POST', '/a', options)).status).toBe(200);
      expect(app.found).toEqual([]);
    });
  }
});

describe('checkContract', () => {
  it('warns once for a wrong member, in however many operations', async () => {
    const warned = spyOn(console, 'warn');
    const paths = ['/a', '/b', '/c'];
    const document = contract(
      Object.fromEntries(paths.map((path) => [path, { get: { responses: { 200: json(list(ref('Pet'))) } } }])),
      { Pet: object({ id: integer, name: string }) },
    );
    const app = startApp({
      mocks: [checkContract(document), { GET: { '/*': () => respond([{ id: '1', name: 2 }]) } }],
    });
    for (const path of paths) await app.get(path);
    expect(warned).toHaveBeenCalledTimes(2);
  });

  it('gives the first violations of 200,000 rows', async () => {
    expect(await violationsOf(Array(200_000).fill({ n: 'x' }), list(object({ n: integer })))).toEqual([
      'response body | /0/n | integer',
    ]);
  });

  it('reports a request without an operation only if asked to, and never an asset', async () => {
    for (const reportUndocumented of [false, true]) {
      const app = serve(answering(integer), () => respond(1), { reportUndocumented });
      for (const url of ['/a', '/b', '/assets/en.json']) await app.get(url);
      expect(app.found).toEqual(reportUndocumented ? ['path |  | a documented operation'] : []);
    }
  });
});

describe('a document', () => {
  it('of version 3.2 has QUERY, dataValue, itemSchema and shared media types', async () => {
    const answer = (content: object) => ({ responses: { 200: { content } } });
    const app = serve({
      openapi: '3.2.0',
      paths: {
        '/search': { query: answer({ 'application/json': { examples: { one: { dataValue: [1] } } } }) },
        '/lines': { get: answer({ 'application/jsonl': { itemSchema: object({ id: integer }) } }) },
        '/shared': { get: answer({ 'application/json': { $ref: '#/components/mediaTypes/Seven' } }) },
      },
      components: { mediaTypes: { Seven: { schema: { const: 7 } } } },
    });
    expect((await app.send('QUERY', '/search', { body: {} })).body).toEqual([1]);
    expect(await app.get('/lines', { responseType: 'text' })).toBe('{"id":1}\n{"id":2}\n{"id":3}\n');
    expect([await app.get('/shared'), app.found]).toEqual([7, []]);
  });

  it('in several files gets the others from load, by their paths from its folder', async () => {
    const files: Record<string, string | object> = {
      'paths/a.yaml':
        'get: { responses: { 200: { content: { application/json: { schema: { $ref: ../pet.json#/Pet } } } } } }',
      'pet.json': { Pet: object({ age: { $ref: '#/Age' } }), Age: { const: 4 } },
    };
    const document = contract({ '/a': { $ref: './paths/a.yaml' } });
    const app = serve(document, undefined, { load: async (path: string) => files[path] });
    expect([await app.get('/a'), app.found]).toEqual([{ age: 4 }, []]);
  });

  it('that is empty is called so', () => {
    for (const empty of ['', ' \n', {}]) expect(() => openApiMocks(empty)).toThrowError(/it is empty/);
  });
});
