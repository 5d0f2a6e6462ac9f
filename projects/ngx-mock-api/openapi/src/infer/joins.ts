import { API_ROOT, bareLettersOf, follows, LOOKUP, nounOf, pluralOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { isSameKind } from '../sample/records';
import { answerOf, isAlike, isSameNamedType, unlessBroken } from './bodies';
import { type Candidate, isOnlyAList } from './candidates';
import type { Catalogue, Entry } from './catalogue';
import {
  type Endpoint,
  type Endpoints,
  isWrite,
  KEY,
  keyCountOf,
  lastWordOf,
  type Steps,
  withMethod,
  withoutKey,
} from './endpoints';

/**
 * Which names are halves of one collection, as `/course/{id}` and `/courses` are. The half that lacks a list or a way to
 * write is the guest, and the other is its host. A collection that lacks nothing is nobody's guest.
 */
export class Joins {
  readonly #catalogue: Catalogue;
  readonly #endpoints: Endpoints;
  readonly #hosts = new Map<Entry, Entry>();
  /** The paths at the top level that have a `GET`. */
  readonly #listPaths: readonly Steps[];
  /** Those without one, whose records can be written. Few documents have any. */
  readonly #unlistedPaths: readonly Steps[];
  readonly #viewPaths: readonly Steps[];
  readonly #lookupPaths: readonly Steps[];

  constructor(catalogue: Catalogue, endpoints: Endpoints) {
    this.#catalogue = catalogue;
    this.#endpoints = endpoints;
    const hasGet = (steps: Steps): boolean => withMethod(endpoints.at(steps), 'GET').length > 0;
    const withItems = endpoints.allSteps
      .filter((steps) => keyCountOf(steps) === 1 && steps.at(-1) === KEY)
      .map(withoutKey);
    this.#listPaths = endpoints.allSteps.filter((steps) => !keyCountOf(steps) && hasGet(steps));
    this.#viewPaths = endpoints.allSteps.filter((steps) => startOfView(steps) && hasGet(steps));
    this.#unlistedPaths = withItems.filter((steps) => !hasGet(steps) && endpoints.withItemsAt(steps).some(isWrite));
    this.#lookupPaths = this.#listPaths.filter((steps) => follows(LOOKUP, lastWordOf(steps)));
  }

  /** The entry itself, where it is no guest. */
  hostOf(entry: Entry): Entry {
    if (!this.#hosts.has(entry)) {
      const mayBeGuest = !isWhole(entry) && !this.#catalogue.isCorrected(entry);
      const find = (): Entry | undefined => (this.#mayJoin(entry) ? this.#findHost(entry) : this.viewedBy(entry));
      const host = mayBeGuest ? find() : undefined;
      this.#hosts.set(entry, host ? this.hostOf(host) : entry);
    }
    return this.#hosts.get(entry) ?? entry;
  }

  guestsOf(host: Entry): Entry[] {
    if (!this.#mayJoin(host)) return [];
    const ofItsType = this.#ofSameType(host, [...this.#unlistedPaths, ...this.#lookupPaths]);
    const others = new Set([...this.near(firstOf(host).steps), ...ofItsType, ...this.#listsBelow(host)]);
    return [...others].filter((other) => other !== host && isSameRecord(other, host) && this.hostOf(other) === host);
  }

  /** The collection of which a list has some records, as `/visits/pets/{petId}/history` has of `/visits`. */
  viewedBy(entry: Entry): Entry | undefined {
    const { steps } = firstOf(entry);
    const start = startOfView(steps);
    const host = start && entry.candidates.length === 1 && isOnlyAList(firstOf(entry)) && this.#catalogue.at(start);
    const isView = host && this.#mayJoin(host) && isSameRecord(host, entry) && !this.#catalogue.isCorrected(entry);
    return isView ? host : undefined;
  }

  #listsBelow({ candidates }: Entry): Entry[] {
    const starts = candidates.map(({ steps }) => steps.join('/'));
    const paths = this.#viewPaths.filter((steps) => starts.includes(startOfView(steps)?.join('/') ?? ''));
    return paths.flatMap((steps) => this.#catalogue.at(steps) ?? []);
  }

  /** The collections whose paths have the same noun, or stand above, below or beside these steps. */
  near(steps: Steps): Entry[] {
    const noun = nounOf(lastWordOf(steps));
    const above = steps.slice(0, -1);
    const isGroup = above.length > 0 && !follows(API_ROOT, lastWordOf(above));
    const paths = [
      ...(isGroup ? [above, ...this.#endpoints.pathsBelow(above)] : []),
      ...this.#endpoints.pathsBelow(steps),
    ];
    const namesakes = [pluralOf(noun), noun].flatMap((word) => this.#catalogue.endingIn(bareLettersOf(word)));
    return [...new Set([...namesakes, ...this.#entriesAt(paths)])].filter(isTopLevel);
  }

  /** Each collection at the top level that a `GET` lists. This reads much of the document. */
  listed(): readonly Entry[] {
    return this.#entriesAt(this.#listPaths).filter(hasList);
  }

  #findHost(guest: Entry): Entry | undefined {
    const mayHost = (host: Entry): boolean =>
      this.#mayJoin(host) && goesBefore(host, guest) && isSameRecord(host, guest);
    const near = this.near(firstOf(guest).steps).filter((host) => mayHost(host) && this.#isRelated(guest, host));
    const isUnlisted =
      !hasList(guest) && this.#unlistedPaths.some((steps) => steps.join('/') === firstOf(guest).steps.join('/'));
    const isLookup = follows(LOOKUP, lastWordOf(firstOf(guest).steps));
    if (near.length || !(isUnlisted || isLookup)) return near.sort((a, b) => (goesBefore(a, b) ? -1 : 1)).at(0);
    const far = this.#ofSameType(guest, this.#listPaths).filter(
      (host) => hasList(host) && mayHost(host) && !this.#overlap(guest, host),
    );
    return far.length === 1 ? far[0] : undefined;
  }

  /** `/books/all` and `/books/recent` have the same records. `/school/teachers` and `/school/students` only have one type. */
  #isRelated(guest: Entry, host: Entry): boolean {
    const [own, other] = [firstOf(guest), firstOf(host)];
    const above = own.steps.slice(0, -1);
    if (above.join('/') === other.steps.join('/')) return true;
    const isSibling = above.join('/') === other.steps.slice(0, -1).join('/');
    const group = nounOf(lastWordOf(above));
    // Below the singular, as in /user/followers, stands what one record has.
    const isOfOne = hasList(guest) && group === wordsOf(lastWordOf(above));
    if (isSibling && isSameKind(group, own.kind) && !isOfOne) return true;
    const hasSameNoun = nounOf(lastWordOf(own.steps)) === nounOf(lastWordOf(other.steps));
    return (hasSameNoun || !hasList(guest)) && !this.#overlap(guest, host) && (!hasList(guest) || isSibling);
  }

  /** Two that can each be written in the same way are two. */
  #overlap(one: Entry, other: Entry): boolean {
    const writesOf = ({ candidates }: Entry): string[] =>
      candidates
        .flatMap(({ steps }) => this.#endpoints.withItemsAt(steps).filter(isWrite))
        .map(({ method, steps }) => `${method} ${steps.at(-1) === KEY}`);
    return writesOf(one).some((write) => writesOf(other).includes(write));
  }

  /** A look at the name of each answer's type is much less work than to read each path as a collection. */
  #ofSameType(entry: Entry, paths: readonly Steps[]): Entry[] {
    const [shape] = firstOf(entry).shapes;
    if (shape.primary.name === undefined) return [];
    const answersWithIt = ({ operation, steps }: Endpoint): boolean => {
      const layout = answerOf(operation, nounOf(lastWordOf(steps)));
      return !!layout && isSameNamedType(layout.row ?? layout.content, shape);
    };
    return this.#entriesAt(
      paths.filter((steps) =>
        this.#endpoints.withItemsAt(steps).some((each) => unlessBroken(() => answersWithIt(each))),
      ),
    );
  }

  #entriesAt(paths: readonly Steps[]): Entry[] {
    return [...new Set(paths.flatMap((steps) => this.#catalogue.at(steps) ?? []))].filter(isTopLevel);
  }

  #mayJoin(entry: Entry): boolean {
    return isTopLevel(entry) && !firstOf(entry).holdsMarks;
  }
}

/** What stands before the last word, a key and the word for that key's owner. */
function startOfView(steps: Steps): Steps | undefined {
  return steps.length > 3 && keyCountOf(steps) === 1 && steps.at(-2) === KEY ? steps.slice(0, -3) : undefined;
}

function firstOf({ candidates }: Entry): Candidate {
  return candidates[0];
}

function isTopLevel(entry: Entry): boolean {
  return firstOf(entry).key !== undefined && !keyCountOf(firstOf(entry).steps);
}

function hasList({ candidates }: Entry): boolean {
  return candidates.some((candidate) => candidate.hasList);
}

function isWhole(entry: Entry): boolean {
  return hasList(entry) && !entry.candidates.every(isOnlyAList);
}

function isSameRecord(one: Entry, other: Entry): boolean {
  const [a, b] = [firstOf(one), firstOf(other)];
  const areNamed = [a, b].every(({ shapes }) => shapes[0].primary.name !== undefined);
  return a.key === b.key && (areNamed ? isSameNamedType : isAlike)(a.shapes[0], b.shapes[0]);
}

/** An order without ties, so that no two are each other's host. */
function goesBefore(one: Entry, other: Entry): boolean {
  const ranksOf = (entry: Entry): number[] => [
    Number(!isWhole(entry)),
    Number(!hasList(entry)),
    firstOf(entry).steps.length,
  ];
  const difference = ranksOf(one)
    .map((rank, at) => rank - ranksOf(other)[at])
    .find(Boolean);
  return difference ? difference < 0 : one.name < other.name;
}
