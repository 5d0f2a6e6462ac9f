import { inject } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { respond } from 'ngx-mock-api';
import { defineDb, restMocks, RestMocksOptions } from 'ngx-mock-api/rest';
import { startApp } from '../../spec-support/app';

const seed = {
  posts: [
    { id: 1, title: 'Zebra', views: 20, top: false },
    { id: 2, title: 'apple', views: null, top: true },
    { id: 3, title: 'Éclair' },
  ],
  comments: [
    { id: 1, postId: 1 },
    { id: 2, postId: 2 },
    { id: 3, postId: null },
    { id: 4, postId: 99 },
  ],
  profile: { name: 'me' },
};

function serve(options: RestMocksOptions = {}, data: object = seed) {
  const app = startApp({ mocks: restMocks(defineDb(data), options) });
  return {
    ...app,
    ids: async (url: string) => (await app.get(url)).map(({ id }: any) => id),
    ask: async (method: string, url: string, body?: unknown) => {
      const answer = await app.send(method, url, { body });
      return [answer.status, answer.body];
    },
  };
}

describe('a database', () => {
  const cycle: any[] = [];
  cycle.push({ cycle });
  const bad: [() => unknown, RegExp][] = [
    [() => defineDb([]), /seed is an array/],
    [() => defineDb({ posts: cycle }), /"posts" is no JSON/],
    [() => defineDb({ posts: () => [] }), /"posts" is no JSON/],
    [() => defineDb({ 'a/b': [] }), /"a\/b" cannot be a segment/],
    [() => defineDb({ posts: [] }, { id: { post: '_id' } as object }), /names "post", which is no collection/],
    [() => restMocks(defineDb({ count: 3 })), /"count" is 3. Give an array/],
    [() => serve({}, () => ({ count: 3 })), /"count" is 3/],
    [() => serve({}, async () => seed), /seed is asynchronous/],
    [() => serve({ rewrites: { '/:id([)': '/a' } }), /rewrite "\/:id\(\[\)" cannot be read/],
    [() => serve({ dialect: '2' as '1' }), /Unknown dialect "2"/],
  ];
  for (const [define, message] of bad) it(`is refused: ${message.source}`, () => expect(define).toThrowError(message));

  it('shares its collections with handlers and specs, as copies', async () => {
    const tickets = Object.freeze([Object.freeze({ _id: 4 as number, tags: ['a'] })]);
    const db = defineDb({ tickets, profile: { name: 'me' } }, { id: { tickets: '_id' } });
    const count = { GET: { '/count': () => respond(inject(db).tickets.all().length) } };
    const app = startApp({ mocks: [count, restMocks(db)] });
    const data = TestBed.inject(db);
    data.tickets.find('4')!.tags.push('lost');
    expect(data.tickets.insert({ tags: [] })).toEqual({ _id: 5, tags: [] });
    expect(() => data.tickets.insert({ _id: 5, tags: [] })).toThrowError(/has the id 5 already/);
    expect(data.tickets.update(5, { _id: 9, tags: ['b'] })).toEqual({ _id: 5, tags: ['b'] });
    data.profile.update({ name: 'you' });
    expect([await app.get('/count'), await app.get('/tickets/4'), await app.get('/profile')]).toEqual([
      2,
      tickets[0],
      { name: 'you' },
    ]);
    expect([data.tickets.remove(4)?._id, data.tickets.remove(4)]).toEqual([4, undefined]);
    app.api.reset();
    expect([data.tickets.all(), data.profile.get()]).toEqual([[...tickets], { name: 'me' }]);
  });

  it('counts ids on by their kind', async () => {
    const app = serve(
      {},
      { digits: [{ id: '9' }, { id: '10' }], texts: [{ id: 'a' }], twice: [{ id: 1, n: 1 }, { id: 1, n: 2 }, {}] },
    );
    const newId = async (url: string) => (await app.ask('POST', url))[1].id;
    expect([await newId('/digits'), await newId('/texts')]).toEqual(['11', jasmine.stringMatching(/^[a-z]{8}$/)]);
    await app.ask('DELETE', '/twice/1');
    expect([await app.get('/twice/1'), await newId('/twice')]).toEqual([{ id: 1, n: 2 }, 2]);
  });
});

