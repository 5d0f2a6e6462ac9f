import {
  badValue,
  checkKeys,
  isObject,
  isPromiseLike,
  mockError,
  nearestAmong,
  reasonOf,
  show,
} from 'ngx-mock-api/internal';
import type { Resources } from '../infer/resources';
import { isCollection, type Resource } from '../infer/types';
import { Refusal } from './refusal';
import type { Row } from './rows';
import type { RecordRules } from './rule-types';

/** By the name of the resource. */
export type Rules = Readonly<Record<string, RecordRules | undefined>>;

const FUNCTIONS = ['make', 'defaults', 'visible', 'validate'];
const TABLES = ['computed', 'actions'];
const OF_COLLECTIONS = ['defaults', 'visible', 'actions'] as const;
const EXAMPLE = 'an object such as { pets: { make: ({ index }) => ({ name: `Pet ${index}` }) } }';
const NO_RULES: RecordRules = {};

export function checkRules(rules: unknown): void {
  if (!isObject(rules)) throw badValue('"rules"', rules, EXAMPLE);
  for (const [name, own = {}] of Object.entries(rules)) {
    if (!isObject(own)) throw badValue(`The rules of "${name}"`, own, EXAMPLE);
    checkKeys(own, [...FUNCTIONS, ...TABLES], 'rule');
    const check = (rule: string, given: unknown): void => {
      if (given !== undefined && typeof given !== 'function')
        throw badValue(`The rule "${rule}" of "${name}"`, given, 'a function');
    };
    for (const rule of FUNCTIONS) check(rule, own[rule]);
    for (const rule of TABLES) {
      const table = own[rule] ?? {};
      if (!isObject(table)) throw badValue(`"${rule}" of "${name}"`, table, 'an object with a function for each name');
      for (const [inner, given] of Object.entries(table)) check(`${rule}.${inner}`, given);
    }
  }
}

export function checkNamesOfRules(rules: Rules, resources: Resources): void {
  for (const [name, own = NO_RULES] of Object.entries(rules)) {
    const resource = resources.named(name);
    if (!resource) {
      const known = resources.all.map((each) => each.name);
      throw mockError(`There are rules for ${show(name)}, which the database lacks. ${nearestAmong(name, known)}`);
    }
    const misplaced = isCollection(resource) ? undefined : OF_COLLECTIONS.find((rule) => own[rule]);
    if (misplaced) throw mockError(`"${name}" is one object, and "${misplaced}" is a rule for collections. Remove it.`);
    checkComputed(Object.keys(own.computed ?? {}), name, resource);
  }
}

/** An answer has only the properties of its schema, so any other would be worked out in vain. */
function checkComputed(computed: readonly string[], name: string, { key, record, shapes }: Resource): void {
  if (key !== undefined && computed.includes(key))
    throw mockError(`"${key}" is the key of "${name}", and cannot be computed. Give it in "make" or "defaults".`);
  const unknown = computed.find((property) => !record.properties.has(property));
  if (unknown === undefined || shapes.some(({ primary }) => primary.isFreeForm)) return;
  const hint = nearestAmong(unknown, [...record.properties.keys()]);
  throw mockError(`"${name}" computes ${show(unknown)}, which none of its answers has. ${hint}`);
}

/** Those under any of its names. */
export function rulesOf(rules: Rules, { name, aliases }: Resource): RecordRules {
  const all = [...aliases, name].flatMap((each) => (Object.hasOwn(rules, each) && rules[each]) || []);
  if (all.length < 2) return all[0] ?? NO_RULES;
  return {
    ...Object.assign({}, ...all),
    make: (context) => Object.assign({}, ...all.map(({ make }) => make?.(context))),
    computed: Object.assign({}, ...all.map(({ computed }) => computed)),
    actions: Object.assign({}, ...all.map(({ actions }) => actions)),
  };
}

export function computedNamesOf(rules: Rules, resource: Resource): string[] {
  const { computed = {} } = rulesOf(rules, resource);
  return Object.keys(computed).filter((name) => computed[name]);
}

class RuleFailure extends Error {}

/** Has an error name the rule that it comes from: of several that call each other, the innermost. */
export function runRule<Result>(rule: string, { name }: Pick<Resource, 'name'>, run: () => Result): Result {
  try {
    const result = run();
    if (isPromiseLike(result)) throw new Error('it gave a promise. A rule cannot wait for anything.');
    return result;
  } catch (error) {
    if (error instanceof Refusal || error instanceof RuleFailure) throw error;
    const { message } = mockError(`The rule "${rule}" of "${name}" failed: ${reasonOf(error)}`);
    throw new RuleFailure(message, { cause: error });
  }
}

/** The rules that decide the first rows, as a text that changes when one is edited. */
export function codeOf(rules: Rules): string {
  return Object.entries(rules)
    .flatMap(([name, own]) => (own?.make ? `${name}: ${own.make}` : []))
    .join();
}

/** What a rule says of a row, as JSON would carry it. A property that is `undefined` stays so, and is left out. */
export function asValues(given: unknown): Row {
  if (given instanceof Refusal) throw given;
  if (!isObject(given) || isPromiseLike(given)) {
    const what = isPromiseLike(given) ? 'a promise' : show(given);
    throw mockError(`it gave ${what}. Give an object, in brackets after the arrow: () => ({ name: 'Rex' }).`);
  }
  return Object.fromEntries(Object.entries(given).map(([property, value]) => [property, asJson(value)]));
}

export function asJson<Value>(value: Value): Value {
  return typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;
}
