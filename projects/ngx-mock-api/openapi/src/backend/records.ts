import { isObject, show } from 'ngx-mock-api/internal';
import type { ɵStore as Store, ɵTable as Table } from 'ngx-mock-api/rest';
import type { Resources } from '../resources/find-resources';
import type { Collection, Home, Reference, Resource } from '../resources/model';
import type { Shape } from '../schema/shape';
import { freeKey } from './new-keys';
import { Refusal } from './refusal';
import { isSameKey, keysIn, pointsAt, type Row } from './rows';

const KEYS_IN_A_HINT = 5;
/** Deeper than this, an answer has the copy that was stored. */
const DEEPEST_REFERENCE = 3;

/** Thrown where the stored member of this name is of another form than the contract now has. It is left as it is. */
export class StoredOtherwise extends Error {}

/** Reads a store by the model, within one of its transactions. */
export class Records {
  constructor(
    readonly store: Store,
    readonly resources: Resources,
    readonly seed: number,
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

  /** A test for the rows of a home: all of its collection, or those of the parent that the path names. */
  scopeOf(home: Home, keys: readonly string[]): (row: Row) => boolean {
    const parent = this.parentAt(home, keys);
    return (row) => isObject(row) && (!home.parent || !parent || pointsAt(row, home.parent.link, parent));
  }

  parentAt({ parent }: Home, keys: readonly string[]): Row | undefined {
    return parent && this.rowAt(parent.home, keys, keys[parent.home.depth]);
  }

  rowsAt(home: Home, keys: readonly string[]): Row[] {
    return this.tableOf(home.collection).rows.filter(this.scopeOf(home, keys));
  }

  rowAt(home: Home, keys: readonly string[], key: unknown): Row {
    const { collection } = home;
    const row = this.tableOf(collection).find(key, this.scopeOf(home, keys));
    if (row) return row;
    const others = this.rowsAt(home, keys)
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
    return by === target.key ? table?.find(key) : table?.rows.find((row) => isSameKey(row[by], key));
  }

  pointingAt(row: Row, collection: Collection, reference: Reference): Row[] {
    return this.store.table(collection.name)?.rows.filter((other) => pointsAt(other, reference, row)) ?? [];
  }

  /** A row with today's version of each record that it embeds, as far as a shape shows them. */
  withRelatives(resource: Resource, row: Row, { usual }: Shape, around: readonly Resource[] = []): Row {
    if (around.length >= DEEPEST_REFERENCE) return row;
    const chain = [...around, resource];
    const relatives: Record<string, unknown> = {};
    for (const reference of resource.references) {
      const { embedded, isList, target, by } = reference;
      if (embedded === undefined || !usual.members.has(embedded)) continue;
      const shape = isList ? usual.member(embedded).usual.item() : usual.member(embedded);
      const copies = [row[embedded]].flat();
      const values = keysIn(row, reference).map((key, at) => {
        const found = this.pointedAt(reference, key);
        const copy =
          isObject(copies[at]) && (key === undefined || isSameKey(copies[at][by], key)) ? copies[at] : { [by]: key };
        if (shape.usual.type !== 'object') return key;
        return found ? { ...copy, ...this.withRelatives(target, found, shape, chain) } : copy;
      });
      if (values.length) relatives[embedded] = isList ? values : values[0];
    }
    for (const { member, target, back } of resource.children) {
      if (!usual.members.has(member)) continue;
      const rows = target !== resource && around.includes(target) ? [] : this.pointingAt(row, target, back);
      relatives[member] = rows.map((child) =>
        this.withRelatives(target, child, usual.member(member).usual.item(), chain),
      );
    }
    return { ...row, ...relatives };
  }
}
