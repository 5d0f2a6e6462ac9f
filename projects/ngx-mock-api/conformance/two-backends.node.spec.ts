import { graphqlMocks } from 'ngx-mock-api/graphql';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { crud } from '../spec-support/contracts/crud';
import { startNodeApp } from '../spec-support/node-app';
import { contract, json, object, ref } from '../spec-support/openapi';

// One API, declared in OpenAPI and in GraphQL. Each case has to give the same result in both.

const [text, int, flag] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }];
const instant = { ...text, format: 'date-time' };
const STATES = ['CANCELLED', 'DRAFT', 'PAID', 'PUBLISHED', 'SHIPPED', 'VERIFIED'];
const LONG_AGO = '2001-02-03T04:05:06Z';
const first = {
  title: 'Big red dog',
  price: 5,
  status: 'DRAFT',
  liked: false,
  likesCount: 2,
  enabled: true,
  isArchived: true,
};

const actions: [verb: string, before: object, changes: object][] = [
  ['like', {}, { liked: true, likesCount: 3 }],
  ['like', { liked: true }, {}],
  ['unlike', { liked: true }, { liked: false, likesCount: 1 }],
  ['toggleLike', { liked: true }, { liked: false, likesCount: 1 }],
  ['disable', {}, { enabled: false }],
  ['deactivate', {}, { enabled: false }],
  ['enable', { enabled: false }, { enabled: true }],
  ['unarchive', {}, { isArchived: false }],
  ['publish', {}, { status: 'PUBLISHED' }],
  ['cancel', {}, { status: 'CANCELLED' }],
  ['ship', {}, { status: 'SHIPPED' }],
  ['verify', {}, { status: 'VERIFIED' }],
  ['pay', {}, { status: 'PAID' }],
  ['markAsPaid', {}, { status: 'PAID' }],
  ['ponder', {}, {}],
];
const verbs = [...new Set(actions.map(([verb]) => verb))];

const shelf = [
  { title: 'Quux big red dog', price: 1001 },
  { title: 'Quux dog, not big', price: 1003 },
  { title: 'Quux cat', price: 1003 },
  { title: 'Quux eel', price: 1002 },
];
const lists: [parameters: Record<string, string | number>, places: number[]][] = [
  [{ minPrice: 1002 }, [1, 2, 3]],
  [{ maxPrice: 1002 }, [0, 3]],
  [{ price_gt: 1001, price_lt: 1003 }, [3]],
  [{ title_startsWith: 'quux c' }, [2]],
  [{ search: 'big dog' }, [0, 1]],
  [{ search: '"red dog"' }, [0]],
  [{ search: 'is:open' }, [0, 1, 2, 3]],
  [{ colour: 'red' }, [0, 1, 2, 3]],
  [{ sort: 'price,title,desc' }, [1, 2, 3, 0]],
  [{ sort: '-price,title' }, [2, 1, 3, 0]],
  [{ sort: 'title', direction: 'DESC' }, [3, 1, 2, 0]],
  [{ minPrice: 1001, sort: 'title', limit: 2, offset: 1 }, [2, 1]],
];
const listArguments = [...new Map(lists.flatMap(([each]) => Object.entries(each)))];

function overOpenApi() {
  const post = object({
    id: int,
    title: text,
    price: int,
    status: { ...text, enum: STATES },
    liked: flag,
    likesCount: int,
    enabled: flag,
    isArchived: flag,
    createdAt: instant,
    lastModified: instant,
  });
  const user = object({ id: int, name: text, email: text });
  const paths = {
    ...crud('/posts', ref('Post')),
    ...crud('/users', ref('User')),
    ...crud('/authors', object({ id: int, slug: text }), 'slug'),
    ...Object.fromEntries(
      verbs.map((verb) => [`/posts/{id}/${verb}`, { post: { responses: { 200: json(ref('Post')) } } }]),
    ),
    '/me': { get: { responses: { 200: json(ref('User')) } } },
    '/login': {
      post: {
        requestBody: json(object({ email: text, password: text })),
        responses: { 200: json(object({ token: text, user: ref('User') })) },
      },
    },
  };
  const send = startNodeApp([openApiBackend(contract(paths, { Post: post, User: user }))]);
  const ask = async (method: string, url: string, body?: object) => (await send(method, url, { body })).body;
  return {
    create: (values: object) => ask('POST', '/posts', values),
    update: (id: unknown, values: object) => ask('PUT', `/posts/${id}`, values),
    act: (verb: string, id: unknown) => ask('POST', `/posts/${id}/${verb}`),
    read: (id: unknown) => ask('GET', `/posts/${id}`),
    list: (parameters: object) => ask('GET', `/posts?${new URLSearchParams({ ...parameters })}`),
    users: () => ask('GET', '/users'),
    me: () => ask('GET', '/me'),
    logIn: (email: string) => ask('POST', '/login', { email, password: 'x' }),
    authors: () => ask('GET', '/authors'),
    deleteAuthor: (slug: string) => ask('DELETE', `/authors/${slug}`),
  };
}

