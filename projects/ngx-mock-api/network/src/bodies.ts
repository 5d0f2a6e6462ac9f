import { HttpHeaders } from '@angular/common/http';
import { copyBytes, exactTextOf, isBlob, isForm, isMultipart, isTextType } from 'ngx-mock-api/internal';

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
  if (isBlob(body) || isMultipart(body)) return content(body);

  const bytes = copyBytes(body);
  if (bytes) return content((isTextType(fields['content-type']) ? exactTextOf(bytes) : undefined) ?? bytes.buffer);
  fields['content-type'] ??= `${isForm(body) ? 'application/x-www-form-urlencoded' : 'text/plain'};charset=UTF-8`;
  return content(`${body}`);
}
