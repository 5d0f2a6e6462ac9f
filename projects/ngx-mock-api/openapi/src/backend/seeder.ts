import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject } from 'ngx-mock-api/internal';
import { COMMON_COUNT, type Entity, hashOf, relatedTo, withHistoryUpTo } from 'ngx-mock-api/internal/made-up';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection, type Reference, type Resource } from '../infer/types';
import { GOOD_STANDING, IDENTITY, RIGHTS, valuesOfUser } from '../infer/user-values';
import { idPropertyOf } from '../sample/records';
import { MakeRules } from './make-rules';
import { type Draft, type Outline, valueIn, withKeys } from './outlines';
import { withKey } from './key-index';
import { completed, isRequired, keysIn, propertiesOf, referring, type Row, withChanges, without } from './rows';
import { computedNamesOf, type Rules } from './rules';
import { seedUsers } from './user-rows';

export interface Seeding {
  readonly seed: number;
  readonly size: number;
  /** What replaces made-up rows, by the name of the resource. */
  readonly data: Readonly<Record<string, unknown>>;
  readonly rules: Rules;
  /** Those that `auth` was given. */
  readonly users?: readonly Profile[];
}

/** Half of the parents get this many, so that the first of a list has some, and an empty list can be seen too. */
const CHILDREN_OF_A_PARENT = 2;
const ROOTS_OF_A_TREE = 3;

/**
 * The first data of each resource. It is the same in whatever order the resources are first used. Of a row that is only
 * pointed at, no more is made than that takes.
 */
export class Seeder {
  readonly #resources: Resources;
  readonly #seeding: Seeding;
  /** Without the rows of the users. */
  readonly #given: Seeding['data'];
  readonly #outlines = new Map<Collection, readonly Outline[]>();
  /** Outlines without references, which lead in no circle. */
  readonly #looseOutlines = new Map<Collection, readonly Outline[]>();
  readonly #beingOutlined = new Set<Collection>();
  readonly #rows = new WeakMap<Outline, Row>();
  readonly #makeRules: MakeRules;
  /** By the config's clock, if it has one. */
  readonly #statedNow?: number;
  /** Where each user is among the rows of their collection. */
  readonly #placesOfUsers: readonly number[] = [];

