import { isObject, preview } from 'ngx-mock-api/internal';
import { checkArray, checkObject, checkUnevaluated } from './container-rules';
import { discriminatorAmong, discriminatorOf } from './discriminator';
import { unmetRules } from './scalar-rules';
import type { Direction, Schema } from './schema';
import { type Mismatch, Visit } from './visit';

/** A list with one fault in each record has nothing more to say after the first few. */
const MOST_MISMATCHES = 20;
/** Deeper values are taken as they are, since the stack would not hold them. */
const DEEPEST = 200;

/** The first ways in which a value breaks schemas that all hold for it, by JSON Schema 2020-12 and OpenAPI's additions. */
export function mismatchesOf(
  schemas: readonly Schema[],
  value: unknown,
  direction: Direction,
  limit = MOST_MISMATCHES,
): Mismatch[] {
  const visit = new Visit(value, { direction, limit, mismatches: [] });
  visit.related = [...schemas];
  for (const schema of schemas) apply(schema, visit);
  return visit.findings.mismatches;
}

function apply(schema: Schema, visit: Visit): void {
  const { value } = visit;
  if (visit.isFull || visit.depth > DEEPEST || visit.active.includes(schema)) return;
  if (value === null && schema.isNullable) return;
  const rest = schema.child(Array.isArray(value) ? 'unevaluatedItems' : 'unevaluatedProperties');
  const outerEvaluated = visit.evaluated;
  // It counts only what this schema and those within it look at.
  if (rest) visit.evaluated = new Set();
  visit.active.push(schema);

  const unmet = unmetRules(schema, value);
  for (const expected of unmet) visit.fail(expected);
  if (!unmet.length) applyWithin(schema, visit);
  if (rest && typeof value === 'object' && value) checkUnevaluated(schema, rest, visit, apply);

  visit.active.pop();
  if (rest) for (const key of visit.evaluated ?? []) outerEvaluated?.add(key);
  visit.evaluated = outerEvaluated;
}

function applyWithin(schema: Schema, visit: Visit): void {
  const { value } = visit;
  const { target } = schema;
  for (const keyword of ['oneOf', 'anyOf'] as const) applyBranches(schema, keyword, visit);
  applyHeir(schema, visit);
  if (target) apply(target, visit);
  for (const part of schema.list('allOf')) apply(part, visit);
  if (Array.isArray(value)) checkArray(schema, value, visit, apply);
  else if (isObject(value)) checkObject(schema, value, visit, apply);

  const [condition, refused] = [schema.child('if'), schema.child('not')];
  const consequence = condition && schema.child(visit.adopt(tried(condition, visit)) ? 'then' : 'else');
  if (consequence) apply(consequence, visit);
  if (refused && !tried(refused, visit).findings.mismatches.length) visit.fail('anything but what "not" describes');
}

function applyBranches(schema: Schema, keyword: 'oneOf' | 'anyOf', visit: Visit): void {
  const branches = schema.list(keyword);
  if (!branches.length || applyTagged(schema, branches, visit)) return;
  // A branch that extends this schema is being applied already, and has led here.
  if (branches.some((branch) => isBeingApplied(branch, schema, visit))) return;
  const trials = branches.map((branch) => tried(branch, visit, visit.findings.limit));
  const fitting = trials.filter((trial) => visit.adopt(trial));
  if (fitting.length > 1 && keyword === 'oneOf') visit.fail('exactly one of the alternatives');
  if (fitting.length) return;
  const [closest] = trials.sort((a, b) => distanceOf(a) - distanceOf(b));
  const room = visit.findings.limit - visit.findings.mismatches.length;
  visit.findings.mismatches.push(...closest.findings.mismatches.slice(0, room));
}

/** Lets the tag pick the branch, and says whether it did. */
function applyTagged(schema: Schema, branches: readonly Schema[], visit: Visit): boolean {
  const { value } = visit;
  const discriminator = isObject(value) ? discriminatorAmong(schema, branches) : undefined;
  if (!discriminator || !isObject(value) || branches.some((branch) => isBeingApplied(branch, schema, visit)))
    return false;
  const tag = value[discriminator.property];
  const tagged = branches.filter((branch) => discriminator.tagsOf(branch).some((each) => `${each}` === `${tag}`));
  const heir = tagged.length || typeof tag !== 'string' ? undefined : discriminator.heirFor(tag);
  const isBranch = !!heir && branches.some((branch) => heir.family.includes(branch.target ?? branch));
  const untagged = isBranch ? heir : discriminator.fallback;
  const picked = tagged.length > 1 ? undefined : (tagged.at(0) ?? untagged);
  if (picked) {
    visit.related.push(picked);
    apply(picked, visit);
    return true;
  }
  // Where a branch has no tag, or several share this one, they are all tried.
  const known = branches.map((branch) => discriminator.tagsOf(branch));
  if (tag === undefined || tagged.length || known.some((tags) => !tags.length)) return false;
  visit.into(discriminator.property, tag, schema).fail(`one of ${preview(known.flat())}`);
  return true;
}

/** A parent that has a discriminator and no branches stands for whichever of its heirs the tag names. */
function applyHeir(schema: Schema, visit: Visit): void {
  const { value } = visit;
  const { keywords } = schema;
  const discriminator = keywords['oneOf'] || keywords['anyOf'] ? undefined : discriminatorOf(schema);
  const tag = discriminator && isObject(value) ? value[discriminator.property] : undefined;
  const heir = typeof tag === 'string' ? discriminator?.heirFor(tag) : undefined;
  if (!heir || visit.active.includes(heir)) return;
  visit.related.push(heir);
  apply(heir, visit);
}

function isBeingApplied(branch: Schema, parent: Schema, visit: Visit): boolean {
  const own = branch.target ?? branch;
  return own !== parent && own.family.includes(parent) && visit.active.includes(own);
}

function tried(schema: Schema, visit: Visit, limit?: number): Visit {
  const trial = visit.trial(limit);
  apply(schema, trial);
  return trial;
}

/** A wrong type or a wrong constant says that the branch was not the one meant. */
function distanceOf({ findings, place }: Visit): number {
  const weightOf = (mismatch: Mismatch): number =>
    mismatch.place === place || /^(one of|exactly) /.test(mismatch.expected) ? 100 : 1;
  return findings.mismatches.reduce((sum, mismatch) => sum + weightOf(mismatch), 0);
}
