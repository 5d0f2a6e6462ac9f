import { isObject, show } from 'ngx-mock-api/internal';
import type { ɵTable as Table } from 'ngx-mock-api/rest';
import { type Collection, isCollection, type Reference, type Resource } from '../infer/types';
import { isPassword } from '../infer/user-values';
import { instantsFor } from '../sample/instant';
import { isEqual } from '../schema/scalar-rules';
import { freeKey } from './new-keys';
import { holdsRealCopy, singleWithoutRealData, withKeysForRealCopies } from './real-copies';
import type { Records } from './records';
import { Refusal } from './refusal';
import { withRelatives } from './relatives';
import { completed, isRequired, keysIn, propertiesOf, referring, type Row, withChanges, without } from './rows';
import { computedNamesOf } from './rules';
import { OWN_VALUES, withoutOwnValues, withOwnValues } from './viewer';
import { WriteRules } from './write-rules';

export interface Creation {
  /** The rows among which its key has to be the only one. */
  readonly among?: (row: Row) => boolean;
  /** Gives the row of whoever is signed in. */
  readonly creator?: () => Row | undefined;
  /** Those of the contract, over which the rule `defaults` stands. */
  readonly defaults?: Row;
}

/**
 * The one way into the backend's data, for requests, the panel and specs. `create`, `update` and `remove` do all that a
 * server would. `insert`, `replace` and `drop` write one row and no more.
 */
export class Writer {
  /** Whether a value is another than before. The time of a change alone does not count. */
  hasChanged = false;
  /** By name, in the order of their first write. Absent for a write that is one step. */
  #undos?: Map<string, () => void>;

  readonly rules: WriteRules;

  constructor(readonly records: Records) {
    this.rules = new WriteRules(records.ruled, this, records.request);
  }

