import {
  bareLettersOf,
  CURRENT_USER_PATHS,
  follows,
  ID,
  isPerson,
  isUser,
  nounOf,
  pluralOf,
  USER_BY_DEFAULT,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { isSameKind, propertyNamed, type RecordShape } from '../sample/records';
import { distinct, inputOf, unionOf } from './bodies';
import { Catalogue, type Entry } from './catalogue';
import { type Endpoints, isWrite, KEY, keyCountOf, lastWordOf, type Steps } from './endpoints';
import { Joins } from './joins';
import { leastSizeOf, personalFlagsOf, timestampsOf } from './properties';
import { childrenAmong, type Lookup, referencesOf, wholeCollectionsIn } from './references';
import { readResourceCorrections } from './resource-corrections';
import {
  type Children,
  type Collection,
  type CollectionRoute,
  isCollection,
  type Reference,
  type Resource,
} from './types';

/** The resources that a document's operations speak of. Each part is worked out when it is first asked for. */
export class Resources {
  readonly #catalogue: Catalogue;
  readonly #joins: Joins;
  readonly #resources = new Map<Entry, Resource>();
  readonly #paths = new Map<Resource, readonly Steps[]>();
  readonly #references = new Map<Resource, readonly Reference[]>();

  constructor(
    readonly endpoints: Endpoints,
    corrections: unknown = {},
  ) {
    this.#catalogue = new Catalogue(endpoints, readResourceCorrections(corrections, endpoints));
    this.#joins = new Joins(this.#catalogue, endpoints);
  }

  /** This reads the whole document. */
  get all(): Resource[] {
    return this.#endingIn(this.#catalogue.words);
  }

  /** The collections at the top level that a `GET` lists. */
  get listed(): Collection[] {
    return this.#resourcesOf(this.#joins.listed()).filter(isCollection);
  }

  /** The single resources that give whoever is signed in. */
  get currentUsers(): Resource[] {
    const isSomeone = ({ record }: Resource): boolean =>
      !!propertyNamed(record, 'email', 'username', 'login', 'first_name', 'name', 'roles', 'permissions');
    return this.#endingIn(CURRENT_USER_PATHS).filter((resource) => !isCollection(resource) && isSomeone(resource));
  }

  /** The collection that those who sign in are in. */
  get people(): Collection | undefined {
    return this.#endingIn(['users', 'user', 'profiles']).find(isCollection);
  }

  /** The collection in which each user of `auth` has a row. */
  get userRows(): Collection | undefined {
    const isAtTop = (members: Resource): boolean => this.pathsOf(members).some((steps) => !keyCountOf(steps));
    return this.people ?? this.#endingIn(['members']).filter(isCollection).find(isAtTop);
  }

  /** By its name, or by one of its aliases. */
  named(name: string): Resource | undefined {
    const letters = bareLettersOf(name);
    const couldEndIt = (word: string): boolean => letters.endsWith(word) || letters.replace(/\d+$/, '').endsWith(word);
    const among = (words: readonly string[]): Entry | undefined =>
      words.flatMap((word) => this.#catalogue.endingIn(word)).find((entry) => entry.name === name);
    const entry = among([letters]) ?? among(this.#catalogue.words.filter(couldEndIt));
    return entry && this.#resourceOf(entry);
  }

  isLeftOut(steps: Steps): boolean {
    return this.#catalogue.isLeftOut(steps);
  }

  pathsOf(resource: Resource): readonly Steps[] {
    return this.#paths.get(resource) ?? [];
  }

  /** Whether each path to a collection leads through a record of this parent. */
  isOnlyBelow(collection: Collection, parent: Collection): boolean {
    return this.pathsOf(collection).every((steps) => this.#parentOf(steps) === parent);
  }

  at(steps: Steps): Resource | undefined {
    const entry = this.#catalogue.at(steps);
    return entry && this.#resourceOf(entry);
  }

  /** The collections whose paths have the same noun, or stand above, below or beside these steps. */
  near(steps: Steps): Collection[] {
    return this.#resourcesOf(this.#joins.near(steps)).filter(isCollection);
  }

  routeAt(steps: Steps): CollectionRoute | undefined {
    const collection = this.at(steps);
    if (!isCollection(collection)) return undefined;
    const entry = this.#catalogue.at(steps);
    // The key in its path is a filter.
    if (entry && this.#joins.viewedBy(entry)) return { collection, depth: 0, isImplied: true, hasItems: false };
    const above = this.#parentOf(steps) && this.routeAt(stepsOfParent(steps));
    const link = above && collection.references.find(({ target, isParent }) => isParent && target === above.collection);
    return {
      collection,
      depth: keyCountOf(steps),
      isImplied: entry?.isImplied,
      hasItems: this.endpoints.at([...steps, KEY]).length > 0,
      parent: above && link && { route: above, link },
    };
  }

  /** For a path without a collection, whose records are listed one word below it, as by `/loans/mine`. */
  routeListedBelow(steps: Steps): CollectionRoute | undefined {
    const noun = nounOf(lastWordOf(steps));
    const below =
      keyCountOf(steps) || this.at(steps) ? [] : this.endpoints.pathsBelow(steps).map((path) => this.at(path));
    const collection = below.filter(isCollection).find(({ kind, hasList }) => hasList && isSameKind(kind, noun));
    return collection && { collection, depth: 0, hasItems: false, isImplied: true };
  }

  /** In a pet, `type` may mean `pettypes` or `types`; in a todo item, `list` may mean `todolists`. */
  readonly lookup: Lookup = (noun, ownKind) => {
    const meant = noun === 'parent' ? ownKind : noun;
    const spellings = [`${ownKind}_${meant}`, meant, `${ownKind.replace(/_?[a-z]+$/, '')}_${meant}`];
    const words = spellings.flatMap((each) => [pluralOf(each), each]).map(bareLettersOf);
    const people = isUser(meant) || follows(USER_BY_DEFAULT, meant) ? this.userRows : undefined;
    const found = this.#endingIn([...new Set(words)])
      .filter(isCollection)
      .filter(({ holdsMarks }) => !holdsMarks);
    return people && isPerson(people.kind) ? [...found, people] : found;
  };

  /** An implied collection is too unsure a guess to hide the rows below it, or to refuse them. */
  #parentOf(steps: Steps): Resource | undefined {
    const entry = this.#catalogue.at(stepsOfParent(steps));
    return entry && !entry.isImplied ? this.#resourceOf(entry) : undefined;
  }

  #endingIn(words: readonly string[]): Resource[] {
    return this.#resourcesOf(words.flatMap((word) => this.#catalogue.endingIn(word)));
  }

  #resourcesOf(entries: readonly Entry[]): Resource[] {
    return [...new Set(entries.map((entry) => this.#resourceOf(entry)))];
  }

  #resourceOf(entry: Entry): Resource {
    const host = this.#joins.hostOf(entry);
    const resource = this.#resources.get(host) ?? this.#build(host, this.#joins.guestsOf(host));
    this.#resources.set(host, resource);
    return resource;
  }

  #build(host: Entry, guests: readonly Entry[]): Resource {
    const candidates = [host, ...guests].flatMap((entry) => entry.candidates);
    const [{ kind, key, reason, holdsMarks = false }] = candidates;
    // "tests" says more than "latest", whichever has the list.
    const named = [host, ...guests].find(({ name }) => wordsOf(name) === pluralOf(kind)) ?? host;
    const shapes = distinct(candidates.flatMap((each) => (each.onlyCreates ? [] : each.shapes)));
    const record = unionOf(shapes);
    const children = once(() => this.#childrenOf(resource));
    const references = once(() =>
      this.#referencesOf(resource).filter(({ embedded }) => !children().some(({ property }) => property === embedded)),
    );
    const timestamps = once(() => timestampsOf(record));
    const personalFlags = once(() => personalFlagsOf(record));
    const resource: Resource & Omit<Collection, 'key'> = {
      name: named.name,
      aliases: [host, ...guests].filter((entry) => entry !== named).map(({ name }) => name),
      reason,
      kind,
      key,
      shapes,
      record,
      holdsMarks,
      noun: key === undefined ? undefined : nounOf(lastWordOf(named.candidates[0].steps)),
      newKeys: newKeysOf(record, key ?? ''),
      isPaged: candidates.some(({ isPaged }) => isPaged),
      hasList: candidates.some(({ hasList }) => hasList),
      get leastSize() {
        return leastSizeOf(shapes[0]);
      },
      get timestamps() {
        return timestamps();
      },
      get personalFlags() {
        return personalFlags();
      },
      get references() {
        return references();
      },
      get children() {
        return children();
      },
    };
    this.#paths.set(
      resource,
      candidates.map((each) => each.steps),
    );
    return resource;
  }

  #childrenOf(resource: Resource): Children[] {
    if (isCollection(resource))
      return childrenAmong(resource, this.#referencesOf(resource), (other) => this.#referencesOf(other));
    // A list that a write to the single resource can set is its own.
    const writes = this.pathsOf(resource)
      .flatMap((steps) => this.endpoints.at(steps))
      .filter(isWrite);
    const isWritten = (name: string): boolean =>
      writes.some(({ operation }) => inputOf(operation)?.content.primary.properties.has(name) ?? true);
    return wholeCollectionsIn(resource.record, this.lookup).filter(({ property }) => !isWritten(property));
  }

  /** Among them the lists that will turn out to be children. */
  #referencesOf(resource: Resource): readonly Reference[] {
    const known = this.#references.get(resource);
    if (known) return known;
    const parents = new Set(
      this.pathsOf(resource)
        .map((steps) => this.#parentOf(steps))
        .filter(isCollection),
    );
    const references = referencesOf(resource, [...parents], this.lookup);
    this.#references.set(resource, references);
    return references;
  }
}

function newKeysOf(record: RecordShape, key: string): Collection['newKeys'] {
  const type = record.properties.get(key)?.primary.type ?? 'integer';
  if (type === 'integer' || type === 'number') return 'counted';
  return follows(ID, key) ? 'made up' : 'numbered';
}

/** The path of the collection whose record the last parameter picks. */
function stepsOfParent(steps: Steps): Steps {
  return steps.slice(0, Math.max(0, steps.lastIndexOf(KEY)));
}

function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
