// It stands alone, since the consumers also run it against the newest major of graphql.
import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import {
  buildSchema,
  getIntrospectionQuery,
  graphql,
  GraphQLError,
  GraphQLScalarType,
  parse,
  subscribe,
} from 'graphql';
import { graphqlMocks } from 'ngx-mock-api/graphql';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';

const WITH_DEFAULTS = `
  scalar Day
  input Span { from: Day = "2020-01-02" }
  type Query { years(day: Day = "2021-01-02", days: [Day!] = ["2022-01-02"], span: Span = {}, own: Span): [Int!]! }
`;

const schema = `
  scalar Day
  enum Size { SMALL LARGE }
  interface Named { name: String! }
  type Dog implements Named { name: String! size: Size owner: Person! born: Day }
  type Person implements Named { name: String! nick: String dogs: [Dog!] greet(to: String = "you"): String }
  union Found = Dog | Person
  input Range { from: Int! to: Int = 3 }
  type Query {
    people: [Person]! named: [Named!]! found: [Found] stray: Dog grid: [[Int!]]
    range(range: Range!): [Int!]! later: String fails: String failsHard: String! rejects: Int returnsError: Int
    notAnInt: Int notASize: Size notAList: [Int] nextDay(day: Day!): Day
  }
  type Mutation { count: Int! }
  type Subscription { countTo(last: Int!): Int! }
`;

function fail(error: unknown): never {
  throw error;
}

function resolversAnew(): Record<string, any> {
  const rex = { name: 'Rex', size: 'LARGE', born: new Date(0), owner: { name: 'Ada', nick: null, dogs: [] } };
  const stray = { name: 'Stray', size: null, born: null, owner: null };
  const ada = { name: 'Ada', nick: null, dogs: [rex], greet: ({ to }: any) => `Hello ${to}` };
  const bob = { name: 'Bob', nick: 'B', dogs: [rex, stray], greet: null };
  let count = 0;
  return {
    Day: new GraphQLScalarType({
      name: 'Day',
      serialize: (day: any) => day.toISOString().slice(0, 10),
      parseValue: (text: any) => (isNaN(Date.parse(text)) ? fail(new GraphQLError('No day')) : new Date(text)),
    }),
    Named: { __resolveType: (value: object) => ('size' in value ? 'Dog' : 'Person') },
    Query: {
      people: () => [ada, null, Promise.resolve(bob), { ...bob, name: null }],
      named: () => new Set([rex, ada]),
      found: () => [
        { __typename: 'Dog', ...rex },
        { __typename: 'Person', ...ada },
      ],
      stray: () => stray,
      grid: () => [[1], null, [2, null]],
      range: (_: unknown, { range }: any) => [range.from, range.to],
      later: async () => 'late',
      fails: () => fail(new GraphQLError('No', { extensions: { code: 'FORBIDDEN' } })),
      failsHard: () => fail(new Error('Hard')),
      rejects: () => Promise.reject(new Error('Rejected')),
      returnsError: () => new Error('Returned'),
      notAnInt: () => 1.5,
      notASize: () => 'HUGE',
      notAList: () => 3,
      nextDay: (_: unknown, { day }: any) => new Date(day.getTime() + 86_400_000),
    },
    Mutation: { count: () => Promise.resolve().then(() => ++count) },
    Subscription: {
      countTo: {
        async *subscribe(_: unknown, { last }: any) {
          for (let at = 1; at <= last; at++) yield at;
        },
        resolve: (at: number) => (at === 2 ? null : at),
      },
    },
  };
}

function realSchema() {
  const real = buildSchema(schema);
  for (const [name, entry] of Object.entries(resolversAnew())) {
    const type: any = real.getType(name);
    if (entry instanceof GraphQLScalarType) Object.assign(type, entry);
    else if (entry.__resolveType) type.resolveType = entry.__resolveType;
    else {
      for (const [field, resolve] of Object.entries(entry)) {
        Object.assign(type.getFields()[field], typeof resolve === 'function' ? { resolve } : resolve);
      }
    }
  }
  return real;
}

function mockedClient(resolvers = resolversAnew()) {
  const mocks = graphqlMocks('/graphql', { schema, resolvers });
  TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
  return TestBed.inject(HttpClient);
}

