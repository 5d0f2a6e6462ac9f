import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { mockError, show } from 'ngx-mock-api/internal';
import type { Collection } from '../infer/types';
import { GOOD_STANDING, IDENTITY, isRowOf, RIGHTS, valuesOfUser } from '../infer/user-values';
import { idPropertyOf } from '../sample/records';
import { fromText } from '../schema/from-text';
import { isSameKey, type Row, without } from './rows';

/** The property of a user's row that has their id. A path may well pick that row by another, such as the login. */
export function idNameOf({ record, kind, key }: Collection): string {
  return idPropertyOf(record, kind) ?? key;
}

export function rowFor(user: Profile, people: Collection): Row {
  const values = valuesOfUser(user, people.record, [...IDENTITY, ...RIGHTS, ...GOOD_STANDING]);
  if (user.id === undefined) return values;
  const name = idNameOf(people);
  const shape = people.record.property(name);
  const id = [user.id, fromText(shape, [`${user.id}`])].find((each) => shape.accepts(each));
  if (id !== undefined) return { ...values, [name]: id };
  throw mockError(
    `The user ${show(user.username)} has the id ${show(user.id)}, but "${name}" of "${people.name}" has to be ${shape.mismatchIn(user.id)?.expected}. Give such an id, or none.`,
  );
}

export function placeOfUser(user: Profile, rows: readonly Row[], people: Collection): number {
  const byId = rows.findIndex((row) => isSameKey(row[idNameOf(people)], user.id));
  return byId < 0 ? rows.findIndex((row) => isRowOf(user, row)) : byId;
}

/** The first rows of the collection that users are in, and where each user is among them. */
export interface SeededUsers {
  readonly rows: readonly Row[];
  readonly places: readonly number[];
}

/**
 * Users are the first of the made-up rows, so that other records point at them. Among given rows, each is the one with
 * their id or name, or else is added. `namedByRule` gives the properties that the rule `make` has for a row.
 */
export function seedUsers(
  users: readonly Profile[],
  people: Collection,
  given: readonly Row[] | number,
  namedByRule: (index: number) => string[],
): SeededUsers {
  const rows = typeof given === 'number' ? [] : [...given];
  const places = users.map((user) => {
    const found = typeof given === 'number' ? -1 : placeOfUser(user, given, people);
    const place = found < 0 ? rows.length : found;
    const standing = Object.keys(valuesOfUser(user, people.record, GOOD_STANDING));
    const ruled = namedByRule(place).filter((name) => standing.includes(name));
    rows[place] = { ...without(rowFor(user, people), ruled), ...rows[place] };
    return place;
  });
  const others = Array.from({ length: typeof given === 'number' ? given - rows.length : 0 }, () => ({}));
  return { rows: [...rows, ...others], places };
}
