import { HttpParams, type HttpRequest } from '@angular/common/http';
import { classOf, holdsOwnToken, isObject, isUrlEncoded, replaceOwnTokens } from 'ngx-mock-api/internal';

export const TOKEN_DROPPED =
  'A token that the mocks issued was taken out of a request to a real server, which would not know it. To call that server as a user, sign in at its real provider.';

/** More than this is a file. */
const MOST_BYTES_SEARCHED = 32_768;

/** The same request where it holds no token of the mocks, and else a copy without them. */
export function withoutOwnTokens(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const { headers, urlWithParams } = request;
  const names = headers.keys().filter((name) => holdsOwnToken(`${headers.getAll(name)}`));
  const body = bodyWithoutTokens(request);
  if (!names.length && body === undefined && !holdsOwnToken(urlWithParams)) return request;
  return request.clone({
    headers: names.reduce((rest, name) => rest.delete(name), headers),
    url: replaceOwnTokens(urlWithParams, ''),
    params: new HttpParams(),
    body,
  });
}

/** In the form that it had. `undefined` where it holds none, or is a `Blob` or a multipart form. */
function bodyWithoutTokens(request: HttpRequest<unknown>): unknown {
  const { body } = request;
  const sent = body === null ? null : request.serializeBody();
  const text = searchableTextOf(sent);
  if (text === undefined || !holdsOwnToken(text)) return undefined;
  const rest = replaceOwnTokens(text, '');
  if (classOf(sent) === 'ArrayBuffer') return Uint8Array.from(rest, (letter) => letter.charCodeAt(0)).buffer;
  if (isUrlEncoded(body)) return new URLSearchParams(rest);
  if (body instanceof HttpParams) return new HttpParams({ fromString: rest });
  return isObject(body) || Array.isArray(body) ? JSON.parse(rest) : rest;
}

function searchableTextOf(sent: unknown): string | undefined {
  if (typeof sent === 'string' || isUrlEncoded(sent)) return `${sent}`;
  if (classOf(sent) !== 'ArrayBuffer') return undefined;
  const bytes = new Uint8Array(sent as ArrayBuffer);
  // Each byte as one character, so that whatever else it holds comes back as it was.
  return bytes.length <= MOST_BYTES_SEARCHED ? String.fromCharCode(...bytes) : undefined;
}
