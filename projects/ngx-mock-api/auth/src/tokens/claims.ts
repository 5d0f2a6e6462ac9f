import { isObject } from 'ngx-mock-api/internal';
import type { AuthUser, Claims } from '../users/user';

/** Where providers and frameworks list a user's roles, beside Keycloak's nested ones. */
const ROLE_CLAIM = /(^|[/:])(roles?|groups|permissions|authorities)$/;

/** Those of OpenID Connect. */
export function identityClaimsOf({ id, username, name, email }: AuthUser): Claims {
  const [given, ...rest] = name.split(' ');
  return {
    sub: `${id}`,
    preferred_username: username,
    name,
    given_name: given,
    family_name: rest.join(' '),
    email,
    email_verified: true,
  };
}

/** As most servers write them. ASP.NET writes one role as a text, and several as a list. */
export function usualRoleClaims(roles: readonly string[]): Claims {
  return { roles, role: roles.length === 1 ? roles[0] : roles };
}

/** For a token of a real provider. `undefined` where it names nobody. */
export function userIn(claims: Claims): AuthUser | undefined {
  const textOf = (...names: string[]): string | undefined =>
    names.map((name) => claims[name]).find((value) => typeof value === 'string');
  const username = textOf('preferred_username', 'username', 'unique_name', 'upn', 'email', 'sub');
  const { sub, realm_access: realm, resource_access: clients } = claims;
  const id = typeof sub === 'number' ? sub : (textOf('sub') ?? username);
  if (id === undefined) return undefined;
  const nested = [realm, ...Object.values(clients ?? {})].filter(isObject).map((access) => access['roles']);
  const listed = Object.keys(claims).flatMap((name) => (ROLE_CLAIM.test(name) ? [claims[name]] : []));
  const roles = [...new Set([...nested, ...listed].flat().filter((role) => typeof role === 'string'))];
  const handle = username ?? `${id}`;
  return { id, username: handle, name: textOf('name') ?? handle, email: textOf('email') ?? '', roles, claims };
}
