import { wordsOf } from 'ngx-mock-api/internal/made-up';
import { underOwnNames } from '../answers/request-values';
import type { Resource } from '../resources/model';
import { memberNamed } from '../sample/records';
import type { Records } from './records';
import { completed, isSameKey, type Row, without } from './rows';
import { changesOf, create, update } from './writes';

const ACCOUNT_NAME = /^(e_?mail(_address)?|user_?name|login|identifier)$/;

/** The row that whoever is signed in has in the collection of people. */
export function signedInPerson(records: Records): Row | undefined {
  const { people, currentUsers } = records.resources;
  if (!people) return undefined;
  if (!currentUsers.length) return records.tableOf(people).rows.at(0);
  return personFor(records, records.single(currentUsers[0]));
}

/** A single resource. Where it is the current user, it shows what was changed in their row. */
export function readSingle(records: Records, single: Resource): Row {
  const value = records.single(single);
  const person = records.resources.currentUsers.includes(single) ? personFor(records, value) : undefined;
  return { ...value, ...person };
}

export function writeSingle(records: Records, single: Resource, sent: Row): Row {
  const { people, currentUsers } = records.resources;
  const earlier = readSingle(records, single);
  const value = { ...earlier, ...changesOf(records, single, earlier, without(sent, ['id'])) };
  if (!currentUsers.includes(single)) return records.store.setValue(single.name, value, 'replace');
  const person = personFor(records, value);
  if (people && person) update(records, people, person, value);
  return become(records, people && !person ? create(records, people, without(value, ['id'])) : value);
}

/** Whoever has this address or user name becomes the current user, and is made up if there is no such person. */
export function signIn(records: Records, sent: Row): Row {
  const { people, currentUsers } = records.resources;
  const account = people ?? currentUsers[0];
  const names = Object.keys(sent).filter((name) => ACCOUNT_NAME.test(wordsOf(name)));
  const isThem = (row: Row): boolean =>
    Object.keys(row).some(
      (member) => ACCOUNT_NAME.test(wordsOf(member)) && names.some((name) => isSameKey(sent[name], row[member])),
    );
  const current = currentUsers.map((single) => readSingle(records, single));
  const known = [...current, ...(people ? records.tableOf(people).rows : [])].find(isThem);
  const given = asAccount(sent, names, account);
  if (known) return become(records, known);
  const thing = { kind: account.kind, number: 1, seed: records.seed };
  return become(records, people ? create(records, people, given) : completed(account, thing, given, 'as new'));
}

/** An OAuth form sends an address as "username". */
function asAccount(sent: Row, names: readonly string[], { record }: Resource): Row {
  const address = names.find((name) => `${sent[name]}`.includes('@'));
  const others = underOwnNames(without(sent, address === undefined ? [] : [address]), record);
  if (address === undefined) return others;
  const [email, handle] = [memberNamed(record, 'email') ?? 'email', memberNamed(record, 'username', 'login')];
  return {
    ...(handle !== undefined && { [handle]: `${sent[address]}`.split('@')[0] }),
    ...others,
    [email]: sent[address],
  };
}

function become(records: Records, person: Row): Row {
  const { people, currentUsers } = records.resources;
  const number = people
    ? records.tableOf(people).rows.findIndex((row) => row[people.key] === person[people.key]) + 1
    : 1;
  const values = currentUsers.map((single) => {
    const thing = { kind: single.kind, number: Math.max(1, number), seed: records.seed };
    return records.store.setValue(single.name, completed(single, thing, person, 'as new'), 'replace');
  });
  return values.at(0) ?? person;
}

function personFor(records: Records, user: Row): Row | undefined {
  const { people } = records.resources;
  return people && records.tableOf(people).find(user[people.key]);
}
