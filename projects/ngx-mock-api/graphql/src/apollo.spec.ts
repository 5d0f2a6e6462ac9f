import { HttpErrorResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ApolloLink, CombinedGraphQLErrors, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { relayStylePagination } from '@apollo/client/utilities';
import { Apollo, gql, provideApollo } from 'apollo-angular';
import { HttpBatchLink, HttpLink } from 'apollo-angular/http';
import { createPersistedQueryLink } from 'apollo-angular/persisted-queries';
import { createClient } from 'graphql-ws';
import { failWith, MockApiConfig } from 'ngx-mock-api';
import { MockApiController } from 'ngx-mock-api/testing';
import { firstValueFrom, map, of, Subject } from 'rxjs';
import { until } from '../../spec-support/app';
import { blogSchema as schema, startClientsApp } from '../../spec-support/graphql';
import { graphqlMocks } from './graphql-mocks';
import { operation } from './operations/operation';

const uri = '/graphql';
const USER = gql<any, { id: string }>`
  query User($id: ID!) {
    user(id: $id) {
      id
      ...Names
    }
  }
  fragment Names on User {
    name
    login
  }
`;
const ME = gql<any, any>('query Me { me { id name } }');
const ada = { __typename: 'User', id: '7', name: 'Ada', login: 'ada' };
const userById = operation(USER, ({ variables }) => ({ data: { user: { ...ada, id: variables.id } } }));

function start(mocks: MockApiConfig['mocks'], link: () => ApolloLink = () => inject(HttpLink).create({ uri })) {
  const cache = new InMemoryCache({ typePolicies: { Query: { fields: { posts: relayStylePagination() } } } });
  const controller = startClientsApp(mocks, [provideApollo(() => ({ link: link(), cache }))]);
  const apollo = TestBed.inject(Apollo);
  const query = async (document: typeof ME, variables = {}) =>
    (await firstValueFrom(apollo.query({ query: document, variables, fetchPolicy: 'network-only' }))).data;
  return { controller, apollo, query };
}

describe('apollo-angular', () => {
  afterEach(() => TestBed.inject(MockApiController).verify());

  for (const method of ['POST', 'GET']) {
    it(`gets an operation's answer with ${method}`, async () => {
      const { query, controller } = start(graphqlMocks(uri, { operations: [userById] }), () =>
        inject(HttpLink).create({ uri, method }),
      );
      expect(await query(USER, { id: '9' })).toEqual({ user: { ...ada, id: '9' } });
      const { call, ...sent } = controller.expectOne({ operation: 'User' });
      expect(sent).toEqual({ name: 'User', type: 'query', variables: { id: '9' } });
      expect(call.request.method).toBe(method);
    });
  }

  it('gets an answer to an anonymous query sent with GET', async () => {
    const { query } = start(graphqlMocks(uri, { schema }), () => inject(HttpLink).create({ uri, method: 'GET' }));
    expect((await query(gql('{ user(login: "ada") { login } }'))).user.login).toBe('ada');
  });

  it("keeps a fragment's fields where the handler gave no __typename", async () => {
    const bare = operation(USER, () => ({ data: { user: { id: '7', name: 'Ada', login: 'ada' } } }));
    const { query } = start(graphqlMocks(uri, { schema, operations: [bare] }));
    expect(await query(USER, { id: '7' })).toEqual({ user: ada });
  });

  it('finds one content for one id in its cache, whichever query brought it', async () => {
    const { query, apollo } = start(graphqlMocks(uri, { schema }));
    const { posts } = await query(gql('query Authors { posts { edges { node { id author { id name login } } } } }'));
    const { author } = posts.edges[3].node;
    const before = apollo.client.cache.extract() as any;
    expect((await query(USER, { id: author.id })).user).toEqual(author);
    expect((apollo.client.cache.extract() as any)[`User:${author.id}`]).toEqual(before[`User:${author.id}`]);
  });

  it('pages through a connection, and shows a mutation in the list that it watches', async () => {
    const { apollo } = start(graphqlMocks(uri, { schema }));
    const watched = apollo.watchQuery<any>({
      query: gql(`query Posts($after: String) {
        posts(first: 10, after: $after) { edges { cursor node { id title } } pageInfo { hasNextPage endCursor } }
      }`),
    });
    let posts: any;
    const subscription = watched.valueChanges.subscribe(({ data }) => (posts = data?.posts));
    for (const count of [10, 20]) {
      await until(() => posts?.edges.length === count);
      await watched.fetchMore({ variables: { after: posts.pageInfo.endCursor } });
    }
    await until(() => !posts.pageInfo.hasNextPage);
    expect(new Set(posts.edges.map(({ node }: any) => node.id)).size).toBe(24);

    const mutation = gql('mutation Rename($id: ID!) { updatePost(id: $id, title: "Renamed") { id title } }');
    await firstValueFrom(apollo.mutate({ mutation, variables: { id: posts.edges[12].node.id } }));
    await until(() => posts.edges[12].node.title === 'Renamed');
    subscription.unsubscribe();
  });

  it('gets a batch answered in order, by several sets', async () => {
    const others = graphqlMocks(uri, { schema, resolvers: { User: { name: () => 'Grace' } } });
    const { query, controller } = start([graphqlMocks(uri, { operations: [userById] }), others], () =>
      inject(HttpBatchLink).create({ uri }),
    );
    const [one, two, three] = await Promise.all([query(USER, { id: '1' }), query(ME), query(USER, { id: '2' })]);
    expect([one.user.id, two.me.name, three.user.id]).toEqual(['1', 'Grace', '2']);
    expect(controller.calls().map(({ operations }) => operations.map(({ name }) => name))).toEqual([
      ['User', 'Me', 'User'],
    ]);
    expect((await query(USER, { id: '3' })).user.id).toBe('3');
  });

  describe('with persisted queries', () => {
    const link = () =>
      createPersistedQueryLink({ sha256: (text) => `${text.length}` }).concat(inject(HttpLink).create({ uri }));

    it('is answered at once by the name', async () => {
      const { query, controller } = start(graphqlMocks(uri, { operations: [userById] }), link);
      expect(await query(USER, { id: '7' })).toEqual({ user: ada });
      expect(controller.calls().map(({ request }) => 'query' in (request.body as object))).toEqual([false]);
    });

    it('is asked for the text once, where there is a schema', async () => {
      const { query, controller } = start(graphqlMocks(uri, { schema }), link);
      expect(await query(ME)).toEqual(await query(ME));
      expect(controller.calls().map(({ request }) => 'query' in (request.body as object))).toEqual([
        false,
        true,
        false,
      ]);
      expect(controller.calls({ operation: 'Me' }).length).toBe(2);
    });
  });

  it('uploads a file byte for byte', async () => {
    const bytes = [0, 255, 128, 10];
    const file = new File([new Uint8Array(bytes)], 'a.png', { type: 'image/png' });
    const upload = operation<any, { file: File }>('Upload', async ({ variables }) => ({
      data: { setAvatar: { name: `${variables.file.name} ${new Uint8Array(await variables.file.arrayBuffer())}` } },
    }));
    const extractFiles = (body: any) => ({
      clone: { ...body, variables: { file: null } },
      files: new Map([[file, ['variables.file']]]),
    });
    const { apollo } = start(graphqlMocks(uri, { schema, operations: [upload] }), () =>
      inject(HttpLink).create({ uri, extractFiles }),
    );
    const mutation = gql<any, any>('mutation Upload($file: Upload!) { setAvatar(file: $file) { name } }');
    const { data } = await firstValueFrom(
      apollo.mutate({ mutation, variables: { file }, context: { useMultipart: true } }),
    );
    expect(data.setAvatar.name).toBe(`a.png ${bytes}`);
  });

  it("tells an operation's errors from a failure of HTTP", async () => {
    const operations = [
      operation(USER, () => ({ errors: [{ message: 'Not yours' }] })),
      operation(ME, () => of({ data: {} }).pipe(failWith(503))),
    ];
    const { query } = start(graphqlMocks(uri, { operations }));
    const refused = await query(USER, { id: '1' }).catch((error) => error);
    expect(CombinedGraphQLErrors.is(refused) && refused.errors[0].message).toBe('Not yours');
    const failed = await query(ME).catch((error) => error);
    expect(failed instanceof HttpErrorResponse ? failed.status : failed.statusCode).toBe(503);
  });

  it('hears each event of a subscription over graphql-ws, until it leaves', async () => {
    const texts = new Subject<string>();
    const document = gql<any, any>('subscription Comments { commentAdded(postId: 1) { id text } }');
    const comments = operation(document, () => texts.pipe(map((text) => ({ data: { commentAdded: { text } } }))));
    const { apollo } = start(
      graphqlMocks(uri, { schema, operations: [comments] }),
      () => new GraphQLWsLink(createClient({ url: `ws://${location.host}${uri}` })),
    );
    const heard: string[] = [];
    const subscription = apollo
      .subscribe({ query: document })
      .subscribe(({ data }) => heard.push(data.commentAdded.text));
    await until(() => texts.observed);
    texts.next('one');
    texts.next('two');
    await until(() => heard.length === 2);
    expect(heard).toEqual(['one', 'two']);
    subscription.unsubscribe();
    await until(() => !texts.observed);
  });

  it('waits for an operation that the spec holds by name, and for no other', async () => {
    const { query, controller } = start(graphqlMocks(uri, { schema }));
    const release = controller.hold({ operation: 'User' });
    let user: any;
    void query(USER, { id: '7' }).then((data) => (user = data.user));
    await query(ME);
    await controller.settled();
    expect(user).toBeUndefined();
    release();
    await until(() => user);
    expect(user.id).toBe('7');
    controller.expectNone({ operation: 'Posts' });
    expect(() => controller.expectNone({ operation: 'Me' })).toThrowError(/query Me/);
    expect(() => controller.expectOne({ operation: 'Posts' })).toThrowError(/operation Posts/);
    expect(() => controller.expectNone({ operation: 'query Me' })).toThrowError(/the name alone/);
  });
});
