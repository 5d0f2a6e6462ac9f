// Sends the same requests to the real json-server 0.17 and to restMocks. The requests stay clear of the
// differences that docs/rest.md lists, except for the last specs, which show that each of those is one.
import fc from 'fast-check';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { AddressInfo } from 'node:net';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { startNodeApp } from '../../spec-support/node-app';

const jsonServer = createRequire(import.meta.url)('json-server');

const seed = {
  $schema: './schema.json',
  posts: [
    { id: 1, title: 'Zebra', views: 20, draft: false, author: { name: 'Al' }, tags: ['a', 'b'], categoryId: 1 },
    { id: 2, title: 'apple pie', views: 100, draft: true, author: { name: 'Bo' }, tags: ['b'], categoryId: 2 },
    { id: 3, title: 'Éclair', views: 3, draft: false, author: { name: 'al' }, tags: [], categoryId: 1 },
    { id: 5, title: 'apple', views: null, logged_in: 1, categoryId: 2 },
    { id: 4, title: '', categoryId: 1 },
  ],
  comments: [
    { id: 1, body: 'first', postId: 1 },
    { id: 2, body: 'Second', postId: 1 },
    { id: 3, body: 'third', postId: 2 },
  ],
  categories: [
    { id: 1, name: 'x' },
    { id: 2, name: 'y' },
  ],
  people: [{ id: 'a b', name: 'Al' }],
  pets: [{ id: 1, personId: 'a b' }],
  wolves: [{ id: 1 }],
  diagnoses: [{ id: 1 }],
  salesPeople: [{ id: 1 }],
  sightings: [
    { id: 1, wolfId: 1, diagnosisId: 1, salesPersonId: 1, wolf_id: 2 },
    { id: 2, wolf_id: 1 },
  ],
  labels: ['x', 'y'],
  empty: [],
  profile: { name: 'me', age: 3 },
};
const rewrites = {
  '/v1/*': '/$1',
  '/:resource/:id/show': '/:resource/:id',
  '/by-title/:title': '/posts?title=:title',
  '/articles\\?id=:id': '/posts/:id',
  '/numbered/:id(\\d+)': '/comments/:id',
  '/deep/:rest*': '/:rest',
  '/me': '/profile',
  '/first?page=1': '/posts?_limit=1',
  '/find?title=:title': '/posts?title=:title',
};

type Request = [method: string, path: string, body?: unknown];

let app: any;
const server = createServer((request, response) => app(request, response));
let base: string;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => server.close().closeAllConnections());

/** Runs the requests on both, each from the seed, and ends with a look at the whole database. */
async function both(requests: Request[], foreignKeySuffix = 'Id') {
  app = jsonServer
    .create()
    .use(jsonServer.rewriter(rewrites))
    .use(jsonServer.router(structuredClone(seed), { foreignKeySuffix }));
  const send = startNodeApp(restMocks(defineDb(seed), { base, rewrites, foreignKeySuffix }));
  const [real, mocked]: unknown[][] = [[], []];
  for (const [method, path, body] of [...requests, ['GET', '/db']] as Request[]) {
    const isForm = typeof body === 'string';
    const headers = { 'Content-Type': isForm ? 'application/x-www-form-urlencoded' : 'application/json' };
    const text = isForm || body === undefined ? body : JSON.stringify(body);
    const summary = (status: number, answerHeaders: Headers, answer: unknown) => ({
      request: `${method} ${path}`,
      status,
      body: answer,
      headers: ['x-total-count', 'link', 'location'].map((name) => answerHeaders.get(name) || null),
    });
    const response = await fetch(base + path, { method, headers, body: text });
    real.push(summary(response.status, response.headers, await response.json().catch(() => null)));
    const answer = await send(method, base + path, { headers, body: text });
    mocked.push(summary(answer.status, answer.headers, answer.body));
  }
  return { real, mocked };
}

const gets = (paths: string): Request[] =>
  paths
    .trim()
    .split(/\s+/)
    .map((path) => ['GET', path]);

