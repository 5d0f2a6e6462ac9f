import { inject, InjectionToken } from '@angular/core';
import { GraphQLError, parse } from 'graphql';
import { defineMocks, disconnect, failWith, respond } from 'ngx-mock-api';
import { EMPTY, map, of } from 'rxjs';
import { pause } from '../../../spec-support/app';
import { blogSchema as schema, startGraphqlApp } from '../../../spec-support/graphql';
import { graphqlMocks } from '../graphql-mocks';
import { operation, OperationMock } from '../operations/operation';

const ONE = 'query One { one }';
const TWO = 'query Two { two }';
const one = operation('One', () => ({ data: { one: 1 } }));
const start = (...operations: OperationMock[]) => startGraphqlApp(graphqlMocks('/graphql', { operations }));

describe('An operation', () => {
  it('is known by the name in its text where the request has none', async () => {
    expect(await start(one).ask(ONE)).toEqual({ data: { one: 1 } });
  });

  it('is the one of a document that the request names', async () => {
    const { body } = await start(one).post({ query: `${TWO} ${ONE}`, operationName: 'One' });
    expect(body).toEqual({ data: { one: 1 } });
  });

  it('is read from a body of application/graphql', async () => {
    const { body } = await start(one).post(ONE, { 'Content-Type': 'application/graphql' });
    expect(body).toEqual({ data: { one: 1 } });
  });

  it("gives its handler the variables with their defaults, the HTTP request and the app's injector", async () => {
    const token = new InjectionToken('', { factory: () => 'injected' });
    const echo = operation('Echo', ({ variables, request }) => ({
      data: { echo: [variables, request.headers.get('Authorization'), inject(token)] },
    }));
    const query = 'query Echo($a: Int = 1, $b: Int = 2) { echo(a: $a, b: $b) }';
    const { body } = await start(echo).post({ query, variables: { b: 3 } }, { Authorization: 'Bearer x' });
    expect(body.data.echo).toEqual([{ a: 1, b: 3 }, 'Bearer x', 'injected']);
  });

  it('may set headers, and fail as HTTP does', async () => {
    const { post } = start(
      operation('One', () => respond({ data: { one: 1 } }, { headers: { 'X-Cost': '3' } })),
      operation('Two', () => of({ data: {} }).pipe(failWith(401, { reason: 'expired' }))),
      operation('Three', () => of({ data: {} }).pipe(disconnect())),
    );
    expect((await post({ query: ONE })).headers.get('X-Cost')).toBe('3');
    expect(await post({ query: TWO })).toEqual(jasmine.objectContaining({ status: 401, body: { reason: 'expired' } }));
    expect((await post({ query: 'query Three { three }' })).status).toBe(0);
  });

  it('answers with a GraphQLError that its handler throws', async () => {
    const { ask } = start(
      operation('One', () => {
        throw new GraphQLError('Not yours', { extensions: { code: 'FORBIDDEN' } });
      }),
    );
    expect(await ask(ONE)).toEqual({ errors: [{ message: 'Not yours', extensions: { code: 'FORBIDDEN' } }] });
  });

  it('can change what would be answered without it', async () => {
    const first = operation<any>('Me', ({ next }) =>
      next().pipe(map(({ data }) => ({ data: { me: { ...data.me, name: 'Ada' } } }))),
    );
    const query = 'query Me { me { id name } }';
    const { me } = await startGraphqlApp(graphqlMocks('/graphql', { schema })).data(query);
    const changed = await startGraphqlApp(graphqlMocks('/graphql', { schema, operations: [first] })).data(query);
    expect(changed).toEqual({ me: { id: me.id, name: 'Ada' } });
  });

  for (const [what, handler, mend] of [
    ['bare data', () => ({ one: 1 }), 'Give { data }'],
    ['nothing', () => EMPTY, 'completed without a result'],
  ] as const) {
    it(`is a broken mock where its handler gives ${what}`, async () => {
      const logged = spyOn(console, 'error');
      expect((await start(operation('One', handler as any)).post({ query: ONE })).status).toBe(500);
      expect(logged.calls.allArgs().join()).toContain(mend);
    });
  }

  it('warns of what an answer lacks, but not of what is skipped or belongs to another type', async () => {
    const warned = spyOn(console, 'warn');
    const query = `query Me($long: Boolean = false) {
      me { __typename id alias: name bio @include(if: $long) ... on Admin { rights } posts { title } }
    }`;
    await start(operation('Me', () => ({ data: { me: { id: 1, name: 'Ada', posts: [{}] } } }))).ask(query);
    expect(warned.calls.allArgs().join()).toContain('lacks me.__typename, me.alias, me.posts.title, which');
  });
});

