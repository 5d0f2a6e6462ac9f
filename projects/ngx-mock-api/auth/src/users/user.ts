import { badValue, checkKeys, isObject, mockError, show } from 'ngx-mock-api/internal';

export type UserId = string | number;
export type Claims = Readonly<Record<string, unknown>>;

/** A user, as `defineAuth` is given one. */
export interface MockUser<Id extends UserId = UserId> {
  readonly username: string;
  /** Unless given, it is the key of the user's row in a backend, or else the username. */
  readonly id?: Id;
  readonly name?: string;
  readonly email?: string;
  /** It is asked for only under `strict`. */
  readonly password?: string;
  readonly roles?: readonly string[];
  /** Added to each of the user's tokens. */
  readonly claims?: Claims;
}

/** A user, as a handler gets one. */
export interface AuthUser<Id extends UserId = UserId> {
  readonly id: Id;
  readonly username: string;
  readonly name: string;
  readonly email: string;
  readonly roles: readonly string[];
  readonly claims: Claims;
}

/** A user whose id a backend may have yet to give. */
export type Profile = Omit<AuthUser, 'id'> & { readonly id?: UserId };

const EXAMPLE = "a list such as [{ username: 'admin', roles: ['admin'] }, { username: 'guest' }]";

export function checkUsers(users: unknown): void {
  if (!Array.isArray(users) || !users.length || !users.every(isObject)) throw badValue('"users"', users, EXAMPLE);
  for (const user of users) checkUser(user);
  for (const key of ['username', 'id', 'email']) {
    const values = users.flatMap((user) => (user[key] === undefined ? [] : `${user[key]}`.toLowerCase()));
    const twice = values.find((value, at) => values.indexOf(value) !== at);
    if (twice !== undefined) throw mockError(`Two users have the ${key} ${show(twice)}. Give each their own.`);
  }
}

function checkUser(user: Record<string, unknown>): void {
  checkKeys(user, ['username', 'id', 'name', 'email', 'password', 'roles', 'claims'], 'property of a user');
  const { username, id = '', roles = [], claims = {} } = user;
  if (typeof username !== 'string' || !username.trim())
    throw badValue('A username', username, "a text, such as 'admin'");
  const of = `of ${show(username)}`;
  for (const key of ['name', 'email', 'password'])
    if (typeof (user[key] ?? '') !== 'string') throw mockError(`"${key}" ${of} is no text. Put it in quotes.`);
  if (typeof id !== 'string' && !Number.isFinite(id)) throw badValue(`"id" ${of}`, id, 'a text or a number');
  if (!Array.isArray(roles) || !roles.every((role) => typeof role === 'string'))
    throw badValue(`"roles" ${of}`, roles, "a list of texts, such as ['admin']");
  if (!isObject(claims)) throw badValue(`"claims" ${of}`, claims, "an object, such as { tenant: 'north' }");
}

/** With all that was left out filled in, and without the password. */
export function profileOf({ username, id, name, email, roles = [], claims = {} }: MockUser): Profile {
  const [handle] = username.split('@');
  return {
    id,
    username,
    name: name ?? handle.replace(/[._-]+/g, ' ').replace(/(?<=^| )./g, (letter) => letter.toUpperCase()),
    email: email ?? (username.includes('@') ? username : `${handle.replace(/\s+/g, '.')}@example.com`),
    roles,
    claims,
  };
}
