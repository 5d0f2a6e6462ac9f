import { holdsOwnToken, replaceOwnTokens } from 'ngx-mock-api/internal';
import type { Profile } from '../users/user';

const OF_THE_MOCKS = 'ngx-mock-api:';
/** MSAL may encrypt its tokens. */
const OF_MSAL = 'msal.';

/**
 * Takes what an app keeps of a session out of its storage, and leaves its other settings. Where that is one bare token,
 * `newToken` takes its place, so that the app need not sign in again.
 */
export function replaceSessionIn(window: Window, user: Profile | undefined, newToken: string | undefined): void {
  const entries = [window.localStorage, window.sessionStorage].flatMap((storage) =>
    Object.entries<string>(storage).map(([key, text]) => ({ storage, key, text })),
  );
  const own = entries.filter(
    ({ key, text }) =>
      !key.startsWith(OF_THE_MOCKS) &&
      (key.startsWith(OF_MSAL) || holdsOwnToken(text) || (!!user && text.includes(JSON.stringify(user.email)))),
  );
  const isBareToken = own.length === 1 && /^"?(Bearer )?"?$/.test(replaceOwnTokens(own[0].text, ''));
  for (const { storage, key, text } of own) {
    if (isBareToken && newToken) storage.setItem(key, replaceOwnTokens(text, newToken));
    else storage.removeItem(key);
  }
}
