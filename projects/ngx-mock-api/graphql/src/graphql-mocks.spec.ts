import { buildSchema, introspectionFromSchema, parse } from 'graphql';
import { startGraphqlApp } from '../../spec-support/graphql';
import { graphqlMocks } from './graphql-mocks';
import { operation } from './operations/operation';

const SDL = 'type Query {\n  greeting: String!\n}\n';
const resolvers = { Query: { greeting: () => 'héllo' } };
const handler = () => ({ data: {} });

describe('A schema', () => {
  const introspection = introspectionFromSchema(buildSchema(SDL));
  const forms = {
    text: SDL,
    'text with a BOM and CRLF': `\uFEFF${SDL.replaceAll('\n', '\r\n')}`,
    'UTF-16 that was read as UTF-8': `\uFFFD\uFFFD${[...SDL].join('\0')}\0`,
    'a parsed document': parse(SDL),
    'a module': { default: SDL },
    'files that all extend Query': ['extend type Query { other: Int }', `extend ${SDL}`],
    'text with directives that it does not declare': SDL.replace('String!', 'String! @auth(role: ADMIN)'),
    'an introspection result': introspection,
    'the whole answer to an introspection query': { data: introspection },
    'that answer as text': JSON.stringify({ data: introspection }),
  };
  for (const [form, schema] of Object.entries(forms)) {
    it(`may be ${form}`, async () => {
      const { data } = startGraphqlApp(graphqlMocks('/graphql', { schema, resolvers }));
      expect(await data('{ greeting }')).toEqual({ greeting: 'héllo' });
    });
  }

  for (const [mistake, schema, message] of [
    ['a syntax error', 'type Query {\n  a: Int\n  b Int\n}', 'line 3: Syntax Error'],
    ['an unknown type', 'type Query {\n\n  a: Strng\n}', 'line 3: Unknown type "Strng"'],
    ['a type that is there twice', `${SDL}type Query { a: Int }`, 'line 4: There can be only one type'],
    [
      'an interface that is not met',
      `${SDL}interface I { a: Int }\ntype T implements I { b: Int }`,
      'line 5: Interface field I.a',
    ],
    ['a mistake in its second file', [SDL, '\ntype A { a: B }'], 'part 2, line 2: Unknown type "B"'],
    ['no Query', 'type A { a: Int }', 'Query root type must be provided'],
    ['only its path', './schema.graphql', 'the content of the file'],
    ['been built already', buildSchema(SDL), 'printSchema()'],
  ] as const) {
    it(`fails at set-up where it has ${mistake}`, () => {
      expect(() => graphqlMocks('/graphql', { schema })).toThrowMatching((error) => error.message.includes(message));
    });
  }
});

describe('graphqlMocks', () => {
  for (const [mistake, options, message] of [
    ['nothing to answer with', {}, /needs a "schema", "operations" or both/],
    ['a misspelt option', { shema: SDL }, /shema/],
    ['resolvers without a schema', { resolvers }, /need a "schema"/],
    ['a resolver of an unknown type', { schema: SDL, resolvers: { Qery: {} } }, /type Qery/],
    [
      'a resolver of an unknown field',
      { schema: SDL, resolvers: { Query: { greting: handler } } },
      /Use one of: greeting/,
    ],
    ['a value for a resolver', { schema: SDL, resolvers: { Query: { greeting: 'hi' } } }, /a function/],
    [
      'two handlers of one name',
      { operations: [operation('A', handler), operation('query A { a }', handler)] },
      /two handlers/,
    ],
  ] as const) {
    it(`refuses ${mistake}`, () => expect(() => graphqlMocks('/graphql', options as any)).toThrowError(message));
  }

  it('answers at each of several URLs from the same records', async () => {
    const schema =
      'type Query { me: User } type User { id: ID name: String } type Mutation { updateUser(name: String): User }';
    const { send, data } = startGraphqlApp(graphqlMocks(['/graphql', '/other'], { schema }));
    await send('POST', '/other', { body: { query: 'mutation { updateUser(name: "Ada") { id } }' } });
    expect(await data('{ me { name } }')).toEqual({ me: { name: 'Ada' } });
  });
});

describe('operation', () => {
  it('refuses what has no one name', () => {
    expect(() => operation('{ a }', handler)).toThrowError(/matched by name/);
    expect(() => operation('query A { a } query B { b }', handler)).toThrowError(/2 operations/);
    expect(() => operation('Get user', handler)).toThrowError(/neither a name nor a document/);
  });
});
