import type { ɵStorageEntry as StorageEntry } from 'ngx-mock-api';
import { holdsOwnToken, ownTokensIn, replaceOwnTokens, TOKEN_PLACE } from 'ngx-mock-api/internal';
import { claimsIn } from '../tokens/jwt';
import { isRefreshToken, type Tokens } from '../tokens/token-issuer';
import type { Profile } from '../users/user';

const OF_THE_MOCKS = 'ngx-mock-api:';
/** MSAL may encrypt its tokens. */
const OF_MSAL = 'msal.';
/** What many apps keep beside their token, each under a key of its own. */
const ABOUT_THE_USER = /user|role|permission|log(ged)?[_-]?in/i;

/**
 * Takes what an app keeps of a session out of its storage, and leaves its other settings. Where that is one bare token,
 * `newToken` takes its place, so that the app need not sign in again.
 */
export function replaceSessionIn(window: Window, user: Profile | undefined, newToken: string | undefined): void {
  const own = entriesOfApp(window).filter((entry) => entry.key.startsWith(OF_MSAL) || isOfSession(entry, user));
  const isBareToken = own.length === 1 && /^"?(Bearer )?"?$/.test(replaceOwnTokens(own[0].value, ''));
  for (const { storage, key, value } of own) {
    if (isBareToken && newToken) window[storage].setItem(key, replaceOwnTokens(value, newToken));
    else window[storage].removeItem(key);
  }
}

/** For a snapshot: what the app keeps of a user's session, with a mere place for each token. */
export function sessionEntriesIn(window: Window, user: Profile): StorageEntry[] {
  const entries = entriesOfApp(window);
  const hasToken = entries.some(({ value }) => holdsOwnToken(value));
  const placeFor = (token: string): string => (isRefreshToken(claimsIn(token) ?? {}) ? '{{refresh}}' : '{{access}}');
  return entries
    .filter((entry) => isOfSession(entry, user) || (hasToken && ABOUT_THE_USER.test(entry.key)))
    .map((entry) => ({
      ...entry,
      value: ownTokensIn(entry.value).reduce((text, token) => text.replaceAll(token, placeFor(token)), entry.value),
    }));
}

/** Those of a snapshot, with new tokens in their places. `issue` is asked only if there are any. */
export function withNewTokens(entries: readonly StorageEntry[], issue: () => Tokens): StorageEntry[] {
  let tokens: Tokens | undefined;
  const tokenFor = (_: string, kind: 'access' | 'refresh'): string => (tokens ??= issue())[kind];
  return entries
    .filter(({ key }) => !key.startsWith(OF_THE_MOCKS))
    .map((entry) => ({ ...entry, value: entry.value.replace(TOKEN_PLACE, tokenFor) }));
}

function entriesOfApp(window: Window): StorageEntry[] {
  return (['localStorage', 'sessionStorage'] as const)
    .flatMap((storage) => Object.entries<string>(window[storage]).map(([key, value]) => ({ storage, key, value })))
    .filter(({ key }) => !key.startsWith(OF_THE_MOCKS));
}

function isOfSession({ value }: StorageEntry, user: Profile | undefined): boolean {
  return holdsOwnToken(value) || (!!user && value.includes(JSON.stringify(user.email)));
}
