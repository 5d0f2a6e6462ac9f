import { classOf } from './json';

/** A body as it travels. Text stays text, since most of it is never needed as bytes. */
export type Payload = string | Uint8Array<ArrayBuffer> | Blob;

export function isBlob(value: unknown): value is Blob {
  const name = classOf(value);
  return name === 'Blob' || name === 'File';
}

export function isForm(value: unknown): value is FormData | URLSearchParams {
  return isMultipart(value) || isUrlEncoded(value);
}

export function isUrlEncoded(value: unknown): value is URLSearchParams {
  return classOf(value) === 'URLSearchParams';
}

export function isMultipart(value: unknown): value is FormData {
  return classOf(value) === 'FormData';
}

/** A form's names and values, in which a file stands as its name. */
export function formFields(form: FormData | URLSearchParams): [name: string, value: string][] {
  return [...form].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);
}

/** A copy of an `ArrayBuffer` or of a view on one; `undefined` for anything else. */
export function copyBytes(value: unknown): Uint8Array<ArrayBuffer> | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  return classOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer).slice() : undefined;
}

export function sizeOf(payload: Payload): number {
  if (typeof payload !== 'string') return isBlob(payload) ? payload.size : payload.length;
  return /[^\0-\x7f]/.test(payload) ? toBytes(payload).length : payload.length;
}

export function toBytes(payload: string | Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return typeof payload === 'string' ? new TextEncoder().encode(payload) : payload;
}

export function readBlob(blob: Blob): Promise<ArrayBuffer> {
  // jsdom's Blob has no arrayBuffer().
  return (
    blob.arrayBuffer?.() ??
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result as ArrayBuffer);
      reader.onerror = () => reject(reader.error);
      reader.readAsArrayBuffer(blob);
    })
  );
}

/** The pieces in one new buffer. */
export function joinBytes(pieces: readonly (string | Uint8Array<ArrayBuffer>)[]): Uint8Array<ArrayBuffer> {
  const parts = pieces.map(toBytes);
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(''));
}
