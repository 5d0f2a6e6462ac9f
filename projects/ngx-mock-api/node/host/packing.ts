import { brotliDecompressSync, unzipSync } from 'node:zlib';

const LIMIT = { maxOutputLength: 128 * 2 ** 20 };

/** Undoes a `Content-Encoding`. `undefined` where the bytes are not really packed in that way. */
export function unpacked(bytes: Uint8Array<ArrayBuffer>, coding: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    if (/^br$/i.test(coding)) return new Uint8Array(brotliDecompressSync(bytes, LIMIT));
    return /^((x-)?gzip|deflate)$/i.test(coding) ? new Uint8Array(unzipSync(bytes, LIMIT)) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether `unpacked` can tell. */
export function isKnownCoding(coding: string): boolean {
  return /^(br|(x-)?gzip|deflate)$/i.test(coding);
}
