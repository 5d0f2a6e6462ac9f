import { MockHandler, respond } from 'ngx-mock-api';
import { openApiMocks } from 'ngx-mock-api/openapi';
import { map } from 'rxjs';
import { startApp } from '../../spec-support/app';
import { answering, contract, deepFreeze, json, object, ref, says } from '../../spec-support/openapi';

const rest = { ANY: { '*/**': () => respond('not in the contract') } };
const serve = (document: string | object, options = {}) =>
  startApp({ mocks: [openApiMocks(deepFreeze(document), options), rest] });

describe('openApiMocks finds an operation', () => {
  it('on its servers, with variables, or on the base', async () => {
    const servers = [
      { url: '{scheme}://a.test/{path}', variables: { scheme: { default: 'https' }, path: { default: '' } } },
      { url: 'v1' },
    ];
    const document = contract(
      {
        '/a': { get: says(1) },
        '/b': { servers: [{ url: '/path' }], get: says(2), put: { ...says(3), servers: [{ url: '/own' }] } },
      },
      {},
      { servers, webhooks: { hook: { post: says(4) } } },
    );
    const app = serve(document);
    expect([await app.get('https://a.test/a'), await app.get('/v1/a'), await app.get('/path/b')]).toEqual([1, 1, 2]);
    expect([(await app.send('PUT', '/own/b')).body, await app.get('/v1/b')]).toEqual([3, 'not in the contract']);
    expect(await serve(document, { base: '/api' }).get('/api/b')).toBe(2);
    expect(await serve({ openapi: '3.1.0' }).get('/a')).toBe('not in the contract');
  });

  it('by the most specific template', async () => {
    const paths = ['/f/{file-id}', '/f/{name}.{ext}', '/f/v{n}', '/f/{id}:run', '/f/feed', '/:f/*', '/{a}/{a}/x'];
    const app = serve(contract(Object.fromEntries(paths.map((path) => [path, { get: says(path) }]))));
    const urls = ['/f/1', '/f/a.b.txt', '/f/v2', '/f/1:run', '/f/feed', '/:f/*', '/1/2/x'];
    expect(await Promise.all(urls.map((url) => app.get(url)))).toEqual(paths);
    expect(await app.get('/g/h')).toBe('not in the contract');
  });

  it('in a UTF-16 file that a loader read as UTF-8', async () => {
    const text = [...JSON.stringify(contract({ '/a': { get: says(1) } }))].join('\0');
    expect([await serve(`\ufffd\ufffd${text}\0`).get('/a'), await serve(`\0${text}`).get('/a')]).toEqual([1, 1]);
  });

  it('in 2.0 YAML, with merges and an alias that is used often', async () => {
    const text = `\ufeffswagger: 2.0\r\nhost: a.test\rbasePath: /v2\r\nproduces: [application/xml, application/json]
x-ok: &ok { schema: { type: integer, example: 7 }, headers: { X-Rate: { type: integer, default: 5 } } }
x-many: [${'*ok, '.repeat(200)}]
paths: { /a: { get: { responses: { 200: { <<: *ok } } }, post: { responses: { 200: { examples: { application/json: [1] } } } } } }`;
    const app = serve(text);
    const { body, headers } = await app.send('GET', 'https://a.test/v2/a');
    expect([body, headers.get('X-Rate'), (await app.send('POST', 'http://a.test/v2/a')).body]).toEqual([7, '5', [1]]);
  });
});