  /** If `work` throws, nothing of what it wrote remains. */
  static atomically<T>(records: Records, work: (writer: Writer) => T): T {
    const writer = new Writer(records);
    const undos = (writer.#undos = new Map<string, () => void>());
    try {
      return work(writer);
    } catch (error) {
      for (const undo of [...undos.values()].reverse()) undo();
      throw error;
    }
  }

  /** Adds a record with a key, the time and its creator, and with what was left out empty. */
  create(collection: Collection, sent: Row, { among, creator, defaults }: Creation = {}): Row {
    const validate = this.rules.validation(collection);
    const byRule = this.rules.defaultsOf(collection);
    // A form sends null for what it has no field for, such as the owner.
    const blanks = Object.keys(byRule).filter((name) => sent[name] === null || sent[name] === undefined);
    const [values, ownFlags] = this.#split(collection, { ...defaults, ...byRule, ...without(sent, blanks) });
    const { key, kind, record, timestamps, isPaged } = collection;
    const table = this.#tableToWrite(collection);
    const entity = { kind, number: table.ids.unused, seed: this.records.seed };
    // As in json-server, null, 0 and "" are no key. Some forms have -1 for that.
    const own =
      (values[key] !== -1 && values[key]) ||
      freeKey(collection, entity, without(values, [key]), (each) => !!table.find(each));
    if (own === undefined) throw new Refusal('conflict', `Each ${key} that the contract allows is taken.`);
    if (table.find(own, among)) throw new Refusal('conflict', `The ${key} ${show(own)} is taken.`);

    const unsaid = collection.references.filter((reference) => !keysIn(values, reference).length);
    const given: Row = Object.assign(
      instantsFor([...timestamps.create, ...timestamps.update], record, this.records.now),
      this.#withBothForms(collection, withoutForbiddenNulls(values, collection)),
      ...unsaid.map((reference) => this.#defaultFor(collection, reference, creator)),
      { [key]: own },
    );
    const whole = withChanges(completed(collection, entity, given, 'as new'), {});
    const row = this.#write(collection, whole, undefined, (kept) => table.put(kept, isPaged ? 'first' : 'last'));
    this.hasChanged = true;
    this.updateOwn(collection, row, ownFlags);
    validate(row, this.#saveChildren(collection, row, values));
    return row;
  }

  /** Changes these properties and keeps the rest. `undefined` removes one. The key stays. */
  update(collection: Collection, row: Row, sent: Row): Row {
    const validate = this.rules.validation(collection, row);
    const [changes, ownFlags] = this.#split(collection, sent);
    this.updateOwn(collection, row, ownFlags);
    const changed = this.#replaceRow(
      collection,
      row,
      this.#changed(collection, row, without(changes, [collection.key])),
    );
    validate(changed, this.#saveChildren(collection, changed, changes));
    return changed;
  }

  /** Changes what the viewer alone has of a row. Without a user there is nobody to keep it for. */
  updateOwn(resource: Resource, row: Row, sent: Row): void {
    const { store, viewer } = this.records;
    const changes = this.#withoutPasswords(resource, sent);
    if (!viewer?.user || !Object.keys(changes).length) return;
    const seen = this.records.asSeen(resource, row);
    this.hasChanged ||= Object.keys(changes).some((name) => !isEqual(seen[name], changes[name]));
    this.#setOwnValues(withOwnValues(store, viewer.user.username, resource, row, changes));
  }

  /** Removes a record, and those that are reached only as its own. */
  remove(collection: Collection, row: Row): void {
    const { resources } = this.records;
    if (!this.records.tableOf(collection).find(row[collection.key], (other) => other === row)) return;
    this.drop(collection, row);
    for (const other of resources.all.filter(isCollection)) {
      for (const link of other.references.filter(({ target, isParent }) => isParent && target === collection)) {
        // A book that the contract also lists without its shelf is only taken off it.
        const isOwned =
          resources.isOnlyBelow(other, collection) || collection.children.some(({ back }) => back === link);
        if (isOwned) for (const child of this.records.pointingAt(row, other, link)) this.remove(other, child);
      }
    }
  }

  updateSingle(single: Resource, earlier: Row, changes: Row): Row {
    const validate = this.rules.validation(single, earlier);
    const value = this.replaceSingle(
      single,
      earlier,
      this.#changed(single, earlier, this.#withoutPasswords(single, changes)),
    );
    validate(value);
    return value;
  }

  /** Adds a row as it is, with an id unless it has one. */
  insert(collection: Collection, row: Row): Row {
    return this.#write(collection, row, undefined, (kept) => this.#tableToWrite(collection).insert(kept));
  }

  /** Puts one row in the place of another. Where it changes one form of a reference, the other follows. */
  replace(collection: Collection, old: Row, row: Row): Row {
    const changes = differences(old, row);
    const others = without(this.#withBothForms(collection, changes), Object.keys(changes));
    return this.#replaceRow(collection, old, withChanges(row, others));
  }

  drop(collection: Collection, row: Row): void {
    this.#tableToWrite(collection).replaceRow(row, undefined);
    const rest = withoutOwnValues(this.records.store, collection, row);
    if (rest) this.#setOwnValues(rest);
    this.hasChanged = true;
  }

  /** The current user is also a row among the people, which gets the same changes. */
  replaceSingle(single: Resource, old: Row, value: Row): Row {
    const { people, currentUsers } = this.records.resources;
    const person = currentUsers.includes(single) ? this.records.personFor(value) : undefined;
    if (people && person) this.update(people, person, differences(old, value));
    return this.setSingle(single, this.#toStore(single, value));
  }

  setSingle(single: Resource, value: Row): Row {
    this.#prepareUndo(single.name);
    this.records.store.setValue(single.name, singleWithoutRealData(this.records, single, value), 'replace');
    return value;
  }

  #replaceRow(collection: Collection, old: Row, row: Row): Row {
    return this.#write(collection, row, old, (kept) => {
      this.#tableToWrite(collection).replaceRow(old, kept);
      return kept;
    });
  }

  /** Each row gets into its table here, so that no copy of a real record is ever stored. */
  #write(collection: Collection, row: Row, old: Row | undefined, put: (kept: Row) => Row): Row {
    const written = put(withKeysForRealCopies(this.records, collection, this.#toStore(collection, row)));
    if (holdsRealCopy(this.records, written)) this.records.tableOf(collection).keepInMemory(written, old);
    return written;
  }

  #toStore(resource: Resource, row: Row): Row {
    const computed = computedNamesOf(this.records.ruled.rules, resource);
    return computed.length ? without(row, computed) : row;
  }

  /** What goes into a row, and the flags that are the viewer's own. */
  #split(collection: Collection, sent: Row): [shared: Row, own: Row] {
    const flags = this.records.ownFlagsOf(collection).filter((flag) => flag in sent);
    const shared = this.#withoutPasswords(collection, flags.length ? without(sent, flags) : sent);
    return [shared, Object.fromEntries(flags.map((flag) => [flag, sent[flag]]))];
  }

  /** Another record's password, such as a server's in an inventory, is the app's data. */
  #withoutPasswords(resource: Resource, values: Row): Row {
    const { viewer, resources } = this.records;
    if (!viewer || (resource !== resources.userRows && !resources.currentUsers.includes(resource))) return values;
    return without(
      values,
      Object.keys(values).filter((name) => isPassword(name, values[name])),
    );
  }

