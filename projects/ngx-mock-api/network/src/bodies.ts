import { HttpHeaders } from '@angular/common/http';
import {
  ɵcopyBytes as copyBytes,
  ɵisBlob as isBlob,
  ɵisForm as isForm,
  ɵisJsonType as isJsonType,
  ɵparseOrKeep as parseOrKeep,
} from 'ngx-mock-api';

const TEXT_TYPE = /^text\/|urlencoded|[/+]xml/i;

/** A body and its headers in the forms that `HttpRequest` knows, with what a browser would add. */
export function asHttpContent(body: unknown, given: Headers): { body: unknown; headers: HttpHeaders } {
  const fields = new Headers(given);
  const fallBack = (name: string, value: string): void => void (fields.has(name) || fields.set(name, value));
  const content = (value: unknown): { body: unknown; headers: HttpHeaders } => ({
    body: value,
    headers: new HttpHeaders(Object.fromEntries(fields)),
  });
  fallBack('Accept', '*/*');
  if (body === null || body === undefined) return content(null);
  if (isBlob(body) || (isForm(body) && !('sort' in body))) return content(body);

  const bytes = copyBytes(body);
  const type = fields.get('Content-Type') ?? '';
  if (bytes) return content(isJsonType(type) || TEXT_TYPE.test(type) ? new TextDecoder().decode(bytes) : bytes.buffer);
  fallBack('Content-Type', `${isForm(body) ? 'application/x-www-form-urlencoded' : 'text/plain'};charset=UTF-8`);
  return content(`${body}`);
}

/** A real answer's body as a handler expects it. Plain requests have no `responseType`, so the content type decides. */
export function parseReceived(bytes: ArrayBuffer, type: string): unknown {
  if (!bytes.byteLength) return null;
  if (isJsonType(type)) return parseOrKeep(new TextDecoder().decode(bytes));
  return TEXT_TYPE.test(type) ? decodeText(bytes, type) : bytes;
}

export function decodeText(bytes: ArrayBuffer, type: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1]).decode(bytes);
  } catch {
    // Browsers read an unknown charset as UTF-8.
    return new TextDecoder().decode(bytes);
  }
}
