import { essenceOf, isJsonType, isObject } from 'ngx-mock-api/internal';
import { follows, FOREIGN_KEY, nounOf, PASSWORD, subjectOf } from 'ngx-mock-api/internal/conventions';
import { pathKeysOf, referenceTo, underOwnNames } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { inputOf } from './bodies';
import { looseResource } from './properties';
import type { Collection, Input, Resource } from './types';

// How what a request sends becomes the properties of a record.

type Values = Readonly<Record<string, unknown>>;

export const MERGE_PATCH = 'application/merge-patch+json';

export function inputFor(operation: Operation, { record, noun, key }: Resource): Input {
  const { media = [] } = operation.requestBody ?? {};
  const layout = inputOf(operation, noun);
  const variants = layout ? variantsOf(layout.content) : [];
  const isReadable = media.some(({ type }) => isJsonType(type) || type.includes('form') || type.includes('*'));
  return {
    layout,
    variants,
    takesRecord: isReadable && (inputOf(operation)?.body.primary.type ?? 'object') === 'object',
    isMergePatch: operation.method === 'PATCH' && media.some(({ type }) => essenceOf(type) === MERGE_PATCH),
    takesKey: !variants.length || variants.some((each) => !each.properties.size || propertyNamed(each, key ?? '')),
    queryNames: operation.parameters
      .filter((each) => each.in === 'query' && propertyNamed(record, each.name))
      .map(({ name }) => name),
  };
}

/** One property of a resource, as what a request may state. */
export function partOf({ name, record }: Resource, property: string): Resource {
  return looseResource(name, nounOf(property), record.property(property));
}

/** Each branch of a choice, or else the shape itself. */
export function variantsOf(shape: Shape): Shape[] {
  const branches = shape.alternatives.filter(({ type }) => type !== 'null');
  return branches.length ? branches.map(({ primary }) => primary) : [shape.primary];
}

/** Under the record's own names, and without a password that no answer has. `tagIds` fills `tags` where there is only that. */
export function asProperties(sent: Values, record: RecordShape): Values {
  const entries = Object.entries(underOwnNames(sent, record)).flatMap(([name, value]): [string, unknown][] => {
    if (record.properties.has(name)) return [[name, value]];
    if (follows(PASSWORD, name) || name === '__proto__') return [];
    const noun = Array.isArray(value) ? subjectOf(FOREIGN_KEY, name) : undefined;
    const list = [...record.properties.keys()].find((other) => noun !== undefined && nounOf(other) === nounOf(noun));
    return [[list ?? name, value]];
  });
  return Object.fromEntries(entries);
}

/** What the schema of the request gives a new record for the properties that were left out. */
export function defaultsOf({ variants }: Input, { record, key, references }: Collection): Values {
  if (variants.length !== 1) return {};
  // The default of a key is a placeholder, such as 0.
  const keys = [key, ...references.map(({ keyProperty }) => keyProperty)];
  const stated = [...variants[0].properties].flatMap(([name, { default: value }]) => {
    const own = propertyNamed(record, name);
    return own !== undefined && !keys.includes(own) && value !== null && record.property(own).accepts(value)
      ? [[own, value]]
      : [];
  });
  return Object.fromEntries(stated);
}

/** What the first parameters of a path say of a record below them, such as its `ownerId`. */
export function propertiesFromPath({ path }: Operation, values: readonly string[], record: RecordShape): Values {
  const keys = pathKeysOf(path);
  return Object.assign({}, ...values.map((value, at) => referenceTo(record, keys[at], value)));
}

/** The key that a query or a body states, also inside a wrapper. */
export function keyStatedIn(query: URLSearchParams, body: unknown, { key, noun, kind }: Collection): unknown {
  const sources = [Object.fromEntries(query), body, ...Object.values(isObject(body) ? body : {})].filter(isObject);
  const names = [key, 'id', `${noun}id`, `${kind}id`].map((name) => name.toLowerCase());
  return sources.flatMap(Object.entries).find(([name]) => names.includes(name.toLowerCase()))?.[1];
}
