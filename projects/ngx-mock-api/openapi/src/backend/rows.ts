import { isObject } from 'ngx-mock-api/internal';
import { hashOf, type Entity } from 'ngx-mock-api/internal/made-up';
import type { Reference, Resource } from '../infer/types';
import type { Fill } from '../sample/fill';
import { sampleOf } from '../sample/sampler';

/** A stored record. It has the properties of all its shapes, and each answer takes those of its own. */
export type Row = Readonly<Record<string, unknown>>;

/** Keys match as text, as they do in a URL. */
export function isSameKey(one: unknown, other: unknown): boolean {
  return one !== undefined && one !== null && typeof one !== 'object' && `${one}` === `${other}`;
}

/** A row that has what is given, as it is, and something for every other property. */
export function completed({ shapes, children }: Resource, entity: Entity, given: Row, fill: Fill): Row {
  let row = given;
  for (const shape of shapes) {
    const sample = sampleOf(shape, { entity, given: Object.keys(row).length ? row : undefined, fill });
    row = { ...(isObject(sample) && sample), ...row };
  }
  return without(
    row,
    children.map(({ property }) => property),
  );
}

/** One property of what `completed` would give, for much less work. */
export function madeUpValue(resource: Resource, name: string, entity: Entity, given: Row): unknown {
  const [shape] = resource.shapes;
  const isPlain = !shape.alternatives.length && shape.properties.has(name);
  const row = isPlain
    ? (sampleOf(shape, { entity, given, only: name }) as Row)
    : completed(resource, entity, given, 'everything');
  return row[name];
}

export function without(row: Row, names: readonly string[]): Row {
  return Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
}

/** A change to `undefined` removes its property. */
export function withChanges(row: Row, changes: Row): Row {
  return Object.fromEntries(Object.entries({ ...row, ...changes }).filter(([, value]) => value !== undefined));
}

/** The entity whose values stand in for those that a row lacks. It is the same for each answer. */
export function entityOf({ kind, key }: Resource, row: Row, seed: number): Entity {
  const text = `${key === undefined ? 1 : row[key]}`;
  const number = Number(text);
  const isSmallNumber = Number.isInteger(number) && number > 0 && number < 1_000_000 && `${number}` === text;
  return { kind, seed, number: isSmallNumber ? number : 100 + (hashOf(text) % 500) };
}

/** The keys that a row's reference holds. An app may send a bare key where answers have a record. */
export function keysIn(row: Row, { keyProperty, embedded, by }: Reference): unknown[] {
  const held =
    (keyProperty === undefined ? undefined : row[keyProperty]) ?? (embedded === undefined ? undefined : row[embedded]);
  return [held ?? []].flat().map((each) => (isObject(each) ? each[by] : each));
}

export function pointsAt(row: Row, reference: Reference, target: Row): boolean {
  return keysIn(row, reference).some((key) => isSameKey(key, target[reference.by]));
}

/** The properties by which a row of `resource` refers to these rows. */
export function referring({ record }: Resource, reference: Reference, targets: readonly Row[], seed: number): Row {
  const { keyProperty, embedded, by, isList, target } = reference;
  const held = (values: unknown[]): unknown => (isList ? values : (values.at(0) ?? null));
  const copyOf = (row: Row, name: string): unknown => {
    const shape = isList ? record.property(name).primary.item() : record.property(name);
    return sampleOf(shape, { entity: entityOf(target, row, seed), given: row, fill: 'required' });
  };
  return {
    ...(keyProperty !== undefined && { [keyProperty]: held(targets.map((row) => row[by])) }),
    ...(embedded !== undefined && { [embedded]: held(targets.map((row) => copyOf(row, embedded))) }),
  };
}

export function isRequired({ shapes, record }: Resource, reference: Reference): boolean {
  return propertiesOf(reference).some(
    (name) => shapes[0].primary.requires(name) && !record.property(name).accepts(null),
  );
}

export function propertiesOf({ keyProperty, embedded }: Reference): string[] {
  return [keyProperty, embedded].filter((name) => name !== undefined);
}