describe('restMocks', () => {
  it('leaves unknown resources and deeper paths to the next mock', () => {
    const app = serve({ base: '/api' }, () => seed);
    const urls = [
      '/posts',
      '/api',
      '/api/nope',
      '/api/constructor',
      '/api/profile/1',
      '/api/posts/1/nope',
      '/api/posts/1/comments/1',
    ];
    for (const url of urls) app.http.get(url).subscribe();
    expect(app.backend.match(() => true).length).toBe(urls.length);
  });

  it('refuses a whole number that it would round, and takes any fraction and any text', async () => {
    const app = serve();
    const post = (body: string) =>
      app.send('POST', '/posts', { body, headers: { 'Content-Type': 'application/json' } });
    for (const body of ['{"id":9007199254740993}', '{"a":[{"b":-9007199254740993}]}', '{"a":1e400}']) {
      const { status, body: answer } = await post(body);
      expect([status, answer.error]).toEqual([400, jasmine.stringMatching(/more digits than JavaScript keeps/)]);
    }
    expect(await app.get('/db')).toEqual(seed);
    const { body } = await post('{"id":"9007199254740993","a":0.10000000000000001,"b":10000000000000000}');
    expect(body).toEqual({ id: '9007199254740993', a: 0.1, b: 1e16 });
  });

  it('refuses bad bodies and leaves the data as it was', async () => {
    const app = serve();
    const headers = { 'Content-Type': 'application/json' };
    for (const body of [[1], '{"a":', 'null', 7, new FormData(), new Blob(['[]'])]) {
      for (const [method, url] of [
        ['POST', '/posts'],
        ['PUT', '/posts/1'],
        ['PATCH', '/profile'],
      ]) {
        expect((await app.send(method, url, { body, headers })).status).toBe(400);
      }
    }
    expect((await app.ask('POST', '/posts', { id: '1' }))[0]).toBe(409);
    expect(await app.get('/db')).toEqual(seed);
  });

  it('reads own members only, and stores no __proto__', async () => {
    const app = serve();
    const body = '{"__proto__":{"x":1},"a":{"\\u005f_proto__":{"x":1}},"toString":1,"b":{"toString":1}}';
    const { body: stored } = await app.send('PATCH', '/posts/1', {
      body,
      headers: { 'Content-Type': 'application/json' },
    });
    expect(JSON.stringify(stored)).not.toContain('proto');
    expect(await app.ids('/posts?constructor.name_like=Obj')).toEqual([]);
    expect(await app.ids('/posts?__proto__.x=1&_embed=__proto__&_sort=b&b_ne=1')).toEqual([1]);
  });

  it('upserts', async () => {
    const app = serve({ upsert: true });
    expect(await app.ask('POST', '/posts', { id: 3, views: 1 })).toEqual([200, { id: 3, title: 'Éclair', views: 1 }]);
    expect(await app.ask('PUT', '/posts/8', { id: 1 })).toEqual([201, { id: 8 }]);
    expect((await app.ask('PATCH', '/posts/9', {}))[0]).toBe(404);
  });

  it('takes the operators, sorting, parents and pages of json-server 1', async () => {
    const app = serve();
    const queries = {
      'views:gt=19': [1],
      'id_lt=3&id:ne=1': [2],
      'id_in=1,3': [1, 3],
      'title_contains=PP': [2],
      'title:startsWith=z': [1],
      'title_endsWith=AIR': [3],
      'nope_gt=1': [],
      '_sort=-id': [3, 2, 1],
      'id=2&_where={"or":[{"views":{"gt":5}},{"id":{"in":[3]}}]}': [1, 3],
      'id=2&_where={broken': [2],
    };
    for (const [query, ids] of Object.entries(queries))
      expect(await app.ids(`/posts?${query}`))
        .withContext(query)
        .toEqual(ids);
    expect(await app.get('/comments?_embed=post&post.views=20')).toEqual([{ id: 1, postId: 1, post: seed.posts[0] }]);
    expect(await app.get('/posts?_page=9&_per_page=2')).toEqual({
      first: 1,
      prev: 1,
      next: null,
      last: 2,
      pages: 2,
      items: 3,
      data: [seed.posts[2]],
    });
  });

  it('cascades only to what pointed at the record, and keeps the type of a nested id', async () => {
    const app = serve();
    await app.ask('DELETE', '/posts/1');
    await app.ask('DELETE', '/posts/2?_dependent=nothing');
    await app.ask('POST', '/posts/3/comments', { postId: 1 });
    expect((await app.get('/comments?_expand=post')).map(({ postId, post }: any) => [postId, !!post])).toEqual([
      [null, false],
      [null, false],
      [99, false],
      [3, true],
    ]);
  });

  it('knows regular and common irregular plurals', async () => {
    const names = {
      boxes: 'box',
      statuses: 'status',
      houses: 'house',
      movies: 'movie',
      cities: 'city',
      salesPeople: 'salesPerson',
      children: 'child',
      menus: 'menu',
    };
    for (const [plural, singular] of Object.entries(names)) {
      const app = serve({}, { [plural]: [{ id: 1 }], notes: [] });
      expect((await app.ask('POST', `/${plural}/1/notes`))[1]).toEqual({ id: 1, [`${singular}Id`]: 1 });
    }
  });

  it('builds links and envelopes from the URL that the app sent', async () => {
    const app = serve({
      base: '/api',
      rewrites: { '/all/:x?': '/posts?_limit=2&title_like=:x' },
      envelope: (page) => ({ ...page, items: page.items.length }),
    });
    const url = `${location.origin}/api/all?_page=`;
    const { body, headers } = await app.send('GET', '/api/all?_page=0');
    expect(body).toEqual({ items: 2, total: 3, page: 1, pages: 2, next: `${url}2`, previous: null });
    expect(headers.get('Link')).toBe(`<${url}1>; rel="first", <${url}2>; rel="next", <${url}2>; rel="last"`);
    expect(await app.get('/api/posts')).toEqual({ items: 3, total: 3, page: 1, pages: 1, next: null, previous: null });
    expect((await app.get('/api/posts?_start=1&_end=2')).next).toMatch(/_start=2&_end=3$/);
  });

  it('waits for _delay', fakeAsync(() => {
    const heard = jasmine.createSpy();
    serve().http.get('/posts/9?_delay=500').subscribe({ error: heard });
    tick(499);
    expect(heard).not.toHaveBeenCalled();
    tick(1);
    expect(heard).toHaveBeenCalled();
  }));

  it('reads JSON that was sent as a Blob or as bytes', async () => {
    const app = serve({});
    const [text, headers] = ['\ufeff{"title":"é"}', { 'Content-Type': 'application/json' }];
    for (const body of [new Blob([text]), new TextEncoder().encode(text).buffer]) {
      expect((await app.send('POST', '/posts', { body, headers })).body.title).toBe('é');
    }
  });

  it('tells an envelope the name of the collection', async () => {
    const app = serve({ envelope: ({ name, items }) => ({ [name]: items.length }) });
    expect([await app.get('/posts'), await app.get('/posts/1/comments')]).toEqual([{ posts: 3 }, { comments: 1 }]);
  });

  it("follows json-server 1 under dialect '1'", async () => {
    const app = serve({ dialect: '1' }, { ...seed, count: 3, loose: [{ a: 1 }] });
    expect([await app.get('/count'), await app.get('/loose/1')]).toEqual([3, { a: 1, id: '1' }]);
    const queries = {
      'views=null': '2',
      'views_ne=20': '2',
      'nope=1': '',
      '_sort=title': '2,3,1',
      '_sort=top': '2,1,3',
      '_sort=-views': '2,3,1',
    };
    for (const [query, ids] of Object.entries(queries))
      expect((await app.ids(`/posts?${query}`)).join())
        .withContext(query)
        .toBe(ids);
    expect((await app.get('/posts?_page=1')).items).toBe(3);
    expect(await app.get('/posts/3?_embed=nope')).toEqual({ id: '3', title: 'Éclair' });
    expect(await app.ask('POST', '/posts', { id: 1 })).toEqual([201, { id: '4' }]);
    expect(await app.ask('DELETE', '/posts/1')).toEqual([200, { ...seed.posts[0], id: '1' }]);
    await app.ask('DELETE', '/posts/2?_dependent=comments');
    expect(await app.ids('/comments?postId=null')).toEqual(['1', '3']);
    expect(await app.ask('GET', '/comments/2')).toEqual([404, { error: 'Not Found' }]);
  });

  it('follows angular-in-memory-web-api under its dialect', async () => {
    const app = serve({ dialect: 'in-memory-web-api' });
    expect([await app.ids('/posts?title=A&title=r'), await app.ids('/posts?nope=1')]).toEqual([[1, 3], []]);
    const requests: [string, string, unknown, number][] = [
      ['PUT', '/posts', { id: 1, title: 'n' }, 204],
      ['PUT', '/posts/7', { id: 7 }, 201],
      ['PUT', '/posts/1', { id: 2 }, 400],
      ['PUT', '/posts/1', {}, 404],
      ['POST', '/posts', { id: 3 }, 204],
      ['POST', '/posts', {}, 201],
      ['DELETE', '/posts/2', null, 204],
      ['DELETE', '/posts/2', null, 204],
    ];
    for (const [method, url, body, status] of requests) expect((await app.ask(method, url, body))[0]).toBe(status);
    expect(await app.get('/db')).toEqual({ ...seed, posts: [{ id: 1, title: 'n' }, { id: 3 }, { id: 7 }, { id: 8 }] });
  });
});
