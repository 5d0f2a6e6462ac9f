import { TestBed } from '@angular/core/testing';
import { respond, ɵMockServer as MockServer } from 'ngx-mock-api';
import { defineAuth } from 'ngx-mock-api/auth';
import { openApiBackend, refuse } from 'ngx-mock-api/openapi';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { library } from '../../../spec-support/contracts/library';
import { startNodeApp } from '../../../spec-support/node-app';

const MARCH = '2031-03-04T05:06:07Z';
const IN_MARCH = { now: () => new Date(MARCH) };
const stars = ({ reviews }: any) => reviews.reduce((sum: number, review: any) => sum + review.stars, 0);

function serve(rules: any, options: any = {}, config = {}) {
  const backend = openApiBackend<any>(library, { size: 4, rules, ...options });
  const send = startNodeApp(backend, config);
  const call = (line: string, body?: unknown, more = {}) =>
    send(line.split(' ')[0], line.split(' ')[1], { body, ...more });
  const ask = async (line: string, body?: unknown) => (await call(line, body)).body;
  const stored = () => (TestBed.inject(MockServer).databases.all[0] as any).asJsonFile();
  const everything = () =>
    Promise.all(['/books', '/authors', '/shelves', '/settings'].map((path) => ask(`GET ${path}`)));
  return { call, ask, stored, everything, db: TestBed.inject(backend.db) as any };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the rule defaults', () => {
  it('stands under a new record, also where null was sent, and leaves the others alone', async () => {
    const { ask } = serve({
      authors: { defaults: ({ db }: any) => ({ name: 'New', loans: db.authors.all().length }) },
    });
    expect(await ask('POST /authors', {})).toEqual({ id: 5, name: 'New', loans: 4 });
    expect(await ask('POST /authors', { name: 'Ada', loans: null })).toEqual({ id: 6, name: 'Ada', loans: 5 });
    expect((await ask('PUT /authors/1', { loans: 1 })).name).not.toBe('New');
  });

  it('holds for a child, by its own path and within its parent', async () => {
    const { ask } = serve({ reviews: { defaults: () => ({ stars: 3 }) } });
    expect((await ask('POST /books/1/reviews', { text: 'Fine' })).stars).toBe(3);
    expect((await ask('POST /books', { reviews: [{ text: 'Good' }] })).reviews).toMatchObject([
      { text: 'Good', stars: 3 },
    ]);
  });
});

describe('the rule computed', () => {
  it('shows on every way to a row, and follows another collection', async () => {
    const { ask, db } = serve({ books: { computed: { stars } } }, { data: { shelves: [{ books: [{ id: 1 }] }] } });
    const before = await ask('GET /books/1');
    expect(before.stars).toBe(stars(before));
    await ask('POST /books/1/reviews', { stars: 1000 });
    const ways = [
      await ask('GET /books/1'),
      (await ask('GET /books?sort=-stars')).items[0],
      (await ask(`GET /books?stars=${before.stars + 1000}`)).items[0],
      (await ask('GET /shelves/1')).books[0],
      (await ask(`GET /authors/${before.author.id}/books`))[0],
      db.books.find(1),
    ];
    expect(ways.map((book) => [book.id, book.stars])).toEqual(ways.map(() => [1, before.stars + 1000]));
  });

  it('is not stored, whatever is sent for it', async () => {
    const { ask, stored } = serve({ books: { computed: { stars: () => 7 } } });
    expect((await ask('POST /books', { title: 'New', stars: 1 })).stars).toBe(7);
    expect((await ask('PUT /books/1', { title: 'Old', stars: 1 })).stars).toBe(7);
    expect(stored().books.filter((book: any) => 'stars' in book)).toEqual([]);
  });

  it('holds for a single resource, and may read another computed property', async () => {
    const { ask } = serve({
      settings: {
        computed: {
          bookCount: (_: any, { db }: any) => db.books.all().length,
          title: ({ bookCount }: any) => `${bookCount} books`,
        },
      },
    });
    await ask('DELETE /books/1');
    expect(await ask('GET /settings')).toEqual({ title: '3 books', bookCount: 3 });
  });
});

