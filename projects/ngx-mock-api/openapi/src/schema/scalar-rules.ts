import { format as FORMATS } from '@cfworker/json-schema';
import { isObject, preview } from 'ngx-mock-api/internal';
import { compilePattern } from './patterns';
import type { Schema } from './schema';

const INT32 = 2 ** 31;

/** What a schema expects that a value is not, by the keywords that hold no other schema. */
export function unmetRules(schema: Schema, value: unknown): string[] {
  const { types, keywords } = schema;
  if (types && !types.some((type) => hasType(value, type))) return [types.join(' or ')];
  const unmet: string[] = [];
  if (typeof value === 'string') unmet.push(...unmetByText(schema, value));
  if (typeof value === 'number') unmet.push(...unmetByNumber(schema, value));
  if ('const' in keywords && !isEqual(value, keywords['const'])) unmet.push(`exactly ${preview(keywords['const'])}`);
  const listed = keywords['enum'];
  if (Array.isArray(listed) && !listed.some((each) => isEqual(value, each))) unmet.push(`one of ${preview(listed)}`);
  return unmet;
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  if (value === null) return type === 'null';
  return type === (Array.isArray(value) ? 'array' : typeof value);
}

/** The same text for equal values, whatever the order of their properties. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.keys(value).sort();
  return `{${members.map((name) => `${JSON.stringify(name)}:${canonical(value[name])}`).join()}}`;
}

export interface Bound {
  readonly limit: number;
  readonly isExclusive: boolean;
}

/** With `exclusiveMinimum` as a number or, before 3.1, as a flag. */
export function boundsOf(schema: Schema, side: 'minimum' | 'maximum'): Bound[] {
  const exclusive = schema.keywords[side === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum'];
  const ofInt32 = schema.text('format') === 'int32' ? { minimum: -INT32, maximum: INT32 - 1 }[side] : undefined;
  const limit = schema.number(side) ?? ofInt32;
  return [
    ...(limit === undefined ? [] : [{ limit, isExclusive: exclusive === true }]),
    ...(typeof exclusive === 'number' ? [{ limit: exclusive, isExclusive: true }] : []),
  ];
}

export function isEqual(one: unknown, other: unknown): boolean {
  return one === other || (typeof one === 'object' && typeof other === 'object' && canonical(one) === canonical(other));
}

function unmetByNumber(schema: Schema, value: number): string[] {
  const unmet: string[] = [];
  for (const { limit, isExclusive } of boundsOf(schema, 'minimum')) {
    if (isExclusive ? value <= limit : value < limit) unmet.push(`${isExclusive ? 'more than' : 'at least'} ${limit}`);
  }
  for (const { limit, isExclusive } of boundsOf(schema, 'maximum')) {
    if (isExclusive ? value >= limit : value > limit) unmet.push(`${isExclusive ? 'less than' : 'at most'} ${limit}`);
  }
  const step = schema.number('multipleOf');
  // Binary fractions make 19.99 / 0.01 miss a whole number by a hair.
  const isMultiple = (count: number): boolean => Math.abs(count - Math.round(count)) <= Math.abs(count) * 1e-14;
  if (step && !isMultiple(value / step)) unmet.push(`a multiple of ${step}`);
  return unmet;
}

function unmetByText(schema: Schema, value: string): string[] {
  const unmet: string[] = [];
  const [least, most] = [schema.number('minLength'), schema.number('maxLength')];
  const length = least === undefined && most === undefined ? 0 : [...value].length;
  if (least !== undefined && length < least) unmet.push(`at least ${least} characters`);
  if (most !== undefined && length > most) unmet.push(`at most ${most} characters`);
  const [pattern, format] = [schema.text('pattern'), schema.text('format')];
  if (pattern !== undefined && compilePattern(pattern)?.test(value) === false)
    unmet.push(`the pattern ${preview(pattern)}`);
  if (format !== undefined && !hasFormat(value, format) && !suitsTheApp(schema, value, format))
    unmet.push(`the format ${preview(format)}`);
  return unmet;
}

/** A scan knows that the app takes a text for a date or an address, and not in which spelling the app sends it. */
function suitsTheApp({ contract }: Schema, value: string, format: string): boolean {
  if (!contract.isScanned) return false;
  return /^date(-time)?$/.test(format) ? !value || /^\d{4}-\d\d/.test(value) : format === 'uri-reference';
}

function hasFormat(value: string, format: string): boolean {
  // JSON Schema has no such format, and the library's own idea of it refuses localhost.
  if (format === 'url') return /^[a-z][a-z\d+.-]*:\S+$/i.test(value);
  return !Object.hasOwn(FORMATS, format) || FORMATS[format](value);
}
