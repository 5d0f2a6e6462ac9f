// Sends the same requests to restMocks and to the real json-server 1 or angular-in-memory-web-api. The requests stay
// clear of the differences that the manual lists, except where a spec shows that each of those is one.
import { HttpRequest } from '@angular/common/http';
import { HttpClientBackendService } from 'angular-in-memory-web-api';
import fc from 'fast-check';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { firstValueFrom } from 'rxjs';
import { afterAll, describe, expect, it } from 'vitest';
import { startNodeApp } from '../../spec-support/node-app';

type Request = [method: string, path: string, body?: unknown];
type Ask = (...request: Request) => Promise<{ status: number; body: any }>;

const one = fc.constantFrom;
const optional = (text: fc.Arbitrary<string>) => fc.option(text, { nil: '', freq: 2 });
const sequences = (request: fc.Arbitrary<Request>) => fc.array(request, { minLength: 10, maxLength: 25 });

async function trace(ask: Ask, requests: Request[]) {
  const answers = [];
  for (const request of requests) {
    const { status, body } = await ask(...request);
    // The wording of an error carries no promise.
    answers.push({ request: JSON.stringify(request), status, body: status < 400 ? (body ?? null) : Object.keys(body) });
  }
  return answers;
}

function mocked(seed: object, dialect: '1' | 'in-memory-web-api'): Ask {
  const send = startNodeApp(restMocks(defineDb(seed), { base: '/api', dialect }));
  return (method, path, body) => send(method, `/api${path}`, { body });
}