describe('the rule visible', () => {
  it('holds before paging and counting, and hides a row from writes', async () => {
    const { ask, call, db } = serve({ books: { visible: ({ id }: any) => id % 2 === 0 } });
    expect(await ask('GET /books?page=2&pageSize=1')).toMatchObject({ items: [{ id: 4 }], total: 2 });
    await ask('POST /books', { id: 6 });
    expect(await ask('GET /books/count')).toBe(3);
    const before = db.books.all();
    for (const line of ['PUT /books/1', 'DELETE /books/1', 'POST /books/1/lend', 'POST /books/1/reviews'])
      expect([line, (await call(line, { title: 'New' })).status]).toEqual([line, 404]);
    expect([before.length, db.books.all()]).toEqual([5, before]);
  });

  it('keeps the hidden children of a parent that is saved as it was shown', async () => {
    const data = { books: [{ reviews: [{ text: 'Open' }, { text: 'Secret' }] }] };
    const { ask, db } = serve({ reviews: { visible: ({ text }: any) => text !== 'Secret' } }, { data });
    const shown = await ask('GET /books/1');
    expect(shown.reviews).toMatchObject([{ text: 'Open' }]);
    await ask('PUT /books/1', shown);
    expect(db.reviews.all()).toMatchObject([{ text: 'Open' }, { text: 'Secret' }]);
  });

  it('keeps the hidden records that a saved one pointed at', async () => {
    const data = { books: [{ author: { id: 1 } }, {}], shelves: [{ books: [{ id: 1 }, { id: 2 }] }] };
    const { ask, db } = serve(
      { books: { visible: ({ id }: any) => id === 1 }, authors: { visible: () => false } },
      { data },
    );
    await ask('PUT /shelves/1', await ask('GET /shelves/1'));
    await ask('PUT /books/1', { ...(await ask('GET /books/1')), author: null });
    expect(db.shelves.find(1).books).toMatchObject([{ id: 1, author: { id: 1 } }, { id: 2 }]);
  });
});

describe('the rule validate', () => {
  it('gets the record as the write would leave it, and as it was', async () => {
    const seen: unknown[] = [];
    const validate = (row: any, { previous, request }: any) =>
      void seen.push([row.name, row.loans, previous?.name, request.method]);
    const { ask } = serve({ authors: { validate } }, { data: { authors: [{ name: 'Ada', loans: 1 }] } });
    await ask('PUT /authors/1', { name: 'Bo', loans: 1 });
    await ask('POST /authors', { name: 'Cy', loans: 2 });
    expect(seen).toEqual([
      ['Bo', 1, 'Ada', 'PUT'],
      ['Cy', 2, undefined, 'POST'],
    ]);
  });

  it.each([
    [
      'a text for a property',
      () => ({ title: 'Too short.', stars: undefined }),
      400,
      { error: 'Too short.', fields: { title: 'Too short.' } },
    ],
    ['one text', () => 'No.', 400, { error: 'No.' }],
    [
      'a refusal',
      () => refuse(409, 'Taken.', { title: ['Taken.'] }),
      409,
      { error: 'Taken.', fields: { title: ['Taken.'] } },
    ],
    [
      'a thrown refusal',
      () => {
        throw refuse(402, 'Pay.');
      },
      402,
      { error: 'Pay.' },
    ],
  ])('refuses with %s, and nothing changes anywhere', async (_, verdict, status, body) => {
    const validate = (_: unknown, { db }: any) => {
      db.authors.update(1, { loans: -1 });
      db.shelves.remove(1);
      return verdict();
    };
    const { call, everything } = serve({ books: { validate }, settings: { validate } });
    const before = await everything();
    for (const line of ['POST /books', 'PUT /books/1', 'PUT /settings'])
      expect(await call(line, { title: 'X', reviews: [{ text: 'New' }] })).toMatchObject({ status, body });
    expect(await everything()).toEqual(before);
  });

  it('refuses a parent for a wrong child, and lets an empty verdict pass', async () => {
    const { call, ask } = serve({
      reviews: { validate: ({ stars }: any) => ({ stars: stars > 5 ? 'At most 5.' : undefined }) },
    });
    expect((await call('POST /books', { reviews: [{ stars: 5 }, { stars: 6 }] })).status).toBe(400);
    expect(await ask('POST /books', { reviews: [{ stars: 5 }] })).toMatchObject({ id: 5 });
  });
});

