import { isObject, KEY_ID_START, toBytes } from 'ngx-mock-api/internal';
import { fromBase64Json, toBase64Json } from '../encoding/base64-url';
import type { Claims } from '../users/user';

// Reading a token has to be synchronous, and jose is loaded only to sign one.

/** No signature is checked. `undefined` for what is no JSON Web Token. */
export function claimsIn(token: string): Claims | undefined {
  const parts = token.split('.');
  const claims = parts.length === 3 ? fromBase64Json(parts[1]) : undefined;
  return isObject(claims) ? claims : undefined;
}

export function unsignedToken(claims: Claims): string {
  return `${toBase64Json({ kid: `${KEY_ID_START}none`, alg: 'none', typ: 'JWT' })}.${toBase64Json(claims)}.`;
}

export async function sha256(text: string): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', toBytes(text)));
}
