import { hashFor, type Entity, TOPICS, turnOf } from 'ngx-mock-api/internal/made-up';
import { isClosing } from '../schema/container-rules';
import { Shape } from '../schema/shape';
import { textFromPattern } from './from-pattern';
import { scalarFor } from './scalars';

/** The keywords by which an object may be wrong although each of its properties is right. */
const ABOUT_THE_WHOLE = [
  'if',
  'not',
  'oneOf',
  'maxProperties',
  'dependentSchemas',
  'dependencies',
  'propertyNames',
  'unevaluatedProperties',
  'patternProperties',
];
/** The same for a list. */
const ABOUT_THE_LIST = ['if', 'not', 'contains', 'prefixItems', 'unevaluatedItems'];
const MOST_KEYS = 100;
const MOST_TRIED = 30;

/** Names for the entries of a map: `wanted` of them, or as many as it takes to have the least number of properties. */
export function keysOfMap(shape: Shape, entity: Entity, wanted: number, declared: number): string[] {
  const patterns = shape.parts.flatMap((part) => [...part.map('patternProperties').keys()]);
  const hasEntries =
    patterns.length ||
    shape.parts.some((part) => part.child('additionalProperties')?.types || part.child('additionalProperties')?.target);
  const count = Math.min(Math.max(hasEntries ? wanted : 0, shape.limit('minProperties') - declared), MOST_KEYS);
  if (count <= 0) return [];
  const names = shape.parts.flatMap((part) => part.child('propertyNames') ?? []).filter((each) => !isClosing(each));
  const keys = Array.from({ length: count }, (_, position) => {
    if (patterns.length)
      return textFromPattern(patterns[position % patterns.length], hashFor(entity, `${position}`), 0, 6);
    if (names.length) return `${scalarFor(new Shape(names, shape.direction), { name: 'tag', entity, position })}`;
    return turnOf(TOPICS, entity, 'key', position) + (position < TOPICS.length ? '' : position);
  });
  return [...new Set(keys)];
}

/** Mends an object that breaks a rule about the whole: by what a condition asks for, or by leaving optional properties out. */
export function meetConditions(
  shape: Shape,
  object: Record<string, unknown>,
  make: (name: string, property: Shape) => unknown,
): Record<string, unknown> {
  const hasConditions = shape.parts.some(({ keywords }) => ABOUT_THE_WHOLE.some((keyword) => keyword in keywords));
  if (!hasConditions || shape.accepts(object)) return object;

  const consequences = shape.parts.flatMap((part) => {
    const condition = part.child('if');
    const branch = condition && part.child(new Shape([condition], shape.direction).accepts(object) ? 'then' : 'else');
    const dependents = [...part.map('dependentSchemas')].filter(([name]) => name in object).map(([, schema]) => schema);
    return [...(branch ? [branch] : []), ...dependents];
  });
  const narrowed = shape.narrowed(...consequences);
  const mended = { ...object };
  for (const [name, property] of narrowed.properties) {
    if (name in mended ? !property.accepts(mended[name]) : narrowed.requires(name)) mended[name] = make(name, property);
  }

  const optional = Object.keys(mended)
    .filter((name) => !narrowed.requires(name))
    .reverse();
  const without = (names: readonly string[]): Record<string, unknown> =>
    Object.fromEntries(Object.entries(mended).filter(([name]) => !names.includes(name)));
  const tried = optional.slice(0, MOST_TRIED);
  const omissions = [[], ...tried.map((name) => [name]), ...tried.map((_, at) => optional.slice(0, at + 2)), optional];
  const omission = omissions.find((names) => shape.accepts(without(names)));
  return omission ? without(omission) : object;
}

/** The longest start of a list that keeps the rules about the whole, or else the list. */
export function cutToFit(shape: Shape, items: unknown[]): unknown[] {
  const hasConditions = shape.parts.some(
    (part) => ABOUT_THE_LIST.some((keyword) => keyword in part.keywords) || (part.items && isClosing(part.items)),
  );
  if (!hasConditions) return items;
  const starts = Array.from({ length: Math.min(items.length, MOST_TRIED) + 1 }, (_, cut) =>
    items.slice(0, items.length - cut),
  );
  return starts.find((start) => shape.accepts(start)) ?? items;
}
