import { fromBase64, isObject, KEY_ID_START, toBase64, toBytes } from 'ngx-mock-api/internal';
import type { Claims } from '../users/user';

// Reading a token has to be synchronous, and jose is loaded only to sign one.

export function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function toBase64Json(value: object): string {
  // Without TextEncoder, which Jest's jsdom lacks.
  const ascii = JSON.stringify(value).replace(
    /[^\0-~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return toBase64Url(Uint8Array.from(ascii, (letter) => letter.charCodeAt(0)));
}

/** `undefined` for any other text. */
export function fromBase64Json(text: string): unknown {
  try {
    const bytes = fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'));
    return JSON.parse(
      decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('')),
    );
  } catch {
    return undefined;
  }
}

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

/** In the form of a UUID. It guards nothing, and `crypto.randomUUID` is missing from a page on plain HTTP. */
export function randomId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
}
