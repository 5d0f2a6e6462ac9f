/** A body as it travels. Text stays text, since most of it is never needed as bytes. */
export type Payload = string | Uint8Array<ArrayBuffer> | Blob;

/** Under jsdom there are two of each of these classes, so `instanceof` cannot tell. */
function classOf(value: unknown): string {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag] ?? '';
}

export function isBlob(value: unknown): value is Blob {
  const name = classOf(value);
  return name === 'Blob' || name === 'File';
}

export function isForm(value: unknown): value is FormData | URLSearchParams {
  return ['FormData', 'URLSearchParams'].includes(classOf(value));
}

/** A copy of an `ArrayBuffer` or of a view on one; `undefined` for anything else. */
export function copyBytes(value: unknown): Uint8Array<ArrayBuffer> | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  return classOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer).slice() : undefined;
}

export function isJsonType(contentType: string | null | undefined): boolean {
  return /^[^;]*[/+]json\s*(;|$)/i.test(contentType ?? '');
}

/** The parsed JSON, or the text itself where it is none. */
export function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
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
