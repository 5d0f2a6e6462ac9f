import { isObject } from 'ngx-mock-api/internal';
import { hashOf, type Thing } from 'ngx-mock-api/internal/made-up';
import type { Reference, Resource } from '../resources/model';
import type { Fill } from '../sample/fill';
import { sampleOf } from '../sample/sampler';

/** A stored record. It has the members of all its shapes, and each answer takes those of its own. */
export type Row = Readonly<Record<string, unknown>>;

/** Keys match as text, as they do in a URL. */
export function isSameKey(one: unknown, other: unknown): boolean {
  return one !== undefined && one !== null && typeof one !== 'object' && `${one}` === `${other}`;
}

/** A row that has what is given, as it is, and something for every other member. */
export function completed({ shapes, children }: Resource, thing: Thing, given: Row, fill: Fill): Row {
  let row = given;
  for (const shape of shapes) {
    const sample = sampleOf(shape, { thing, given: Object.keys(row).length ? row : undefined, fill });
    row = { ...(isObject(sample) && sample), ...row };
  }
  return without(
    row,
    children.map(({ member }) => member),
  );
}

export function without(row: Row, names: readonly string[]): Row {
  return Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
}

/** The thing whose values stand in for those that a row lacks. It is the same for each answer. */
export function thingOf({ kind, key }: Resource, row: Row, seed: number): Thing {
  const text = `${key === undefined ? 1 : row[key]}`;
  return { kind, seed, number: /^[1-9]\d{0,5}$/.test(text) ? Number(text) : 100 + (hashOf(text) % 500) };
}

/** The keys that a row's reference holds. An app may send a bare key where answers have a record. */
export function keysIn(row: Row, { keyMember, embedded, by }: Reference): unknown[] {
  const held =
    (keyMember === undefined ? undefined : row[keyMember]) ?? (embedded === undefined ? undefined : row[embedded]);
  return [held ?? []].flat().map((each) => (isObject(each) ? each[by] : each));
}

export function pointsAt(row: Row, reference: Reference, target: Row): boolean {
  return keysIn(row, reference).some((key) => isSameKey(key, target[reference.by]));
}

/** The members by which a row of `resource` refers to these rows. */
export function referring({ record }: Resource, reference: Reference, targets: readonly Row[], seed: number): Row {
  const { keyMember, embedded, by, isList, target } = reference;
  const held = (values: unknown[]): unknown => (isList ? values : (values.at(0) ?? null));
  const copyOf = (row: Row, name: string): unknown => {
    const shape = isList ? record.member(name).usual.item() : record.member(name);
    return sampleOf(shape, { thing: thingOf(target, row, seed), given: row, fill: 'required' });
  };
  return {
    ...(keyMember !== undefined && { [keyMember]: held(targets.map((row) => row[by])) }),
    ...(embedded !== undefined && { [embedded]: held(targets.map((row) => copyOf(row, embedded))) }),
  };
}

export function membersOf({ keyMember, embedded }: Reference): string[] {
  return [keyMember, embedded].filter((name) => name !== undefined);
}
