import { ANYTHING, NOTHING } from '../document/part';
import { compilePattern } from './patterns';
import { canonical } from './scalar-rules';
import { isHidden, type Schema } from './schema';
import type { Visit } from './visit';

/** Applies a schema to the value of a visit. */
export type Apply = (schema: Schema, visit: Visit) => void;

export function checkObject(schema: Schema, value: Record<string, unknown>, visit: Visit, apply: Apply): void {
  const names = Object.keys(value);
  checkSize(schema, 'Properties', names.length, visit);
  for (const name of [...schema.required, ...dependentNames(schema, value)]) {
    const isExcused = (): boolean =>
      declarationsOf(name, visit).some((member) => isHidden(member, visit.findings.direction));
    if (!Object.hasOwn(value, name) && !isExcused())
      visit.into(name, undefined, schema).fail('a required member', 'nothing');
  }
  const [additional, ofNames] = [schema.child('additionalProperties'), schema.child('propertyNames')];
  for (const name of names) {
    if (visit.isFull) return;
    const own = ownSchemasOf(schema, name);
    const member = own.length || additional ? visit.into(name, value[name], schema) : undefined;
    if (ofNames && !isAccepted(ofNames, name, visit, apply))
      visit.into(name, name, schema).fail('another name for this member');
    if (!member || own.some((each) => isHidden(each, visit.findings.direction))) continue;
    if (own.length) for (const each of own) apply(each, member);
    // Generators close each part of an allOf, and mean the whole.
    else if (additional && !(isClosing(additional) && declarationsOf(name, visit).length))
      applyToExtra(additional, member, apply);
  }
  for (const keyword of ['dependentSchemas', 'dependencies']) {
    for (const [name, dependent] of schema.map(keyword)) {
      if (Object.hasOwn(value, name)) applyAlone(dependent, visit, apply);
    }
  }
}

export function checkArray(schema: Schema, value: readonly unknown[], visit: Visit, apply: Apply): void {
  checkSize(schema, 'Items', value.length, visit);
  const { prefixItems, items } = schema;
  for (let at = 0; at < (items ? value.length : Math.min(value.length, prefixItems.length)) && !visit.isFull; at++) {
    applyToExtra(prefixItems[at] ?? items, visit.into(at, value[at], schema), apply);
  }
  if (schema.keywords['uniqueItems'] === true && new Set(value.map(canonical)).size < value.length)
    visit.fail('no item twice');

  const contains = schema.child('contains');
  if (!contains) return;
  const matching = [...value.keys()].filter((at) => isAccepted(contains, value[at], visit, apply));
  for (const at of matching) visit.evaluated?.add(at);
  const [least, most] = [schema.number('minContains') ?? 1, schema.number('maxContains') ?? Infinity];
  if (matching.length < least) visit.fail(`at least ${least} of the items that "contains" describes`);
  if (matching.length > most) visit.fail(`at most ${most} of the items that "contains" describes`);
}

/** For the properties or items that no other keyword has looked at. */
export function checkUnevaluated(schema: Schema, rest: Schema, visit: Visit, apply: Apply): void {
  const value = visit.value as Record<string, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (!visit.evaluated?.has(key)) applyToExtra(rest, visit.into(key, value[key], schema), apply);
  }
}

/** The schemas that `properties` and `patternProperties` have for a name. */
export function ownSchemasOf(schema: Schema, name: string): Schema[] {
  const declared = schema.properties.get(name);
  const own = declared ? [declared] : [];
  for (const [pattern, member] of schema.map('patternProperties'))
    if (compilePattern(pattern)?.test(name)) own.push(member);
  return own;
}

/** Whether it is `false`, which allows nothing. */
export function isClosing(schema: Schema): boolean {
  return schema.part.value === NOTHING;
}

/** The properties that those which are present make required. */
export function dependentNames({ keywords }: Schema, value: object): string[] {
  if (!keywords['dependentRequired'] && !keywords['dependencies']) return [];
  return Object.entries({
    ...(keywords['dependencies'] as object),
    ...(keywords['dependentRequired'] as object),
  }).flatMap(([name, others]) => (Array.isArray(others) && Object.hasOwn(value, name) ? others.map(String) : []));
}

/** Among all the schemas that hold for the value, since one may require what another declares. */
function declarationsOf(name: string, visit: Visit): Schema[] {
  const relatives = visit.holding.filter((schema) => !visit.strangers.includes(schema));
  return relatives.flatMap(({ family }) => family.flatMap(({ properties }) => properties.get(name) ?? []));
}

function applyToExtra(schema: Schema, visit: Visit, apply: Apply): void {
  if (isClosing(schema)) visit.fail(typeof visit.parent?.key === 'number' ? 'no such item' : 'no such member');
  else if (schema.part.value !== ANYTHING) apply(schema, visit);
}

/** Apart from the schemas around it, whose properties would otherwise count as its own. */
function applyAlone(schema: Schema, visit: Visit, apply: Apply): void {
  const { strangers } = visit;
  visit.strangers = visit.holding;
  apply(schema, visit);
  visit.strangers = strangers;
}

function isAccepted(schema: Schema, value: unknown, visit: Visit, apply: Apply): boolean {
  const trial = visit.trial();
  trial.evaluated = undefined;
  apply(schema, trial.into(0, value, schema));
  return !trial.findings.mismatches.length;
}

function checkSize(schema: Schema, unit: 'Items' | 'Properties', size: number, visit: Visit): void {
  const [least, most] = [schema.number(`min${unit}`), schema.number(`max${unit}`)];
  const noun = unit === 'Items' ? 'items' : 'members';
  if (least !== undefined && size < least) visit.fail(`at least ${least} ${noun}`);
  if (most !== undefined && size > most) visit.fail(`at most ${most} ${noun}`);
}
