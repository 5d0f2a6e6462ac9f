import { HttpParams, type HttpRequest } from '@angular/common/http';
import { REDIRECT_STATUSES, redirectsAsGet } from 'ngx-mock-api/internal';
import type { Reply } from '../http/reply';

/** Without a `Location` there is nothing to follow, but still something to hide. */
export function isRedirect({ status, fields }: Reply, mode: RequestRedirect): boolean {
  return REDIRECT_STATUSES.includes(status) && ('location' in fields || mode === 'manual');
}

/** The request that a browser sends to the target of a redirect. */
export function redirected(request: HttpRequest<unknown>, status: number, from: URL, to: URL): HttpRequest<unknown> {
  let { method, headers, body } = request;
  if (redirectsAsGet(status, method)) {
    method = 'GET';
    body = null;
    for (const part of ['Type', 'Encoding', 'Language', 'Location']) headers = headers.delete(`Content-${part}`);
  }
  if (to.origin !== from.origin) headers = headers.delete('Authorization');
  return request.clone({ method, headers, body, url: to.href, params: new HttpParams() });
}
