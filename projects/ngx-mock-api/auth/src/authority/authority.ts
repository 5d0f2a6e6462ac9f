import { inject } from '@angular/core';
import {
  respond,
  ɵcontextOf as contextOf,
  type MockRequest,
  type ɵAccounts as Accounts,
  ɵBrowser as Browser,
  ɵHOST as HOST,
  type ɵSavedSignIn as SavedSignIn,
} from 'ngx-mock-api';
import { holdsOwnToken, httpUrl, isLoopback, ownTokensIn } from 'ngx-mock-api/internal';
import { firstValueFrom, type Observable } from 'rxjs';
import { replaceSessionIn } from './app-storage';
import { checkSignIn, restoreSignIn, saveSignIn } from './saved-sign-in';
import { userIn } from '../tokens/claims';
import { claimsIn } from '../tokens/jwt';
import {
  isRefreshToken,
  sessionIn,
  type Terms,
  TokenIssuer,
  type TokenOptions,
  type Tokens,
} from '../tokens/token-issuer';
import { KeptState, type Session } from '../users/kept-state';
import { Sessions } from '../users/sessions';
import type { AuthUser, Claims, MockUser, Profile } from '../users/user';
import { UserList } from '../users/user-list';

export type Credentialed = Pick<MockRequest, 'url' | 'headers'> & Partial<Pick<MockRequest, 'cookies'>>;

/** Whose a request is. */
export interface Identity {
  readonly user?: AuthUser;
  readonly session?: Session;
  /** The one that it came with, also where that has expired. */
  readonly token?: string;
}

export interface AuthorityOptions extends TokenOptions {
  readonly users: readonly MockUser[];
  readonly strict: boolean;
}

/** The users, sessions and tokens of one `defineAuth` on one mock server. */
export class Authority implements Accounts {
  readonly #browser = inject(Browser);
  readonly #host = inject(HOST);
  readonly #allowedOrigins = this.#host.allowedOrigins ?? [];
  readonly state = new KeptState();
  readonly changes = this.state.changes;
  readonly users: UserList;
  readonly sessions: Sessions;
  readonly tokens: TokenIssuer;
  /** Those of the first `oidcProvider`. */
  providerTerms?: Terms;

  constructor(options: AuthorityOptions) {
    this.users = new UserList(options.users, options.strict, this.state);
    this.sessions = new Sessions(this.state, this.users.first.username);
    this.tokens = new TokenIssuer(options, this.state);
  }

  get all(): readonly Profile[] {
    return this.users.all;
  }

  get signedIn(): Profile | undefined {
    const { current } = this.sessions;
    return current && this.users.find(current.username);
  }

  get usesTokens(): boolean {
    return this.sessions.usesTokens;
  }

  get hasProvider(): boolean {
    return !!this.providerTerms;
  }

  now(): number {
    return this.#browser.server.now();
  }