describe('restMocks answers as json-server does', () => {
  it.each<[string, Request[]]>([
    [
      'reads',
      [
        ...gets('/posts /posts/ /posts/1 /posts/01 /posts/9 /people/a%20b /labels /empty /profile?x=1'),
        ['HEAD', '/posts'],
      ],
    ],
    [
      'filters',
      gets(`/posts?views=20 /posts?views=20.0 /posts?author.name=Al /posts?tags.0=b /posts?tags=a,b /posts?tags.length=1
      /posts?id=1&id=2 /posts?id[]=1&id[]=3 /posts?draft=false&categoryId=1 /posts?views=null /posts?title= /posts?nope=1
      /posts?nope_ne=1 /posts?logged_in=1 /posts?_=1 /empty?a=1`),
    ],
    [
      'operators',
      gets(`/posts?views_gte=20 /posts?views_lte=20&views_gte=4 /posts?title_gte=a /posts?views_ne=20&views_ne=3
      /posts?views_gte=x /posts?draft_gte=1 /posts?title_like=^A /posts?title_like=e$&title_like=^z /posts?title_like=(pie|bra)$
      /posts?title_like=^(?!apple) /posts?tags_like=a`),
    ],
    [
      'searches',
      gets(
        '/posts?q=APPLE /posts?q=eclair /posts?q=al /posts?q=title /posts?q=false /posts?q=true /posts?q=0 /posts?q= /labels?q=x',
      ),
    ],
    [
      'sorts',
      gets(`/posts?_sort=title /posts?_sort=views /posts?_sort=views&_order=DESC /posts?_sort=draft,author.name&_order=asc,desc
      /posts?_sort=nope /posts?_sort=tags`),
    ],
    [
      'pages and slices',
      gets(`/posts?_page=1 /posts?_page=1&_limit=2 /posts?_page=2&_limit=2&draft_ne=x /posts?_limit=2&_page=3
      /posts?_page=9&_limit=2 /posts?_page=x /posts?_start=1&_end=3 /posts?_start=1&_limit=2 /posts?_end=2&_limit=4 /posts?_start=3
      /posts?_limit=0 /posts?_limit=x /posts?_limit=-1 /posts?_start=-2&_end=9 /posts?_delay=1`),
    ],
    [
      'relations',
      gets(`/posts?_embed=comments /posts/1?_embed=comments&_embed=nope /comments?_expand=post /posts/2?_expand=category
      /categories?_embed=posts /pets?_expand=person /people?_embed=pets /comments?_expand=nope /posts/1/comments?_sort=id&_order=desc
      /wolves?_embed=sightings /diagnoses/1/sightings /sightings/1?_expand=wolf&_expand=diagnosis&_expand=salesPerson
      /posts/9/comments /categories/1/posts?views_gte=5`),
    ],
    [
      'rewrites',
      gets(
        '/v1/posts?views=20 /V1/posts/1 /v1/posts/1/show /by-title/apple /articles?id=2 /numbered/3 /deep/posts/1 /ME/ /first?page=1 /find?title=apple',
      ),
    ],
    [
      'creates',
      [
        ['POST', '/posts', { title: 'n' }],
        ['POST', '/posts', { id: 20 }],
        ['POST', '/posts', { id: 0 }],
        ['POST', '/posts', { id: '' }],
        ['POST', '/posts'],
        ['POST', '/empty', 'a=1&a=2&b=x+y'],
        ['POST', '/people/a%20b/pets', { id: 7 }],
      ],
    ],
    [
      'updates',
      [
        ['PUT', '/posts/1', { id: 8, title: 'n', categoryId: 1 }],
        ['PATCH', '/posts/2', { id: 8, author: { age: 1 } }],
        ['PUT', '/posts/9', {}],
        ['PATCH', '/posts/9', {}],
      ],
    ],
    [
      'deletes',
      [
        ['DELETE', '/posts/1'],
        ['DELETE', '/posts/1'],
        ['DELETE', '/posts/5'],
        ['POST', '/posts', {}],
        ['DELETE', '/people/a%20b'],
      ],
    ],
    [
      'singular writes',
      [
        ['PATCH', '/profile', { age: 4 }],
        ['PUT', '/profile', { a: 1 }],
        ['POST', '/profile', { b: 1 }],
        ['DELETE', '/profile'],
      ],
    ],
    [
      'wrong methods',
      [
        ['DELETE', '/posts'],
        ['PUT', '/posts', {}],
        ['POST', '/posts/1', {}],
        ['PUT', '/posts/1/comments', {}],
      ],
    ],
  ])('for %s', async (_, requests) => {
    const { real, mocked } = await both(requests);
    expect(mocked).toEqual(real);
  });

  it('with another foreignKeySuffix', async () => {
    const { real, mocked } = await both(
      gets('/wolves?_embed=sightings /wolves/1/sightings /sightings/2?_expand=wolf'),
      '_id',
    );
    expect(mocked).toEqual(real);
    expect(mocked[1]).toMatchObject({ body: [{ id: 2 }] });
  });

  it('for random sequences of writes and queries', async () => {
    const one = fc.constantFrom;
    const id = fc.integer({ min: 1, max: 8 });
    const post = fc.record(
      {
        title: one('apple', 'Bee', 'é', '10'),
        views: one(0, 3, 20, 100, null),
        draft: fc.boolean(),
        author: fc.record({ name: one('Al', 'bo') }),
        tags: fc.subarray(['a', 'b']),
      },
      { requiredKeys: [] },
    );
    const field = one('id', 'title', 'views', 'draft', 'author.name', 'tags', 'nope');
    const filter = fc
      .tuple(field, one('', '', '_ne', '_gte', '_lte', '_like'), one('3', '20', 'apple', 'true', 'a', 'Al', ''))
      .map(([name, operator, value]) => `${name}${operator}=${value}`);
    const optional = (text: fc.Arbitrary<string>) => fc.option(text, { nil: '', freq: 2 });
    const query = fc
      .tuple(
        fc.array(filter, { maxLength: 2 }),
        optional(one('q=a', 'q=0', 'q=BO')),
        optional(
          fc.tuple(field, field, one('', 'desc', 'asc,desc')).map(([a, b, order]) => `_sort=${a},${b}&_order=${order}`),
        ),
        optional(one('_page=1&_limit=2', '_page=2&_limit=2', '_page=2', '_start=1&_end=3', '_start=2&_limit=2')),
        optional(one('_embed=comments')),
      )
      .map((parts) => parts.flat().filter(Boolean).join('&'));
    const request = fc.oneof(
      { weight: 5, arbitrary: query.map((text): Request => ['GET', `/posts?${text}`]) },
      id.map((n): Request => ['GET', `/posts/${n}/comments`]),
      post.map((body): Request => ['POST', '/posts', body]),
      fc.tuple(one('PUT', 'PATCH'), id, post).map(([method, n, body]): Request => [method, `/posts/${n}`, body]),
      id.map((n): Request => ['DELETE', `/posts/${n}`]),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(request, { minLength: 10, maxLength: 25 }), async (requests) => {
        const { real, mocked } = await both(requests);
        expect(mocked).toEqual(real);
      }),
      { seed: 2026, numRuns: 100 },
    );
  });
});

describe('restMocks differs on purpose', () => {
  it.each<[Request, number, number]>([
    [['POST', '/posts', { id: 1 }], 500, 409],
    [['POST', '/posts', [1]], 201, 400],
    [['GET', '/posts?title_like=('], 500, 200],
    [['GET', '/posts?_sort=id&_sort=title'], 500, 200],
    [['GET', '/me?x=1'], 404, 200],
  ])('for %j', async (request, theirs, ours) => {
    vi.spyOn(console, 'error').mockReturnValue();
    const { real, mocked } = await both([request]);
    expect([real[0], mocked[0]]).toMatchObject([{ status: theirs }, { status: ours }]);
  });
});
