import { blogSchema as schema, startGraphqlApp } from '../../../spec-support/graphql';
import { graphqlMocks, GraphqlMocksOptions } from '../graphql-mocks';
import { operation } from '../operations/operation';

const start = (options: GraphqlMocksOptions = {}) => startGraphqlApp(graphqlMocks('/graphql', { schema, ...options }));
const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id);
const POST = 'id title slug status tags createdAt author { id name }';

describe('A made-up record', () => {
  it('is the same in a list, by its id, as a node, and after a reload', async () => {
    const { posts } = await start().data(`{ posts { nodes { ${POST} } } }`);
    const { data } = start();
    for (const post of [...posts.nodes].reverse()) {
      const query = `query ($id: ID!) { post(id: $id) { ${POST} } node(id: $id) { ... on Post { ${POST} } } }`;
      expect(await data(query, post)).toEqual({ post, node: post });
    }
    expect(new Set(posts.nodes.map(({ title }: any) => title)).size).toBe(24);
    expect(new Set(posts.nodes.map(({ status }: any) => status)).size).toBe(3);
  });

  it('is another under another seed', async () => {
    expect(await start({ seed: 5 }).data('{ me { name } }')).not.toEqual(await start().data('{ me { name } }'));
  });

  it('is one person in all its names', async () => {
    const { users } = await start().data('{ users { items { name firstName login email } } }');
    for (const { name, firstName, login, email } of users.items) {
      expect(name.split(' ')[0]).toBe(firstName);
      expect(email.split('@')[0]).toBe(login);
    }
  });

  it('has what it was asked for by, and keeps it', async () => {
    const { data } = start();
    const { user } = await data('{ user(login: "grace_hopper") { id login name } }');
    expect([user.login, user.name]).toEqual(['grace_hopper', 'Grace Hopper']);
    expect(await data('query ($id: ID) { user(id: $id) { id login name } }', user)).toEqual({ user });
  });

  it('is among those of the record that it refers to, and younger than its post', async () => {
    const { posts } = await start().data(`{ posts { nodes {
      id createdAt updatedAt commentCount comments { createdAt post { id } } author { posts { nodes { id } } }
    } } }`);
    for (const post of posts.nodes) {
      expect(idsOf(post.author.posts.nodes)).toContain(post.id);
      expect(post.commentCount).toBe(post.comments.length);
      expect(post.createdAt <= post.updatedAt).toBeTrue();
      for (const comment of post.comments) {
        expect([comment.post.id, comment.createdAt > post.createdAt]).toEqual([post.id, true]);
      }
    }
  });

  it('has values that fit its custom scalars', async () => {
    const { post } = await start().data(
      '{ post(id: 1) { trackingId createdAt deletedAt author { email avatarUrl } } }',
    );
    expect(post).toEqual({
      trackingId: jasmine.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
      createdAt: jasmine.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]+Z$/),
      deletedAt: null,
      author: {
        email: jasmine.stringMatching(/^\w+@example\.com$/),
        avatarUrl: jasmine.stringMatching(/^data:image\//),
      },
    });
  });

  it('is of each type of a union in turn', async () => {
    const { search } = await start().data('{ search(first: 4) { __typename } }');
    expect(search.map(({ __typename }: any) => __typename)).toEqual(['User', 'Post', 'User', 'Post']);
  });

  it("fills the gaps of a handler's answer, which is cut to what was selected", async () => {
    const query = 'query Me { me { __typename who: name firstName } }';
    const me = operation('Me', () => ({ data: { me: { name: 'Grace Hopper', secret: 'x' } } }));
    expect(await start({ operations: [me] }).data(query)).toEqual({
      me: { __typename: 'User', who: 'Grace Hopper', firstName: 'Grace' },
    });
  });

  it("is a resolver's parent, and takes a scalar's values from the user", async () => {
    const resolvers = { User: { login: (user: any) => `@${user.firstName}` }, URL: () => 'https://example.test/' };
    const { me } = await start({ resolvers }).data('{ me { firstName login avatarUrl } }');
    expect([me.login, me.avatarUrl]).toEqual([`@${me.firstName}`, 'https://example.test/']);
  });
});

