import { ACCOUNT_NAME, follows, wordsOf } from 'ngx-mock-api/internal/conventions';
import { underOwnNames } from '../answers/request-values';
import { propertyNamed } from '../sample/records';
import type { Resource } from './types';

type Values = Readonly<Record<string, unknown>>;

/** The addresses and user names in a row, or in what a sign-in was sent. */
export function accountNamesIn(values: Values): string[] {
  return Object.entries(values)
    .filter(([name, value]) => follows(ACCOUNT_NAME, name) && (typeof value === 'string' || typeof value === 'number'))
    .map(([, value]) => `${value}`);
}

/** What a sign-in says of a new user. An OAuth form sends an address as "username". */
export function accountFrom(sent: Values, { record }: Resource): Values {
  const isAddress = ([name, value]: [string, unknown]): boolean =>
    follows(ACCOUNT_NAME, name) && `${value}`.includes('@');
  const [addressName, address] = Object.entries(sent).find(isAddress) ?? [];
  const others = underOwnNames(
    Object.fromEntries(Object.entries(sent).filter(([name]) => name !== addressName)),
    record,
  );
  if (addressName === undefined) return others;
  const handle = propertyNamed(record, 'username', 'login');
  return {
    ...(handle !== undefined && { [handle]: `${address}`.split('@')[0] }),
    ...others,
    [propertyNamed(record, 'email') ?? 'email']: address,
  };
}

/** What the generator has to know of a user to make their token. */
export function knownTextsOf(user: Values, key = 'id'): Map<string, string> {
  const texts = Object.entries(user).flatMap(([name, value]): [string, string][] =>
    typeof value === 'string' && value ? [[wordsOf(name), value]] : [],
  );
  const id = user['id'] ?? user[key];
  return new Map(id === undefined ? texts : [...texts, ['id', `${id}`]]);
}
