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

export interface HttpContent {
  readonly body: unknown;
  readonly headers: HttpHeaders;
}

/** A body and its headers in the forms that `HttpRequest` knows, with what a browser would add. */
export function asHttpContent(body: unknown, given: Headers): HttpContent {
  const fields = Object.fromEntries(given);
  fields['accept'] ??= '*/*';
  const content = (value: unknown): HttpContent => ({ body: value, headers: new HttpHeaders(fields) });
  if (body === null || body === undefined) return content(null);
  if (isBlob(body) || (isForm(body) && !('sort' in body))) return content(body);

  const bytes = copyBytes(body);
  if (bytes) return content((isTextType(fields['content-type']) ? exactTextOf(bytes) : undefined) ?? bytes.buffer);
  fields['content-type'] ??= `${isForm(body) ? 'application/x-www-form-urlencoded' : 'text/plain'};charset=UTF-8`;
  return content(`${body}`);
}

/** A real answer's body as a handler expects it. Plain requests have no `responseType`, so the content type decides. */
export function parseReceived(bytes: ArrayBuffer, type: string): unknown {
  if (!bytes.byteLength) return null;
  if (isJsonType(type)) return parseOrKeep(new TextDecoder().decode(bytes));
  return isTextType(type) ? decoderFor(charsetOf(type)).decode(bytes) : bytes;
}

/** Only text that gives the same bytes again, since the request may be sent on. */
function exactTextOf(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