describe('an action', () => {
  const lend = ({ status, author }: any, { db }: any) => {
    db.authors.update(author.id, { loans: author.loans + 1 });
    return status === 'lent' ? refuse(409, 'It is out.') : { status: 'lent' };
  };

  it('changes its record and others together, or neither', async () => {
    const data = { authors: [{ loans: 0 }], books: [{ status: 'available', lentAt: undefined }] };
    const { ask, call } = serve({ books: { actions: { lend } } }, { data }, IN_MARCH);
    const lent = await ask('POST /books/1/lend');
    expect(lent).toMatchObject({ status: 'lent', lentAt: MARCH, author: { loans: 1 } });
    expect((await call('POST /books/1/lend')).status).toBe(409);
    expect(await ask('GET /books/1')).toEqual(lent);
  });
});

describe('the db of a rule', () => {
  it('creates rows and changes a single resource, which a refusal takes back', async () => {
    const lend = ({ status }: any, { db }: any) => {
      db.authors.create({ name: 'Created' });
      db.authors.insert({ name: 'Inserted', loans: 0 });
      db.settings.update({ bookCount: db.settings.get().bookCount - 1 });
      return status === 'lent' ? refuse(409, 'It is out.') : { status: 'lent' };
    };
    const data = { books: [{ status: 'available' }], settings: { bookCount: 7 } };
    const { ask, call } = serve({ books: { actions: { lend } } }, { data });
    const statuses = [(await call('POST /books/1/lend')).status, (await call('POST /books/1/lend')).status];
    expect(statuses).toEqual([200, 409]);
    expect((await ask('GET /authors')).slice(4)).toEqual([
      { id: 5, name: 'Created', loans: expect.any(Number) },
      { id: 6, name: 'Inserted', loans: 0 },
    ]);
    expect((await ask('GET /settings')).bookCount).toBe(6);
  });

  it('has the first data of others under make, and says so where that needs the row itself', async () => {
    const make = ({ db, index }: any) => ({ name: `${db.settings.get().title}: ${db.authors.find(index + 1).name}` });
    const { ask } = serve({ shelves: { make } }, { data: { settings: { title: 'Town' } } });
    expect((await ask('GET /shelves/2')).name).toBe(`Town: ${(await ask('GET /authors/2')).name}`);

    vi.spyOn(console, 'error').mockReturnValue();
    const { call } = serve({ authors: { make: ({ db }: any) => ({ loans: db.authors.all().length }) } });
    const { status, body } = await call('GET /authors');
    expect([status, JSON.stringify(body)]).toEqual([500, expect.stringContaining('cannot be made before')]);
  });
});

describe('a rule that fails', () => {
  const fail = () => JSON.parse('{');
  const writeAndFail = (_: unknown, { db }: any) => [db.authors.remove(1), fail()];

  it.each([
    ['defaults', { defaults: fail }, 'POST /books', /JSON/],
    ['defaults', { defaults: () => undefined }, 'POST /books', /Give an object/],
    [
      'computed.stars',
      { computed: { stars: ({ title }: any) => (title === 'New' ? fail() : 1) } },
      'PUT /books/1',
      /JSON/,
    ],
    ['computed.stars', { computed: { stars: async ({ id }: any) => id } }, 'GET /books', /promise/],
    ['computed.stars', { computed: { stars: ({ stars }: any) => stars } }, 'GET /books', /stack|itself/],
    ['visible', { visible: async () => false }, 'GET /books', /promise/],
    ['visible', { visible: (_: any, { db }: any) => db.authors.remove(1) }, 'GET /books', /writes to "db"/],
    ['validate', { validate: () => false }, 'PUT /books/1', /Give undefined for a valid record/],
    ['validate', { validate: writeAndFail }, 'PUT /books/1', /JSON/],
    ['actions.lend', { actions: { lend: writeAndFail } }, 'POST /books/1/lend', /JSON/],
    [
      'actions.lend',
      { actions: { lend: (book: any) => void (book.status = 'lent') } },
      'POST /books/1/lend',
      /in place|changes/,
    ],
  ])('gives a 500 that names %s, and changes nothing', async (name, books, line, reason) => {
    vi.spyOn(console, 'error').mockReturnValue();
    const { call, ask, stored } = serve({ books });
    const look = async () => [await ask('GET /authors'), stored().books];
    await ask('GET /authors/1/books');
    const before = await look();
    const { status, body } = await call(line, line.startsWith('GET') ? undefined : { title: 'New' });
    expect([status, body.error]).toEqual([500, expect.stringContaining(`The rule "${name}" of "books" failed`)]);
    expect(body.error).toMatch(reason);
    expect(await look()).toEqual(before);
  });

  it.each([
    [{ boks: {} }, /"boks", which the database lacks. The nearest is "books"/],
    [{ books: { actions: { lnd: () => ({}) } } }, /"lnd".*The nearest is "lend"/],
    [{ books: { computed: { star: () => 1 } } }, /"star".*The nearest is "stars"/],
    [{ books: { computed: { id: () => 1 } } }, /is the key/],
    [{ books: { actions: () => 1 } }, /an object with a function for each name/],
    [{ settings: { visible: () => true } }, /a rule for collections/],
  ])('fails at set-up where it names nothing: %j', (rules, message) => {
    expect(() => serve(rules)).toThrow(message);
  });
});

