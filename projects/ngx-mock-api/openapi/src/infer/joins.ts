import { API_ROOT, bareLettersOf, follows, nounOf, pluralOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { isSameKind } from '../sample/records';
import { isAlike, isSameNamedType } from './bodies';
import { type Candidate, isOnlyAList } from './candidates';
import type { Catalogue, Entry } from './catalogue';
import { type Endpoints, isWrite, KEY, keysIn, lastWordOf, type Steps, withMethod, withoutKey } from './endpoints';

/**
 * Which names are halves of one collection, as `/course/{id}` and `/courses` are. The half that lacks a list or a way to
 * write is the guest, and the other is its host. A collection that lacks nothing is nobody's guest.
 */
export class Joins {
  readonly #catalogue: Catalogue;
  readonly #endpoints: Endpoints;
  readonly #hosts = new Map<Entry, Entry>();
  #unlisted?: readonly Entry[];
  #listed?: readonly Entry[];

  constructor(catalogue: Catalogue, endpoints: Endpoints) {
    this.#catalogue = catalogue;
    this.#endpoints = endpoints;
  }

  /** The entry itself, where it is no guest. */
  hostOf(entry: Entry): Entry {
    if (!this.#hosts.has(entry)) {
      const host =
        this.#mayJoin(entry) && !isWhole(entry) && !this.#catalogue.isCorrected(entry)
          ? this.#findHost(entry)
          : undefined;
      this.#hosts.set(entry, host ? this.hostOf(host) : entry);
    }
    return this.#hosts.get(entry) ?? entry;
  }

  guestsOf(host: Entry): Entry[] {
    if (!this.#mayJoin(host)) return [];
    const ofItsType = this.#unlistedWrites().filter((other) =>
      isSameNamedType(firstOf(other).shapes[0], firstOf(host).shapes[0]),
    );
    const others = new Set([...this.near(firstOf(host).steps), ...ofItsType]);
    return [...others].filter((other) => other !== host && isSameRecord(other, host) && this.hostOf(other) === host);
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
    const hasGet = (steps: Steps): boolean => withMethod(this.#endpoints.at(steps), 'GET').length > 0;
    return (this.#listed ??= this.#entriesAt(
      this.#endpoints.allSteps.filter((steps) => !keysIn(steps) && hasGet(steps)),
    ).filter(hasList));
  }

  #findHost(guest: Entry): Entry | undefined {
    const mayHost = (host: Entry): boolean =>
      this.#mayJoin(host) && goesBefore(host, guest) && isSameRecord(host, guest);
    const near = this.near(firstOf(guest).steps).filter((host) => mayHost(host) && this.#isRelated(guest, host));
    if (near.length || !this.#unlistedWrites().includes(guest))
      return near.sort((a, b) => (goesBefore(a, b) ? -1 : 1)).at(0);
    const isOfItsType = (host: Entry): boolean => isSameNamedType(firstOf(host).shapes[0], firstOf(guest).shapes[0]);
    const far = this.listed().filter((host) => isOfItsType(host) && mayHost(host) && !this.#overlap(guest, host));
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

  /** Those with records that can be written, and that nothing at their path lists. Few documents have any. */
  #unlistedWrites(): readonly Entry[] {
    const isUnlisted = (steps: Steps): boolean =>
      !keysIn(steps) &&
      !withMethod(this.#endpoints.at(steps), 'GET').length &&
      this.#endpoints.withItemsAt(steps).some(isWrite);
    return (this.#unlisted ??= this.#entriesAt(
      this.#endpoints.allSteps
        .filter((steps) => steps.at(-1) === KEY)
        .map(withoutKey)
        .filter(isUnlisted),
    ).filter((entry) => !hasList(entry)));
  }

  #entriesAt(paths: readonly Steps[]): Entry[] {
    return [...new Set(paths.flatMap((steps) => this.#catalogue.at(steps) ?? []))].filter(isTopLevel);
  }

  #mayJoin(entry: Entry): boolean {
    return isTopLevel(entry) && !firstOf(entry).holdsMarks;
  }
}

function firstOf({ candidates }: Entry): Candidate {
  return candidates[0];
}

function isTopLevel(entry: Entry): boolean {
  return firstOf(entry).key !== undefined && !keysIn(firstOf(entry).steps);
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
