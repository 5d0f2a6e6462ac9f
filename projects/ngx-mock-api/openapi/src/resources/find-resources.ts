import { bareLettersOf, isPerson, isUser, nounOf, pluralOf } from 'ngx-mock-api/internal/made-up';
import type { Operation } from '../document/operation';
import { memberNamed } from '../sample/records';
import { unionOf } from './bodies';
import { Catalogue, type Entry } from './catalogue';
import { readCorrections } from './corrections';
import { Endpoints, KEY, keysIn, type Steps } from './endpoints';
import { type Collection, type Home, isCollection, type Reference, type Resource } from './model';
import { childrenAmong, referencesOf } from './references';
import { CURRENT_USER, distinct } from './sketch';

/** The resources that a document's operations speak of. Each part is worked out when it is first asked for. */
export class Resources {
  readonly endpoints: Endpoints;
  readonly #catalogue: Catalogue;
  readonly #resources = new Map<Entry, Resource>();
  readonly #entries = new Map<Resource, Entry>();
  readonly #references = new Map<Resource, readonly Reference[]>();

  constructor(operations: readonly Operation[], corrections: unknown = {}) {
    this.endpoints = new Endpoints(operations);
    this.#catalogue = new Catalogue(this.endpoints, readCorrections(corrections, this.endpoints));
  }

  /** This reads the whole document. */
  get all(): Resource[] {
    return this.#endingIn(this.#catalogue.words);
  }

  /** The single resources that give whoever is signed in. */
  get currentUsers(): Resource[] {
    const isSomeone = ({ record }: Resource): boolean =>
      !!memberNamed(record, 'email', 'username', 'login', 'first_name', 'name');
    return this.#endingIn(CURRENT_USER).filter((resource) => !isCollection(resource) && isSomeone(resource));
  }

  /** The collection that those who sign in are in. */
  get people(): Collection | undefined {
    return this.#endingIn(['users', 'user', 'profiles']).find(isCollection);
  }

  named(name: string): Resource | undefined {
    const letters = bareLettersOf(name);
    const isIt = (resource: Resource): boolean => resource.name === name;
    const couldEndIt = (word: string): boolean => letters.endsWith(word) || letters.replace(/\d+$/, '').endsWith(word);
    return this.#endingIn([letters]).find(isIt) ?? this.#endingIn(this.#catalogue.words.filter(couldEndIt)).find(isIt);
  }

  isLeftOut(steps: Steps): boolean {
    return this.#catalogue.isLeftOut(steps);
  }

  /** Whether each path to a collection leads through a record of this parent. */
  isOnlyBelow(collection: Collection, parent: Collection): boolean {
    return this.#pathsOf(collection).every((steps) => this.at(stepsOfParent(steps)) === parent);
  }

  at(steps: Steps): Resource | undefined {
    const entry = this.#catalogue.at(steps);
    return entry && this.#resourceOf(entry);
  }

  homeAt(steps: Steps): Home | undefined {
    const collection = this.at(steps);
    if (!isCollection(collection)) return undefined;
    const above = this.homeAt(stepsOfParent(steps));
    const link = collection.references.find(({ target, isParent }) => isParent && target === above?.collection);
    return {
      collection,
      depth: keysIn(steps),
      hasItems: this.endpoints.at([...steps, KEY]).length > 0,
      parent: above && link && { home: above, link },
    };
  }

  #endingIn(words: readonly string[]): Resource[] {
    return words.flatMap((word) => this.#catalogue.endingIn(word)).map((entry) => this.#resourceOf(entry));
  }

  #resourceOf(entry: Entry): Resource {
    const known = this.#resources.get(entry);
    if (known) return known;
    const [{ steps, kind, key }] = entry.sketches;
    const shapes = distinct(entry.sketches.flatMap((sketch) => (sketch.isOnlyAWayIn ? [] : sketch.shapes)));
    const childrenOf = once(() =>
      childrenAmong(resource, this.#referencesOf(resource), (other) => this.#referencesOf(other)),
    );
    const referencesBeside = once(() =>
      this.#referencesOf(resource).filter(({ embedded }) => !childrenOf().some(({ member }) => member === embedded)),
    );
    const resource: Resource & Pick<Collection, 'isPaged'> = {
      name: entry.name,
      kind,
      key,
      shapes,
      subject: key === undefined ? undefined : nounOf(steps[steps.length - 1]),
      record: unionOf(shapes),
      isPaged: entry.sketches.some(({ isPaged }) => isPaged),
      get references() {
        return referencesBeside();
      },
      get children() {
        return childrenOf();
      },
    };
    this.#resources.set(entry, resource);
    this.#entries.set(resource, entry);
    return resource;
  }

  #pathsOf(resource: Resource): Steps[] {
    return this.#entries.get(resource)?.sketches.map(({ steps }) => steps) ?? [];
  }

  /** Among them the lists that will turn out to be children. */
  #referencesOf(resource: Resource): readonly Reference[] {
    const known = this.#references.get(resource);
    if (known) return known;
    const parents = new Set(
      this.#pathsOf(resource)
        .map((steps) => this.at(stepsOfParent(steps)))
        .filter(isCollection),
    );
    const references = referencesOf(resource, [...parents], (noun, ownKind) => this.#lookup(noun, ownKind));
    this.#references.set(resource, references);
    return references;
  }

  /** In a pet, `type` may mean `pettypes` or `types`; in a todo item, `list` may mean `todolists`. */
  #lookup(noun: string, ownKind: string): Collection[] {
    const meant = noun === 'parent' ? ownKind : noun;
    const spellings = [`${ownKind}_${meant}`, meant, `${ownKind.replace(/_?[a-z]+$/, '')}_${meant}`];
    const words = spellings.flatMap((words) => [pluralOf(words), words]).map(bareLettersOf);
    const people = isUser(meant) || /^(owner|member|manager)$/.test(meant) ? this.people : undefined;
    const found = this.#endingIn([...new Set(words)]).filter(isCollection);
    return people && isPerson(people.kind) ? [...found, people] : found;
  }
}

/** The path of the collection whose record the last parameter picks. */
function stepsOfParent(steps: Steps): Steps {
  return steps.slice(0, Math.max(0, steps.lastIndexOf(KEY)));
}

function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
