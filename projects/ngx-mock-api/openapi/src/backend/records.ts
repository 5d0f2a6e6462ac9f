import type { MockRequest } from 'ngx-mock-api';
import type { AuthUser, ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject, show } from 'ngx-mock-api/internal';
import type { ɵStore as Store, ɵTable as Table } from 'ngx-mock-api/rest';
import type { Resources } from '../infer/resources';
import type { Collection, CollectionRoute, Reference, Resource } from '../infer/types';
import { freeKey } from './new-keys';
import { Refusal } from './refusal';
import { withKey } from './key-index';
import { keysIn, pointsAt, type Row } from './rows';
import { RuledRows } from './ruled-rows';
import type { Rules } from './rules';
import { placeOfUser } from './user-rows';
import { MARKED_BY, markerOf, ownValuesOf, type Viewer } from './viewer';

const KEYS_IN_A_HINT = 5;

/** Thrown where the stored property of this name is of another form than the contract now has. It is left as it is. */
export class StoredOtherwise extends Error {}

/** When, and for whom, the data is read or written. */
export interface Occasion {
  /** Milliseconds since 1970. */
  readonly now: number;
  /** Absent in a backend without users, and for the panel and specs. */
  readonly viewer?: Viewer;
  /** Whom the rules take it for. */
  readonly user?: AuthUser;
  readonly request?: MockRequest;
}

/** Reads a store by the model, within one of its transactions. */
export class Records {
  readonly seed: number;
  readonly now: number;
  readonly viewer?: Viewer;
  readonly request?: MockRequest;
  readonly ruled: RuledRows;

  constructor(
    readonly store: Store,
    readonly resources: Resources,
    { seed, rules }: { readonly seed: number; readonly rules: Rules },
    { now, viewer, user, request }: Occasion,
  ) {
    this.seed = seed;
    this.now = now;
    this.viewer = viewer;
    this.request = request;
    this.ruled = new RuledRows(this, rules, user, now);
  }

  rowsOf(collection: Collection): readonly Row[] {
    return this.#withoutDisplaced(collection, this.tableOf(collection).rows);
  }

  /** Whether it is a real server's record, or holds a part of one. */
  isReal({ name }: Collection, row: Row): boolean {
    const overlay = this.store.table(name)?.overlayOf(row);
    return !!overlay && !overlay.isPlaceholder;
  }

  visibleRowsOf(collection: Collection): readonly Row[] {
    return this.ruled.visibleAmong(collection, this.rowsOf(collection));
  }

  find({ name }: Collection, key: unknown): Row | undefined {
    return this.store.table(name)?.find(key);
  }

  findVisible(collection: Collection, key: unknown): Row | undefined {
    return this.tableOf(collection).find(key, (row) => this.ruled.isVisible(collection, row));
  }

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

  rowsAt(route: CollectionRoute, keys: readonly string[]): readonly Row[] {
    const { collection, parent } = route;
    const above = this.parentAt(route, keys);
    const hasOwnParent = parent && above && !this.isReal(parent.route.collection, above);
    const rows = hasOwnParent ? this.tableOf(collection).rows : this.rowsOf(collection);
    return this.ruled.visibleAmong(collection, rows.filter(this.scopeOf(route, keys)));
  }

  rowAt(route: CollectionRoute, keys: readonly string[], key: unknown): Row {
    const { collection } = route;
    const row = this.tableOf(collection).find(key, this.scopeOf(route, keys));
    if (row && this.ruled.isVisible(collection, row)) return row;
    if (row) throw this.hidden(collection, key);
    const others = this.rowsAt(route, keys)
      .slice(0, KEYS_IN_A_HINT)
      .map((other) => show(other[collection.key]));
    const hint = others.length ? `Some that exist: ${others.join(', ')}.` : 'There are none here.';
    throw new Refusal('not found', lackOf(collection, key), { hint });
  }

  /** The app gets what it would for a row that is not there. */
  hidden(collection: Collection, key: unknown): Refusal {
    const hint = `The rule "visible" of "${collection.name}" hides it.`;
    return new Refusal('not found', lackOf(collection, key), { hint, isByRule: true });
  }

  pointedAt({ target, by }: Pick<Reference, 'target' | 'by'>, key: unknown): Row | undefined {
    const table = this.store.table(target.name);
    return by === target.key ? table?.find(key) : withKey(table?.rows ?? [], by, (row) => [row[by]], key).at(0);
  }

  /** Without a reference, that is all the rows. */
  pointingAt(row: Row, collection: Collection, reference: Reference | undefined): readonly Row[] {
    const rows = this.store.table(collection.name)?.rows ?? [];
    if (!reference) return this.#withoutDisplaced(collection, rows);
    const pointing = withKey(rows, reference, (other) => keysIn(other, reference), row[reference.by]);
    const target = this.store.table(collection.name)?.isDisplaced && this.pointedAt(reference, row[reference.by]);
    return target && this.isReal(reference.target, target) ? this.#withoutDisplaced(collection, pointing) : pointing;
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

  /** Made-up rows give way to those that a real server lists. What points at one still finds it. */
  #withoutDisplaced({ name }: Collection, rows: readonly Row[]): readonly Row[] {
    const isDisplaced = this.store.table(name)?.isDisplaced;
    return isDisplaced ? rows.filter((row) => !isDisplaced(row)) : rows;
  }
}

function lackOf({ kind, key }: Collection, value: unknown): string {
  return `There is no ${kind.replaceAll('_', ' ')} with the ${key} ${show(value)}.`;
}
