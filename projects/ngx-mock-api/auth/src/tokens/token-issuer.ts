import { inject } from '@angular/core';
import { ɵBrowser as Browser, ɵHOST as HOST } from 'ngx-mock-api';
import { badValue, isObject, isPromiseLike } from 'ngx-mock-api/internal';
import { defer, forkJoin, map, mergeMap, type Observable, of } from 'rxjs';
import type { KeptState, Session } from '../users/kept-state';
import type { AuthUser, Claims } from '../users/user';
import { identityClaimsOf, usualRoleClaims } from './claims';
import { toBase64Url } from '../encoding/base64-url';
import { randomId } from '../encoding/random-id';
import { sha256, unsignedToken } from './jwt';
import { signingKey } from './signing-key';

export interface TokenOptions {
  readonly claims?: (user: AuthUser) => Claims;
  readonly tokenLifetime: number;
}

/** Who issues tokens, and for whom. */
export interface Terms {
  readonly issuer: string;
  readonly clientId?: string;
  readonly audience?: string;
  readonly scope?: string;
  readonly nonce?: string;
  /** Whether the ID token travels beside the access token in a URL, and so has to vouch for it. */
  readonly isImplicit?: boolean;
  /** Whether the tokens are needed at once, by an app that checks no signature. */
  readonly isUnsigned?: boolean;
  /** The provider's own claims, with the roles. */
  readonly claimsOf?: (user: AuthUser, clientId: string) => Claims;
}

export interface Tokens {
  readonly access: string;
  readonly id: string;
  readonly refresh: string;
  /** In seconds. */
  readonly lifetime: number;
  /** Milliseconds since 1970. */
  readonly expiresAt: number;
}

export const REFRESH_LIFETIME = 30 * 24 * 3600;
const NO_KEY =
  'This page has no Web Crypto, since it is neither on HTTPS nor on localhost. Its tokens are not signed, and an OpenID client will refuse to run.';

/** A token's `jti` starts with its round. */
export function sessionIn({ sid, preferred_username: username, jti, auth_time: since }: Claims): Session {
  return { id: `${sid}`, username: `${username}`, round: parseInt(`${jti}`) || 0, since: since as number | undefined };
}

export function isRefreshToken(claims: Claims): boolean {
  return claims['typ'] === 'Refresh';
}

export class TokenIssuer {
  readonly #browser = inject(Browser);
  readonly #isInSpec = inject(HOST).kind === 'spec';
  readonly #options: TokenOptions;
  readonly #state: KeptState;

  constructor(options: TokenOptions, state: KeptState) {
    this.#state = state;
    this.#options = options;
  }

  /** What a token or the user info says of a user. */
  claimsOf(user: AuthUser, { claimsOf, clientId = '' }: Terms): Claims {
    const added = this.#options.claims?.(user) ?? {};
    if (!isObject(added) || isPromiseLike(added))
      throw badValue('What "claims" gave', added, "an object at once, as in (user) => ({ tenant: 'north' })");
    const ofProvider = claimsOf?.(user, clientId) ?? usualRoleClaims(user.roles);
    return { ...identityClaimsOf(user), ...ofProvider, ...added, ...user.claims };
  }

  /** It emits at once in a spec, so that a fake clock is enough. */
  issue(user: AuthUser, session: Session, terms: Terms): Observable<Tokens> {
    const { issuer: iss, clientId, audience, scope, nonce } = terms;
    const { tokenLifetime: lifetime } = this.#options;
    if (!this.#state.value.hasIssuedTokens) this.#state.change({ hasIssuedTokens: true });
    const iat = Math.floor(this.#browser.server.now() / 1000);
    const common = { iss, iat, exp: iat + lifetime, auth_time: session.since, azp: clientId };
    const forApi = { ...common, aud: audience ?? clientId, scope };
    const about = this.claimsOf(user, terms);
    const sign = (claims: Claims): Observable<string> =>
      this.#sign({ ...claims, sid: session.id, jti: `${session.round}-${randomId()}` }, terms);
    const renewal = {
      typ: 'Refresh',
      exp: iat + REFRESH_LIFETIME,
      sub: `${user.id}`,
      preferred_username: user.username,
    };
    return forkJoin([sign({ ...forApi, ...about }), sign({ ...forApi, ...renewal })]).pipe(
      mergeMap(([access, refresh]) =>
        defer(() => (terms.isImplicit ? halfHashOf(access) : of(undefined))).pipe(
          mergeMap((hash) => sign({ ...common, ...about, aud: clientId, nonce, at_hash: hash })),
          map((id) => ({ access, id, refresh, lifetime, expiresAt: 1000 * (iat + lifetime) })),
        ),
      ),
    );
  }

  issueAtOnce(user: AuthUser, session: Session, issuer: string): Tokens {
    let issued!: Tokens;
    this.issue(user, session, { issuer, isUnsigned: true }).subscribe((tokens) => (issued = tokens));
    return issued;
  }

  publicKeys(): Observable<object[]> {
    return this.#canSign() ? defer(async () => [(await signingKey(this.#browser.page)).publicKey]) : of([]);
  }

  #sign(claims: Claims, { isUnsigned }: Terms): Observable<string> {
    if (isUnsigned || !this.#canSign()) return of(unsignedToken(claims));
    return defer(async () => (await signingKey(this.#browser.page)).sign(claims));
  }

  #canSign(): boolean {
    if (this.#isInSpec) return false;
    if (!globalThis.crypto?.subtle) this.#browser.server.log.warnOnce(NO_KEY);
    return !!globalThis.crypto?.subtle;
  }
}

async function halfHashOf(token: string): Promise<string> {
  return toBase64Url((await sha256(token)).slice(0, 16));
}
