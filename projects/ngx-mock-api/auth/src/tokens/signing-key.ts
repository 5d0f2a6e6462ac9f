import type { ɵPage as Page } from 'ngx-mock-api';
import { isObject, KEY_ID_START, parseOrKeep } from 'ngx-mock-api/internal';
import type { Claims } from '../users/user';

export interface SigningKey {
  /** As a JSON Web Key. */
  readonly publicKey: object;
  sign(claims: Claims): Promise<string>;
}

const STORAGE_KEY = 'auth-key';
const FORMAT_VERSION = 1;
/** The one algorithm that every client takes. */
export const ALGORITHM = 'RS256';

/** Making one can take seconds, so a process has one for all its mocks. */
let key: Promise<SigningKey> | undefined;

/** A page keeps its key, which has to outlast the redirect's reload. */
export function signingKey(page: Page): Promise<SigningKey> {
  return (key ??= loadKey(page).catch((error: unknown) => {
    key = undefined;
    throw error;
  }));
}

async function loadKey(page: Page): Promise<SigningKey> {
  const { calculateJwkThumbprint, exportJWK, generateKeyPair, importJWK, SignJWT } = await import('jose');
  const stored = async (): Promise<object | undefined> => {
    const kept = parseOrKeep((page.storageWindow && page.read('localStorage', STORAGE_KEY)) ?? '');
    const jwk = isObject(kept) && kept['version'] === FORMAT_VERSION && kept['key'];
    return isObject(jwk) && 'd' in jwk
      ? importJWK(jwk, ALGORITHM).then(
          () => jwk,
          () => undefined,
        )
      : undefined;
  };
  const make = async (): Promise<object> => {
    const made = await exportJWK((await generateKeyPair(ALGORITHM, { extractable: true })).privateKey);
    // Another tab may have been quicker.
    const jwk = (await stored()) ?? made;
    if (page.storageWindow)
      page.write('localStorage', STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, key: jwk }));
    return jwk;
  };
  const jwk: { readonly kty?: string; readonly n?: string; readonly e?: string } = (await stored()) ?? (await make());
  const privateKey = await importJWK(jwk, ALGORITHM);
  const header = { kid: KEY_ID_START + (await calculateJwkThumbprint(jwk)).slice(0, 12), alg: ALGORITHM };
  return {
    publicKey: { ...header, use: 'sig', kty: jwk.kty, n: jwk.n, e: jwk.e },
    sign: (claims) => new SignJWT(claims).setProtectedHeader({ ...header, typ: 'JWT' }).sign(privateKey),
  };
}
