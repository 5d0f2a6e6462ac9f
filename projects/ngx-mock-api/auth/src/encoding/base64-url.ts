import { fromBase64, toBase64 } from 'ngx-mock-api/internal';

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
