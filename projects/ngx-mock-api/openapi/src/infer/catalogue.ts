import { bareLettersOf } from 'ngx-mock-api/internal/conventions';
import { pathKeysOf, referenceTo } from '../answers/request-values';
import { isAlike, unionOf, unlessBroken } from './bodies';
import { type Candidate, candidateAt, isOnlyAList } from './candidates';
import { type Endpoints, KEY, keyCountOf, lastWordOf, type Steps, withoutKey } from './endpoints';
import { ImpliedCollections } from './implied-collections';
import { namesFor } from './naming';
import type { ResourceCorrection } from './resource-corrections';

/** A name in the database, and each path that goes by it. */
export interface Entry {
  readonly name: string;
  readonly candidates: readonly Candidate[];
  /** Whether only types say that it is a collection. */
  readonly isImplied?: boolean;
}

/**
 * Which paths have one name, and what that is. Paths are grouped by their last word, and the schemas of a group are read
 * only when something asks for it.
 */
export class Catalogue {
  readonly #endpoints: Endpoints;
  readonly #corrections: ReadonlyMap<string, ResourceCorrection>;
  readonly #implied: ImpliedCollections;
  /** By their last word. Among them are those that have operations only one word below. */
  readonly #paths = new Map<string, Map<string, Steps>>();
  /** The last words of the paths that have operations of their own. */
  readonly #ownWords: ReadonlySet<string>;
  readonly #entries = new Map<string, readonly Entry[]>();
  readonly #candidates = new Map<string, Candidate | undefined>();

  constructor(endpoints: Endpoints, corrections: ReadonlyMap<string, ResourceCorrection>) {
    this.#endpoints = endpoints;
    this.#corrections = corrections;
    this.#implied = new ImpliedCollections(endpoints, (steps) => this.#candidateAt(steps));
    const paths = endpoints.allSteps.map(withoutKey);
    for (const steps of paths) this.#add(steps);
    this.#ownWords = new Set(this.#paths.keys());
    for (const steps of paths) if (!keyCountOf(steps)) this.#add(steps.slice(0, -1));
  }

