import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject, show } from 'ngx-mock-api/internal';
import type { ɵStore as Store, ɵTable as Table } from 'ngx-mock-api/rest';
import type { Resources } from '../infer/resources';
import type { Collection, CollectionRoute, Reference, Resource } from '../infer/types';
import type { Shape } from '../schema/shape';
import { freeKey } from './new-keys';
import { Refusal } from './refusal';
import { withKey } from './key-index';
import { isSameKey, keysIn, pointsAt, type Row } from './rows';
import { placeOfUser } from './user-rows';
import { MARKED_BY, markerOf, ownValuesOf, type Viewer } from './viewer';

const KEYS_IN_A_HINT = 5;
/** Deeper than this, an answer has the copy that was stored. */
const DEEPEST_REFERENCE = 3;

/** Thrown where the stored property of this name is of another form than the contract now has. It is left as it is. */
export class StoredOtherwise extends Error {}

/** Reads a store by the model, within one of its transactions. */
export class Records {
  constructor(
    readonly store: Store,
    readonly resources: Resources,
    readonly seed: number,
    /** Milliseconds since 1970. */
    readonly now: number,
    /** Absent in a backend without users, and for the panel and specs. */
    readonly viewer?: Viewer,
  ) {}

  tableOf(collection: Collection): Table {
    const { name, kind } = collection;
    const table = this.store.table(name);
    if (!table) throw new StoredOtherwise(name);
    // Rows that were stored before the contract had this key.
    const isTaken = (key: unknown): boolean => !!table.find(key);
    table.fillIds((row) => freeKey(collection, { kind, number: table.ids.unused, seed: this.seed }, row, isTaken));
    return table;
  }

  single({ name }: Resource): Row {
    const value = this.store.value(name);
    if (!isObject(value)) throw new StoredOtherwise(name);
    return value;
  }

  /** A test for the rows of a route: all of its collection, or those of the parent that the path names. */
  scopeOf(route: CollectionRoute, keys: readonly string[]): (row: Row) => boolean {
    const parent = this.parentAt(route, keys);
    const isOwn = (row: Row): boolean => !route.collection.holdsMarks || row[MARKED_BY] === markerOf(this.viewer);
    return (row) =>
      isObject(row) && isOwn(row) && (!route.parent || !parent || pointsAt(row, route.parent.link, parent));
  }

  parentAt({ parent }: CollectionRoute, keys: readonly string[]): Row | undefined {
    return parent && this.rowAt(parent.route, keys, keys[parent.route.depth]);
  }

  rowsAt(route: CollectionRoute, keys: readonly string[]): Row[] {
    return this.tableOf(route.collection).rows.filter(this.scopeOf(route, keys));
  }

  rowAt(route: CollectionRoute, keys: readonly string[], key: unknown): Row {
    const { collection } = route;
    const row = this.tableOf(collection).find(key, this.scopeOf(route, keys));
    if (row) return row;
    const others = this.rowsAt(route, keys)
      .slice(0, KEYS_IN_A_HINT)
      .map((other) => show(other[collection.key]));
    const reason = `There is no ${collection.kind.replaceAll('_', ' ')} with the ${collection.key} ${show(key)}.`;
    throw new Refusal(
      'not found',
      reason,
      others.length ? `Some that exist: ${others.join(', ')}.` : 'There are none here.',
    );
  }

  pointedAt({ target, by }: Pick<Reference, 'target' | 'by'>, key: unknown): Row | undefined {
    const table = this.store.table(target.name);
    return by === target.key ? table?.find(key) : withKey(table?.rows ?? [], by, (row) => [row[by]], key).at(0);
  }

  /** Without a reference, that is all the rows. */
  pointingAt(row: Row, collection: Collection, reference: Reference | undefined): readonly Row[] {
    const rows = this.store.table(collection.name)?.rows ?? [];
    return reference ? withKey(rows, reference, (other) => keysIn(other, reference), row[reference.by]) : rows;
  }

  /** The row that the current user has in the collection of people. */
  personFor(user: Row): Row | undefined {
    const { people } = this.resources;
    return people && this.tableOf(people).find(user[people.key]);
  }

  rowOfUser(user: Profile): Row | undefined {
    const { userRows } = this.resources;
    const rows = userRows ? this.tableOf(userRows).rows : [];
    return userRows && rows[placeOfUser(user, rows, userRows)];
  }

  /** The flags that the viewer has apart from the row. */
  ownFlagsOf(resource: Resource): readonly string[] {
    return this.viewer && !this.viewer.isFirst ? resource.personalFlags : [];
  }

  /** A row with the viewer's own flags. */
  asSeen(resource: Resource, row: Row): Row {
    const flags = this.ownFlagsOf(resource);
    if (!flags.length) return row;
    const username = this.viewer?.user?.username;
    const own = username === undefined ? {} : ownValuesOf(this.store, username, resource, row);
    return { ...row, ...Object.fromEntries(flags.map((flag) => [flag, own[flag] ?? false])) };
  }

  /** A row as the viewer sees it, with today's version of each record that it embeds, as far as a shape shows them. */
  withRelatives(resource: Resource, stored: Row, { primary }: Shape, around: readonly Resource[] = []): Row {
    const row = this.asSeen(resource, stored);
    if (around.length >= DEEPEST_REFERENCE) return row;
    const chain = [...around, resource];
    const relatives: Record<string, unknown> = {};
    for (const reference of resource.references) {
      const { embedded, isList, target, by } = reference;
      if (embedded === undefined || !primary.properties.has(embedded)) continue;
      const shape = isList ? primary.property(embedded).primary.item() : primary.property(embedded);
      const copies = [row[embedded]].flat();
      const values = keysIn(row, reference).map((key, at) => {
        const found = this.pointedAt(reference, key);
        const copy =
          isObject(copies[at]) && (key === undefined || isSameKey(copies[at][by], key)) ? copies[at] : { [by]: key };
        if (shape.primary.type !== 'object') return key;
        return found ? { ...copy, ...this.withRelatives(target, found, shape, chain) } : copy;
      });
      if (values.length) relatives[embedded] = isList ? values : values[0];
    }
    for (const { property, target, back } of resource.children) {
      if (!primary.properties.has(property)) continue;
      const rows = target !== resource && around.includes(target) ? [] : this.pointingAt(row, target, back);
      const children = rows.map((child) =>
        this.withRelatives(target, child, primary.property(property).primary.item(), chain),
      );
      // A single resource may have been stored while that list was its own.
      const own = back || !Array.isArray(row[property]) ? [] : row[property].filter(isObject);
      const isOwn = (child: Row): boolean => own.some((each) => isSameKey(each[target.key], child[target.key]));
      relatives[property] = [...own, ...children.filter((child) => !isOwn(child))];
    }
    return { ...row, ...relatives };
  }
}
