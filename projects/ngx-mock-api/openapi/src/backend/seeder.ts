import { isObject } from 'ngx-mock-api/internal';
import { COMMON_COUNT, type Entity, relatedTo } from 'ngx-mock-api/internal/made-up';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection, type Reference, type Resource } from '../infer/types';
import { sampleOf } from '../sample/sampler';
import { freeKey } from './new-keys';
import { rowsWithKey } from './row-index';
import { completed, isRequired, keysIn, propertiesOf, referring, type Row } from './rows';

export interface Seeding {
  readonly seed: number;
  readonly size: number;
  /** What replaces made-up rows, by the name of the resource. */
  readonly data: Readonly<Record<string, unknown>>;
}

/** The rows that a reference can point at. Each is made when it is picked. */
interface Pool {
  readonly length: number;
  at(index: number): Row | undefined;
}

/** Half of the parents get this many, so that the first of a list has some, and an empty list can be seen too. */
const CHILDREN_OF_A_PARENT = 2;
const ROOTS_OF_A_TREE = 3;

/** The first data of each resource. It is the same in whatever order the resources are first used. */
export class Seeder {
  readonly #resources: Resources;
  readonly #seeding: Seeding;
  readonly #rows = new Map<Collection, readonly Row[]>();
  /** Rows without references, which lead in no circle. */
  readonly #looseRows = new Map<string, Row>();
  readonly #beingFilled = new Set<Collection>();

  constructor(resources: Resources, seeding: Seeding) {
    this.#resources = resources;
    this.#seeding = seeding;
  }

  valueOf(resource: Resource): Row | readonly Row[] {
    if (isCollection(resource)) return this.rowsOf(resource);
    const { people, currentUsers } = this.#resources;
    const given = this.#seeding.data[resource.name] as Row | undefined;
    const person = !given && people && currentUsers.includes(resource) ? this.rowsOf(people).at(0) : undefined;
    return this.#rowOf(resource, 1, given ?? person ?? {}) ?? {};
  }

  rowsOf(collection: Collection): readonly Row[] {
    const known = this.#rows.get(collection);
    if (known) return known;
    this.#beingFilled.add(collection);
    const given = this.#givenFor(collection);
    const { key } = collection;
    const taken = new Set(given?.map((row) => `${row[key]}`));
    const isTaken = (value: unknown): boolean => taken.has(`${value}`);
    const rows: Row[] = [];
    const count = given?.length ?? (collection.holdsMarks ? 0 : this.#seeding.size);
    for (let at = 0; at < count; at++) {
      const stated = given?.[at] ?? {};
      const row = this.#rowOf(collection, at + 1, stated, !!given);
      if (!row) continue;
      const isKept = stated[key] !== undefined || (row[key] !== undefined && row[key] !== null && !isTaken(row[key]));
      const own = isKept ? row[key] : freeKey(collection, this.#entity(collection, at + 1), stated, isTaken);
      taken.add(`${own}`);
      if (own !== undefined) rows.push({ ...row, [key]: own });
    }
    this.#beingFilled.delete(collection);
    this.#rows.set(collection, rows);
    return rows;
  }

  /** `undefined` for a made-up row that has to refer to a collection which is empty. */
  #rowOf(resource: Resource, number: number, given: Row, isWanted = true): Row | undefined {
    const entity = this.#entity(resource, number);
    let values = given;
    let parents: Row = {};
    for (const reference of [...resource.references].sort((a, b) => Number(b.isParent) - Number(a.isParent))) {
      const isGiven = propertiesOf(reference).some((name) => name in given);
      // A book is in the library of its series.
      const keys = keysIn(isGiven ? given : parents, reference);
      const targets =
        keys.length || isGiven ? this.#rowsWith(reference, keys) : this.#pick(resource, reference, entity);
      const isNeeded =
        !reference.isList && reference.target !== resource && (reference.isParent || isRequired(resource, reference));
      if (!targets.length && isNeeded && !isWanted) return undefined;
      if (targets.length || !isGiven) values = { ...referring(resource, reference, targets, entity.seed), ...values };
      if (reference.isParent && reference.target !== resource) parents = { ...targets[0], ...parents };
    }
    return completed(resource, entity, values, 'everything');
  }

  #pick(resource: Resource, reference: Reference, entity: Entity): Row[] {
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
    return [...new Set(indexes.map((index) => index % count))].map((index) => pool.at(index)).filter(isObject);
  }

  #rowsWith(reference: Reference, keys: readonly unknown[]): Row[] {
    const { target, by } = reference;
    const pool = this.#poolFor(reference);
    const rows = this.#beingFilled.has(target)
      ? Array.from({ length: pool.length }, (_, at) => pool.at(at) ?? {})
      : this.rowsOf(target);
    return keys.flatMap((key) => rowsWithKey(rows, by, (row) => [row[by]], key).slice(0, 1));
  }

  /** Filling every collection that is pointed at would fill most of a large contract for its first answer. */
  #poolFor(reference: Reference): Pool {
    const { target, isParent } = reference;
    const { data, size } = this.#seeding;
    const mayHaveFewer = Object.keys(data).length > 0;
    if ((isParent || mayHaveFewer) && !this.#beingFilled.has(target)) return this.rowsOf(target);
    const given = data[target.name] as Row[] | undefined;
    return {
      length: given?.length ?? Math.min(size, COMMON_COUNT),
      at: (index) => this.#looseRow(reference, index + 1, given?.[index]),
    };
  }

  /** A key is all that it takes to point at a row, unless a copy of it is embedded. */
  #looseRow({ target, by, embedded, isParent }: Reference, number: number, given?: Row): Row {
    const [shape] = target.shapes;
    const needsOnlyKey =
      embedded === undefined && !isParent && !given && !shape.alternatives.length && shape.properties.has(by);
    const id = JSON.stringify([target.name, number, needsOnlyKey && by]);
    const entity = this.#entity(target, number);
    const row =
      this.#looseRows.get(id) ??
      (needsOnlyKey
        ? (sampleOf(shape, { entity, only: by }) as Row)
        : completed(target, entity, given ?? {}, 'everything'));
    this.#looseRows.set(id, row);
    return row;
  }

  /** Its own data, or else the rows that stand inside other data as children. */
  #givenFor(collection: Collection): readonly Row[] | undefined {
    const { data } = this.#seeding;
    if (Object.hasOwn(data, collection.name)) return data[collection.name] as Row[];
    const owners = Object.keys(data).flatMap((name) => this.#resources.named(name) ?? []);
    const lists = owners.flatMap((owner) => this.#listsInside(owner, collection));
    // An owner with an empty list says only that it has none, unless it lists them all.
    return lists.flat().length || (lists.length && !owners.some(isCollection)) ? lists.flat() : undefined;
  }

  #listsInside(owner: Resource, collection: Collection): Row[][] {
    const children = owner.children.find(({ target }) => target === collection);
    if (!children || (isCollection(owner) && this.#beingFilled.has(owner))) return [];
    const { property, back } = children;
    return ([this.#seeding.data[owner.name]].flat() as Row[]).flatMap((parent, at) => {
      if (parent[property] === undefined) return [];
      const link = back && referring(collection, back, [this.rowsOf(back.target)[at]], this.#seeding.seed);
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