  /** The last words of the paths, as bare letters. */
  get words(): string[] {
    return [...this.#paths.keys()];
  }

  isLeftOut(steps: Steps): boolean {
    return this.#corrections.get(steps.join('/')) === false;
  }

  isCorrected({ candidates }: Entry): boolean {
    return candidates.some(({ steps }) => this.#corrections.has(steps.join('/')));
  }

  at(steps: Steps): Entry | undefined {
    if (!steps.length || steps.at(-1) === KEY) return undefined;
    const id = steps.join('/');
    return this.endingIn(this.#wordOf(steps)).find(({ candidates }) =>
      candidates.some((each) => each.steps.join('/') === id),
    );
  }

  endingIn(word: string): readonly Entry[] {
    const entries = this.#entries.get(word) ?? this.#read([...(this.#paths.get(word)?.values() ?? [])]);
    this.#entries.set(word, entries);
    return entries;
  }

  #add(steps: Steps): void {
    if (!steps.length || steps.at(-1) === KEY) return;
    const word = this.#wordOf(steps);
    this.#paths.set(word, (this.#paths.get(word) ?? new Map<string, Steps>()).set(steps.join('/'), steps));
  }

  #read(paths: readonly Steps[]): Entry[] {
    const candidates = paths.flatMap((steps) => this.#candidateAt(steps) ?? []).filter((each) => !this.#isView(each));
    const entries = this.#named(this.#grouped(candidates));
    // These are named last, so that they take no name from the others.
    for (const steps of paths.filter((each) => !this.#candidateAt(each) && !this.isLeftOut(each))) {
      const implied = unlessBroken(() => this.#implied.at(steps, this.#correctionAt(steps).key));
      if (implied)
        entries.push({
          name: this.#correctionAt(steps).name ?? this.#freeName(steps, entries),
          candidates: [implied],
          isImplied: true,
        });
    }
    return entries;
  }

  #grouped(candidates: Candidate[]): Candidate[][] {
    const groups: Candidate[][] = [];
    const orderOf = (a: Candidate, b: Candidate): number =>
      Number(!!a.onlyCreates) - Number(!!b.onlyCreates) ||
      keyCountOf(a.steps) - keyCountOf(b.steps) ||
      Number(isOnlyAList(a)) - Number(isOnlyAList(b));
    for (const candidate of candidates.sort(orderOf)) {
      const group = groups.find(([first]) => this.#isSame(first, candidate));
      if (group) group.push(candidate);
      else if (!candidate.onlyCreates) groups.push([candidate]);
    }
    return groups;
  }

  #named(groups: readonly Candidate[][]): Entry[] {
    const statedName = ([{ steps }]: Candidate[]): string | undefined => this.#correctionAt(steps).name;
    const unnamed = groups.filter((group) => statedName(group) === undefined);
    const paths = [...unnamed, ...groups.filter((group) => !unnamed.includes(group))].map(([{ steps }]) => steps);
    const names = unnamed.length ? namesFor(paths, (name) => this.#ownWords.has(bareLettersOf(name))) : [];
    return groups.map((group) => ({ name: statedName(group) ?? names[unnamed.indexOf(group)], candidates: group }));
  }

  #freeName(steps: Steps, others: readonly Entry[]): string {
    const isTaken = (name: string): boolean => others.some((other) => other.name === name);
    const paths = [steps, ...others.map(({ candidates }) => candidates[0].steps)];
    const [start] = namesFor(paths, (name) => this.#paths.has(bareLettersOf(name)));
    let name = start;
    for (let count = 2; isTaken(name); count++) name = `${start}${count}`;
    return name;
  }

  /** Whether a path gives some of the records of a collection above it, as `/articles/feed` does. */
  #isView({ steps, key, hasItems, canCreate, shapes }: Candidate): boolean {
    if (key === undefined || canCreate || this.#corrections.has(steps.join('/'))) return false;
    const isFinder = hasItems && this.#endpoints.at([...steps, KEY]).every(({ method }) => method === 'GET');
    const above = steps.length > 1 && steps.at(-2) !== KEY ? this.#candidateAt(steps.slice(0, -1)) : undefined;
    return (!hasItems || !!isFinder) && above?.key !== undefined && isAlike(above.shapes[0], shapes[0]);
  }

  /** Whether a path, such as `/owners/{id}/pets` or a bare list at `/v2/pets`, is another way to the same records. */
  #isSame(outer: Candidate, nested: Candidate): boolean {
    const [name, otherName] = [outer, nested].map(({ steps }) => this.#correctionAt(steps).name);
    if (otherName !== undefined && name === otherName) return true;
    if (outer.key === undefined || nested.key === undefined || !isAlike(outer.shapes[0], nested.shapes[0]))
      return false;
    if (keyCountOf(outer.steps) === keyCountOf(nested.steps))
      return !keyCountOf(outer.steps) && !!outer.hasItems && isOnlyAList(nested);
    // Without a property for its parent, DELETE /teams/{id}/users/{user} would more likely end a membership than a user.
    const [{ operation }] = this.#endpoints.withItemsAt(nested.steps);
    const parent = pathKeysOf(operation.path)[keyCountOf(nested.steps) - 1];
    const isHarmless = !nested.hasItems && !nested.onlyCreates;
    return isHarmless || Object.keys(referenceTo(unionOf(outer.shapes), parent, null)).length > 0;
  }

  #candidateAt(steps: Steps): Candidate | undefined {
    const id = steps.join('/');
    if (this.#candidates.has(id) || this.isLeftOut(steps)) return this.#candidates.get(id);
    this.#candidates.set(
      id,
      unlessBroken(() => candidateAt(steps, this.#endpoints, this.#correctionAt(steps).key)),
    );
    return this.#candidates.get(id);
  }

  #correctionAt(steps: Steps): Exclude<ResourceCorrection, false> {
    return (this.#corrections.size && this.#corrections.get(steps.join('/'))) || {};
  }

  #wordOf(steps: Steps): string {
    return bareLettersOf(this.#correctionAt(steps).name ?? lastWordOf(steps));
  }
}
