import { HttpParams } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { respond } from 'ngx-mock-api';
import { checkContract, openApiBackend } from 'ngx-mock-api/openapi';
import { scenarioData } from 'ngx-mock-api/rest';
import { clearStorage, startApp } from '../../spec-support/app';
import { aspNet } from '../../spec-support/contracts/asp-net';
import { blog } from '../../spec-support/contracts/blog';
import { crud } from '../../spec-support/contracts/crud';
import { django } from '../../spec-support/contracts/django';
import { fastApi } from '../../spec-support/contracts/fast-api';
import { nest } from '../../spec-support/contracts/nest';
import { springdoc } from '../../spec-support/contracts/springdoc';
import { untidy } from '../../spec-support/contracts/untidy';
import { contract, json, object, ref } from '../../spec-support/openapi';
import storedBy3ca3612 from '../../spec-support/stored/backend-3ca3612.json';
import storedInHalves from '../../spec-support/stored/backend-in-halves-3ca3612.json';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const list = (items: unknown) => ({ type: 'array', items });
const brokenAnswers: string[] = [];

function serve(document: object, options: object = {}, log = false) {
  const backend = openApiBackend<any>(document, options);
  const guard = checkContract(document, {
    onViolation: (each) => /response|status/.test(each.in) && brokenAnswers.push(each.message),
  });
  const app = startApp({ mocks: [guard, backend], log });
  const write = async (method: string, url: string, body?: unknown) => (await app.send(method, url, { body })).body;
  return { ...app, write, db: TestBed.inject(backend.db) as any };
}

const clinic = contract(
  {
    ...crud('/owners', ref('Owner')),
    ...crud('/owners/{ownerId}/pets', ref('Pet')),
    ...crud('/pettypes', ref('PetType')),
  },
  {
    Owner: object({ id: int, name: text, phone: { ...text, pattern: '^\\d+$' }, pets: list(ref('Pet')) }, [
      'name',
      'pets',
    ]),
    Pet: object({ id: int, name: text, ownerId: int, type: ref('PetType') }),
    PetType: object({ id: int, name: text }),
  },
);