describe("dialect '1' answers as json-server 1 does", async () => {
  const library = 'json-server-1/lib/app.js';
  const { createApp } = await import(library);
  const seed = {
    posts: [
      { id: '1', title: 'Zebra', views: 20, price: '100', draft: false, tag: 'x', author: { name: 'Al' } },
      { id: '2', title: 'apple pie', views: 100, price: '20', draft: true, author: { name: 'Bo' } },
      { id: '10', title: 'Éclair', views: null, price: '3', tag: null, author: { name: 'al' } },
      { id: '3', title: '', price: 'free', tag: 'y', author: {} },
    ],
    comments: [
      { id: '1', body: 'first', postId: '1' },
      { id: '2', body: 'Second', postId: '2' },
    ],
    profile: { name: 'me' },
  };
  const db = { data: {}, write: async () => undefined };
  const server = await new Promise<any>((resolve) => {
    const listening = createApp(db).listen(0, () => resolve(listening), '127.0.0.1');
  });
  afterAll(() => server.close().closeAllConnections());

  const real: Ask = async (method, path, body) => {
    const init = { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
    return { status: response.status, body: await response.json() };
  };

  async function both(requests: Request[], ours: object = seed) {
    db.data = structuredClone(seed);
    const all: Request[] = [...requests, ['GET', '/posts'], ['GET', '/comments'], ['GET', '/profile']];
    return [await trace(real, all), await trace(mocked(ours, '1'), all)];
  }

  it('for written cases, also where the seed has numbers as ids', async () => {
    const paths = `price:gte=20 price_lt=20 tag:ne=x views:lt=5 views:gte=null draft:gt=false id:gt=2 id:contains=1 _sort=id
      _sort=-price _sort=title _sort=-title _page=x _page=0&_per_page=0 _per_page=2 _where={"price":{"gte":20}} _where={"price":{"gte":"20"}} _where={"or":[]}
      _embed=comments&_sort=comments.length _embed=comments&_sort=-comments.length,-price _sort=-comments.length`;
    const requests = paths.split(/\s+/).map((query): Request => ['GET', `/posts?${encodeURI(query)}`]);
    const numbered = { ...seed, posts: seed.posts.map((post) => ({ ...post, id: Number(post.id) })) };
    const [theirs, ours] = await both(requests, numbered);
    expect(ours).toEqual(theirs);
  });

  it('for a new record, but for its id', async () => {
    const answers = await both([['POST', '/posts', { id: '1', title: 'n' }]]);
    const [theirs, ours] = answers.map(([{ status, body }, list]) => ({
      status,
      record: { ...body, id: typeof body.id },
      isNew: body.id !== '1',
      isListed: list.body.at(-1).id === body.id,
    }));
    expect(ours).toEqual(theirs);
  });

  it('for random sequences of writes and queries', async () => {
    const id = one('1', '2', '3', '10', '99');
    const post = fc.record(
      {
        title: one('apple', 'Bee', 'é'),
        views: one(0, 3, 20, null),
        price: one('5', '20', '100', 'n/a'),
        draft: fc.boolean(),
        tag: one('x', 'y', null),
        author: fc.record({ name: one('Al', 'bo') }),
      },
      { requiredKeys: ['author'] },
    );
    const anyField = one('id', 'title', 'views', 'price', 'draft', 'tag', 'author.name', 'nope');
    const value = one('3', '20', 'apple', 'true', 'x', 'Al', 'null', '');
    const filter = fc.oneof(
      fc.tuple(anyField, one(':lt', ':lte', '_gt', ':gte', ':contains', ':startsWith', ':endsWith'), value),
      // Equality goes by text here and by type there, so it is left out for the fields that hold digits as text.
      fc.tuple(one('title', 'views', 'draft', 'tag', 'author.name', 'nope'), one('', ':eq', '_ne', ':in'), value),
    );
    const query = fc
      .tuple(
        fc
          .uniqueArray(filter, { maxLength: 2, selector: ([name]) => name })
          .map((all) => all.map(([a, b, c]) => `${a}${b}=${c}`)),
        // Among two kinds of blank, such as null and absent, the order of json-server depends on the sorting algorithm.
        optional(
          fc
            .tuple(one('', '-'), one('id', 'price', 'author.name', 'nope'), one('', ',id', ',-price'))
            .map((parts) => `_sort=${parts.join('')}`),
        ),
        optional(one('_page=1', '_page=2&_per_page=2', '_page=9&_per_page=3')),
        optional(one('_embed=comments', '_embed=nope')),
      )
      .map((parts) => parts.flat().filter(Boolean).join('&'));
    const request = fc.oneof(
      { weight: 8, arbitrary: query.map((text): Request => ['GET', `/posts?${text}`]) },
      id.map((n): Request => ['GET', `/posts/${n}?_embed=comments`]),
      fc.constant<Request>(['GET', '/comments?_embed=post']),
      fc.tuple(one('PUT', 'PATCH'), id, post).map(([method, n, body]): Request => [method, `/posts/${n}`, body]),
      fc.tuple(one('PUT', 'PATCH'), post).map(([method, body]): Request => [method, '/profile', body]),
      id.map((n): Request => ['DELETE', `/posts/${n}`]),
    );
    const property = fc.asyncProperty(sequences(request), async (requests) => {
      const [theirs, ours] = await both(requests);
      expect(ours).toEqual(theirs);
    });
    await fc.assert(property, { seed: 2026, numRuns: 100 });
  });

  it('but finds a record by an id of digits, which json-server cannot', async () => {
    const [theirs, ours] = await both([['GET', '/posts?id=1']]);
    expect([theirs[0].body.length, ours[0].body.length]).toEqual([0, 1]);
  });
});

describe("dialect 'in-memory-web-api' answers as that library does", () => {
  const seed = {
    heroes: [
      { id: 11, name: 'Magneta', power: 3 },
      { id: 12, name: 'Dr Nice', power: 12 },
      { id: 15, name: 'Magma', power: 0 },
    ],
  };

  async function both(requests: Request[]) {
    const config: any = { delay: 0, apiBase: 'api', rootPath: '/', host: 'app.test' };
    const backend = new HttpClientBackendService({ createDb: () => structuredClone(seed) }, config, null as any);
    const real: Ask = (method, path, body) =>
      firstValueFrom<any>(backend.handle(new HttpRequest(method, `http://app.test/api${path}`, body))).catch(
        (error) => error,
      );
    const all: Request[] = [...requests, ['GET', '/heroes']];
    return [await trace(real, all), await trace(mocked(seed, 'in-memory-web-api'), all)];
  }

  it('for a POST to a record', async () => {
    const bodies = [{ name: 'replaced' }, { id: 11, name: 'again' }, { id: 12 }];
    const [theirs, ours] = await both([
      ...bodies.map((body): Request => ['POST', '/heroes/11', body]),
      ['POST', '/heroes/30', {}],
    ]);
    expect(ours).toEqual(theirs);
    expect(ours.map(({ status }) => status)).toEqual([204, 204, 400, 201, 200]);
  });

  it('for random sequences of writes and queries', async () => {
    // The last hero stays, since that library cannot make an id for an empty collection.
    const id = one(11, 12, 13, 20);
    const hero = fc.record(
      { id: fc.oneof(id, one(0, null)), name: one('Ma', 'nice', 'Zed'), power: one(0, 1, 12, null) },
      { requiredKeys: ['name'] },
    );
    const path = fc.oneof(
      one('/heroes'),
      id.map((n) => `/heroes/${n}`),
    );
    const filter = fc
      .tuple(one('name', 'power', 'id', 'nope'), one('ma', '^m', 'e$', '1', 'null', ''))
      .map((pair) => pair.join('='));
    const request = fc.oneof(
      fc.array(filter, { maxLength: 2 }).map((all): Request => ['GET', `/heroes?${all.join('&')}`]),
      fc.tuple(one('GET', 'DELETE'), path).map((parts): Request => parts),
      { weight: 2, arbitrary: fc.tuple(one('POST', 'PUT'), path, hero).map((parts): Request => parts) },
    );
    const property = fc.asyncProperty(sequences(request), async (requests) => {
      const [theirs, ours] = await both(requests);
      expect(ours).toEqual(theirs);
    });
    await fc.assert(property, { seed: 2026, numRuns: 100 });
  });
});
