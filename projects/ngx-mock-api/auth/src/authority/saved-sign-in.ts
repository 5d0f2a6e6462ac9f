import type { ɵHost as Host, ɵPage as Page, ɵSavedSignIn as SavedSignIn } from 'ngx-mock-api';
import { mockError, reasonOf, show, warn } from 'ngx-mock-api/internal';
import type { TokenIssuer } from '../tokens/token-issuer';
import type { KeptState } from '../users/kept-state';
import type { Sessions } from '../users/sessions';
import { checkUsers, type Profile, profileOf } from '../users/user';
import type { UserList } from '../users/user-list';
import { replaceSessionIn, sessionEntriesIn, withNewTokens } from './app-storage';

/** What a snapshot reads and writes of an `Authority`. */
interface SignedIn {
  readonly state: KeptState;
  readonly users: UserList;
  readonly sessions: Sessions;
  readonly tokens: TokenIssuer;
  readonly signedIn: Profile | undefined;
  readonly hasProvider: boolean;
}

/** An app with a provider needs nothing in its storage, since that lets the user through. */
export function saveSignIn({ signedIn, state, hasProvider }: SignedIn, { storageWindow }: Page): SavedSignIn {
  const isInStorage = storageWindow && signedIn && !hasProvider;
  return {
    user: signedIn?.username ?? null,
    addedUsers: state.value.added,
    appStorage: (isInStorage && withAppStorage(() => sessionEntriesIn(storageWindow, signedIn))) || [],
  };
}

export function checkSignIn({ user, addedUsers }: SavedSignIn, { users }: SignedIn): void {
  if (addedUsers.length) checkUsers(addedUsers);
  const names = [...users.declared, ...addedUsers].map(({ username }) => username);
  if (user !== null && !names.some((name) => name.toLowerCase() === user.toLowerCase()))
    throw mockError(`There is no user ${show(user)}. The users are: ${names.join(', ')}.`);
}

export function restoreSignIn(saved: SavedSignIn, authority: SignedIn, page: Page, host: Host): void {
  const { state, users, sessions, tokens, signedIn: before } = authority;
  const window = page.storageWindow;
  const isSameUser = (before?.username ?? null) === saved.user;
  if (!isSameUser && window) withAppStorage(() => replaceSessionIn(window, before, undefined));
  // The mock server's clients each have a session of their own, which no snapshot speaks of.
  if (!isSameUser && host.kind !== 'server') sessions.endAll();
  const isNew = ({ username }: Profile): boolean => !users.declared.some((each) => each.username === username);
  state.change({ added: saved.addedUsers.map(profileOf).filter(isNew) });
  if (saved.user === null) return;

  const user = users.withId(users.named(saved.user));
  const session =
    isSameUser && sessions.current?.id ? sessions.renew(sessions.current) : sessions.create(user.username);
  const entries = withNewTokens(saved.appStorage, () => tokens.issueAtOnce(user, session, page.url.origin));
  // A test is signed in as by `signIn`. An app with tokens gets no user without one, so that a missing interceptor shows.
  state.change({ current: { ...session, reach: host.kind === 'app' && sessions.usesTokens ? 'renewals' : 'all' } });
  if (entries.length) host.giveAppStorage?.(entries);
  if (window) withAppStorage(() => entries.forEach(({ storage, key, value }) => window[storage].setItem(key, value)));
}

/** It may be blocked or full, and then the user signs in by hand. */
function withAppStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch (error) {
    warn(`The app's session could not be carried in its storage: ${reasonOf(error)}`);
    return undefined;
  }
}