describe('openApiBackend', () => {
  beforeEach(clearStorage);
  afterEach(() => {
    clearStorage();
    expect(brokenAnswers.splice(0)).toEqual([]);
  });

  describe('lists', () => {
    it("by Spring's pages, sorted and filtered", async () => {
      const { get, db } = serve(springdoc);
      const names = db.customers.all().map(({ lastName }: any) => lastName);
      const page = await get('/customers?page=1&size=5&sort=lastName,desc');
      expect(page).toEqual(jasmine.objectContaining({ number: 1, totalElements: 24, totalPages: 5, first: false }));
      expect(page.content.map(({ lastName }: any) => lastName)).toEqual([...names].sort().reverse().slice(5, 10));
      expect((await get(`/customers?lastName=${names[3]}`)).content).toEqual([db.customers.find(4)]);
    });

    it("by Django's links, with a search, an order and a filter", async () => {
      const { get, db } = serve(django);
      const first = await get('/api/books/');
      const second = await get(first.next);
      expect([first.results.length, second.results.length, second.next]).toEqual([20, 4, null]);
      db.books.update(7, { title: 'Of Quinces' });
      expect((await get('/api/books/?search=quince')).results.map(({ id }: any) => id)).toEqual([7]);
      const ids = (await get('/api/books/?status=draft&ordering=-id')).results.map(({ id }: any) => id);
      expect(ids).toEqual([22, 19, 16, 13, 10, 7, 4, 1]);
    });

    it('by a cursor', async () => {
      const { get, db } = serve(fastApi, { size: 7 });
      const first = await get('/api/v1/users/');
      const second = await get(`/api/v1/users/?cursor=${first.next_cursor}`);
      expect([[...first.items, ...second.items], second.next_cursor]).toEqual([db.users.all(), null]);
    });

    it("by Hydra's view, and with X-Total-Count", async () => {
      const row = object({ id: int, name: text });
      const parameters = ['page', 'per_page'].map((name) => ({ name, in: 'query', schema: int }));
      const view = object({ 'hydra:next': text, 'hydra:last': text }, []);
      const hydra = json(object({ 'hydra:member': list(row), 'hydra:totalItems': int, 'hydra:view': view }));
      const counted = { ...json(list(row)), headers: { 'X-Total-Count': { schema: int } } };
      const { get, send } = serve(
        contract({
          '/cars': { get: { parameters, responses: { 200: hydra } } },
          '/vans': { get: { parameters, responses: { 200: counted } } },
        }),
      );
      const cars = await get('/cars');
      expect([cars['hydra:totalItems'], (await get(cars['hydra:view']['hydra:next']))['hydra:member'].length]).toEqual([
        24, 4,
      ]);
      const { body, headers } = await send('GET', '/vans?page=3&per_page=10');
      expect([body.length, headers.get('X-Total-Count')]).toEqual([4, '24']);
    });

    it('each shape of a record with its own members', async () => {
      const { get } = serve(blog);
      const [summary] = (await get('/posts')).posts;
      expect(summary.body).toBeUndefined();
      expect((await get(`/posts/${summary.slug}`)).post).toEqual({ ...summary, body: jasmine.any(String) });
    });
  });

  describe('relates records', () => {
    it('only to ones that exist, whichever is asked for first', () => {
      const { db } = serve(fastApi, { size: 3 });
      const recipes = db.recipes.all();
      const ids = db.users.all().map(({ id }: any) => id);
      expect(recipes.map(({ owner_id }: any) => ids.includes(owner_id))).toEqual([true, true, true]);
      const other = serve(fastApi, { size: 3 }).db;
      other.users.insert({ email: 'a@example.com' });
      expect(other.recipes.all()).toEqual(recipes);
    });

    it('to the parent in the path, which lists them and takes them with it', async () => {
      const { get, write, send, db } = serve(clinic);
      const { id } = await write('POST', '/owners', { name: 'Ida' });
      const pet = await write('POST', `/owners/${id}/pets`, { name: 'Bo', type: { id: 2 } });
      expect(pet).toEqual({ id: 25, name: 'Bo', ownerId: id, type: db.pettypes.find(2) });
      await write('PUT', '/pettypes/2', { name: 'Newt' });
      expect((await get(`/owners/${id}`)).pets).toEqual([{ ...pet, type: { id: 2, name: 'Newt' } }]);
      expect((await send('GET', '/owners/1/pets/25')).status).toBe(404);
      await send('DELETE', `/owners/${id}`);
      expect([db.pets.find(25), (await send('GET', `/owners/${id}/pets`)).status]).toEqual([undefined, 404]);
    });

    it('and keeps an unknown reference, and children that come inside their parent', async () => {
      const { write, db } = serve(clinic);
      const type = { id: 99, name: 'Yeti' };
      const owner = await write('POST', '/owners', { name: 'Ida', pets: [{ name: 'Bo', type }] });
      expect(owner.pets).toEqual([{ id: 25, name: 'Bo', ownerId: owner.id, type }]);
      expect(db.pets.find(25).name).toBe('Bo');
    });
  });

  describe('takes', () => {
    it('a new record, whose key and time it sets, at the top of a list that has pages', async () => {
      const { send, get } = serve(aspNet);
      const { status, body, headers } = await send('POST', '/api/TodoItems', { body: { title: 'Sweep' } });
      expect([status, body.done]).toEqual([201, false]);
      expect(Math.abs(Date.parse(body.createdAt) - Date.now())).toBeLessThan(600_000);
      expect([await get(headers.get('Location')), (await get('/api/TodoItems')).items[0]]).toEqual([body, body]);
    });

    it('one whose answer is its key alone, and a change whose key is in the body', async () => {
      const lists = serve(aspNet);
      const id = await lists.write('POST', '/api/TodoLists', { title: 'Garden' });
      expect((await lists.get(`/api/TodoLists/${id}`)).title).toBe('Garden');
      const { write, db } = serve(springdoc);
      const before = db.customers.find(3);
      await write('PUT', '/customers', { id: 3, lastName: 'Quist' });
      expect(db.customers.find(3)).toEqual({ ...before, lastName: 'Quist', lastModifiedDate: jasmine.any(String) });
    });

    it('a record below a parent, at a path that has only a POST', async () => {
      const post = (name: string) => ({ post: { requestBody: json(ref(name)), responses: { 201: json(ref(name)) } } });
      const paths = { ...crud('/pets', ref('Pet')), ...crud('/visits', ref('Visit')), ...crud('/vets', ref('Vet')) };
      const { write, get, db } = serve(
        contract(
          { ...paths, '/pets/{petId}/visits': post('Visit'), '/pets/{petId}/vets': post('Vet') },
          {
            Pet: object({ id: int, name: text, visits: list(ref('Visit')) }),
            Visit: object({ id: int, note: text, pet: ref('Pet') }, ['id']),
            Vet: object({ id: int, name: text }),
          },
        ),
      );
      await write('POST', '/pets/20/visits', { note: 'Shots' });
      expect((await get('/pets/20')).visits.at(-1).note).toBe('Shots');
      // A vet has no member for a pet, so this may as well assign one that exists.
      await write('POST', '/pets/20/vets', { name: 'Ida' });
      expect(db.vets.all().length).toBe(24);
    });

    it('a form, and a second title of the same words', async () => {
      const books = serve(django);
      const book = await books.write(
        'POST',
        '/api/books/',
        new HttpParams({ fromString: 'title=Salt&publisher=2&id=1' }),
      );
      expect(book).toEqual(jasmine.objectContaining({ id: 25, title: 'Salt', publisher: 2 }));
      const { write } = serve(blog);
      const post = async () => (await write('POST', '/posts', { post: { title: 'On Salt' } })).post.slug;
      expect([await post(), await post()]).toEqual(['on-salt', 'on-salt-2']);
    });

    it('an action, which sets and clears a flag and counts it once', async () => {
      const { write, get, db } = serve(blog);
      const { slug, likesCount, author } = db.posts.all().find(({ liked }: any) => !liked);
      const like = async (method: string) => {
        const { post } = await write(method, `/posts/${slug}/like`);
        return [post.liked, post.likesCount - likesCount];
      };
      expect([await like('POST'), await like('POST'), await like('DELETE')].join(' ')).toBe('true,1 true,1 false,0');
      for (const method of ['POST', 'DELETE']) {
        await write(method, `/profiles/${author.username}/follow`);
        expect((await get(`/posts/${slug}`)).post.author.following).toBe(method === 'POST');
      }
    });

    it('a part of a record', async () => {
      const part = object({ theme: text, size: int });
      const one = { responses: { 200: json(part) } };
      const { get, write } = serve(
        contract({
          ...crud('/teams'),
          '/teams/{id}/settings': { get: one, patch: { ...one, requestBody: json(part) } },
        }),
      );
      const [first, second] = [await get('/teams/1/settings'), await get('/teams/2/settings')];
      await write('PATCH', '/teams/1/settings', { theme: 'dark' });
      expect([await get('/teams/1/settings'), await get('/teams/2/settings')]).toEqual([
        { ...first, theme: 'dark' },
        second,
      ]);
    });
  });

  describe('knows who is signed in', () => {
    it('after signing up, as the author of what they write', async () => {
      const { write, get } = serve(blog);
      await write('POST', '/users', { user: { username: 'ida', email: 'ida@q.test', password: 'secret' } });
      await write('PUT', '/user', { user: { bio: 'Keeps bees.' } });
      expect((await get('/user')).user).toEqual({
        username: 'ida',
        email: 'ida@q.test',
        bio: 'Keeps bees.',
        token: jasmine.any(String),
      });
      const { post } = await write('POST', '/posts', { post: { title: 'Bees', tagList: ['hives'] } });
      expect(post.author).toEqual((await get('/profiles/ida')).profile);
      expect(post.author.bio).toBe('Keeps bees.');
      for (const query of ['author=ida', 'tag=hives']) expect((await get(`/posts?${query}`)).postsCount).toBe(1);
      expect((await get('/tags')).tags).toContain('hives');
    });

    it('after signing in as someone from before', async () => {
      const { write, get } = serve(blog);
      const signUp = (username: string) =>
        write('POST', '/users', { user: { username, email: `${username}@q.test`, password: 'x' } });
      await signUp('ida');
      await signUp('jon');
      await write('POST', '/users/login', { user: { email: 'ida@q.test', password: 'x' } });
      expect((await get('/user')).user.username).toBe('ida');
    });

    it('where the answer has a token beside the user', async () => {
      const { write, get } = serve(nest);
      const { user } = await write('POST', '/v1/auth/login', { email: 'ida.quist@q.test', password: 'x' });
      expect(user).toEqual({ id: jasmine.any(Number), email: 'ida.quist@q.test', name: 'Ida Quist' });
      expect(await get('/v1/auth/me')).toEqual(user);
    });
  });

  describe('refuses, says why and changes nothing:', () => {
    const asJson = { 'Content-Type': 'application/json' };
    const cases: [string, object, number, RegExp][] = [
      ['broken JSON', { body: '{"name":', headers: asJson }, 400, /no valid JSON object/],
      ['text', { body: 'Ida' }, 400, /Send a JSON object/],
      ['a list', { body: [{ name: 'Ida' }] }, 400, /Send a JSON object/],
      ['a taken key', { body: { id: 1, name: 'Ida' } }, 409, /id 1 is taken/],
      ['a value that no answer could have', { body: { name: 'Ida', phone: 'none' } }, 400, /"phone" is "none"/],
    ];
    for (const [name, options, status, reason] of cases) {
      it(name, async () => {
        const { send, db } = serve(clinic);
        const before = db.owners.all();
        const answer = await send('POST', '/owners', options);
        expect([answer.status, answer.body.error, db.owners.all()]).toEqual([
          status,
          jasmine.stringMatching(reason),
          before,
        ]);
      });
    }

    it('an unknown id, in the documented shape', async () => {
      const { status, body } = await serve(nest).send('GET', '/v1/products/nope');
      expect([status, body.statusCode, body.message]).toEqual([404, 404, 'There is no product with the id "nope".']);
    });
  });

  it('says in the log what was stored, what was sampled, and which ids exist', async () => {
    const logged = spyOn(console, 'log');
    const { get } = serve(blog, { data: { posts: [{ slug: 'a' }, { slug: 'b' }] } }, true);
    for (const url of ['/posts', '/health', '/posts/c']) await get(url);
    await get('/posts', { headers: { Prefer: 'code=200' } });
    const notes = logged.calls.allArgs().filter(([format]) => format === '%s');
    expect(notes.map(([, note]) => note.replace(/: .*?\.$/, (all: string) => (/"a"/.test(all) ? all : '')))).toEqual([
      'Stored',
      'Sampled',
      'Stored',
      'There is no post with the slug "c". Some that exist: "a", "b".',
      'Sampled',
    ]);
  });

  describe('has a database', () => {
    it('that takes given rows, fills them in, and has others point at them', async () => {
      const { get, db } = serve(clinic, { data: { owners: [{ id: 2, name: 'Ida' }, { name: 'Jon' }] } });
      const owners = await get('/owners');
      expect(owners.map(({ id, name }: any) => [id, name]).join(' ')).toBe('2,Ida 3,Jon');
      expect(owners[0].phone).toMatch(/^\d+$/);
      expect(new Set(db.pets.all().map(({ ownerId }: any) => ownerId))).toEqual(new Set([2, 3]));
    });

    it('that takes children inside given rows', async () => {
      const { get } = serve(clinic, { data: { owners: [{ pets: [{ name: 'Bo' }] }, { pets: [] }] } });
      expect((await get('/owners')).map(({ pets }: any) => pets.map(({ name }: any) => name))).toEqual([['Bo'], []]);
    });

    it('that refuses data for a name that it lacks', () => {
      expect(() => openApiBackend(clinic, { data: { owner: [] } })).toThrowError(
        /"owner".*It has: owners, pets, pettypes/,
      );
    });

    it('that a handler in front can use, and a reset restores', async () => {
      const backend = openApiBackend(clinic);
      const count = { GET: { '/owners/count': () => respond(inject(backend.db)['owners'].all().length) } };
      const app = startApp({ mocks: [count, backend] });
      await app.send('DELETE', '/owners/1');
      expect(await app.get('/owners/count')).toBe(23);
      app.api.reset();
      expect([await app.get('/owners/count'), (await app.get('/owners/1')).pets.length]).toEqual([24, 2]);
    });

    it('that a spec can wait for, where the contract is YAML', async () => {
      const backend = openApiBackend(`# A flow mapping is YAML too.\n${JSON.stringify(clinic)}`);
      startApp({ mocks: backend });
      const db = TestBed.inject(backend.db);
      expect(() => db['owners']).toThrowError(/whenReady/);
      await backend.whenReady();
      expect(Object.keys(db)).toEqual(['owners', 'pets', 'pettypes']);
    });

    it("that has a scenario's data while that lasts", async () => {
      const backend = openApiBackend(clinic);
      const app = startApp({ mocks: backend, scenarios: { empty: scenarioData(backend.db, { owners: [] }) } });
      await app.send('PUT', '/owners/1', { body: { name: 'Before' } });
      app.api.setScenario('empty');
      expect(await app.get('/owners')).toEqual([]);
      await app.send('POST', '/owners', { body: { name: 'During' } });
      expect(await app.get('/owners')).toEqual([{ id: 1, name: 'During', pets: [] }]);
      app.api.setScenario(null);
      expect((await app.get('/owners/1')).name).toBe('Before');
    });

    it('that outlasts a reload, until a reset', async () => {
      await serve(clinic, { persist: 'clinic' }).send('DELETE', '/owners/1');
      const reloaded = serve(clinic, { persist: 'clinic' });
      expect((await reloaded.get('/owners')).length).toBe(23);
      reloaded.api.reset();
      expect((await serve(clinic, { persist: 'clinic' }).get('/owners')).length).toBe(24);
    });

    it('that stores what was written and what that points at, and no other made-up rows', async () => {
      const shop = contract({
        ...crud('/owners'),
        ...crud('/toys'),
        ...crud('/pets', object({ id: int, ownerId: int })),
      });
      const storedNames = () => Object.keys(JSON.parse(localStorage.getItem('ngx-mock-api:db:p')!).data).sort();
      const app = serve(shop, { persist: 'p' });
      const [owners, toys] = [await app.get('/owners'), await app.get('/toys')];
      await app.write('POST', '/pets', { ownerId: 2 });
      expect(storedNames()).toEqual(['owners', 'pets']);

      spyOn(console, 'warn');
      const reseeded = serve(shop, { persist: 'p', seed: 2 });
      expect(await reseeded.get('/owners')).toEqual(owners);
      expect(await reseeded.get('/toys')).not.toEqual(toys);
      await reseeded.send('DELETE', '/toys/1');
      expect(storedNames()).toEqual(['owners', 'pets', 'toys']);
    });

    it('that opens whole as the release 3ca3612 stored it, also after a write elsewhere', async () => {
      localStorage.setItem('ngx-mock-api:db:shop', JSON.stringify(storedBy3ca3612));
      const warned = spyOn(console, 'warn');
      await serve(springdoc, { persist: 'shop', size: 3 }).write('PUT', '/invoices/1', { amount: 5 });
      const { db } = serve(springdoc, { persist: 'shop', size: 3 });
      expect([db.customers.all(), warned.calls.count()]).toEqual([storedBy3ca3612.data.customers, 0]);
    });

    it('that opens what the release 3ca3612 stored under two names which are now one collection', async () => {
      localStorage.setItem('ngx-mock-api:db:school', JSON.stringify(storedInHalves));
      const warned = spyOn(console, 'warn');
      const descriptionsOf = ({ db }: any) => db.course.all().map(({ id, description }: any) => `${id} ${description}`);
      const expected = ['1 Knots', `2 ${storedInHalves.data.course[1].description}`, '3 Sails', '4 Tides', '5 Charts'];
      const app = serve(untidy, { persist: 'school', size: 3 });
      expect([descriptionsOf(app), warned.calls.count()]).toEqual([expected, 0]);
      await app.write('PUT', '/api/course/2', { description: 'Ropes' });
      app.db.courses.remove(1);
      expect(descriptionsOf(serve(untidy, { persist: 'school', size: 3 }))).toEqual(['2 Ropes', ...expected.slice(2)]);
    });

    it('that takes data and a scenario under either name of one collection', async () => {
      const backend = openApiBackend(untidy, { data: { course: [{ id: 1 }], courses: [{ id: 5 }] } });
      const app = startApp({ mocks: backend, scenarios: { one: scenarioData(backend.db, { course: [{ id: 9 }] }) } });
      const ids = async () => (await app.get('/api/courses')).payload.map(({ id }: any) => id);
      expect(await ids()).toEqual([1, 5]);
      app.api.setScenario('one');
      expect(await ids()).toEqual([9]);
      expect(Object.keys(TestBed.inject(backend.db))).toEqual(jasmine.arrayContaining(['course', 'courses']));
    });

    it('that rounds no 64-bit number, however it is sent', async () => {
      const record = object({ id: int, chip: int, note: text });
      const paths: any = crud('/pets', record);
      paths['/pets/{id}'].put.responses[201] = json(record);
      const app = serve(contract(paths), { size: 0 });
      const [large, headers] = ['9007199254740993', { 'Content-Type': 'application/json' }];
      for (const [method, url, options] of [
        ['POST', '/pets', { body: `{"id":${large}}`, headers }],
        ['POST', '/pets', { body: { chip: large } }],
        ['POST', '/pets', { body: new HttpParams({ fromObject: { chip: large } }) }],
        ['PUT', `/pets/${large}`, { body: { chip: 1 } }],
      ] as const) {
        const { status, body } = await app.send(method, url, options);
        expect([status, body.error]).toEqual([400, jasmine.stringContaining(`${large} has more digits`)]);
      }
      await app.write('POST', '/pets', { note: large });
      expect(await app.get('/pets')).toEqual([jasmine.objectContaining({ note: large })]);
    });

    it('that loses nothing when the contract changes, and changes back', async () => {
      const earlier = contract({ ...crud('/pets', object({ id: int, name: text, age: int })), ...crud('/toys') });
      const code = { ...text, format: 'uuid' };
      const later = contract({
        ...crud('/pets', object({ code, name: text, age: { ...text, enum: ['young'] } }), 'code'),
        ...crud('/vets'),
      });
      const first = serve(earlier, { persist: 'p', size: 0 });
      const stored = [
        await first.write('POST', '/pets', { name: 'Bo', age: 3 }),
        await first.write('POST', '/toys', { name: 'Ball' }),
      ];

      const second = serve(later, { persist: 'p', size: 0 });
      const [pet] = await second.get('/pets');
      expect(await second.get(`/pets/${pet.code}`)).toEqual({ code: jasmine.any(String), name: 'Bo', age: 'young' });
      await second.write('POST', '/vets', { name: 'Ida' });

      const third = serve(earlier, { persist: 'p', size: 0 });
      expect([...(await third.get('/pets')), ...(await third.get('/toys'))]).toEqual(stored);
    });
  });
});