describe('What no operation takes', () => {
  it('goes to the real server as it was sent', async () => {
    const { post, backend } = start(
      one,
      operation(parse('mutation Two { two }'), () => ({ data: {} })),
    );
    for (const body of [{ query: TWO }, { query: '{ one }' }, [{ query: TWO }], { other: true }]) {
      const answer = post(body);
      await pause();
      const real = backend.expectOne('/graphql');
      expect(real.request.body).toBe(body);
      real.flush({ isReal: true });
      expect((await answer).body).toEqual({ isReal: true });
    }
  });

  it('goes on to a plain route', async () => {
    const plain = defineMocks({ POST: { '/graphql': () => respond({ data: { two: 2 } }) } });
    const { ask } = startGraphqlApp([graphqlMocks('/graphql', { operations: [one] }), plain]);
    expect(await ask(TWO)).toEqual({ data: { two: 2 } });
  });

  it('goes on as a smaller batch, whose results are merged in', async () => {
    const { post, backend } = start(one);
    const answer = post([{ query: TWO }, { query: ONE }, { query: '{ three }' }]);
    await pause();
    const real = backend.expectOne('/graphql');
    expect(real.request.body).toEqual([{ query: TWO }, { query: '{ three }' }]);
    real.flush([{ data: { two: 2 } }, { data: { three: 3 } }]);
    expect((await answer).body).toEqual([{ data: { two: 2 } }, { data: { one: 1 } }, { data: { three: 3 } }]);
  });

  it('takes its own files along in a smaller batch', async () => {
    const { post, backend } = start(one);
    const form = new FormData();
    form.set('operations', JSON.stringify([ONE, TWO].map((query) => ({ query, variables: { file: null } }))));
    form.set('map', JSON.stringify({ a: ['0.variables.file'], b: ['1.variables.file'] }));
    for (const name of ['a', 'b']) form.set(name, new File([name], name));
    void post(form);
    await pause(50);
    const sent: FormData = backend.expectOne('/graphql').request.body;
    expect(JSON.parse(sent.get('map') as string)).toEqual({ b: ['0.variables.file'] });
    expect([sent.has('a'), await (sent.get('b') as File).text()]).toEqual([false, 'b']);
  });
});

describe('A request to a schema', () => {
  const startServer = () => startGraphqlApp(graphqlMocks('/graphql', { schema }));
  beforeEach(() => spyOn(console, 'warn'));

  it('has the status that the type it accepts prescribes', async () => {
    const { post } = startServer();
    expect((await post({ query: '{ nope }' })).status).toBe(200);
    const strict = await post({ query: '{ nope }' }, { Accept: 'application/graphql-response+json' });
    expect([strict.status, strict.headers.get('Content-Type')]).toEqual([
      400,
      'application/graphql-response+json; charset=utf-8',
    ]);
  });

  it('may not mutate with GET, or subscribe without a stream', async () => {
    const { send, post } = startServer();
    expect((await send('GET', '/graphql', { params: { query: 'mutation { deletePost(id: 1) }' } })).status).toBe(405);
    expect((await post({ query: 'subscription { postUpdated(id: 1) { id } }' })).status).toBe(406);
  });

  it('may use a variable in @defer alone, if it declares it', async () => {
    const { post } = startGraphqlApp(graphqlMocks('/graphql', { schema: 'type Query { a: Int }' }));
    const ask = async (variables: string) =>
      (await post({ query: `query Q${variables} { ... @defer(if: $x) { a } }`, variables: { x: true } })).body;
    expect(await ask('($x: Boolean)')).toEqual({ data: { a: jasmine.any(Number) } });
    expect((await ask('')).errors[0].message).toContain('"$x" is not defined');
  });

  it('gets deferred fields at once', async () => {
    const { me } = await startServer().data('{ me { id ... @defer { name } } }');
    expect(Object.keys(me)).toEqual(['id', 'name']);
  });

  const fragments = Array.from({ length: 40 }, (_, at) => `fragment F${at} on User { ...F${at + 1} ...F${at + 1} }`);
  for (const [what, query, message] of [
    ['deep', `{ me { ${'posts { nodes { author { '.repeat(11)} id ${'} } } '.repeat(11)} } }`, 'more than 32 levels'],
    ['deep for the stack', `${'{a'.repeat(60_000)}${'}'.repeat(60_000)}`, 'more than 32 levels'],
    ['long', `{ me { id } }${' '.repeat(200_000)}`, 'longer than 200000 characters'],
    [
      'wide once its fragments are written out',
      `{ me { ...F0 } } ${fragments} fragment F40 on User { id }`,
      'more than 5000 fields',
    ],
    [
      'large in its answer',
      `{ posts { ${'nodes { author { posts { '.repeat(6)} totalCount ${'} } } '.repeat(6)} } }`,
      'more than 100000 made-up',
    ],
  ]) {
    it(`is refused where it is too ${what}`, async () => {
      expect((await startServer().ask(query)).errors).toEqual([{ message: jasmine.stringContaining(message) }]);
    }, 30_000);
  }

  it('is refused as a batch of more than 100', async () => {
    const { post } = startServer();
    expect((await post(Array(100).fill({ query: '{ me { id } }' }))).body.length).toBe(100);
    expect((await post(Array(101).fill({ query: '{ me { id } }' }))).status).toBe(400);
  });

  it('cannot reach a prototype through the map of an upload', async () => {
    const form = new FormData();
    form.set('operations', JSON.stringify({ query: '{ me { id } }', variables: {} }));
    form.set('map', JSON.stringify({ 0: ['variables.__proto__.isPolluted', 'constructor.prototype.isPolluted'] }));
    form.set('0', new File([''], 'a'));
    expect((await startServer().post(form)).status).toBe(200);
    expect('isPolluted' in {}).toBeFalse();
  });
});