  #setOwnValues(all: Row): void {
    this.#prepareUndo(OWN_VALUES);
    this.records.store.setValue(OWN_VALUES, all, 'replace');
  }

  #tableToWrite(collection: Collection): Table {
    const table = this.records.tableOf(collection);
    this.#prepareUndo(collection.name);
    return table;
  }

  #prepareUndo(name: string): void {
    if (this.#undos && !this.#undos.has(name)) this.#undos.set(name, this.records.store.checkpoint(name));
  }

  #changed(resource: Resource, row: Row, changes: Row): Row {
    const { children, timestamps, record } = resource;
    const own = without(
      this.#toStore(resource, changes),
      children.map(({ property }) => property),
    );
    const shown = withRelatives(this.records, resource, row, resource.shapes[0]);
    const isNews = ([name, value]: [string, unknown]): boolean =>
      !isEqual(row[name], value) && !isEqual(shown[name], value);
    this.hasChanged ||= Object.entries(own).some(isNews);
    return withChanges(this.#toStore(resource, row), {
      ...instantsFor(timestamps.update, record, this.records.now),
      ...this.#withBothForms(resource, own),
    });
  }

  /** Where a write gives a key or an embedded record, the other follows. An unknown one is kept as it was sent. */
  #withBothForms(resource: Resource, values: Row): Row {
    const others = resource.references.map((reference): Row => {
      const { keyProperty, embedded, isList } = reference;
      if (!propertiesOf(reference).some((name) => name in values)) return {};
      const keys = keysIn(values, reference);
      const targets = keys.map((key) => this.records.pointedAt(reference, key)).filter(isObject);
      if (targets.length === keys.length) return referring(resource, reference, targets, this.records.seed);
      return keyProperty !== undefined && embedded !== undefined ? { [keyProperty]: isList ? keys : keys[0] } : {};
    });
    return Object.assign({}, values, ...others);
  }

  /** Whom a new record points at where it does not say: its creator, or else the first there is if it needs one. */
  #defaultFor(collection: Collection, reference: Reference, creator: Creation['creator']): Row {
    const { records } = this;
    const { target, isList, isCreator, isParent } = reference;
    const people = records.viewer ? records.resources.userRows : records.resources.people;
    const person = (isCreator || isParent) && target === people ? creator?.() : undefined;
    const row = person ?? (!isList && isRequired(collection, reference) ? records.rowsOf(target).at(0) : undefined);
    return row ? referring(collection, reference, [row], records.seed) : {};
  }

  /** Records that came inside their parent go to their own collection. Gives them by the property that they came in. */
  #saveChildren(collection: Collection, parent: Row, values: Row): Row {
    const sent = collection.children.filter(({ property }) => values[property]);
    const lists = sent.map(({ property, target, back }) => {
      const link = back && referring(target, back, [parent], this.records.seed);
      const rows = [values[property]]
        .flat()
        .filter(isObject)
        .map((child) => {
          const known = this.records.findVisible(target, child[target.key]);
          if (known) return this.update(target, known, { ...child, ...link });
          const created = this.create(target, { ...child, ...link });
          // It is a part of an edit to its parent.
          if (this.records.isReal(collection, parent)) this.records.tableOf(target).keepInMemory(created);
          return created;
        });
      return [property, rows.map((row) => this.records.ruled.viewOf(target, row))];
    });
    return Object.fromEntries(lists);
  }
}

/** A form sends null for what was not filled in, such as a date that the server will set. */
function withoutForbiddenNulls(values: Row, { record }: Resource): Row {
  return without(
    values,
    Object.keys(values).filter((name) => values[name] === null && !record.property(name).accepts(null)),
  );
}

function differences(old: Row, row: Row): Row {
  const names = Object.keys({ ...old, ...row }).filter((name) => !isEqual(old[name], row[name]));
  return Object.fromEntries(names.map((name) => [name, row[name]]));
}
