import { TestBed } from '@angular/core/testing';
import { cacheExchange, Client, fetchExchange, gql } from '@urql/core';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import { MockApiConfig } from 'ngx-mock-api';
import { closeWith } from 'ngx-mock-api/sockets';
import { concat, EMPTY, map, noop, of, Subject } from 'rxjs';
import { until } from '../../spec-support/app';
import { blogSchema as schema, startClientsApp } from '../../spec-support/graphql';
import { graphqlMocks } from './graphql-mocks';
import { operation } from './operations/operation';

const path = '/graphql';
const url = location.origin + path;
const TICKS = 'subscription Ticks { tick }';
const tick = (value: number) => ({ data: { tick: value } });

async function allOf<T>(results: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}

describe('urql', () => {
  function start(mocks: MockApiConfig['mocks']) {
    const controller = startClientsApp(mocks);
    return {
      controller,
      client: new Client({ url, exchanges: [cacheExchange, fetchExchange], fetchSubscriptions: true }),
    };
  }

  it('queries with GET, mutates with POST, and then finds the change', async () => {
    const { client, controller } = start(graphqlMocks(path, { schema }));
    const POST = gql('query Post { post(id: "7") { id title } }');
    expect((await client.query(POST, {})).data.post.id).toBe('7');
    await client.mutation(gql('mutation Rename { updatePost(id: "7", title: "New") { id } }'), {});
    expect((await client.query(POST, {})).data.post.title).toBe('New');
    expect(controller.calls().map(({ request }) => request.method)).toEqual(['GET', 'POST', 'GET']);
    controller.verify();
  });

  it('uploads several files to where its map puts them', async () => {
    const attach = operation<any, { input: { files: File[] } }>('Attach', async ({ variables }) => ({
      data: { attach: await Promise.all(variables.input.files.map((file) => file.text())) },
    }));
    const { client } = start(graphqlMocks(path, { operations: [attach] }));
    const files = ['één', 'two'].map((text) => new File([text], 'a.txt'));
    const mutation = gql('mutation Attach($input: Files!) { attach(input: $input) }');
    expect((await client.mutation(mutation, { input: { files } })).data).toEqual({ attach: ['één', 'two'] });
  });

  it('reads why a query is invalid, and the spec fails for it', async () => {
    const { client, controller } = start(graphqlMocks(path, { schema }));
    const { error } = await client.query(gql('query Me { me { nmae } }'), {});
    expect(error?.graphQLErrors[0].message).toBe('Cannot query field "nmae" on type "User". Did you mean "name"?');
    expect(error?.response.status).toBe(400);
    expect(() => controller.verify()).toThrowError(/Cannot query field "nmae"/);
  });

  it('subscribes over server-sent events', async () => {
    const { client } = start(graphqlMocks(path, { operations: [operation(TICKS, () => of(tick(1), tick(2)))] }));
    const heard = new Set<number>();
    client.subscription(gql(TICKS), {}).subscribe(({ data }) => heard.add(data?.tick));
    await until(() => heard.has(2));
    expect([...heard]).toEqual([1, 2]);
  });
});

const CLIENTS = {
  'graphql-ws': () => createWsClient({ url: url.replace('http', 'ws'), retryAttempts: 0 }),
  'graphql-sse': () => createSseClient({ url, retryAttempts: 0 }),
};

