import type { Comparison } from './list-parameters';

/** What a row has to be, to stay in a list. */
export type Condition<Property> =
  | { readonly property: Property; readonly comparison: Comparison; readonly values: readonly string[] }
  | { readonly all: readonly Condition<Property>[] }
  | { readonly any: readonly Condition<Property>[] }
  | { readonly not: Condition<Property> };

type Test = (value: unknown, wanted: readonly string[]) => boolean;

const collator = /* @__PURE__ */ new Intl.Collator('en', { numeric: true });

const TESTS: Readonly<Record<Exclude<Comparison, 'is not' | 'lacks' | 'is null' | 'is set'>, Test>> = {
  is: (value, wanted) => wanted.some((text) => folded(value) === folded(text)),
  contains: (value, wanted) => wanted.some((text) => folded(value).includes(folded(text))),
  'starts with': (value, [text]) => folded(value).startsWith(folded(text)),
  'ends with': (value, [text]) => folded(value).endsWith(folded(text)),
  from: (value, [bound]) => compareTo(value, bound) >= 0,
  'up to': (value, [bound]) => compareTo(value, bound) <= 0,
  above: (value, [bound]) => compareTo(value, bound) > 0,
  below: (value, [bound]) => compareTo(value, bound) < 0,
  between: (value, [low, high]) => compareTo(value, low) >= 0 && compareTo(value, high) <= 0,
};

/** `valuesOf` gives none for an empty property, and several for a list, of which one has to pass. */
export function passes<Property>(
  condition: Condition<Property>,
  valuesOf: (property: Property) => readonly unknown[],
): boolean {
  if ('all' in condition) return condition.all.every((each) => passes(each, valuesOf));
  if ('any' in condition) return condition.any.some((each) => passes(each, valuesOf));
  if ('not' in condition) return !passes(condition.not, valuesOf);
  const { property, comparison, values: wanted } = condition;
  const values = valuesOf(property);
  switch (comparison) {
    case 'is not':
      return !values.some((value) => TESTS.is(value, wanted));
    case 'lacks':
      return !values.some((value) => TESTS.contains(value, wanted));
    case 'is null':
      return !values.length === isYes(wanted[0]);
    case 'is set':
      return !!values.length === isYes(wanted[0]);
    default:
      return values.some((value) => TESTS[comparison](value, wanted));
  }
}

/** Anything but a no, since `favorited=ada` asks for those that have the flag. */
export function isYes(text = ''): boolean {
  return !/^(false|0|no)$/i.test(text);
}

/** The order of two values of one property. An empty one comes first. */
export function compareValues(one: unknown, other: unknown): number {
  if (typeof one === 'number' && typeof other === 'number') return one - other;
  const [a, b] = [one, other].map((value) => (typeof value === 'object' ? '' : `${value ?? ''}`));
  return collator.compare(a, b);
}

function compareTo(value: unknown, bound: string): number {
  return compareValues(value, typeof value === 'number' ? Number(bound) : bound);
}

function folded(value: unknown): string {
  return `${value}`.toLowerCase();
}
