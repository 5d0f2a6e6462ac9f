import type { Json } from '../document/contract';
import type { Schema } from './json-schema';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const NUMBERS = ['Length', 'Items', 'Properties', 'Contains', 'imum']
  .flatMap((measure) => [`min${measure}`, `max${measure}`])
  .concat('multipleOf', 'exclusiveMinimum', 'exclusiveMaximum');
const INT32 = 2 ** 31;

/** The keywords that hold no schema, in their 2020-12 form. What is unknown or malformed is left out. */
export function plainKeywords(source: Json): Schema & Record<string, unknown> {
  const schema: Schema & Record<string, unknown> = {};
  const { type, format, pattern, required } = source;
  const types = [type].flat().filter((each): each is string => TYPES.includes(each as string));
  if (types.length) schema.type = types;
  for (const key of NUMBERS) if (typeof source[key] === 'number') schema[key] = source[key];
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (source[flag] === true && bound in schema) {
      schema[flag] = schema[bound];
      delete schema[bound];
    }
  }
  if (typeof format === 'string') schema.format = format;
  if (type === 'file') schema.format = 'binary';
  if (format === 'int32') {
    schema.minimum ??= -INT32;
    schema.maximum ??= INT32 - 1;
  }
  const usable = typeof pattern === 'string' && usablePattern(pattern);
  if (usable) schema.pattern = usable;
  if (Array.isArray(required)) schema.required = required.map(String);
  if (Array.isArray(source['enum'])) schema.enum = [...(source['enum'] as unknown[])];
  if ('const' in source) schema.const = source['const'];
  if (source['uniqueItems'] === true) schema['uniqueItems'] = true;
  return schema;
}

/** The validator compiles patterns with the `u` flag, which refuses needless escapes such as `\_`. */
export function usablePattern(pattern: string): string | undefined {
  const relaxed = pattern.replace(/\\([ -~])/g, (escape, character: string) =>
    character === '-' ? '\\x2d' : /[a-zA-Z\d^$\\.*+?()[\]{}|/]/.test(character) ? escape : character,
  );
  return [pattern, relaxed].find((source) => {
    try {
      return !!new RegExp(source, 'u');
    } catch {
      return false;
    }
  });
}