function overGraphql(): ReturnType<typeof overOpenApi> {
  const fields =
    'title: String price: Int status: Status liked: Boolean likesCount: Int enabled: Boolean isArchived: Boolean';
  const schema = `
    enum Status { ${STATES} }
    type Post { id: ID! ${fields} createdAt: String! lastModified: String! }
    input PostInput { ${fields} lastModified: String }
    type User { id: ID! name: String! email: String! }
    type Author { id: ID! slug: String! }
    type Session { token: String! user: User! }
    type Query {
      post(id: ID!): Post me: User users: [User!]! authors: [Author!]!
      posts(${listArguments.map(([name, value]) => `${name}: ${typeof value === 'number' ? 'Int' : 'String'}`)}): [Post!]!
    }
    type Mutation {
      createPost(input: PostInput!): Post updatePost(id: ID!, input: PostInput!): Post
      loginWithPassword(email: String!, password: String!): Session deleteAuthor(slug: String!): Boolean
      ${verbs.map((verb) => `${verb}Post(id: ID!): Post`)}
    }`;
  const send = startNodeApp([graphqlMocks('/graphql', { schema })]);
  const ask = async (query: string, variables?: object): Promise<any> => {
    const { body } = await send('POST', '/graphql', { body: { query, variables } });
    expect(body.errors).toBeUndefined();
    return Object.values(body.data)[0];
  };
  const POST = '{ id title price status liked likesCount enabled isArchived createdAt lastModified }';
  return {
    create: (input) => ask(`mutation ($input: PostInput!) { createPost(input: $input) ${POST} }`, { input }),
    update: (id, input) =>
      ask(`mutation ($input: PostInput!) { updatePost(id: "${id}", input: $input) ${POST} }`, { input }),
    act: (verb, id) => ask(`mutation { ${verb}Post(id: "${id}") { id } }`),
    read: (id) => ask(`{ post(id: "${id}") ${POST} }`),
    list: (parameters) =>
      ask(
        `{ posts(${Object.entries(parameters).map(([name, value]) => `${name}: ${JSON.stringify(value)}`)}) ${POST} }`,
      ),
    users: () => ask('{ users { id name email } }'),
    me: () => ask('{ me { id name email } }'),
    logIn: (email) =>
      ask(`mutation { loginWithPassword(email: "${email}", password: "x") { token user { id name email } } }`),
    authors: () => ask('{ authors { id slug } }'),
    deleteAuthor: (slug) => ask(`mutation { deleteAuthor(slug: "${slug}") }`),
  };
}

const isNow = (time: string) => Math.abs(Date.parse(time) - Date.now()) < 600_000;

describe.each([
  ['OpenAPI', overOpenApi],
  ['GraphQL', overGraphql],
])('over %s', (_, start) => {
  it.each(actions)('%s on %j changes %j', async (verb, before, changes) => {
    const api = start();
    const post = await api.create({ ...first, ...before });
    await api.act(verb, post.id);
    expect(await api.read(post.id)).toEqual({ ...post, ...changes, lastModified: expect.any(String) });
  });

  it.each(lists)('a list with %j has the rows %j', async (parameters, places) => {
    const api = start();
    for (const post of shelf) await api.create(post);
    const titles = (await api.list(parameters))
      .map(({ title }: any) => title)
      .filter((title: string) => title.startsWith('Quux'));
    const expected = places.map((place) => shelf[place].title);
    if ('sort' in parameters) expect(titles).toEqual(expected);
    else expect(titles.sort()).toEqual(expected.sort());
  });

  it('each new record starts in the opening state, and has the present time', async () => {
    const api = start();
    for (const title of ['a', 'b', 'c']) {
      const { status, createdAt, lastModified } = await api.create({ title });
      expect([status, isNow(createdAt), isNow(lastModified)]).toEqual(['DRAFT', true, true]);
    }
  });

  it('a change sets lastModified and leaves createdAt', async () => {
    const api = start();
    const { id, createdAt } = await api.update(3, { lastModified: LONG_AGO });
    const changed = await api.update(id, { title: 'New' });
    expect([changed.createdAt, isNow(createdAt), isNow(changed.lastModified)]).toEqual([createdAt, false, true]);
  });

  it('deleting an author by their slug deletes that one', async () => {
    const api = start();
    const before = await api.authors();
    await api.deleteAuthor(before[4].slug);
    expect(await api.authors()).toEqual(before.toSpliced(4, 1));
  });

  it("signing in with the third user's address gives that user and their token, and changes nobody", async () => {
    const api = start();
    const users = await api.users();
    const { id, name, email } = users[2];
    const { token, user } = await api.logIn(email);
    expect(JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString())).toMatchObject({
      sub: `${id}`,
      name,
      email,
    });
    expect([user, await api.me(), await api.users()]).toEqual([users[2], users[2], users]);
  });
});