const asSent = (value: unknown) => JSON.parse(JSON.stringify(value));
const RANGE = 'query ($range: Range!) { range(range: $range) }';
const NEXT_DAY = 'query ($day: Day!) { nextDay(day: $day) }';

const CASES: Record<string, [query: string, variables?: Record<string, unknown>]> = {
  'nulls in a list and in its items': ['{ people { name nick } }'],
  'a null that climbs through a list': ['{ people { dogs { name owner { name } } } }'],
  'a null that climbs to a field': ['{ stray { name owner { name } } }'],
  'a null that climbs to the root': ['{ failsHard }'],
  'lists in lists': ['{ grid }'],
  "a parent's method, with a default": ['{ people { a: greet b: greet(to: "me") } }'],
  'an interface': ['{ named { __typename name ... on Dog { size born } } }'],
  'a union': ['{ found { ...D ... on Person { nick } } } fragment D on Dog { name }'],
  'errors of every sort beside data': ['{ later fails rejects returnsError }'],
  'values that do not fit their type': ['{ notAnInt notASize notAList }'],
  'skip and include': ['query ($no: Boolean = false) { later @include(if: $no) grid @skip(if: true) __typename }'],
  "an input's default": [RANGE, { range: { from: 1 } }],
  'a missing variable': [RANGE],
  'a variable of the wrong type': [RANGE, { range: { from: 'one', other: 2 } }],
  'a custom scalar, in and out': [NEXT_DAY, { day: '2024-02-28' }],
  'a custom scalar that is refused': [NEXT_DAY, { day: 'soon' }],
  'mutations, one after another': ['mutation { a: count b: count c: count }'],
  'unknown fields and arguments': ['{ latr people(first: 1) }'],
  'a fragment that spreads itself': ['{ stray { ...A } } fragment A on Dog { ...A }'],
  'a syntax error': ['{ later '],
  'introspection of a type': ['{ __type(name: "Range") { kind inputFields { name defaultValue } } }'],
};

describe('A schema answers as graphql-js does', () => {
  for (const [name, [query, variables]] of Object.entries(CASES)) {
    it(`for ${name}`, async () => {
      const expected = await graphql({ schema: realSchema(), source: query, variableValues: variables });
      expect(await firstValueFrom(mockedClient().post('/graphql', { query, variables }))).toEqual(asSent(expected));
    });
  }

  it('for the types in the whole introspection query', async () => {
    const query = getIntrospectionQuery();
    const expected = asSent(await graphql({ schema: realSchema(), source: query }));
    const actual = await firstValueFrom(mockedClient().post<any>('/graphql', { query }));
    expect(actual.data.__schema.types).toEqual(expected.data.__schema.types);
  });

  it('for the events of a subscription', async () => {
    const query = 'subscription { countTo(last: 3) }';
    const expected: unknown[] = [];
    const results: any = await subscribe({ schema: realSchema(), document: parse(query) });
    for await (const result of results) expected.push(asSent(result));
    const options = { headers: { Accept: 'text/event-stream' }, responseType: 'text' } as const;
    const text = await firstValueFrom(mockedClient().post('/graphql', { query }, options));
    expect([...text.matchAll(/^data: (.+)$/gm)].map(([, data]) => JSON.parse(data))).toEqual(expected);
  });
});

it('A schema without resolvers makes up all that is selected', async () => {
  const query =
    '{ named { name ... on Dog { size born owner { name dogs { name } } } } grid range(range: { from: 1 }) }';
  const { data, errors } = await firstValueFrom(mockedClient({}).post<any>('/graphql', { query }));
  expect(errors).toBeUndefined();
  expect(data.named[0].owner.name).toMatch(/^\S+ \S+$/);
  expect(data.grid[0][0]).toBeTypeOf('number');
});

describe('A default value of a custom scalar', () => {
  it('reaches a resolver parsed', async () => {
    const years = (_: unknown, { day, days, span, own }: any) =>
      [day, days[0], span.from, own.from].map((date: Date) => date.getUTCFullYear());
    const resolvers = { Day: resolversAnew()['Day'], Query: { years } };
    const mocks = graphqlMocks('/graphql', { schema: WITH_DEFAULTS, resolvers });
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks })] });
    const answer = TestBed.inject(HttpClient).post('/graphql', { query: '{ years(own: {}) }' });
    expect(await firstValueFrom(answer)).toEqual({ data: { years: [2021, 2022, 2020, 2020] } });
  });
});
