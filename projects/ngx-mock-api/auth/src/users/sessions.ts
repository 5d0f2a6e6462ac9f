import { inject } from '@angular/core';
import { ɵHOST as HOST, ɵMockServer as MockServer } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import { fromBase64Json, toBase64Json } from '../encoding/base64-url';
import { randomId } from '../encoding/random-id';
import type { KeptState, Reach, Session } from './kept-state';

export type Cookies = Readonly<Record<string, string | undefined>>;

/** What each is for: every request of an app without tokens; renewing a token; and the provider's own pages. */
const COOKIES = { session: 'mock-session', renewal: 'mock-renewal', provider: 'mock-provider' } as const;
export type CookieKind = keyof typeof COOKIES;

/** The value of the provider's cookie after a sign-out. */
const SIGNED_OUT = 'out';
const MOST_ENDED = 200;

/**
 * Says whose a request's cookies are. A page, a spec and a Playwright context are each one browser, with one session,
 * which the panel or a test may replace. The mock server has many browsers, and knows each only by its cookies.
 */
export class Sessions {
  readonly #server = inject(MockServer);
  readonly #hostKind = inject(HOST).kind;
  readonly #isOneBrowser = this.#hostKind !== 'server';
  readonly #state: KeptState;
  readonly #firstUsername: string;
  /** Each says whether a set of mocks hands out tokens. A contract is read for that only when it is asked. */
  readonly tokenUsers: (() => boolean)[] = [];

  constructor(state: KeptState, firstUsername: string) {
    this.#state = state;
    this.#firstUsername = firstUsername;
  }

  get usesTokens(): boolean {
    return this.#state.value.hasIssuedTokens || this.tokenUsers.some((doesSo) => doesSo());
  }

  /** This browser's, whether or not a request would show it. */
  get current(): Session | undefined {
    const { current } = this.#state.value;
    return current === undefined ? this.#firstSession() : (current ?? undefined);
  }

  /** A session of its own, which is not the browser's. */
  create(username: string): Session {
    return { id: randomId(), username, round: this.#state.value.round, since: Math.floor(this.#server.now() / 1000) };
  }

  /** For a sign-in that a request makes. Its answer has to set the cookie. */
  begin(username: string): Session {
    const session = this.create(username);
    if (this.#isOneBrowser) this.#state.change({ current: { ...session, reach: 'cookie' } });
    return session;
  }

  /** For a sign-in that the panel or a test makes. */
  give(username: string, reach: Reach): Session {
    const session = this.create(username);
    this.#state.change({ current: { ...session, reach } });
    return session;
  }

  /** The same session, no longer expired. */
  renew(session: Session): Session {
    const { round, current } = this.#state.value;
    if (current?.id === session.id && current.round !== round) this.#state.change({ current: { ...current, round } });
    return { ...session, round };
  }

  /** Ends the sessions or the tokens that have these ids. */
  end(...ids: string[]): void {
    this.#state.change({ ended: [...this.#state.value.ended, ...ids].slice(-MOST_ENDED) });
  }

  /** For a sign-out that a request makes. Its answer has to clear the cookies. */
  signOut(...sessions: (Pick<Session, 'id'> | undefined)[]): void {
    const own = this.#isOneBrowser ? this.#state.value.current : undefined;
    this.end(...[...sessions, own].flatMap((session) => session?.id ?? []));
    if (this.#isOneBrowser) this.#state.change({ current: null });
  }

  endAll(): void {
    const round = this.#state.value.round + 1;
    this.#state.change({ round, firstLiveRound: round, current: null });
  }

  expireAll(): void {
    this.#state.change({ round: this.#state.value.round + 1 });
  }

  hasEnded(id: string): boolean {
    return this.#state.value.ended.includes(id);
  }

  /** Whether it can be renewed. */
  isLive({ id, round }: Omit<Session, 'username'>): boolean {
    return round >= this.#state.value.firstLiveRound && !this.hasEnded(id);
  }

  isFresh(session: Omit<Session, 'username'>): boolean {
    return session.round >= this.#state.value.round && this.isLive(session);
  }

  /** For a request to the API that has no token. */
  forRequest(cookies: Cookies): Session | undefined {
    const session = this.#shownBy(this.#inCookie(cookies, 'session'), ['all']);
    return session && this.isFresh(session) ? session : undefined;
  }

  /** For a request that asks for a new token, and has none. */
  forRenewal(cookies: Cookies): Session | undefined {
    const held = this.#inCookie(cookies, 'renewal') ?? this.#inCookie(cookies, 'session');
    const session = this.#shownBy(held, ['all', 'renewals']);
    return session && this.isLive(session) ? session : undefined;
  }

  /** `null` after a sign-out, and `undefined` where this browser has never signed in. */
  atProvider(cookies: Cookies): Session | null | undefined {
    const { current } = this.#state.value;
    const held = cookies[COOKIES.provider] === SIGNED_OUT ? null : this.#inCookie(cookies, 'provider');
    const order = this.#isOneBrowser || (held && !this.isLive(held)) ? [current, held] : [held, current];
    const session = order.find((each) => each !== undefined);
    return session && (this.isLive(session) ? session : null);
  }

  /** Whether a session that a client still knows of is the one at the provider. Its frame may get no cookies. */
  isStillAtProvider(id: string): boolean {
    const { current } = this.#state.value;
    return !!id && !this.hasEnded(id) && (!this.#isOneBrowser || current?.id === id);
  }

  /** A `Set-Cookie` header. Without a session it signs out. */
  cookie(kind: CookieKind, session: Session | undefined, { protocol }: URL): string {
    const signedOut = kind === 'provider' ? SIGNED_OUT : '; Max-Age=0';
    const value = session ? toBase64Json(session) : signedOut;
    // An API or a provider on another site gets no other cookie from a real browser.
    return `${COOKIES[kind]}=${value}; Path=/; HttpOnly${protocol === 'https:' ? '; Secure; SameSite=None' : ''}`;
  }

  #shownBy(held: Session | undefined, reaches: readonly Reach[]): Session | undefined {
    const { current } = this.#state.value;
    if (!this.#isOneBrowser || current === undefined) return held ?? this.#firstSession();
    return current && (held || reaches.includes(current.reach)) ? current : undefined;
  }

  #firstSession(): Session | undefined {
    const startsSignedIn = ['app', 'route'].includes(this.#hostKind) && !this.usesTokens;
    return startsSignedIn ? { id: '', username: this.#firstUsername, round: 0 } : undefined;
  }

  #inCookie(cookies: Cookies, kind: CookieKind): Session | undefined {
    const session = fromBase64Json(cookies[COOKIES[kind]] ?? '');
    return isObject(session) && typeof session['username'] === 'string' ? (session as unknown as Session) : undefined;
  }
}
