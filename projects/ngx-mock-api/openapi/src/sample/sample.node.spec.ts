import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { openApiMocks } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../../spec-support/node-app';
import { answering, deepFreeze, object, ref } from '../../../spec-support/openapi';

async function sample(schema: unknown, schemas = {}, { openapi = '3.1.0', seed = 1 } = {}) {
  const { status, body } = await startNodeApp(
    openApiMocks(deepFreeze(answering(schema, schemas, { openapi })), { seed }),
  )('GET', '/a');
  if (status !== 200) throw new Error(body.error);
  return body;
}

const string = { type: 'string' };
const list = (items: unknown, more = {}) => ({ type: 'array', items, ...more });
const pets = {
  Pet: {
    ...object({ kind: string }),
    discriminator: { propertyName: 'kind', mapping: { dog: '#/components/schemas/Dog' } },
  },
  Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
  Dog: { allOf: [ref('Pet'), object({ friend: ref('Cat') }, [])] },
};
const formats = [
  'date-time',
  'date',
  'time',
  'duration',
  'email',
  'uri',
  'uri-reference',
  'uuid',
  'hostname',
  'ipv4',
  'ipv6',
  'byte',
  'json-pointer',
];

describe('a sample is valid by ajv', () => {
  it.each<[string, unknown, object?]>([
    ['formats', object(Object.fromEntries(formats.map((format) => [format, { ...string, format }])))],
    [
      'lengths and patterns',
      object({
        a: { ...string, minLength: 30 },
        b: { ...string, maxLength: 2 },
        c: { ...string, pattern: '^[A-Z]{3}-\\d{4}$' },
      }),
    ],
    [
      'bounds',
      object({
        a: { type: 'integer', exclusiveMinimum: 500, multipleOf: 7 },
        b: { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 },
        c: { type: 'integer', maximum: -5 },
      }),
    ],
    [
      'an example of the wrong type',
      object({ a: { type: 'integer', example: '1' }, b: { enum: ['x'], example: 'y' } }),
    ],
    ['unique items', list({ enum: [1, 2, 3, 4, 5] }, { minItems: 4, uniqueItems: true })],
    [
      'a tuple and a map',
      object({
        a: { type: 'array', prefixItems: [string, { type: 'boolean' }], items: false },
        b: { additionalProperties: string, minProperties: 3 },
      }),
    ],
    [
      'a condition',
      list({
        ...object({ kind: { enum: ['card', 'cash'] } }),
        if: object({ kind: { const: 'card' } }),
        then: object({ digits: { ...string, pattern: '^\\d{4}$' } }),
        else: object({ change: { type: 'integer', minimum: 500 } }),
      }),
    ],
    ['properties that exclude each other', { ...object({ a: string, b: string }, []), not: { required: ['a', 'b'] } }],
    ['a dependent schema', { ...object({ a: string }), dependentSchemas: { a: object({ b: { const: 7 } }) } }],
    [
      'names by a pattern',
      { type: 'object', patternProperties: { '^x-\\d$': string }, additionalProperties: false, minProperties: 1 },
    ],
    ['overlapping alternatives', { oneOf: [{ type: 'object' }, object({ a: string }), string] }],
    ['a tree', ref('Node'), { Node: object({ children: list(ref('Node')), parent: ref('Node') }, ['children']) }],
    ['a chain that ends in null', ref('Link'), { Link: object({ next: { anyOf: [ref('Link'), { type: 'null' }] } }) }],
    [
      'an expression',
      ref('E'),
      { E: { oneOf: [object({ left: ref('E'), right: ref('E') }), object({ value: string })] } },
    ],
  ])('for %s', async (_, schema, schemas = {}) => {
    const ajv = addFormats(new Ajv({ strict: false }));
    ajv.validate({ ...(schema as object), components: { schemas } }, await sample(schema, schemas));
    expect(ajv.errors).toBeNull();
  });
});

