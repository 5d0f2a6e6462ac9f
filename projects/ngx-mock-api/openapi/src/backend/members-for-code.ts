import { isObject } from 'ngx-mock-api/internal';
import {
  type Collection as Member,
  type ɵEdits as Edits,
  ɵmemberIn as memberIn,
  type ɵSingular as Singular,
  type ɵStore as Store,
} from 'ngx-mock-api/rest';
import { isCollection, type Resource } from '../infer/types';
import { shownAs } from './answer';
import { signedInPerson } from './current-user';
import type { Records } from './records';
import type { Row } from './rows';
import { asJson, asValues, computedNamesOf, type Rules } from './rules';
import { Writer } from './writer';

interface Access {
  readonly store: Store;
  readonly edits: Edits;
  readonly rules: Rules;
  readonly open: () => Records;
}

/** What `inject(backend.db)` has for one resource: what `defineDb` would, with computed properties, and `create`. */
export function memberForCode(resource: Resource, { store, edits, rules, open }: Access): object {
  const member = memberIn(store, edits, resource.name, isCollection(resource));
  const computing = <Given extends unknown[], Result>(read: (...given: Given) => Result): typeof read =>
    computedNamesOf(rules, resource).length ? (...given) => withComputed(read(...given), resource, open()) : read;
  if (!isCollection(resource)) {
    const { get, update } = member as Singular<Row>;
    return { get: computing(get), update: computing(update) };
  }
  const { all, find, insert, update, remove } = member as Member<Row>;
  const create = (values: Row = {}): Row => {
    const records = open();
    const write = (writer: Writer): Row => {
      const creator = (): Row | undefined => signedInPerson(records);
      const row = writer.rules.trusting(() => writer.create(resource, asValues(values), { creator }));
      return asJson({ ...row, ...(shownAs(resource.shapes[0], resource, row, records) as Row) });
    };
    return store.transact(() => Writer.atomically(records, write));
  };
  return {
    all: computing(all),
    find: computing(find),
    insert: computing(insert),
    update: computing(update),
    remove,
    create,
  };
}

function withComputed<Result>(result: Result, resource: Resource, { store, ruled }: Records): Result {
  const whole = (row: unknown): unknown => (isObject(row) ? { ...row, ...ruled.computedOf(resource, row) } : row);
  return store.transact(() => (Array.isArray(result) ? result.map(whole) : whole(result))) as Result;
}
