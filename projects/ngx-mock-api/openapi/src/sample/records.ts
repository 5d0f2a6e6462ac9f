import { isObject } from 'ngx-mock-api/internal';
import {
  bareLettersOf,
  follows,
  GENERIC_NOUN,
  isPerson,
  kindOfType,
  nounOf,
  OPENING_STATE,
  STATUS,
} from 'ngx-mock-api/internal/conventions';
import type { Shape } from '../schema/shape';

/** As much of a shape as it takes to look properties up. Several shapes of one record can be seen as one in this way. */
export type RecordShape = Pick<Shape, 'properties' | 'property'>;

const indexes = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, string>>();

/** The name of a property, given its words, in any spelling. */
export function propertyNamed(shape: RecordShape, ...candidates: string[]): string | undefined {
  const { properties } = shape;
  for (const candidate of candidates) {
    const found = properties.has(candidate) ? candidate : byLettersOf(properties).get(bareLettersOf(candidate));
    if (found) return found;
  }
  return undefined;
}

function byLettersOf(properties: RecordShape['properties']): ReadonlyMap<string, string> {
  const known = indexes.get(properties);
  if (known) return known;
  const names = [...properties.keys()].filter((name) => name[0] !== '@').reverse();
  const index = new Map(names.map((name) => [bareLettersOf(name), name]));
  indexes.set(properties, index);
  return index;
}

/** The property that tells records of a kind apart by its very name. */
export function idPropertyOf(shape: RecordShape, kind: string): string | undefined {
  return propertyNamed(shape, 'id', `${kind}_id`, `${kind.replace(/.*_/, '')}_id`, 'uuid', 'guid', 'pk');
}

/** What kind of entity a property holds: by its type's name, or else by its own, or else as its owner. */
export function kindOf(shape: Shape, name: string, ownerKind: string): string {
  const kinds = [kindOfType(shape.primary.name ?? ''), nounOf(name)].filter((kind) => !follows(GENERIC_NOUN, kind));
  return kinds.find(isPerson) ?? kinds[0] ?? ownerKind;
}

export function isKindless(name: string): boolean {
  return follows(GENERIC_NOUN, nounOf(name));
}

export function isContainer({ primary: { type } }: Shape): boolean {
  return type === 'object' || type === 'array';
}

/** The rows that the app finds in a list by a key, such as `{ key: 'theme' }`. A scan gives them as its example. */
export function keysToFindIn({ parts, examples: [example] }: Shape): readonly Record<string, unknown>[] {
  return Array.isArray(example) && parts[0].contract.isScanned ? example.filter(isObject) : [];
}

/** The values of a status that is a plain text. A scan gives those that the app knows as its examples. */
export function statesOf(name: string, { parts, examples }: Shape): readonly unknown[] | undefined {
  if (!examples.length || !parts[0].contract.isScanned || !follows(STATUS, name)) return undefined;
  // They are in the order in which the code happens to name them.
  const opening = examples.filter((state) => follows(OPENING_STATE, `${state}`));
  return [...new Set([...opening, ...examples])];
}

/** Whether two kinds are one, as `item` and `catalog_item` may be. */
export function isSameKind(one: string, other: string): boolean {
  const [a, b] = [one, other].map((kind) => kind.replaceAll('_', ''));
  return a === b || one.endsWith(`_${other}`) || other.endsWith(`_${one}`);
}
