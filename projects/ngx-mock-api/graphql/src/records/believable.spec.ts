import { startGraphqlApp } from '../../../spec-support/graphql';
import { graphqlMocks } from '../graphql-mocks';

const dataOf = (schema: string, query: string) => startGraphqlApp(graphqlMocks('/graphql', { schema })).data(query);
const distinct = (rows: any[], name: string) => new Set(rows.map((row) => row[name])).size;

describe("One record's own list", () => {
  // The distance between siblings depends on how many references come before the one to their owner.
  for (let references = 0; references < 8; references++) {
    it(`has every choice, after ${references} other references`, async () => {
      const others = Array.from({ length: references }, (_, at) => `other${at}: Other`).join(' ');
      const schema = `
        type Query { project: Project! }
        type Project { id: ID!  tickets(first: Int): [Ticket!]! }
        type Other { id: ID! }
        type Ticket { id: ID!  ${others}  project: Project!  side: Side!  lane: Lane!  size: Size!  done: Boolean!  priority: String! }
        enum Side { FRONT BACK }
        enum Lane { TODO DOING DONE }
        enum Size { S M L XL }`;
      const { project } = await dataOf(schema, '{ project { tickets(first: 20) { side lane size done priority } } }');
      const counts = ['side', 'lane', 'size', 'done', 'priority'].map((name) => distinct(project.tickets, name));
      expect(counts).toEqual([2, 3, 4, 2, 3]);
    });
  }
});

describe('A list that is asked by how many its records have', () => {
  const schema = `
    type Query { posts(orderBy: Order, commentCount: Int): [Post!]! }
    type Post { id: ID!  commentCount: Int!  comments(first: Int): [Comment!]! }
    type Comment { id: ID! }
    enum Order { COMMENTS_DESC COMMENT_COUNT_DESC }`;

  for (const order of ['COMMENTS_DESC', 'COMMENT_COUNT_DESC']) {
    it(`is in the order of the counts that it shows, for ${order}`, async () => {
      const { posts } = await dataOf(schema, `{ posts(orderBy: ${order}) { commentCount } }`);
      expect(distinct(posts, 'commentCount')).toBeGreaterThan(3);
      expect(posts).toEqual([...posts].sort((a, b) => b.commentCount - a.commentCount));
    });
  }

  it('is filtered by the counts that it shows', async () => {
    const query = '{ all: posts { id commentCount } full: posts(commentCount: 12) { id commentCount } }';
    const { all, full } = await dataOf(schema, query);
    expect(full).not.toEqual([]);
    expect(full).toEqual(all.filter(({ commentCount }: any) => commentCount === 12));
  });
});

describe('A search text that no made-up record has', () => {
  const schema = `
    type Query { search(query: String!, state: State): [Post!]!  posts(query: String, state: State): [Post!]! }
    type Post { id: ID!  title: String!  state: State! }
    enum State { DRAFT PUBLISHED }`;

  it('finds nothing where the app can leave it out', async () => {
    expect(await dataOf(schema, '{ posts(query: "xylophone") { id } }')).toEqual({ posts: [] });
  });

  it('is passed over where it is required, and the other arguments still filter', async () => {
    const query = '{ search(query: "xylophone", state: DRAFT) { id } posts(state: DRAFT) { id } }';
    const { search, posts } = await dataOf(schema, query);
    expect([search, search.length]).toEqual([posts, 12]);
  });

  it('does not keep a required one from finding what there is', async () => {
    const [, post] = (await dataOf(schema, '{ posts { title } }')).posts;
    expect(await dataOf(schema, `{ search(query: "${post.title}") { title } }`)).toEqual({ search: [post] });
  });
});

describe("A code host's schema", () => {
  const schema = `
    type Query { repository(owner: String!, name: String!): Repository! }
    type Repository { id: ID!  name: String!  nameWithOwner: String!  owner: User!  language: Language!  head: Stored! }
    type User { id: ID!  login: String! }
    "What a repository is written in."
    type Language { id: ID!  name: String! }
    interface Stored { id: ID! }
    type Blob implements Stored { id: ID!  text: String }
    type Commit implements Stored { id: ID!  message: String!  author: User! }`;
  const repository = async (selection: string) =>
    (await dataOf(schema, `{ repository(owner: "ada", name: "engine") { ${selection} } }`)).repository;

  it('joins a name with that of its owner', async () => {
    expect(await repository('nameWithOwner')).toEqual({ nameWithOwner: 'ada/engine' });
  });

  it('joins no names where the field is no text', async () => {
    const sdl = schema.replace('nameWithOwner: String!', 'nameWithOwner: Int!');
    const { repository } = await dataOf(sdl, '{ repository(owner: "ada", name: "engine") { nameWithOwner } }');
    expect(repository).toEqual({ nameWithOwner: jasmine.any(Number) });
  });

  it('has programming languages, where another schema has spoken ones', async () => {
    const namesIn = async (sdl: string) =>
      (await dataOf(`${sdl} extend type Query { languages: [Language!]! }`, '{ languages { name } }')).languages;
    expect(await namesIn(schema)).toContain({ name: 'TypeScript' });
    expect(await namesIn(schema.replace(/".*"/, ''))).toContain({ name: 'Spanish' });
  });

  it('gives the fullest type of an interface where nothing says which is meant', async () => {
    expect(await repository('head { __typename }')).toEqual({ head: { __typename: 'Commit' } });
  });
});
