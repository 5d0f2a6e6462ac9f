import { isObject } from 'ngx-mock-api/internal';
import type { Shape } from '../schema/shape';
import { isCycle, type Place } from './place';

/** The alternatives of a shape in the order in which a sample tries them. */
export function branchesInOrder({ alternatives }: Shape, place: Place): Shape[] {
  const { given, entity, position } = place;
  const nulls = alternatives.filter(({ type }) => type === 'null');
  const cycles = alternatives.filter((branch) => !nulls.includes(branch) && isCycle(branch, place));
  const usual = alternatives.filter((branch) => !nulls.includes(branch) && !cycles.includes(branch));
  // Rows take the kinds of object in turn. Among other types, the first is the usual one.
  const takesTurns = usual.every((branch) => branch.primary.type === 'object' || branch.listed);
  const turn = takesTurns ? (entity.number - 1 + position) % usual.length : 0;
  const order = [...usual.slice(turn), ...usual.slice(0, turn), ...nulls, ...cycles];
  return given === undefined ? order : order.sort((a, b) => likenessOf(b, given) - likenessOf(a, given));
}

/** How well a branch suits a given value: best if its tag says so, then if it accepts it, then by shared properties. */
function likenessOf(branch: Shape, given: unknown): number {
  const { primary } = branch;
  if (!isObject(given)) return Number(branch.accepts(given)) + Number(Array.isArray(given) && primary.type === 'array');
  const scores = Object.keys(given).map((name) =>
    primary.tag(name) === given[name] ? 1000 : Number(primary.properties.has(name)),
  );
  return scores.reduce((sum, score) => sum + score, branch.accepts(given) ? 500 : Number(primary.type === 'object'));
}