  constructor(resources: Resources, seeding: Seeding, statedNow: number | undefined) {
    this.#resources = resources;
    this.#seeding = seeding;
    this.#given = seeding.data;
    this.#statedNow = statedNow;
    this.#makeRules = new MakeRules(resources, seeding.rules, statedNow ?? Date.now(), (each) => this.valueOf(each));
    const { users, data, size } = seeding;
    const people = users && resources.userRows;
    if (!people) return;
    const namedByRule = (index: number): string[] => Object.keys(this.#stated(people, index, undefined));
    const { rows, places } = seedUsers(users, people, (data[people.name] as Row[] | undefined) ?? size, namedByRule);
    this.#seeding = { ...seeding, data: { ...data, [people.name]: rows } };
    this.#placesOfUsers = places;
  }

  get data(): Seeding['data'] {
    return this.#given;
  }

  byRule(resource: Resource, index: number): Row {
    return this.#makeRules.valuesFor(resource, index);
  }

  valueOf(resource: Resource): Row | readonly Row[] {
    if (isCollection(resource)) return this.rowsOf(resource);
    const { people, currentUsers } = this.#resources;
    const { data, users } = this.#seeding;
    const given = data[resource.name] as Row | undefined;
    if (users && currentUsers.includes(resource)) return this.valueForUser(resource, users[0], given);
    const person = !given && people && currentUsers.includes(resource) ? this.rowsOf(people).at(0) : undefined;
    return this.#singleOf(resource, 1, { ...person, ...this.#stated(resource, 0, given) });
  }

  /** What a single resource such as `/me` starts as for one user. */
  valueForUser(single: Resource, user: Profile, given?: Row): Row {
    const place = this.#placeOf(user);
    const id = user.id === undefined ? undefined : idPropertyOf(single.record, single.kind);
    const stated = {
      ...valuesOfUser(user, single.record, GOOD_STANDING),
      ...this.#stated(single, 0, undefined),
      ...(id !== undefined && { [id]: user.id }),
      ...valuesOfUser(user, single.record, [...IDENTITY, ...RIGHTS]),
      ...this.rowOfUser(user),
      ...given,
    };
    return this.#singleOf(single, place < 0 ? 100 + (hashOf(user.username) % 900) : place + 1, stated);
  }

  /** `undefined` for a user whom `auth` was not given. */
  rowOfUser(user: Profile): Row | undefined {
    const people = this.#resources.userRows;
    const number = this.#placesOfUsers[this.#placeOf(user)] + 1;
    return this.#inHistory(() => {
      const outline =
        people && number ? this.#outlinesOf(people).find(({ entity }) => entity.number === number) : undefined;
      return people && outline && this.#rowOf(people, outline);
    });
  }

  rowsOf(collection: Collection): readonly Row[] {
    return this.#inHistory(() => this.#outlinesOf(collection).map((outline) => this.#counted(collection, outline)));
  }

  /** A row whose count of its children is true. */
  #counted(collection: Collection, outline: Outline): Row {
    const row = this.#rowOf(collection, outline);
    const counts = collection.children.flatMap(({ counter, target, back }) => {
      if (!counter || !back || counter in outline.values || typeof row[counter] !== 'number') return [];
      const children = withKey(this.#outlinesOf(target), back, ({ values }) => keysIn(values, back), row[back.by]);
      return [[counter, children.length]];
    });
    return counts.length ? { ...row, ...Object.fromEntries(counts) } : row;
  }

  #placeOf({ username }: Profile): number {
    return this.#seeding.users?.findIndex((user) => user.username === username) ?? -1;
  }

  #singleOf(single: Resource, number: number, stated: Row): Row {
    const entity = this.#entity(single, number);
    return this.#inHistory(() =>
      this.#rowOf(single, { entity, values: this.#withReferences(single, entity, stated) ?? {} }),
    );
  }

  #inHistory<T>(work: () => T): T {
    return withHistoryUpTo(this.#statedNow, work);
  }

  #rowOf(resource: Resource, outline: Outline): Row {
    const { entity, values } = outline;
    const make = (): Row => withChanges(completed(resource, entity, values, 'everything'), {});
    const row = this.#rows.get(outline) ?? without(make(), computedNamesOf(this.#seeding.rules, resource));
    this.#rows.set(outline, row);
    return row;
  }

  /** What the user says of a row: by the rule `make`, and over that by its data. */
  #stated(resource: Resource, index: number, given: Row | undefined): Row {
    return { ...this.byRule(resource, index), ...given };
  }

  #outlinesOf(collection: Collection): readonly Outline[] {
    const known = this.#outlines.get(collection);
    if (known) return known;
    this.#beingOutlined.add(collection);
    const given = this.#givenFor(collection);
    const { size } = this.#seeding;
    const count = given?.length ?? (collection.holdsMarks || !size ? 0 : Math.max(size, collection.leastSize));
    const outlines = this.#keyed(collection, count, given, (entity, stated) =>
      this.#withReferences(collection, entity, stated, !!given),
    );
    this.#beingOutlined.delete(collection);
    this.#outlines.set(collection, outlines);
    return outlines;
  }

  /** So many outlines, each with a key of its own. One for which `decide` gives nothing is left out. */
  #keyed(
    collection: Collection,
    count: number,
    given: readonly Row[] | undefined,
    decide: (entity: Entity, stated: Row) => Row | undefined,
  ): Outline[] {
    const drafts = Array.from({ length: count }, (_, at): Draft[] => {
      const [entity, stated] = [this.#entity(collection, at + 1), this.#stated(collection, at, given?.[at])];
      const values = decide(entity, stated);
      return values ? [{ entity, values, stated }] : [];
    });
    return withKeys(collection, drafts.flat(), given);
  }

  /** `undefined` for a made-up row that has to refer to a collection which is empty. */
  #withReferences(resource: Resource, entity: Entity, given: Row, isWanted = true): Row | undefined {
    let values = given;
    let parents: Row = {};
    for (const reference of [...resource.references].sort((a, b) => Number(b.isParent) - Number(a.isParent))) {
      const isGiven = propertiesOf(reference).some((name) => name in given);
      // A book is in the library of its series.
      const keys = keysIn(isGiven ? given : parents, reference);
      const targets =
        keys.length || isGiven ? this.#outlinesWithKeys(reference, keys) : this.#pick(resource, reference, entity);
      const isNeeded =
        !reference.isList && reference.target !== resource && (reference.isParent || isRequired(resource, reference));
      if (!targets.length && isNeeded && !isWanted) return undefined;
      if (targets.length || !isGiven) values = { ...this.#referring(resource, reference, targets), ...values };
      if (reference.isParent && reference.target !== resource) parents = { ...targets[0]?.values, ...parents };
    }
    return values;
  }

  #referring(resource: Resource, reference: Reference, targets: readonly Outline[]): Row {
    return referring(
      resource,
      reference,
      targets.map((outline) => this.#pointedAt(reference, outline)),
      this.#seeding.seed,
    );
  }

  /** One value is all that it takes, unless a copy is embedded. */
  #pointedAt({ target, by, embedded }: Reference, outline: Outline): Row {
    return embedded === undefined ? { [by]: valueIn(outline, target, by) } : this.#rowOf(target, outline);
  }

  #pick(resource: Resource, reference: Reference, entity: Entity): Outline[] {
    const { target, relation, isList, isParent } = reference;
    const pool = this.#poolFor(reference);
    // In a tree, a row points only at a root, and the first rows are those.
    const roots = entity.number > ROOTS_OF_A_TREE ? Math.min(ROOTS_OF_A_TREE, pool.length) : 0;
    const count = target === resource && !isList ? roots : pool.length;
    if (!count) return [];
    const isOwned = isParent || target.children.some(({ back }) => back === reference);
    const positions = isList && entity.number % 2 ? [0, 1] : [0];
    const indexes = isOwned
      ? [Math.floor((entity.number - 1) / CHILDREN_OF_A_PARENT)]
      : positions.map((at) => relatedTo(entity, relation, target.kind, at).number - 1);
    return [...new Set(indexes.map((index) => pool[index % count]))];
  }

  #outlinesWithKeys(reference: Reference, keys: readonly unknown[]): Outline[] {
    const { target, by } = reference;
    const all = this.#beingOutlined.has(target) ? this.#poolFor(reference) : this.#outlinesOf(target);
    return keys.flatMap((key) => withKey(all, by, (outline) => [valueIn(outline, target, by)], key).slice(0, 1));
  }

  /** Following every reference of what is pointed at would read most of a large contract for its first answer. */
  #poolFor({ target, isParent }: Reference): readonly Outline[] {
    const { data, size } = this.#seeding;
    const mayHaveFewer = Object.keys(data).length > 0 || !!this.#givenFor(target);
    if ((isParent || mayHaveFewer) && !this.#beingOutlined.has(target)) return this.#outlinesOf(target);
    const given = data[target.name] as Row[] | undefined;
    const count = given?.length ?? Math.min(size, COMMON_COUNT);
    const outlines = this.#looseOutlines.get(target) ?? this.#keyed(target, count, given, (_, stated) => stated);
    this.#looseOutlines.set(target, outlines);
    return outlines;
  }

  /** Its own data, or else the rows that other data and rules have inside them as children. */
  #givenFor(collection: Collection): readonly Row[] | undefined {
    const { data, rules } = this.#seeding;
    if (Object.hasOwn(data, collection.name)) return data[collection.name] as Row[];
    const names = [...Object.keys(data), ...Object.keys(rules).filter((name) => rules[name]?.make)];
    const owners = [...new Set(names.flatMap((name) => this.#resources.named(name) ?? []))].filter(({ children }) =>
      children.some(({ target }) => target === collection),
    );
    const lists = owners.flatMap((owner) => this.#listsInside(owner, collection));
    // An owner with an empty list says only that it has none, unless it lists them all.
    return lists.flat().length || (lists.length && !owners.some(isCollection)) ? lists.flat() : undefined;
  }

  #listsInside(owner: Resource, collection: Collection): Row[][] {
    const children = owner.children.find(({ target }) => target === collection);
    if (!children || (isCollection(owner) && this.#beingOutlined.has(owner))) return [];
    const { property, back } = children;
    const { data, size } = this.#seeding;
    const given = [data[owner.name] ?? Array.from({ length: isCollection(owner) ? size : 1 })].flat() as Row[];
    return given.flatMap((row, at) => {
      const parent = this.#stated(owner, at, row);
      if (parent[property] === undefined) return [];
      const outlines = back ? this.#outlinesOf(back.target).filter(({ entity }) => entity.number === at + 1) : [];
      const link = back && this.#referring(collection, back, outlines);
      return [
        [parent[property]]
          .flat()
          .filter(isObject)
          .map((row) => ({ ...row, ...link })),
      ];
    });
  }

  #entity({ kind }: Resource, number: number): Entity {
    return { kind, number, seed: this.#seeding.seed };
  }
}
