import { badValue, checkKeys, isObject, isPromiseLike, mockError, reasonOf, show } from 'ngx-mock-api/internal';
import type { Resources } from '../infer/resources';
import type { Resource } from '../infer/types';
import type { Row } from './rows';

/** What the user says of the records of one collection, or of a single resource. */
export interface RecordRules<Values = Record<string, unknown>> {
  /** Lays values over each made-up row. `index` counts from 0. */
  readonly make?: (context: { readonly index: number; readonly now: Date }) => Partial<Values>;
}

/** By the name of the resource. */
export type Rules = Readonly<Record<string, RecordRules | undefined>>;

const EXAMPLE = 'an object such as { pets: { make: ({ index }) => ({ name: `Pet ${index}` }) } }';

export function checkRules(rules: unknown): void {
  if (!isObject(rules)) throw badValue('"rules"', rules, EXAMPLE);
  for (const [name, own = {}] of Object.entries(rules)) {
    if (!isObject(own)) throw badValue(`The rules of "${name}"`, own, EXAMPLE);
    checkKeys(own, ['make'], 'rule');
    for (const [rule, given] of Object.entries(own)) {
      if (given !== undefined && typeof given !== 'function')
        throw badValue(`The rule "${rule}" of "${name}"`, given, 'a function');
    }
  }
}

export function checkNamesOfRules(rules: Rules, resources: Resources): void {
  const unknown = Object.keys(rules).find((name) => !resources.named(name));
  if (unknown === undefined) return;
  const known = resources.all.map(({ name }) => name).join(', ') || 'nothing';
  throw mockError(`There are rules for ${show(unknown)}, which the database lacks. It has: ${known}.`);
}

/** What the rule `make` says of one row, as JSON would carry it. A property that is `undefined` stays so, and is left out. */
export function valuesByRule(rules: Rules, { name, aliases }: Resource, index: number, now: number): Row {
  const makers = [...aliases, name].flatMap((each) => rules[each]?.make ?? []);
  try {
    return Object.assign({}, ...makers.map((make) => asJson(make({ index, now: new Date(now) }))));
  } catch (error) {
    throw mockError(`The rule "make" of "${name}" failed: ${reasonOf(error)}`);
  }
}

/** The rules as a text that changes when one is edited. */
export function codeOf(rules: Rules): string {
  return Object.entries(rules)
    .flatMap(([name, own]) => (own?.make ? `${name}: ${own.make}` : []))
    .join();
}

function asJson(values: unknown): Row {
  if (!isObject(values) || isPromiseLike(values)) {
    const given = isPromiseLike(values) ? 'a promise' : show(values);
    throw mockError(`it gave ${given}. Give an object, in brackets after the arrow: () => ({ name: 'Rex' }).`);
  }
  const copy = (value: unknown): unknown => (value === undefined ? undefined : JSON.parse(JSON.stringify(value)));
  return Object.fromEntries(Object.entries(values).map(([property, value]) => [property, copy(value)]));
}
