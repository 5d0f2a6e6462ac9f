import type { SignIn } from './find-sign-in';

/** Why `ng add` cannot mock a sign-in, with the mend. `undefined` where it can. */
export function whyUnmocked({ library, issuers }: SignIn, mocksFile = 'your mocks'): string | undefined {
  if (library?.service)
    return `The app signs in with ${library.service}, whose sign-in is not mocked. It goes to the real service, or to an emulator that you set up.`;
  if (!library || issuers.length) return undefined;
  return `The app signs in with ${library.name}, but the scan did not find its provider's URL. In ${mocksFile}, import oidcProvider from 'ngx-mock-api/auth', and put it first in the list of mocks:\n  oidcProvider('https://<the issuer>', auth)`;
}
