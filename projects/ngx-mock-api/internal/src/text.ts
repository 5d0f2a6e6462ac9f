import { parseOrKeep } from './json';
import { charsetOf, isJsonType, isTextType } from './media-types';
import { mockError } from './messages';

/** Reads a JSON or YAML file as people save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeFile(bytes: Uint8Array, { isWhole = true } = {}): string {
  const decoder = new TextDecoder(markedCharset(bytes) ?? unmarkedCharset(bytes), { fatal: isWhole });
  try {
    return decoder.decode(bytes);
  } catch {
    throw mockError('it is neither UTF-8 nor UTF-16. Save it as UTF-8');
  }
}

/** For a file that someone has read as UTF-8 already. That can be undone for UTF-16 unless it has replaced some bytes. */
export function repairText(read: string): string {
  const text = read.replace(/^(\ufeff|\ufffd{2})/, '');
  if (!text.slice(0, 2).includes('\0')) return text;
  if (text.includes('\ufffd')) throw mockError('it is saved as UTF-16 and was read as UTF-8; save it as UTF-8');
  return decodeFile(new TextEncoder().encode(text));
}

/** The charset that a byte-order mark names. */
export function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** The text that gives these very bytes again, or `undefined` where they are not UTF-8. */
export function exactTextOf(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function decoderFor(charset: string | undefined): TextDecoder {
  try {
    return new TextDecoder(charset);
  } catch {
    // Browsers read an unknown charset as UTF-8.
    return new TextDecoder();
  }
}

/** A real answer's body as a handler expects it. Plain requests have no `responseType`, so the content type decides. */
export function parseReceived(bytes: ArrayBuffer, type: string): unknown {
  if (!bytes.byteLength) return null;
  if (isJsonType(type)) return parseOrKeep(new TextDecoder().decode(bytes));
  return isTextType(type) ? decoderFor(charsetOf(type)).decode(bytes) : bytes;
}

/** A JSON or YAML file starts with an ASCII character, so a zero byte beside it gives UTF-16 away. */
function unmarkedCharset(bytes: Uint8Array): string {
  if (bytes[0] === 0) return 'utf-16be';
  return bytes[1] === 0 ? 'utf-16le' : 'utf-8';
}
