import { type Condition, isYes } from './conditions';
import { follows, meaningOf, subjectOf } from './convention';
import { BOUNDS, type Comparison, FILTER_PREFIX, NO_CHOICE, OPERATORS } from './list-parameters';
import type { Property } from './property';
import { wordsOf } from './words';

/** Finds a record's property by its name in any spelling. */
export type FindProperty<Own extends Property> = (name: string) => Own | undefined;

/** What the name of a parameter asks of a property. Without a comparison, its value may bring one. */
export interface Filter<Own> {
  readonly property: Own;
  readonly comparison?: Comparison;
}

/** nestjs-paginate's `$gte:4` and `$null`, and PostgREST's `gte.4`. */
const OPERATOR_IN_A_VALUE = /^(?:\$([a-z]+)(?::|$)|(n?eq|[gl]te?|i?like|in|is|not)[.:])(.*)$/s;

/** A word such as `is:open`. The other words beside it are still searched for. */
const QUALIFIER = /(?<!\S)[a-z_.-]+:(?!\/\/)\S+/g;

/** From `price`, `minPrice`, `price__gte`, `price.greaterThan` and `filter[price][gte]`. */
export function filterNamed<Own extends Property>(parameter: string, find: FindProperty<Own>): Filter<Own> | undefined {
  const name = subjectOf(FILTER_PREFIX, parameter) ?? parameter;
  const whole = find(parameter) ?? find(name);
  if (whole) return { property: whole };
  const words = wordsOf(name).split('_');
  for (let length = words.length - 1; length > 0; length--) {
    const comparison = meaningOf(OPERATORS, words.slice(length).join('_'));
    const property = comparison && find(words.slice(0, length).join('_'));
    if (property) return { property, comparison };
  }
  for (const bound of BOUNDS) {
    const property = follows(bound, name) && find(subjectOf(bound, name) ?? '');
    if (property) return { property, comparison: bound.means };
  }
  return undefined;
}

/** `undefined` where a value is not understood, so that it would empty the list for no reason. */
export function conditionOf<Own extends Property>(
  { property, comparison }: Filter<Own>,
  values: readonly string[],
): Condition<Own> | undefined {
  if (comparison || !values.some((value) => OPERATOR_IN_A_VALUE.test(value)))
    return comparing(property, comparison ?? 'is', values);
  let condition: Condition<Own> = { all: [] };
  for (const [at, value] of values.entries()) {
    const next = conditionIn(value.replace(/^\$(or|and):/, ''), property);
    if (!next) return undefined;
    condition = at && value.startsWith('$or:') ? { any: [condition, next] } : { all: [condition, next] };
  }
  return condition;
}

/** The words of a search, which all have to be found. As in Django REST framework, quotes keep a phrase whole. */
export function searchTermsOf(text: string): string[] {
  const words = text.toLowerCase().replace(QUALIFIER, '');
  return isExpression(words) ? [] : [...words.matchAll(/"([^"]*)"|[^\s,"]+/g)].map(([word, phrase]) => phrase ?? word);
}

/** Whether a text is in a server's own language, as `is:open`, `age>4` and `{"age":4}` are. */
export function isExpression(text: string): boolean {
  return /^\s*[{[]|[a-z](:(?!\/\/)|\s?[=<>!~]+\s?)\S|\w\s+(eq|ne|[gl][te])\s+\S/i.test(text);
}

function conditionIn<Own extends Property>(value: string, property: Own): Condition<Own> | undefined {
  const [, nest, postgrest, rest] = OPERATOR_IN_A_VALUE.exec(value) ?? [];
  const operator = nest ?? postgrest;
  if (operator === undefined) return comparing(property, 'is', [value]);
  if (operator === 'not') {
    const inner = conditionIn(rest, property);
    return inner && { not: inner };
  }
  if (operator === 'is') return comparing(property, rest === 'null' ? 'is null' : 'is', [rest]);
  const comparison = meaningOf(OPERATORS, operator);
  return comparison && comparing(property, comparison, [rest.replace(/^\((.*)\)$/s, '$1')]);
}

function comparing<Own extends Property>(
  property: Own,
  comparison: Comparison,
  texts: readonly string[],
): Condition<Own> | undefined {
  const items = texts.flatMap((text) => text.split(','));
  switch (comparison) {
    case 'is null':
    case 'is set':
      return { property, comparison, values: texts };
    case 'contains':
    case 'lacks':
      return { property, comparison, values: texts.map((text) => text.replace(/^[%*]|[%*]$/g, '')) };
    case 'is':
    case 'is not':
      return equality(property, comparison, [...texts, ...items]);
    case 'between':
      return items.length === 2 && items.every((item) => suits(item, property))
        ? { property, comparison, values: items }
        : undefined;
    default:
      return suits(texts[0], property) ? { property, comparison, values: texts } : undefined;
  }
}

function equality<Own extends Property>(
  property: Own,
  comparison: 'is' | 'is not',
  values: readonly string[],
): Condition<Own> | undefined {
  if (!values.some((value) => suits(value, property))) return undefined;
  if (property.type !== 'boolean') return { property, comparison, values };
  // A flag that a row lacks is off.
  return { property, comparison: isYes(values[0]) === (comparison === 'is') ? 'is' : 'is not', values: ['true'] };
}

function suits(text: string, { type, choices }: Property): boolean {
  if (choices?.some((choice) => wordsOf(`${choice}`) === wordsOf(text))) return true;
  return !follows(NO_CHOICE, text) && (type !== 'number' || Number.isFinite(Number(text)));
}
