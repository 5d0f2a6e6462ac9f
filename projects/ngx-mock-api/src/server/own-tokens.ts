import { HttpParams, type HttpRequest } from '@angular/common/http';
import { holdsOwnToken, isObject, isUrlEncoded, replaceOwnTokens } from 'ngx-mock-api/internal';

export const TOKEN_DROPPED =
  'A token that the mocks issued was taken out of a request to a real server, which would not know it. To call that server as a user, sign in at its real provider.';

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

/** In the form that it had. `undefined` where it holds none, or is neither text nor a form nor JSON. */
function bodyWithoutTokens(request: HttpRequest<unknown>): unknown {
  const { body } = request;
  const sent = body === null ? null : request.serializeBody();
  const text = isUrlEncoded(sent) ? `${sent}` : sent;
  if (typeof text !== 'string' || !holdsOwnToken(text)) return undefined;
  const rest = replaceOwnTokens(text, '');
  if (isUrlEncoded(body)) return new URLSearchParams(rest);
  if (body instanceof HttpParams) return new HttpParams({ fromString: rest });
  return isObject(body) || Array.isArray(body) ? JSON.parse(rest) : rest;
}
