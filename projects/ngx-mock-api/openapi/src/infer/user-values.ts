import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject } from 'ngx-mock-api/internal';
import {
  ADMIN_ROLE,
  follows,
  meaningOf,
  SECRET_WORD,
  TOKEN_PROPERTIES,
  USER_PROPERTIES,
  type UserPart,
} from 'ngx-mock-api/internal/conventions';
import { propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { accountNamesIn } from './accounts';

type Values = Readonly<Record<string, unknown>>;

export const IDENTITY: readonly UserPart[] = ['username', 'email', 'first name', 'last name', 'name'];
export const RIGHTS: readonly UserPart[] = ['roles', 'is admin'];
/** What a made-up user needs to get in, and what a rule may say otherwise. */
export const GOOD_STANDING: readonly UserPart[] = ['yes', 'no', 'language'];

/** What a record has of a user, under its own names and in its own types. */
export function valuesOfUser(user: Profile, { properties }: RecordShape, parts: readonly UserPart[]): Values {
  const entries = [...properties].flatMap(([name, shape]): [string, unknown][] => {
    const part = meaningOf(USER_PROPERTIES, name);
    const candidates = part && parts.includes(part) ? candidatesFor(part, user, shape) : [];
    // The rest of an object is made up later.
    const value = candidates.find((each) => shape.accepts(each) || [each].flat().some(isObject));
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

export interface Credentials {
  readonly name?: string;
  readonly password?: string;
  readonly email?: string;
  readonly fullName?: string;
}

/** What a sign-in or a registration says, also inside one wrapper. */
export function credentialsIn(sent: unknown): Credentials {
  const outer = isObject(sent) ? sent : {};
  const values: Values = Object.assign({}, ...Object.values(outer).filter(isObject), outer);
  const texts = Object.entries(values).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const textOf = (part: UserPart): string | undefined =>
    texts.find(([name, text]) => text && meaningOf(USER_PROPERTIES, name) === part)?.[1];
  const password = texts.find(([name]) => follows(SECRET_WORD, name))?.[1];
  // Without a password beside it, an unknown field may itself be the secret.
  const other =
    password === undefined
      ? undefined
      : texts.find(([name, text]) => !follows(SECRET_WORD, name) && text !== password)?.[1];
  return {
    name: textOf('username') ?? accountNamesIn(values).at(0) ?? other,
    password,
    email: textOf('email'),
    fullName: textOf('name') ?? ([textOf('first name'), textOf('last name')].filter(Boolean).join(' ') || undefined),
  };
}

export function refreshTokenIn(sent: Values): string | undefined {
  const stated = Object.keys(sent).filter((name) => meaningOf(TOKEN_PROPERTIES, name) === 'refresh');
  return stated.map((name) => sent[name]).find((value): value is string => typeof value === 'string' && value !== '');
}

export function isPassword(name: string, value: unknown): boolean {
  return typeof value === 'string' && follows(SECRET_WORD, name);
}

export function isRowOf({ username, email }: Profile, row: Values): boolean {
  return accountNamesIn(row).some((name) => [username, email].some((own) => own.toLowerCase() === name.toLowerCase()));
}

function candidatesFor(part: UserPart, user: Profile, shape: Shape): unknown[] {
  const [first, ...rest] = user.name.split(' ');
  switch (part) {
    case 'first name':
      return [first];
    case 'last name':
      return [rest.join(' ')];
    case 'roles':
      return rolesAs(shape, user.roles);
    case 'is admin':
      return [user.roles.some((role) => follows(ADMIN_ROLE, role))];
    case 'yes':
    case 'no':
      return [part === 'yes'];
    case 'language':
      return ['en', 'en-US'];
    default:
      return [user[part]];
  }
}

function rolesAs({ primary }: Shape, roles: readonly string[]): unknown[] {
  if (primary.type === 'array') return [roles.flatMap((role) => roleAs(primary.item(), role) ?? [])];
  if (primary.type === 'object' && !primary.properties.size)
    return [Object.fromEntries(roles.map((role) => [role, true]))];
  const own = roles.flatMap((role) => roleAs(primary, role) ?? []);
  // A user without roles still needs a value, which must not open anything.
  const lowest = primary.listed?.filter((role) => !follows(ADMIN_ROLE, `${role}`)).slice(-1) ?? [''];
  return [...own, null, ...lowest];
}

function roleAs({ primary }: Shape, role: string): unknown {
  if (primary.listed) return primary.listed.find((each) => `${each}`.toLowerCase() === role.toLowerCase());
  if (primary.type !== 'object') return role;
  const names = ['name', 'authority', 'role', 'role_name', 'code', 'value'].flatMap(
    (name) => propertyNamed(primary, name) ?? [],
  );
  return names.length ? Object.fromEntries(names.map((name) => [name, role])) : undefined;
}
