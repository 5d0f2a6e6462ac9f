import type { AbstractType, InjectionToken } from '@angular/core';
import type { MockHandler, Mocks } from 'ngx-mock-api';
import type { AuthUser, Profile, UserId } from '../users/user';
import type { Authority, Credentialed } from './authority';

/** What `inject(auth)` gives. */
export interface AuthControl<Id extends UserId = UserId> {
  /** The user that a request's token or session cookie names. No signature is checked. */
  userOf(request: Credentialed): AuthUser<Id> | undefined;
  /** Gives this browser, spec or Playwright context the user's session. */
  signIn(username: string): void;
  /** Ends every session and token. */
  signOut(): void;
  /** Has every token so far count as expired. A refresh still works. */
  expire(): void;
  /** An access token. */
  tokenFor(username: string): Promise<string>;
}

/** It is no class. But from a subtype of `InjectionToken` alone, `inject` cannot infer what it gives. */
type Token<T> = InjectionToken<T> & AbstractType<T>;

/** Users and their sessions. `inject` it in a handler, a spec or a Playwright test. */
export interface Auth<Id extends UserId = UserId> extends Token<AuthControl<Id>> {
  /** A handler that gives a 401 without a user, a 403 to one with none of these roles, and else `next()`. */
  require(...roles: string[]): MockHandler;
  readonly ɵauthority: InjectionToken<Authority>;
  readonly ɵusers: readonly Profile[];
  /** The sign-in routes that a backend has beside its contract. */
  ɵroutesBeside(servers: readonly string[]): Mocks;
}
