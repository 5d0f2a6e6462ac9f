import { isObject, show } from 'ngx-mock-api/internal';
import { dateText, isInstant, wordsOf } from 'ngx-mock-api/internal/made-up';
import { isRecord } from '../resources/bodies';
import { type Collection, isCollection, type Reference, type Resource } from '../resources/model';
import type { RecordShape } from '../sample/records';
import { freeKey } from './new-keys';
import type { Records } from './records';
import { Refusal } from './refusal';
import { completed, isSameKey, keysIn, membersOf, referring, type Row, without } from './rows';

const CREATED = /^(date_)?(creat|regist|join|added|inserted)/;
const UPDATED = /updat|modif|edited|changed/;
const MAKER = /^(author|owner|creator|user|reporter|sender|(created|posted|added)_by)$/;

export interface Creation {
  /** The rows among which its key has to be the only one. */
  readonly among?: (row: Row) => boolean;
  /** The row of whoever is signed in. */
  readonly maker?: Row;
}

/** Adds a record as a server would: with a key, the time, its maker, and what was left out empty. */
export function create(records: Records, collection: Collection, sent: Row, { among, maker }: Creation = {}): Row {
  const { key, kind, record, isPaged } = collection;
  const table = records.tableOf(collection);
  const thing = { kind, number: table.ids.unused, seed: records.seed };
  // As in json-server, null, 0 and "" are no key.
  const own = sent[key] || freeKey(collection, thing, without(sent, [key]), (each) => !!table.find(each));
  if (own === undefined) throw new Refusal('taken', `Each ${key} that the contract allows is taken.`);
  if (table.find(own, among)) throw new Refusal('taken', `The ${key} ${show(own)} is taken.`);

  const unsaid = collection.references.filter((reference) => !keysIn(sent, reference).length);
  const defaults = unsaid.map((reference) => defaultFor(records, collection, reference, maker));
  const given = {
    ...stamps(record, CREATED),
    ...stamps(record, UPDATED),
    ...withBothForms(records, collection, withoutNulls(sent, record)),
  };
  const row = completed(collection, thing, Object.assign(given, ...defaults, { [key]: own }), 'as new');
  table.put(row, isPaged ? 'first' : 'last');
  addChildren(records, collection, row, sent);
  return row;
}

/** Changes what was sent, and keeps the rest. The key stays. */
export function update(records: Records, collection: Collection, row: Row, sent: Row): Row {
  const isIt = (other: Row): boolean => other === row;
  const changes = changesOf(records, collection, row, sent);
  const changed = records.tableOf(collection).update(row[collection.key], changes, 'merge', isIt) ?? row;
  addChildren(records, collection, changed, sent);
  return changed;
}

export function changesOf(records: Records, resource: Resource, row: Row, sent: Row): Row {
  const own = without(
    withBothForms(records, resource, sent),
    resource.children.map(({ member }) => member),
  );
  const embedded = resource.references.map((reference) => reference.embedded);
  const merged = Object.entries(own).map(([name, value]) => [
    name,
    embedded.includes(name) ? value : mergedInto(row[name], value, resource.record, name),
  ]);
  return { ...stamps(resource.record, UPDATED), ...Object.fromEntries(merged) };
}

/** Removes a record, and those that are reached only as its own. */
export function remove(records: Records, collection: Collection, row: Row): void {
  if (!records.tableOf(collection).remove(row[collection.key], (other) => other === row)) return;
  for (const other of records.resources.all.filter(isCollection)) {
    const links = other.references.filter(({ target, isParent }) => isParent && target === collection);
    for (const link of links) {
      // A book that the contract also lists without its shelf is only taken off it.
      const isOwned =
        records.resources.isOnlyBelow(other, collection) || collection.children.some(({ back }) => back === link);
      if (isOwned) for (const child of records.pointingAt(row, other, link)) remove(records, other, child);
    }
  }
}

/** An object with declared members is changed member by member, and anything else as a whole. */
function mergedInto(earlier: unknown, value: unknown, owner: RecordShape, name: string): unknown {
  const shape = owner.member(name);
  if (!isObject(earlier) || !isObject(value) || !isRecord(shape) || shape.alternatives.length > 2) return value;
  const members = Object.entries(value).map(([inner, each]) => [
    inner,
    mergedInto(earlier[inner], each, shape.usual, inner),
  ]);
  return { ...earlier, ...Object.fromEntries(members) };
}

/** Where a write gives a key or an embedded record, the other follows. An unknown one is kept as it was sent. */
function withBothForms(records: Records, resource: Resource, sent: Row): Row {
  const others = resource.references.map((reference): Row => {
    const { keyMember, embedded, isList } = reference;
    if (!membersOf(reference).some((name) => name in sent)) return {};
    const keys = keysIn(sent, reference);
    const targets = keys.map((key) => records.pointedAt(reference, key)).filter(isObject);
    if (targets.length === keys.length) return referring(resource, reference, targets, records.seed);
    return keyMember !== undefined && embedded !== undefined ? { [keyMember]: isList ? keys : keys[0] } : {};
  });
  return Object.assign({}, sent, ...others);
}

function defaultFor(records: Records, collection: Collection, reference: Reference, maker: Row | undefined): Row {
  const { target, role, isList } = reference;
  const isNeeded = membersOf(reference).some(
    (name) => collection.shapes[0].usual.requires(name) && !collection.record.member(name).accepts(null),
  );
  const isMaker = !!maker && !isList && MAKER.test(role) && target === records.resources.people;
  const rows = isMaker ? [maker] : isNeeded && !isList ? records.tableOf(target).rows.slice(0, 1) : [];
  return rows.length ? referring(collection, reference, rows, records.seed) : {};
}

/** Records that came inside their parent, and that are new, go to their own collection. */
function addChildren(records: Records, { children }: Collection, parent: Row, sent: Row): void {
  for (const { member, target, back } of children) {
    for (const child of [sent[member] ?? []].flat().filter(isObject)) {
      const members = { ...child, ...referring(target, back, [parent], records.seed) };
      const known = records.tableOf(target).rows.find((row) => isSameKey(child[target.key], row[target.key]));
      if (known) update(records, target, known, members);
      else create(records, target, members);
    }
  }
}

/** A form sends null for what was not filled in, such as a date that the server will set. */
function withoutNulls(sent: Row, record: RecordShape): Row {
  return without(
    sent,
    Object.keys(sent).filter((name) => sent[name] === null && !record.member(name).accepts(null)),
  );
}

/** The time, for each member that is named after this stage. */
function stamps(record: RecordShape, stage: RegExp): Row {
  const now = Date.now();
  const entries = [...record.members].flatMap(([name, member]): [string, unknown][] => {
    const [words, { format, type }] = [wordsOf(name), member.usual];
    if (!stage.test(words) || !(isInstant(words) || /^date/.test(format ?? ''))) return [];
    const value = type === 'string' ? dateText(now, format, words) : format === 'int64' ? now : Math.floor(now / 1000);
    return member.accepts(value) ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}
