import { HttpHeaders } from '@angular/common/http';
import {
  charsetOf,
  copyBytes,
  decoderFor,
  isBlob,
  isForm,
  isJsonType,
  isTextType,
  parseOrKeep,
} from 'ngx-mock-api/internal';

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
  if (bytes) return content(isTextType(type) ? new TextDecoder().decode(bytes) : bytes.buffer);
  fallBack('Content-Type', `${isForm(body) ? 'application/x-www-form-urlencoded' : 'text/plain'};charset=UTF-8`);
  return content(`${body}`);
}

/** A real answer's body as a handler expects it. Plain requests have no `responseType`, so the content type decides. */
export function parseReceived(bytes: ArrayBuffer, type: string): unknown {
  if (!bytes.byteLength) return null;
  if (isJsonType(type)) return parseOrKeep(new TextDecoder().decode(bytes));
  return isTextType(type) ? decoderFor(charsetOf(type)).decode(bytes) : bytes;
}