describe('openApiMocks chooses', () => {
  const responses = {
    202: json(undefined, { example: { $ref: '#/components/examples/later' } }),
    201: json(undefined, {
      examples: { far: { externalValue: 'x' }, small: { value: 'small' }, big: { $ref: '#/x-big' } },
    }),
    404: { $ref: '#/x-a~1b%20c' },
    '5XX': json({ type: 'string', example: 'oops' }),
  };
  const document = contract(
    { '/a': { get: { responses } } },
    {},
    {
      components: { examples: { later: { value: 'later' } } },
      'x-big': { value: [9] },
      'x-a/b c': json({}, { examples: { gone: { value: 'gone' } } }),
    },
  );
  const preferences: [string, number, unknown][] = [
    ['', 201, 'small'],
    ['example=big', 201, [9]],
    ['code=202', 202, 'later'],
    ['code=404', 404, 'gone'],
    ['return=minimal, example="gone"', 404, 'gone'],
    ['code=503', 503, 'oops'],
    [
      'code=418',
      400,
      {
        error: jasmine.stringMatching(
          /no answer with code "418". Its codes: 201, 202, 404, 5XX. Its examples: small, big, gone/,
        ),
      },
    ],
  ];
  for (const [Prefer, status, body] of preferences) {
    it(`${status} for Prefer: ${Prefer}`, async () => {
      expect(await serve(document).send('GET', '/a', { headers: { Prefer } })).toEqual(
        jasmine.objectContaining({ status, body }),
      );
    });
  }

  it('success where only errors, a range or a default are listed', async () => {
    const app = serve(
      contract({
        '/a': {
          get: { responses: { 405: json({}) } },
          put: { responses: { default: says(1).responses[200] } },
          post: { responses: { '2XX': says(2).responses[200], default: json({}) } },
        },
      }),
    );
    const answers = await Promise.all(['GET', 'PUT', 'POST'].map((method) => app.send(method, '/a')));
    expect(answers.map(({ status, body }) => [status, body])).toEqual([
      [200, null],
      [200, 1],
      [200, 2],
    ]);
  });

  it('the media type by Accept, and else JSON', async () => {
    const content = {
      'application/xml': { schema: ref('Pet') },
      'text/*': { example: 'text' },
      'application/hal+json': { schema: ref('Pet') },
    };
    const app = serve(
      contract({ '/a': { get: { responses: { 200: { content } } } } }, { Pet: object({ name: { example: 'A&B' } }) }),
    );
    const accepting = (Accept: string) => app.get('/a', { headers: { Accept }, responseType: 'text' });
    expect([await app.get('/a'), await accepting('*/*')]).toEqual([{ name: 'A&B' }, '{"name":"A&B"}']);
    expect([await accepting('text/csv'), await accepting('application/json;q=0.5, application/xml')]).toEqual([
      'text',
      '<Pet><name>A&#38;B</name></Pet>',
    ]);
  });

  it('an answer that an earlier route can reshape', async () => {
    const reshape: MockHandler = ({ next }) => next<number[]>().pipe(map((answer) => (answer.body!.push(2), answer)));
    const app = startApp({ mocks: [{ GET: { '/a': reshape } }, openApiMocks(contract({ '/a': { get: says([1]) } }))] });
    expect([await app.get('/a'), await app.get('/a')]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });
});

describe('a document at fault', () => {
  const refused: [unknown, RegExp][] = [
    [{ info: {} }, /no OpenAPI document.*#\/openapi is undefined/],
    [{ openapi: '4.0.0' }, /#\/openapi is 4.0.0/],
    [{ openapi: '3.0.0', paths: [] }, /#\/paths is an array/],
    ['./api.yaml', /Give its content, not its name/],
    ['{"openapi": ', /not valid JSON/],
    ['o\0\ufffd\0', /saved as UTF-16/],
  ];
  for (const [document, message] of refused) {
    it(`is refused at set-up: ${message.source}`, () =>
      expect(() => openApiMocks(document as object)).toThrowError(message));
  }

  const bomb = Array.from({ length: 12 }, (_, n) => `x${n + 1}: &x${n + 1} [${`*x${n}, `.repeat(9)}]`).join('\n');
  const failing: [string | object, RegExp][] = [
    ['openapi: 3.0.0\npaths:\n  a: [1\nb: 2', /not valid YAML.*line 4/s],
    [`openapi: 3.0.0\nx0: &x0 [1]\n${bomb}`, /alias/],
    [
      answering(object({ b: ref('Nope') })),
      /\$ref at #\/paths\/~1a\/get\/responses\/200\/content\/application~1json\/schema\/properties\/b points to "#\/components\/schemas\/Nope"/,
    ],
    [answering({ $ref: 'pet.yaml#/Pet' }), /another file, "pet.yaml#\/Pet", which is never fetched. Bundle/],
    [answering(ref('A'), { A: ref('B'), B: ref('A') }), /leads in a circle/],
  ];
  for (const [document, message] of failing) {
    it(`gives a 500 that names the place: ${message.source.slice(0, 30)}`, async () => {
      spyOn(console, 'error');
      const { status, body } = await serve(document).send('GET', '/a');
      expect([status, body.error]).toEqual([500, jasmine.stringMatching(message)]);
    });
  }

  it('spoils only the operation that uses the bad part', async () => {
    const app = serve(contract({ '/a': { get: { responses: { 200: json(ref('Nope')) } } }, '/b': { get: says(1) } }));
    expect(await app.get('/b')).toBe(1);
  });
});

describe('openApiMocks answers', () => {
  const tick = object({ n: { const: 1 } });
  const textOf = (type: string, media: object) =>
    serve(contract({ '/a': { get: { responses: { 200: { content: { [type]: media } } } } } })).get('/a', {
      responseType: 'text',
    });

  for (const schema of [tick, { type: 'array', items: tick, minItems: 3, maxItems: 3 }]) {
    it(`a sequence whose schema is an ${schema.type} with events or with lines`, async () => {
      expect(await textOf('text/event-stream', { schema })).toBe('data: {"n":1}\n\n'.repeat(3));
      for (const type of ['application/x-ndjson', 'application/jsonl'])
        expect(await textOf(type, { schema })).toBe('{"n":1}\n'.repeat(3));
    });
  }

  it('a sequence with its example, which may be its items or its very text', async () => {
    expect(await textOf('text/event-stream', { example: [{ event: 'a', data: 1 }, 'b'] })).toBe(
      'event: a\ndata: 1\n\ndata: b\n\n',
    );
    expect(await textOf('text/event-stream', { example: 'data: a\n\n' })).toBe('data: a\n\n');
    expect(await textOf('application/x-ndjson', { example: '{}\n{}\n' })).toBe('{}\n{}\n');
  });

  it('with a warning where the only example is in another file', async () => {
    const warn = spyOn(console, 'warn');
    await textOf('application/json', { examples: { large: { externalValue: 'large.json' } } });
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/GET \/a is in large.json/));
  });
});
