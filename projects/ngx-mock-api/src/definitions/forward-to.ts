import { HttpParams, type HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import { badValue } from 'ngx-mock-api/internal';
import type { MockRequest } from './mock-request';

/**
 * A handler that sends the request on to another server. Of a `rewrite` map, the first
 * regular expression that matches the path is replaced.
 *
 * ```ts
 * defineMocks({ ANY: { '/api/**': forwardTo('http://localhost:3000', { '^/api': '' }) } });
 * ```
 */
export function forwardTo(
  target: string,
  rewrite: Readonly<Record<string, string>> | ((path: string) => string) = {},
): (request: Pick<MockRequest, 'url' | 'passthrough'>) => Observable<HttpResponse<unknown>> {
  if (!/^(https?:\/\/[^/]|\/)[^?#]*$/i.test(target)) {
    throw badValue('The target', target, 'a path or a URL without a query, such as "http://localhost:3000"');
  }
  const rewritePath = typeof rewrite === 'function' ? rewrite : byFirstRule(rewrite);
  return ({ url, passthrough }) => {
    // One leading slash, so that no path can name another host.
    const path = rewritePath(url.pathname).replace(/^[/\\]*/, '/');
    const query = path.includes('?') ? url.search.replace('?', '&') : url.search;
    return passthrough({ url: target.replace(/\/$/, '') + path + query, params: new HttpParams() });
  };
}

function byFirstRule(rewrite: Readonly<Record<string, string>>): (path: string) => string {
  const rules = Object.entries(rewrite).map(([source, target]): [RegExp, string] => [new RegExp(source), target]);
  return (path) => {
    const rule = rules.find(([source]) => source.test(path));
    return rule ? path.replace(...rule) : path;
  };
}
