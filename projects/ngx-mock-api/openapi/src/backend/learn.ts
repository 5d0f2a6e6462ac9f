import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { type Finding, identityOf, type Parent, type RecordFinding } from '../infer/findings';
import type { Collection } from '../infer/types';
import { isEqual } from '../schema/scalar-rules';
import { freeKey } from './new-keys';
import type { Records } from './records';
import { completed, entityOf, isSameKey, keysIn, referring, type Row, without } from './rows';
import { computedNamesOf } from './rules';
import type { Seeder } from './seeder';

/** Lays what a real answer says over the backend's own rows, within a transaction. Nothing that is stored changes. */
export function learn(
  findings: readonly Finding[],
  records: Records,
  seeder: Seeder,
  users: readonly Profile[] = [],
): void {
  const { userRows } = records.resources;
  const userKeys = users.map((user) => userRows && seeder.rowOfUser(user)?.[userRows.key]);
  const isOfUser = (collection: Collection, row: Row): boolean =>
    collection === userRows && userKeys.some((key) => isSameKey(key, row[collection.key]));

  const learned: [Collection, Row][] = [];
  for (const finding of findings) {
    if (finding.kind === 'single') continue;
    const { collection, parent } = finding;
    const table = records.tableOf(collection);
    if (finding.kind === 'record') {
      learned.push([collection, takeRecord(finding, records, (row) => isOfUser(collection, row))]);
    } else if (finding.kind === 'removal') {
      const row = table.find(finding.key, scopeOf(collection, parent, records));
      if (row) table.lift(row);
    } else {
      const isMadeUp = madeUpTestFor(collection, seeder);
      table.isDisplaced ??= (row) => isMadeUp(row) && !isOfUser(collection, row);
      if (parent && finding.all) liftAllBut(finding.all, collection, parent, records);
    }
  }
  for (const [collection, row] of learned) makeUpTargetsOf(collection, row, records);
}

/** An edit stays until the real server itself changes that property. */
function takeRecord(
  { collection, parent, values }: RecordFinding,
  records: Records,
  isOfUser: (row: Row) => boolean,
): Row {
  const table = records.tableOf(collection);
  const { key } = collection;
  const hasKey = values[key] !== undefined && values[key] !== null;
  const old = hasKey
    ? table.find(values[key], scopeOf(collection, parent, records))
    : table.rows.find((row) => isEqual(table.overlayOf(row)?.seen, values));
  const earlier = old && table.overlayOf(old)?.seen;
  const news = Object.entries(values).filter(([name, value]) => !earlier || !isEqual(earlier[name], value));
  // A user of `auth` keeps the rights that the real record says nothing of.
  const kept = old && (earlier || isOfUser(old)) ? old : {};
  const row = {
    ...kept,
    ...Object.fromEntries(news),
    [key]: old?.[key] ?? values[key] ?? newKeyFor(collection, records),
  };
  const whole = without(row, computedNamesOf(records.ruled.rules, collection));
  table.layOver(old, whole, { seen: { ...earlier, ...values } });
  return whole;
}

function newKeyFor(collection: Collection, records: Records): unknown {
  const table = records.tableOf(collection);
  const entity = { kind: collection.kind, number: table.ids.unused, seed: records.seed };
  return freeKey(collection, entity, {}, (key) => !!table.find(key));
}

/** Where records are reached only below their parents, two parents may each have one with the same key. */
function scopeOf(
  collection: Collection,
  parent: Parent | undefined,
  records: Records,
): ((row: Row) => boolean) | undefined {
  if (!parent || !records.resources.isOnlyBelow(collection, parent.link.target)) return undefined;
  return (row) => isChildOf(row, parent);
}

function isChildOf(row: Row, { link, key }: Parent): boolean {
  return keysIn(row, link).some((each) => isSameKey(each, key));
}

function liftAllBut(all: readonly Row[], collection: Collection, parent: Parent, records: Records): void {
  const table = records.tableOf(collection);
  const present = new Set(all.map((values) => identityOf(collection, values)));
  for (const row of table.rows.filter((each) => isChildOf(each, parent))) {
    const seen = table.overlayOf(row)?.seen;
    if (seen && !present.has(identityOf(collection, seen))) table.lift(row);
  }
}

/** A row that the user has given, added or edited is not made up. */
function madeUpTestFor(collection: Collection, seeder: Seeder): (row: Row) => boolean {
  const { name, key } = collection;
  const madeUp = new Map((name in seeder.data ? [] : seeder.rowsOf(collection)).map((row) => [row[key], row]));
  return (row) => isEqual(row, madeUp.get(row[key]));
}

/** A real order may name an invoice that only the mocks would have. So that it opens, one is made up with that key. */
function makeUpTargetsOf(collection: Collection, row: Row, records: Records): void {
  for (const reference of collection.references.filter(({ by, target }) => by === target.key)) {
    const { target } = reference;
    const back = target.references.find((each) => each.target === collection && !each.isList && target !== collection);
    for (const key of keysIn(row, reference)) {
      // As in a write, 0 and "" are no keys.
      if (!key || typeof key === 'object' || records.pointedAt(reference, key)) continue;
      const given = {
        ...(back && referring(target, back, [{ [back.by]: row[back.by] }], records.seed)),
        [target.key]: key,
      };
      const madeUp = completed(target, entityOf(target, given, records.seed), given, 'everything');
      records.tableOf(target).layOver(undefined, madeUp, { isPlaceholder: true });
    }
  }
}
