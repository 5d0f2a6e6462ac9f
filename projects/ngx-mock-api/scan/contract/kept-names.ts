import { httpUrl } from 'ngx-mock-api/internal';
import { KEY, type Steps, stepsOf } from '../../openapi/src/infer/endpoints';
import type { Resources } from '../../openapi/src/infer/resources';
import { modelOf } from './model';
import type { Document } from './stamp';

/** A name that is held changes the guess for its neighbours, which may then have to be held too. */
const MOST_ROUNDS = 4;

/**
 * A new path can make the backend guess another name for an old collection, and users' code and stored rows go by the
 * old one. So the later document states it, under `x-resources`.
 */
export function withNamesKept(earlier: Document, later: Document): Document {
  let wanted: [Steps[], string][];
  try {
    wanted = namesByPath(earlier, later);
  } catch {
    // No backend could be made from the earlier one, so nothing goes by its names.
    return later;
  }
  const stated: Record<string, { name: string }> = {};
  let document = later;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const corrections = correctionsFor(modelOf(document).resources, wanted);
    if (!corrections.length) break;
    for (const [steps, name] of corrections) stated[pathOf(steps)] = { name };
    document = { ...later, 'x-resources': { ...stated } };
  }
  return document;
}

/** The names of the earlier document's resources, by their paths as the later one has them. */
function namesByPath(earlier: Document, later: Document): [paths: Steps[], name: string][] {
  const { resources } = modelOf(earlier);
  const [oldBase, newBase] = [baseOf(earlier), baseOf(later)];
  const moved = (steps: Steps): Steps => {
    const whole = [...oldBase, ...steps];
    const isBelow = newBase.every((step, at) => whole[at] === step);
    // Where the API has moved as a whole, its paths are what they were.
    return isBelow ? whole.slice(newBase.length) : steps;
  };
  return resources.all.map((resource) => {
    const paths = resources.pathsOf(resource);
    return [[...paths.map(moved), ...paths], resource.name];
  });
}

function correctionsFor(resources: Resources, wanted: readonly [Steps[], string][]): [Steps, string][] {
  const held = wanted.flatMap(([paths, name]) => {
    const steps = paths.find((each) => resources.at(each));
    return steps ? { steps, name, resource: resources.at(steps) } : [];
  });
  const renamed = held.filter(({ name, resource }) => resource?.name !== name && !resource?.aliases.includes(name));
  const taken = new Set([...held.map(({ name }) => name), ...resources.all.map(({ name }) => name)]);
  const usurpers = resources.all.filter(
    (each) => held.some(({ name }) => name === each.name) && !held.some(({ resource }) => resource === each),
  );
  return [
    ...renamed.map(({ steps, name }): [Steps, string] => [steps, name]),
    ...usurpers.map((each): [Steps, string] => [resources.pathsOf(each)[0], freeName(each.name, taken)]),
  ];
}

function freeName(start: string, taken: Set<string>): string {
  let count = 2;
  while (taken.has(`${start}${count}`)) count++;
  taken.add(`${start}${count}`);
  return `${start}${count}`;
}

function baseOf({ servers }: Document): Steps {
  const url = (servers as { url?: string }[] | undefined)?.[0]?.url ?? '/';
  return stepsOf(httpUrl(url, 'http://own.invalid')?.pathname ?? '/');
}

function pathOf(steps: Steps): string {
  return `/${steps.map((step) => (step === KEY ? '{id}' : step)).join('/')}`;
}