for (const [name, connect] of Object.entries(CLIENTS)) {
  describe(name, () => {
    it("hears all that a handler's async generator yields, and its end", async () => {
      const ticks = operation(TICKS, async function* () {
        yield* [1, 2, 3].map(tick);
      });
      startClientsApp(graphqlMocks(path, { operations: [ticks] }));
      expect(await allOf<unknown>(connect().iterate({ query: TICKS }))).toEqual([1, 2, 3].map(tick));
    });

    it('gets the one result of a query', async () => {
      startClientsApp(graphqlMocks(path, { schema }));
      const results = await allOf<unknown>(connect().iterate({ query: '{ post(id: 3) { id } }' }));
      expect(results).toEqual([{ data: { post: { id: '3' } } }]);
    });

    it('hears of the made-up mutations that its arguments ask for', async () => {
      const controller = startClientsApp(graphqlMocks(path, { schema }));
      const heard: string[] = [];
      const query = 'subscription Comments { commentAdded(postId: "4") { text post { id } } }';
      const next = ({ data }: any) => heard.push(`${data.commentAdded.text} on ${data.commentAdded.post.id}`);
      const stop = connect().subscribe({ query }, { next, error: fail, complete: noop });
      await until(() => controller.calls({ operation: 'Comments' }).length);
      await controller.settled();
      for (const id of ['5', '4']) {
        await allOf<unknown>(
          CLIENTS['graphql-sse']().iterate({ query: `mutation { addComment(postId: "${id}", text: "Hi") { id } }` }),
        );
      }
      await until(() => heard.length);
      expect(heard).toEqual(['Hi on 4']);
      stop();
    });

    it('is unsubscribed from when the app is destroyed', async () => {
      const source = new Subject<number>();
      startClientsApp(graphqlMocks(path, { operations: [operation(TICKS, () => source.pipe(map(tick)))] }));
      const client = connect();
      client.subscribe({ query: TICKS }, { next: noop, error: noop, complete: noop });
      await until(() => source.observed);
      TestBed.resetTestingModule();
      expect(source.observed).toBeFalse();
      void client.dispose();
    });
  });
}

describe('A graphql-ws socket', () => {
  const connect = (options = {}) => createWsClient({ url: url.replace('http', 'ws'), retryAttempts: 0, ...options });

  it("gives handlers the client's connectionParams, and reaches the operations of a later set", async () => {
    const who = operation('Who', ({ connectionParams }) => ({ data: { who: connectionParams['token'] } }));
    startClientsApp([
      graphqlMocks(path, { operations: [operation(TICKS, () => EMPTY)] }),
      graphqlMocks(path, { operations: [who] }),
    ]);
    const results = connect({ connectionParams: { token: 'abc' } }).iterate({ query: 'query Who { who }' });
    expect(await allOf<unknown>(results)).toEqual([{ data: { who: 'abc' } }]);
  });

  it('ends only the operation that nobody answers', async () => {
    const controller = startClientsApp(graphqlMocks(path, { operations: [operation(TICKS, () => of(tick(1)))] }));
    const client = connect({ lazyCloseTimeout: 5000 });
    const errors = await allOf(client.iterate({ query: 'subscription Other { other }' })).catch((error) => error);
    expect(errors[0].message).toContain('No mock answers the operation Other');
    expect(await allOf<unknown>(client.iterate({ query: TICKS }))).toEqual([tick(1)]);
    expect(controller.calls().length).toBe(1);
    await client.dispose();
  });

  it('closes with the code of closeWith, after which the client subscribes again', async () => {
    let count = 0;
    const ticks = operation(TICKS, () =>
      ++count > 1 ? of(tick(2)) : concat(of(tick(1)), EMPTY.pipe(closeWith(4403))),
    );
    startClientsApp(graphqlMocks(path, { operations: [ticks] }));
    const codes: number[] = [];
    const client = connect({
      retryAttempts: 1,
      retryWait: () => Promise.resolve(),
      on: { closed: ({ code }: CloseEvent) => codes.push(code) },
    });
    expect(await allOf<unknown>(client.iterate({ query: TICKS }))).toEqual([tick(1), tick(2)]);
    expect(codes[0]).toBe(4403);
  });

  const init = { type: 'connection_init' };
  const subscribe = { type: 'subscribe', id: '1', payload: { query: TICKS } };
  for (const [what, code, messages] of [
    ['an unknown message', 4400, [{ type: 'hello' }]],
    ['a subscription before the greeting', 4401, [subscribe]],
    ['an id that is in use', 4409, [init, subscribe, subscribe]],
    ['a second greeting', 4429, [init, init]],
  ] as const) {
    it(`closes with ${code} for ${what}`, async () => {
      startClientsApp(graphqlMocks(path, { operations: [operation(TICKS, () => new Subject<never>())] }));
      const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws');
      socket.onopen = () => messages.forEach((message) => socket.send(JSON.stringify(message)));
      expect((await new Promise<CloseEvent>((resolve) => (socket.onclose = resolve))).code).toBe(code);
    });
  }
});
