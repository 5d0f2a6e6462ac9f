import Ajv from 'ajv/dist/2020';
import { respond } from 'ngx-mock-api';
import { checkContract } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../../spec-support/node-app';
import { answering } from '../../../spec-support/openapi';

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const LISTS = [[], [1], [1, 1], [1, 2, 3], ['a'], ['a', 1], [{ a: 1 }, { a: 1 }]];
const OBJECTS = [{}, { a: 1 }, { a: 'x' }, { b: 1 }, { a: 1, b: 2 }, { a: 1, b: 'x' }, { long: 1 }];

describe('the check of an answer agrees with ajv on', () => {
  it.each<[string, object]>([
    ['uniqueItems', { uniqueItems: true }],
    ['contains', { contains: number }],
    ['minContains and maxContains', { contains: number, minContains: 2, maxContains: 2 }],
    ['unevaluatedItems', { prefixItems: [number], unevaluatedItems: false }],
    ['propertyNames', { propertyNames: { maxLength: 1 } }],
    ['patternProperties', { patternProperties: { '^[ab]$': number }, additionalProperties: false }],
    ['dependentRequired', { dependentRequired: { a: ['b'] } }],
    ['dependentSchemas', { dependentSchemas: { a: { properties: { b: text } } } }],
    ['unevaluatedProperties', { allOf: [{ properties: { a: number } }], unevaluatedProperties: false }],
  ])('%s', async (_, schema) => {
    const ajv = new Ajv({ strict: false });
    for (const value of [...LISTS, ...OBJECTS]) {
      let isValid = true;
      const check = checkContract(answering(schema, {}, { openapi: '3.1.0' }), {
        onViolation: () => (isValid = false),
      });
      await startNodeApp([check, { GET: { '/a': () => respond(value) } }])('GET', '/a');
      expect(isValid, JSON.stringify(value)).toBe(ajv.validate(schema, value));
    }
  });
});
