import { isObject } from 'ngx-mock-api/internal';
import { COMMON_COUNT, relatedTo, type Thing } from 'ngx-mock-api/internal/made-up';
import type { Resources } from '../resources/find-resources';
import { type Collection, isCollection, type Reference, type Resource } from '../resources/model';
import { freeKey } from './new-keys';
import { completed, isSameKey, keysIn, membersOf, referring, type Row } from './rows';

export interface Seeding {
  readonly seed: number;
  readonly size: number;
  /** What replaces made-up rows, by the name of the resource. */
  readonly data: Readonly<Record<string, unknown>>;
}

/** Half of the parents get this many, so that the first of a list has some, and an empty list can be seen too. */
const CHILDREN_OF_A_PARENT = 2;

/** The first data of each resource. It is the same in whatever order the resources are first used. */
export class Seeder {
  readonly #resources: Resources;
  readonly #seeding: Seeding;
  readonly #rows = new Map<Collection, readonly Row[]>();
  /** Rows without references, which are all that it takes to point at them, and which lead in no circle. */
  readonly #looseRows = new Map<Collection, Row[]>();
  readonly #beingFilled = new Set<Collection>();

  constructor(resources: Resources, seeding: Seeding) {
    this.#resources = resources;
    this.#seeding = seeding;
  }

  valueOf(resource: Resource): Row | readonly Row[] {
    if (isCollection(resource)) return this.#rowsOf(resource);
    const { people, currentUsers } = this.#resources;
    const given = this.#seeding.data[resource.name] as Row | undefined;
    const person = !given && people && currentUsers.includes(resource) ? this.#rowsOf(people).at(0) : undefined;
    return this.#rowOf(resource, 1, given ?? person ?? {}) ?? {};
  }

  #rowsOf(collection: Collection): readonly Row[] {
    const known = this.#rows.get(collection);
    if (known) return known;
    this.#beingFilled.add(collection);
    const given = this.#givenFor(collection);
    const { key } = collection;
    const taken = new Set(given?.map((row) => `${row[key]}`));
    const rows: Row[] = [];
    for (let at = 0; at < (given?.length ?? this.#seeding.size); at++) {
      const row = this.#rowOf(collection, at + 1, given?.[at] ?? {}, !!given);
      if (!row) continue;
      const isKept =
        given?.[at][key] !== undefined || (row[key] !== undefined && row[key] !== null && !taken.has(`${row[key]}`));
      const own = isKept
        ? row[key]
        : freeKey(collection, this.#thing(collection, at + 1), given?.[at] ?? {}, (each) => taken.has(`${each}`));
      taken.add(`${own}`);
      if (own !== undefined) rows.push({ ...row, [key]: own });
    }
    this.#beingFilled.delete(collection);
    this.#rows.set(collection, rows);
    return rows;
  }

  /** `undefined` for a made-up row that has to refer to a collection which is empty. */
  #rowOf(resource: Resource, number: number, given: Row, isWanted = true): Row | undefined {
    const thing = this.#thing(resource, number);
    let members = given;
    let parents: Row = {};
    for (const reference of [...resource.references].sort((a, b) => Number(b.isParent) - Number(a.isParent))) {
      const names = membersOf(reference);
      const isGiven = names.some((name) => name in given);
      // A book is in the library of its series.
      const keys = keysIn(isGiven ? given : parents, reference);
      const targets =
        keys.length || isGiven ? this.#rowsWith(reference, keys) : this.#picked(resource, reference, thing);
      const isNeeded =
        reference.isParent ||
        names.some((name) => resource.shapes[0].usual.requires(name) && !resource.record.member(name).accepts(null));
      if (!targets.length && isNeeded && !reference.isList && !isWanted && reference.target !== resource)
        return undefined;
      if (targets.length || !isGiven) members = { ...referring(resource, reference, targets, thing.seed), ...members };
      if (reference.isParent && reference.target !== resource) parents = { ...targets[0], ...parents };
    }
    return completed(resource, thing, members, 'everything');
  }

  #picked(resource: Resource, reference: Reference, thing: Thing): Row[] {
    const { target, role, isList, isParent } = reference;
    const all = this.#candidates(reference);
    // In a tree, a row points only at an earlier one, and the first are roots.
    const rows = target === resource && !isList ? all.slice(0, thing.number > 3 ? 3 : 0) : all;
    if (!rows.length) return [];
    const isOwned = isParent || target.children.some(({ back }) => back === reference);
    if (isOwned) return [rows[Math.floor((thing.number - 1) / CHILDREN_OF_A_PARENT) % rows.length]];
    const positions = isList ? [0, 1].slice(0, 1 + (thing.number % 2)) : [0];
    return [
      ...new Set(positions.map((at) => rows[(relatedTo(thing, role, target.kind, at).number - 1) % rows.length])),
    ];
  }

  #rowsWith(reference: Reference, keys: readonly unknown[]): Row[] {
    const { target, by } = reference;
    const rows = this.#beingFilled.has(target) ? this.#candidates(reference) : this.#rowsOf(target);
    return keys.map((key) => rows.find((row) => isSameKey(row[by], key))).filter(isObject);
  }

  /** Filling every collection that is pointed at would fill most of a large contract for its first answer. */
  #candidates({ target, isParent }: Reference): readonly Row[] {
    const { data, size } = this.#seeding;
    const mayHaveFewer = Object.keys(data).length > 0;
    if ((isParent || mayHaveFewer) && !this.#beingFilled.has(target)) return this.#rowsOf(target);
    const given = data[target.name] as Row[] | undefined;
    const rows =
      this.#looseRows.get(target) ??
      Array.from({ length: given?.length ?? Math.min(size, COMMON_COUNT) }, (_, at) =>
        completed(target, this.#thing(target, at + 1), given?.[at] ?? {}, 'everything'),
      );
    this.#looseRows.set(target, rows);
    return rows;
  }

  /** Its own data, or else the rows that stand inside its parents' data. */
  #givenFor(collection: Collection): readonly Row[] | undefined {
    const { data, seed } = this.#seeding;
    if (Object.hasOwn(data, collection.name)) return data[collection.name] as Row[];
    const nested = collection.references.flatMap((reference) => {
      const { target } = reference;
      const member = target.children.find(({ back }) => back === reference)?.member;
      const parents =
        member === undefined || this.#beingFilled.has(target) ? [] : ((data[target.name] as Row[] | undefined) ?? []);
      return parents.flatMap((parent, at) =>
        [parent[member ?? ''] ?? []]
          .flat()
          .filter(isObject)
          .map((row) => ({ ...row, ...referring(collection, reference, [this.#rowsOf(target)[at]], seed) })),
      );
    });
    return nested.length ? nested : undefined;
  }

  #thing({ kind }: Resource, number: number): Thing {
    return { kind, number, seed: this.#seeding.seed };
  }
}
