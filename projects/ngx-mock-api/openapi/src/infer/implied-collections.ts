import {
  API_ROOT,
  follows,
  kindOfType,
  meaningOf,
  nounOf,
  PAGING_PARAMETERS,
  VERBS,
} from 'ngx-mock-api/internal/conventions';
import { hasPages, pagingOf } from '../answers/paging';
import { searchFieldsOf } from '../answers/query-fields';
import type { Operation } from '../document/operation';
import { isSameKind, kindOf } from '../sample/records';
import { Shape } from '../schema/shape';
import { answerOf, inputOf, isAlike, isRecord, unlessBroken } from './bodies';
import { type Candidate, holdsMarks, keyOf } from './candidates';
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

interface Listing {
  readonly row: Shape;
  readonly endpoint: Endpoint;
  /** Where the list is one property of a larger answer. */
  readonly property?: string;
}

/** The collections that are written at or below a path, and that no `GET` there lists. */
export class ImpliedCollections {
  readonly #endpoints: Endpoints;
  readonly #candidateAt: (steps: Steps) => Candidate | undefined;
  #embedded?: readonly Listing[];

  constructor(endpoints: Endpoints, candidateAt: (steps: Steps) => Candidate | undefined) {
    this.#endpoints = endpoints;
    this.#candidateAt = candidateAt;
  }

  at(steps: Steps, statedKey?: string): Candidate | undefined {
    const word = lastWordOf(steps);
    const around = this.#endpoints.around(steps);
    if (keyCountOf(steps) || follows(API_ROOT, word) || !around.some(isWrite)) return undefined;
    const noun = nounOf(word);
    if (holdsMarks(steps, this.#endpoints)) {
      const reason = 'a POST marks a key, and a list has the marked ones';
      return {
        steps,
        kind: noun,
        shapes: [new Shape([], 'response')],
        key: 'id',
        reason,
        hasList: true,
        hasItems: true,
        holdsMarks: true,
      };
    }
    const listing = this.#listingFor(noun, around);
    if (!listing) return undefined;
    const {
      row,
      endpoint: { operation },
      property,
    } = listing;
    const kind = kindOf(row, noun, noun);
    const key =
      statedKey ??
      keyOf(
        row.primary,
        kind,
        noun,
        around.filter((each) => each.steps.at(-1) === KEY && !isListing(each, noun)),
      );
    if (key === undefined) return undefined;
    const layout = answerOf(operation, noun);
    return {
      steps,
      kind,
      shapes: [row],
      key,
      reason:
        property === undefined
          ? `${operation.name} lists its records`
          : `${operation.name} has its records in "${property}"`,
      hasList: property === undefined,
      isPaged: !!layout?.row && hasPages(pagingOf(searchFieldsOf(operation), layout), operation),
      hasItems: this.#endpoints.at([...steps, KEY]).length > 0,
      canCreate: true,
    };
  }

  /** A list of the records that some POST here adds, unless a collection here has them already. */
  #listingFor(noun: string, around: readonly Endpoint[]): Listing | undefined {
    const known = around
      .flatMap(({ steps }) => this.#candidateAt(withoutKey(steps)) ?? [])
      .filter(({ hasList }) => hasList);
    const writes = withMethod(around, 'POST').filter((each) => each.steps.at(-1) !== KEY && !isListing(each, noun));
    const fits = ({ row }: Listing): boolean =>
      writes.some((write) => isAbout(write, row, noun)) && !known.some(({ shapes }) => isAlike(shapes[0], row));
    const own = around.flatMap((endpoint) => {
      const row = endpoint.steps.at(-1) !== KEY && isListing(endpoint, noun) && answerOf(endpoint.operation, noun)?.row;
      return row ? { row, endpoint } : [];
    });
    // Some collections are listed only by whose records they are, as in /appointments/doctors/{doctorId}.
    const filtered = withMethod(around, 'GET').flatMap((endpoint) => {
      const isBelow = endpoint.steps.at(-1) === KEY && nounOf(lastWordOf(endpoint.steps)) !== noun;
      const row = isBelow && isListing(endpoint, noun) && answerOf(endpoint.operation, noun)?.row;
      return row && isSameKind(kindOf(row, '', ''), noun) ? { row, endpoint } : [];
    });
    const listing = [...own, ...filtered].find(fits);
    // To look for an embedded list is to read most of the document, so a write has to suggest that there is one.
    if (listing || !writes.some((write) => mayAdd(write, noun))) return listing;
    return this.#embeddedLists().find((listing) => nounOf(listing.property ?? '') === noun && fits(listing));
  }

  #embeddedLists(): readonly Listing[] {
    return (this.#embedded ??= this.#endpoints.allSteps
      .filter((steps) => !keyCountOf(steps))
      .flatMap((steps) => withMethod(this.#endpoints.at(steps), 'GET'))
      .flatMap((endpoint) => unlessBroken(() => embeddedListsOf(endpoint)) ?? []));
  }
}

/** Whether it answers with a list of records, and is no write that does so to show its result. */
export function isListing({ operation, method, steps }: Endpoint, noun?: string): boolean {
  const row = method === 'GET' || method === 'POST' ? answerOf(operation, noun)?.row : undefined;
  if (!isRecord(row)) return false;
  const verb = meaningOf(VERBS, lastWordOf(steps));
  if (method === 'GET' || verb === 'read') return true;
  if (verb) return false;
  const input = inputOf(operation, noun);
  if (asksForAPage(operation)) return true;
  const takesFiles = operation.requestBody?.media.some(({ type }) => type.startsWith('multipart/'));
  return !takesFiles && !input?.row && !(isRecord(input?.content) && isAlike(input.content, row));
}

export function asksForAPage(operation: Operation): boolean {
  const meanings = [...searchFieldsOf(operation).keys()].map((name) => meaningOf(PAGING_PARAMETERS, name));
  return meanings.includes('page') || meanings.includes('offset');
}

/** By its last word, or by the name of the type that it is sent. */
function mayAdd({ operation, steps }: Endpoint, noun: string): boolean {
  const word = lastWordOf(steps);
  const sent = kindOfType(inputOf(operation)?.content.primary.name ?? '');
  return nounOf(word) === noun || meaningOf(VERBS, word) === 'create' || sent === noun;
}

function isAbout({ operation, steps }: Endpoint, row: Shape, noun: string): boolean {
  const bodies = [inputOf(operation, noun), answerOf(operation, noun)]
    .map((layout) => layout?.content)
    .filter(isRecord);
  const isNamedSo = nounOf(lastWordOf(steps)).split('_').includes(noun);
  return bodies.some((body) => isAlike(body, row)) || (isNamedSo && !isRecord(inputOf(operation)?.content));
}

function embeddedListsOf(endpoint: Endpoint): Listing[] {
  const properties = answerOf(endpoint.operation)?.content.primary.properties ?? [];
  return [...properties].flatMap(([property, { primary }]) =>
    primary.type === 'array' && isRecord(primary.item()) ? { row: primary.item(), endpoint, property } : [],
  );
}