describe('the option errors', () => {
  const rules = { books: { validate: () => ({ title: 'No.' }) } };

  it("shapes a rule's refusal and the backend's own", async () => {
    const auth = defineAuth({ users: [{ username: 'ada' }] });
    const secured = { ...library, security: [{ bearer: [] }] };
    const errors = ({ status, fields }: any) => ({ code: status, ...fields });
    const { ask } = serve(rules, { errors });
    expect([await ask('POST /books', {}), await ask('GET /books/99'), await ask('POST /authors', { id: 1 })]).toEqual([
      { code: 400, title: 'No.' },
      { code: 404 },
      { code: 409 },
    ]);
    const send = startNodeApp(openApiBackend(secured, { auth, errors }));
    TestBed.inject(auth).signOut();
    const refused = await send('GET', '/books');
    expect([refused.status, refused.body]).toEqual([401, { code: 401 }]);
  });

  it('may answer as application/problem+json', async () => {
    const headers = { 'Content-Type': 'application/problem+json' };
    const { call } = serve(rules, { errors: ({ message }: any) => respond({ title: message }, { headers }) });
    const answer = await call('POST /books', {});
    expect([answer.status, answer.headers.get('Content-Type'), answer.body]).toEqual([
      400,
      headers['Content-Type'],
      { title: 'No.' },
    ]);
  });
});

describe('create', () => {
  it('gives the row that the API shows, with nothing made up', async () => {
    const rules = { books: { defaults: () => ({ title: 'Untitled' }), computed: { stars }, validate: () => 'Never.' } };
    const { db, ask } = serve(rules, {}, IN_MARCH);
    const book = db.books.create({ reviews: [{ stars: 2 }] });
    const reviews = [{ id: expect.any(Number), bookId: 5, text: '', stars: 2 }];
    expect(book).toEqual({ id: 5, title: 'Untitled', status: 'available', stars: 2, reviews, createdAt: MARCH });
    expect(await ask('GET /books/5')).toEqual(book);
  });
});

describe('the clock', () => {
  const rules = { books: { computed: { title: (_: unknown, { now }: any) => now.toISOString() } } };
  const data = ({ now }: any) => ({ authors: [{ name: now.toISOString() }] });
  const timesOf = async ({ ask }: ReturnType<typeof serve>) => {
    const { title, createdAt } = await ask('POST /books', {});
    return [title, createdAt, (await ask('GET /authors/1')).name].map((time) => time.replace('.000', ''));
  };

  it("of rules, timestamps and data is the config's", async () => {
    expect(await timesOf(serve(rules, { data }, IN_MARCH))).toEqual([MARCH, MARCH, MARCH]);
  });

  it('is that of fake timers, as they move', async () => {
    vi.useFakeTimers({ now: new Date(MARCH), toFake: ['Date'] });
    const app = serve(rules, { data });
    expect(await timesOf(app)).toEqual([MARCH, MARCH, MARCH]);
    const later = '2032-01-01T00:00:00Z';
    vi.setSystemTime(later);
    expect(await timesOf(app)).toEqual([later, later, MARCH]);
  });
});