describe('A made-up list', () => {
  const PAGE =
    'totalCount nodes { id } edges { node { id } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';

  it('pages forwards and backwards by cursor', async () => {
    const { data } = start();
    const all = idsOf((await data('{ posts { nodes { id } } }')).posts.nodes);
    const page = async (args: string) => (await data(`{ posts(${args}) { ${PAGE} } }`)).posts;
    const first = await page('first: 20');
    const rest = await page(`first: 20, after: "${first.pageInfo.endCursor}"`);
    const back = await page(`last: 3, before: "${rest.pageInfo.startCursor}"`);
    expect([first, rest, back].map(({ nodes }) => idsOf(nodes))).toEqual([
      all.slice(0, 20),
      all.slice(20),
      all.slice(17, 20),
    ]);
    expect(
      [first, rest].map(({ totalCount, pageInfo }) => [totalCount, pageInfo.hasPreviousPage, pageInfo.hasNextPage]),
    ).toEqual([
      [24, false, true],
      [24, true, false],
    ]);
    expect(rest.edges.map(({ node }: any) => node)).toEqual(rest.nodes);
  });

  it('goes on after a cursor whose record has been deleted', async () => {
    const { data } = start();
    const all = idsOf((await data('{ posts { nodes { id } } }')).posts.nodes);
    const { endCursor } = (await data(`{ posts(first: 2) { ${PAGE} } }`)).posts.pageInfo;
    await data(`mutation { deletePost(id: "${all[1]}") }`);
    const { posts } = await data(`{ posts(first: 2, after: "${endCursor}") { ${PAGE} } }`);
    expect([idsOf(posts.nodes), posts.totalCount]).toEqual([all.slice(2, 4), 23]);
  });

  it('pages by number', async () => {
    const { users } = await start().data(
      '{ users(page: 3, pageSize: 10) { items { id } total page totalPages hasMore } }',
    );
    expect({ ...users, items: users.items.length }).toEqual({
      items: 4,
      total: 24,
      page: 3,
      totalPages: 3,
      hasMore: false,
    });
  });

  it('refuses a cursor that is not its own, and a negative size', async () => {
    const { ask } = start();
    expect((await ask('{ posts(after: "x") { totalCount } }')).errors[0].message).toContain('no cursor');
    expect((await ask('{ posts(first: -1) { totalCount } }')).errors[0].message).toContain('negative');
  });

  it('is filtered, searched and sorted by its arguments', async () => {
    const { data } = start();
    const list = async (args = 'first: 99') =>
      (await data(`{ posts(${args}) { nodes { title status } } }`)).posts.nodes;
    const all: any[] = await list();
    expect(await list('status: DRAFT')).toEqual(all.filter(({ status }) => status === 'DRAFT'));
    expect(await list(`search: "${all[5].title.toUpperCase()}"`)).toEqual([all[5]]);
    expect(await list('orderBy: { field: TITLE, direction: DESC }')).toEqual(
      [...all].sort((a, b) => b.title.localeCompare(a.title, 'en')),
    );
  });

  it('takes input objects at any depth, and passes over those that it does not understand', async () => {
    const nested = `
      type Book { id: ID!, title: String! }
      enum Sort { ASC DESC }
      input ByName { name: Sort }
      input Order { title: Sort, author: ByName }
      input Like { eq: String, not: Like }
      input Where { title: Like, AND: [Where!] }
      type Query { books(orderBy: [Order!], where: Where, title: [Like!]): [Book!]! }`;
    const { data } = start({ schema: nested });
    const titles = async (args: string) => (await data(`{ books(${args}) { title } }`)).books.map((b: any) => b.title);
    const all: string[] = await titles('orderBy: []');
    expect(await titles('orderBy: [{ author: { name: ASC } }, { title: DESC }]')).toEqual(
      [...all].sort((a, b) => b.localeCompare(a, 'en')),
    );
    expect(await titles('where: { title: { not: { eq: "x" } }, AND: [{ title: { not: { eq: "y" } } }] }')).toEqual(all);
    expect(await titles('title: [{ not: { eq: "x" } }]')).toEqual(all);
  });
});

describe('A made-up mutation', () => {
  it('creates what it was sent, which is then in the lists until a reset', async () => {
    const { data, api } = start();
    const { user } = await data('{ user(login: "ada") { id } }');
    const input = { title: 'My first post', tags: ['a'], authorId: user.id, clientMutationId: 'm1' };
    const { createPost } = await data(
      'mutation ($input: NewPost!) { createPost(input: $input) { success errors { message } clientMutationId post { id title slug tags status commentCount author { login } } } }',
      { input },
    );
    const { id } = createPost.post;
    expect(createPost).toEqual({
      success: true,
      errors: [],
      clientMutationId: 'm1',
      post: {
        id,
        title: input.title,
        slug: 'my-first-post',
        tags: ['a'],
        status: 'DRAFT',
        commentCount: 0,
        author: { login: 'ada' },
      },
    });
    const LISTS = '{ posts(first: 1) { totalCount nodes { id } } user(login: "ada") { posts { nodes { id } } } }';
    const lists = await data(LISTS);
    expect(lists.posts).toEqual({ totalCount: 25, nodes: [{ id }] });
    expect(idsOf(lists.user.posts.nodes)).toContain(id);
    api.reset();
    expect((await data(LISTS)).posts.totalCount).toBe(24);
  });

  it('changes only what it was sent', async () => {
    const { data } = start();
    const READ = `{ post(id: "2") { ${POST} } }`;
    const { post } = await data(READ);
    await data('mutation { updatePost(id: "2", title: "Renamed") { id } }');
    expect(await data(READ)).toEqual({ post: { ...post, title: 'Renamed' } });
  });

  it('does what its verb says', async () => {
    const { data } = start();
    const [draft] = (await data('{ posts(status: DRAFT) { nodes { id } } }')).posts.nodes;
    expect(await data('mutation ($id: ID!) { publishPost(id: $id) { status } }', draft)).toEqual({
      publishPost: { status: 'PUBLISHED' },
    });
  });

  it('adds to the record that it names, as the current user', async () => {
    const { data } = start();
    const READ = '{ me { id } post(id: "2") { comments { text author { id } } } }';
    const before = await data(READ);
    await data('mutation { addComment(postId: "2", text: "Nice") { id } }');
    expect((await data(READ)).post.comments).toEqual([...before.post.comments, { text: 'Nice', author: before.me }]);
  });

  it('deletes, after which the record is null and cannot be changed', async () => {
    const { data, ask } = start();
    expect(await data('mutation { deletePost(id: "2") }')).toEqual({ deletePost: '2' });
    expect(await data('{ post(id: "2") { id } }')).toEqual({ post: null });
    expect((await ask('mutation { updatePost(id: "2") { id } }')).errors[0].message).toBe(
      'This Post has been deleted.',
    );
  });
});