describe('a sample', () => {
  const user = list(
    object(
      {
        id: { type: 'integer' },
        email: string,
        createdAt: string,
        age: { type: ['null', 'integer'] },
        role: { enum: ['admin', 'guest'] },
      },
      [],
    ),
  );

  it.each(['Application', 'Certificate'])("has an adult's birthday in the type %s", async (type) => {
    const rows = await sample(list(ref(type)), { [type]: object({ birthDate: { ...string, format: 'date' } }) });
    const years = rows.map(({ birthDate }: any) => parseInt(birthDate));
    expect(years.length).toBeGreaterThan(1);
    expect(Math.max(...years)).toBeLessThan(2007);
  });

  it('is plausible, has its optional members, and is the same on every run', async () => {
    const users = await sample(user);
    expect(users.slice(0, 3).map(({ id, role }: any) => [id, role])).toEqual([
      [1, 'admin'],
      [2, 'guest'],
      [3, 'admin'],
    ]);
    expect(users[0]).toMatchObject({
      email: expect.stringMatching(/^\w+@example.com$/),
      createdAt: expect.stringMatching(/^2025-/),
      age: expect.any(Number),
    });
    expect(await sample(user)).toEqual(users);
    expect(await sample(user, {}, { seed: 2 })).not.toEqual(users);
  });

  it('prefers an example, also beside allOf or enum, to a default', async () => {
    const schema = object({
      a: { allOf: [string], example: 'x' },
      b: { enum: [1, 2], examples: [2] },
      c: { default: 1, example: 3 },
      example: { default: 4 },
    });
    expect(await sample(schema)).toEqual({ a: 'x', b: 2, c: 3, example: 4 });
  });

  it('has fractions only in a number that measures something', async () => {
    const number = { type: 'number' };
    const rows = await sample(list(object({ quantity: number, seats: number, price: number })));
    const isWhole = (name: string) => rows.every((row: any) => Number.isInteger(row[name]));
    expect(['quantity', 'seats', 'price'].map(isWhole)).toEqual([true, true, false]);
  });

  it('has a total that agrees with its list, beside a start index', async () => {
    const int = { type: 'integer' };
    const page = await sample(object({ Items: list(object({ Id: int })), StartIndex: int, TotalRecordCount: int }));
    expect([page.StartIndex, page.TotalRecordCount]).toEqual([0, page.Items.length]);
  });

  it('follows a discriminator', async () => {
    const either = {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind', mapping: { tiger: 'Cat' } },
    };
    expect(await sample(ref('Dog'), pets)).toMatchObject({ kind: 'dog', friend: { kind: 'Cat' } });
    expect(await sample(either, pets)).toEqual({ kind: 'tiger', lives: expect.any(Number) });
  });

  it('leaves out what is write-only, also where another part of an allOf requires it', async () => {
    const schemas = { Secret: { ...string, writeOnly: true }, Needs: { required: ['password', 'id'] } };
    const schema = { allOf: [object({ id: { const: 1, readOnly: true }, password: ref('Secret') }), ref('Needs')] };
    expect(await sample(schema, schemas)).toEqual({ id: 1 });
  });

  it('reads the keywords of 3.0', async () => {
    const schema = object({
      a: { type: 'integer', minimum: 200, exclusiveMinimum: true, maximum: 201 },
      b: { ...ref('One'), nullable: true, enum: [2] },
      c: { type: 'mystery', pattern: '^a\\_b$' },
    });
    expect(await sample(schema, { One: { enum: [1] } }, { openapi: '3.0.0' })).toEqual({ a: 201, b: 1, c: 'a_b' });
  });

  it('is small and finite for a cycle without an end, a wide web and a deep nest', async () => {
    const names = Array.from({ length: 300 }, (_, n) => `S${n}`);
    const web = (required?: string[]) =>
      Object.fromEntries(
        names.map((name, n) => [
          name,
          object(
            Object.fromEntries([1, 2, 3, 4, 5].map((step) => [`to${step}`, ref(names[(n + step) % 300])])),
            required,
          ),
        ]),
      );
    const nest = names.reduce<object>((inner) => object({ inner }), string);
    const shared: any = { type: 'object', properties: {} };
    shared.properties.self = shared;
    for (const [schema, schemas] of [
      [ref('S0'), web([])],
      [ref('S0'), web()],
      [nest, {}],
      [shared, {}],
      [ref('A'), { A: { allOf: [ref('A'), object({ a: string })] } }],
    ]) {
      expect(JSON.stringify(await sample(schema, schemas)).length).toBeLessThan(50_000);
    }
  });
});
