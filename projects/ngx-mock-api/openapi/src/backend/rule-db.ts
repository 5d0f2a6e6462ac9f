import { mockError } from 'ngx-mock-api/internal';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection, type Resource } from '../infer/types';
import { membersOf } from './members';
import type { Row } from './rows';
import type { RuleContext } from './rule-types';
import { asValues } from './rules';

export type RuleDb = RuleContext<Record<string, Row[]>>['db'];

/** Where the `db` of a rule reads. */
export interface RowSource {
  readonly resources: Resources;
  rowsOf(collection: Collection): readonly Row[];
  find(collection: Collection, key: unknown): Row | undefined;
  single(resource: Resource): Row;
  /** A row as a rule gets it. */
  viewOf(resource: Resource, row: Row): Row;
}

/** Where it writes, within the request that runs the rule, so that a refusal takes those writes back too. */
export interface RowWrites {
  create(collection: Collection, values: Row): Row;
  insert(collection: Collection, row: Row): Row;
  update(collection: Collection, row: Row, changes: Row): Row;
  remove(collection: Collection, row: Row): void;
  updateSingle(single: Resource, earlier: Row, changes: Row): Row;
}

export function ruleDbOf(source: RowSource, writes?: RowWrites): RuleDb {
  const write = (): RowWrites => {
    if (writes) return writes;
    throw mockError('it writes to "db", which only "defaults", "validate" and "actions" may do.');
  };
  const members = new Map<Resource, object>();
  const memberFor = (resource: Resource): object => {
    const member =
      members.get(resource) ??
      (isCollection(resource) ? collectionOf(resource, source, write) : singleOf(resource, source, write));
    members.set(resource, member);
    return member;
  };
  return membersOf(() => source.resources, memberFor) as RuleDb;
}

function collectionOf(collection: Collection, source: RowSource, write: () => RowWrites): object {
  const viewOf = (row: Row): Row => source.viewOf(collection, row);
  const withRow = (key: unknown, work: (row: Row) => Row): Row | undefined => {
    const row = source.find(collection, key);
    return row && viewOf(work(row));
  };
  const remove = (row: Row): Row => {
    write().remove(collection, row);
    return row;
  };
  return {
    all: () => source.rowsOf(collection).map(viewOf),
    find: (key: unknown) => withRow(key, (row) => row),
    create: (values: Row = {}) => viewOf(write().create(collection, asValues(values))),
    insert: (row: Row) => viewOf(write().insert(collection, asValues(row))),
    update: (key: unknown, changes: Row) => withRow(key, (row) => write().update(collection, row, asValues(changes))),
    remove: (key: unknown) => withRow(key, remove),
  };
}

function singleOf(single: Resource, source: RowSource, write: () => RowWrites): object {
  return {
    get: () => source.viewOf(single, source.single(single)),
    update: (changes: Row) =>
      source.viewOf(single, write().updateSingle(single, source.single(single), asValues(changes))),
  };
}
