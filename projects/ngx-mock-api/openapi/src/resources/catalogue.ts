import { bareLettersOf } from 'ngx-mock-api/internal/made-up';
import { pathKeysOf, referenceTo } from '../answers/request-values';
import { isAlike, unionOf } from './bodies';
import type { Correction } from './corrections';
import { type Endpoints, KEY, keysIn, type Steps, withoutKey } from './endpoints';
import { namesFor } from './naming';
import { type Sketch, sketchOf } from './sketch';

/** One resource by its name, and each path at which it is found. */
export interface Entry {
  readonly name: string;
  readonly sketches: readonly Sketch[];
}

/**
 * Which paths are of one resource, and what that is called. Paths are grouped by their last word, and the schemas of a
 * group are read only when something asks for it.
 */
export class Catalogue {
  readonly #endpoints: Endpoints;
  readonly #corrections: ReadonlyMap<string, Correction>;
  readonly #paths = new Map<string, Map<string, Steps>>();
  readonly #entries = new Map<string, readonly Entry[]>();
  readonly #sketches = new Map<string, Sketch | undefined>();

  constructor(endpoints: Endpoints, corrections: ReadonlyMap<string, Correction>) {
    this.#endpoints = endpoints;
    this.#corrections = corrections;
    for (const steps of endpoints.allSteps.map(withoutKey)) {
      if (!steps.length || steps.at(-1) === KEY) continue;
      const word = this.#wordOf(steps);
      this.#paths.set(word, (this.#paths.get(word) ?? new Map<string, Steps>()).set(steps.join('/'), steps));
    }
  }

  /** The last words of the paths, as bare letters. */
  get words(): string[] {
    return [...this.#paths.keys()];
  }

  isLeftOut(steps: Steps): boolean {
    return this.#corrections.get(steps.join('/')) === false;
  }

  at(steps: Steps): Entry | undefined {
    const sketch = steps.length && steps.at(-1) !== KEY ? this.#sketchAt(steps) : undefined;
    return sketch && this.endingIn(this.#wordOf(steps)).find(({ sketches }) => sketches.includes(sketch));
  }

  endingIn(word: string): readonly Entry[] {
    const entries = this.#entries.get(word) ?? this.#read([...(this.#paths.get(word)?.values() ?? [])]);
    this.#entries.set(word, entries);
    return entries;
  }

  #read(paths: readonly Steps[]): Entry[] {
    const sketches = paths.flatMap((steps) => this.#sketchAt(steps) ?? []).filter((sketch) => !this.#isView(sketch));
    const groups: Sketch[][] = [];
    const orderOf = (a: Sketch, b: Sketch): number =>
      Number(!!a.isOnlyAWayIn) - Number(!!b.isOnlyAWayIn) ||
      keysIn(a.steps) - keysIn(b.steps) ||
      Number(isOnlyAList(a)) - Number(isOnlyAList(b));
    for (const sketch of sketches.sort(orderOf)) {
      const group = groups.find(([first]) => this.#isSame(first, sketch));
      if (group) group.push(sketch);
      else if (!sketch.isOnlyAWayIn) groups.push([sketch]);
    }
    const unnamed = groups.filter(([{ steps }]) => this.#correctionAt(steps).name === undefined);
    const stated = groups.map(([{ steps }]) => this.#correctionAt(steps).name);
    const isTaken = (name: string): boolean => this.#paths.has(bareLettersOf(name));
    const names = unnamed.length
      ? namesFor(
          [...unnamed, ...groups.filter((group) => !unnamed.includes(group))].map(([{ steps }]) => steps),
          isTaken,
        )
      : [];
    return groups.map((group, at) => ({ name: stated[at] ?? names[unnamed.indexOf(group)], sketches: group }));
  }

  /** Whether a path gives some of the records of a collection above it, as `/articles/feed` does. */
  #isView({ steps, key, hasItems, canCreate, shapes }: Sketch): boolean {
    if (key === undefined || canCreate || this.#corrections.has(steps.join('/'))) return false;
    const isFinder = hasItems && this.#endpoints.at([...steps, KEY]).every(({ method }) => method === 'GET');
    const above = steps.length > 1 && steps.at(-2) !== KEY ? this.#sketchAt(steps.slice(0, -1)) : undefined;
    return (!hasItems || isFinder) && above?.key !== undefined && isAlike(above.shapes[0], shapes[0]);
  }

  /** Whether a path, such as `/owners/{id}/pets` or a bare list at `/v2/pets`, is another way to the same records. */
  #isSame(outer: Sketch, nested: Sketch): boolean {
    const [name, otherName] = [outer, nested].map(({ steps }) => this.#correctionAt(steps).name);
    if (otherName !== undefined && name === otherName) return true;
    if (outer.key === undefined || nested.key === undefined || !isAlike(outer.shapes[0], nested.shapes[0]))
      return false;
    if (keysIn(outer.steps) === keysIn(nested.steps))
      return !keysIn(outer.steps) && outer.hasItems && isOnlyAList(nested);
    // Without a member for its parent, DELETE /teams/{id}/users/{user} would more likely end a membership than a user.
    const [{ operation }] = [...this.#endpoints.at(nested.steps), ...this.#endpoints.at([...nested.steps, KEY])];
    const parent = pathKeysOf(operation.path)[keysIn(nested.steps) - 1];
    const isHarmless = !nested.hasItems && !nested.isOnlyAWayIn;
    return isHarmless || Object.keys(referenceTo(unionOf(outer.shapes), parent, null)).length > 0;
  }

  #sketchAt(steps: Steps): Sketch | undefined {
    const id = steps.join('/');
    if (this.#sketches.has(id) || this.isLeftOut(steps)) return this.#sketches.get(id);
    try {
      this.#sketches.set(id, sketchOf(steps, this.#endpoints, this.#correctionAt(steps).key));
    } catch {
      // Its operations are sampled, and fail there with a message that names the fault of the document.
      this.#sketches.set(id, undefined);
    }
    return this.#sketches.get(id);
  }

  #correctionAt(steps: Steps): Exclude<Correction, false> {
    return (this.#corrections.size && this.#corrections.get(steps.join('/'))) || {};
  }

  #wordOf(steps: Steps): string {
    return bareLettersOf(this.#correctionAt(steps).name ?? steps[steps.length - 1]);
  }
}

function isOnlyAList({ hasItems, canCreate }: Sketch): boolean {
  return !hasItems && !canCreate;
}