  /** By its token, and only without one by its cookie. */
  identify(request: Credentialed): Identity {
    const token = tokenOf(request);
    const claims = token === undefined ? undefined : claimsIn(token);
    if (token === undefined || !claims) return this.identityIn(this.sessions.forRequest(request.cookies ?? {}));
    const isValid = !isRefreshToken(claims) && !this.#hasExpired(claims);
    if (!holdsOwnToken(token)) return { token, user: isValid ? userIn(claims) : undefined };
    const session = sessionIn(claims);
    if (!isValid || !this.sessions.isFresh(session)) return { token, session };
    return { token, session, user: this.#userOfToken(claims) };
  }

  identityIn(session: Session | undefined): Identity {
    const user = session && this.users.find(session.username);
    return user ? { session, user: this.users.withId(user) } : {};
  }

  /** The session that a token of ours can renew. An expired access token will do where `isAnyKind`. */
  renewalBy(token: string, isAnyKind = false): (Identity & { readonly claims: Claims }) | undefined {
    const claims = holdsOwnToken(token) ? claimsIn(token) : undefined;
    if (!claims || (isRefreshToken(claims) ? this.#hasExpired(claims) : !isAnyKind)) return undefined;
    const session = sessionIn(claims);
    const user = this.sessions.isLive(session) ? this.#userOfToken(claims) : undefined;
    return user && { claims, user, session: this.sessions.renew({ ...session, username: user.username }) };
  }

  /** Tokens of the app's own server. */
  issueAt({ origin }: URL, user: AuthUser, session: Session): Observable<Tokens> {
    return this.tokens.issue(user, session, { issuer: origin });
  }

  /** A sign-in never hands a code or a token to another site. */
  mayRedirectTo(target: string, appUrl: URL): boolean {
    const url = httpUrl(target);
    if (!url) return this.#allowedOrigins.some((origin) => `${target}/`.startsWith(`${origin}/`));
    return url.origin === appUrl.origin || isLoopback(url.hostname) || this.#allowedOrigins.includes(url.origin);
  }

  /** The mock server knows the app only as the page that a request came from. */
  appUrlOf(request: MockRequest): string {
    const { site } = contextOf(request);
    const referrer = site.lacksAssets ? httpUrl('/', request.headers.get('Referer') ?? '') : undefined;
    return referrer && this.mayRedirectTo(referrer.href, site.url) ? referrer.href : site.baseUrl;
  }

  /** For the log. */
  whyNobody({ token }: Identity): string {
    return token === undefined
      ? 'The request has no token and no valid session cookie. If someone is signed in, see that the app sends theirs.'
      : 'Its token has expired, or its session has ended.';
  }

  /** The `WWW-Authenticate` of a 401, by which a client knows whether a refresh would help. */
  challengeFor({ token }: Identity): string {
    return token === undefined ? 'Bearer' : 'Bearer error="invalid_token"';
  }

  /** The answer to a request that needs a user and has none. */
  refuse(request: MockRequest, identity: Identity): ReturnType<typeof respond<unknown>> {
    contextOf(request).call.note(this.whyNobody(identity));
    return respond(
      { error: 'Unauthorized' },
      { status: 401, headers: { 'WWW-Authenticate': this.challengeFor(identity) } },
    );
  }

  async tokenFor(username: string): Promise<string> {
    const user = this.users.named(username);
    return this.#accessToken(user, this.sessions.create(user.username));
  }

  async switchTo(username: string | null): Promise<void> {
    const [before, user] = [this.signedIn, username === null ? undefined : this.users.named(username)];
    const window = this.#browser.page.storageWindow;
    this.sessions.endAll();
    // An app with tokens gets no user without one, so that a missing interceptor still shows.
    const session = user && this.sessions.give(user.username, this.usesTokens ? 'renewals' : 'all');
    const takesToken = user && session && this.usesTokens && !this.providerTerms;
    const token = takesToken ? await this.#accessToken(user, session) : undefined;
    if (window) replaceSessionIn(window, before, token);
  }

  expire(): void {
    this.sessions.expireAll();
  }

  saveSignIn(): SavedSignIn {
    return saveSignIn(this, this.#browser.page);
  }

  checkSignIn(saved: SavedSignIn): void {
    checkSignIn(saved, this);
  }

  restoreSignIn(saved: SavedSignIn): void {
    restoreSignIn(saved, this, this.#browser.page, this.#host);
  }

  passwordOf(username: string): string | undefined {
    return this.users.passwordOf(username);
  }

  async #accessToken(user: Profile, session: Session): Promise<string> {
    const terms = this.providerTerms ?? { issuer: this.#browser.page.url.origin };
    return (await firstValueFrom(this.tokens.issue(this.users.withId(user), session, terms))).access;
  }

  #hasExpired({ exp, jti }: Claims): boolean {
    return (typeof exp === 'number' && exp * 1000 <= this.now()) || this.sessions.hasEnded(`${jti}`);
  }

  /** The mock server forgets at a restart who has registered, and the token still tells. */
  #userOfToken(claims: Claims): AuthUser | undefined {
    const known = this.users.find(`${claims['preferred_username']}`);
    if (known) return this.users.withId(known);
    const bySubject = this.users.all.map((user) => this.users.withId(user)).find(({ id }) => `${id}` === claims['sub']);
    return bySubject ?? userIn(claims);
  }
}

/** Any scheme will do, as `Token` does. A token of ours is also known in another header, and in a socket's URL. */
function tokenOf({ headers, url }: Credentialed): string | undefined {
  const authorization = headers.get('Authorization')?.split(' ').at(-1);
  if (authorization && claimsIn(authorization)) return authorization;
  const others = headers.keys().filter((name) => !/^(cookie|referer)$/i.test(name));
  const inQuery = ['access_token', 'token'].map((name) => url.searchParams.get(name));
  return ownTokensIn([...others.map((name) => headers.get(name)), ...inQuery].join(' ')).at(0);
}
