import { inject, type InjectionToken } from '@angular/core';
import {
  type MockHandler,
  type MockRequest,
  respond,
  ɵcontextOf as contextOf,
  ɵMockServer as MockServer,
  ɵserverToken as serverToken,
} from 'ngx-mock-api';
import { badValue, checkKeys, isObject } from 'ngx-mock-api/internal';
import type { Auth, AuthControl } from './authority/auth';
import { Authority } from './authority/authority';
import { appRoutes } from './provider/app-routes';
import { type AuthUser, checkUsers, type Claims, type MockUser, profileOf, type UserId } from './users/user';

type Widened<Id extends UserId> = Id extends string ? string : number;

const USUAL_LIFETIME = 3600;

/**
 * Declares the users of an app, for `oidcProvider`, `openApiBackend` and your own handlers.
 *
 * ```ts
 * export const auth = defineAuth({ users: [{ username: 'admin', roles: ['admin'] }, { username: 'guest' }] });
 * const guarded = defineMocks({ ANY: { '/api/admin/**': auth.require('admin') } });
 * ```
 */
export function defineAuth<Id extends UserId = UserId>(options: {
  /** The first is the default one. */
  readonly users: readonly MockUser<Id>[];
  /** Checks names and passwords. Without it, any will do. */
  readonly strict?: boolean;
  /** Adds to each token. */
  readonly claims?: (user: AuthUser<Widened<NoInfer<Id>>>) => Claims;
  /** In seconds. An hour unless given. */
  readonly tokenLifetime?: number;
}): Auth<Widened<Id>> {
  if (!isObject(options as unknown)) throw badValue('What defineAuth was given', options, '{ users: […] }');
  checkKeys(options, ['users', 'strict', 'claims', 'tokenLifetime'], 'option');
  const { users, strict = false, claims, tokenLifetime = USUAL_LIFETIME } = options;
  checkUsers(users);
  if (typeof strict !== 'boolean') throw badValue('"strict"', strict, 'true or false');
  if (claims !== undefined && typeof claims !== 'function')
    throw badValue('"claims"', claims, "a function, such as (user) => ({ tenant: 'north' })");
  if (!Number.isInteger(tokenLifetime) || tokenLifetime < 1)
    throw badValue('"tokenLifetime"', tokenLifetime, 'a whole number of seconds from 1');

  const authority = serverToken('Authority', () => {
    const made = new Authority({ users, strict, tokenLifetime, claims: claims as (user: AuthUser) => Claims });
    const { accounts } = inject(MockServer);
    if (!accounts.value) accounts.next(made);
    return made;
  });
  const control = serverToken('Auth', () => controlOf(inject(authority)));
  return Object.assign(control as Auth<Widened<Id>>, {
    require: (...roles: string[]) => requiring(authority, roles),
    ɵauthority: authority,
    ɵusers: users.map(profileOf),
    ɵroutesBeside: (servers: readonly string[]) => appRoutes(authority, servers),
  });
}

function controlOf(authority: Authority): AuthControl {
  const { sessions, users } = authority;
  return {
    userOf: (request) => authority.identify(request).user,
    signIn: (username) => void sessions.give(users.named(username).username, 'all'),
    signOut: () => sessions.endAll(),
    expire: () => authority.expire(),
    tokenFor: (username) => authority.tokenFor(username),
  };
}

function requiring(authority: InjectionToken<Authority>, roles: readonly string[]): MockHandler {
  const misfit = roles.findIndex((role) => typeof role !== 'string');
  if (misfit >= 0)
    throw badValue('A role', roles[misfit], "texts, and call it: auth.require('admin'), or auth.require()");
  const handler = (request: MockRequest): ReturnType<MockHandler> => {
    const identity = inject(authority).identify(request);
    const { user } = identity;
    if (!user) return inject(authority).refuse(request, identity);
    if (!roles.length || roles.some((role) => user.roles.includes(role))) return request.next();
    contextOf(request).call.note(`"${user.username}" lacks the role ${roles.join(' or ')}.`);
    return respond({ error: 'Forbidden' }, { status: 403 });
  };
  // So that the panel knows the users before the first request.
  return Object.assign(handler, { ɵsetUp: () => void inject(authority) });
}
