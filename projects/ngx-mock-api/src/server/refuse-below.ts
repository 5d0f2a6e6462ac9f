import { badValue, checkKeys, httpUrl, segmentsOf } from 'ngx-mock-api/internal';
import type { MockRequest } from '../definitions/mock-request';
import type { Address } from '../routing/address';
import type { UnhandledPolicy } from './config';
import { contextOf } from './handler-request';

const FILE_NAME = /\.[a-z]\w{1,5}$/i;

/**
 * An `onUnhandled` that refuses what is below the API's URLs or paths, and lets the rest through.
 *
 * ```ts
 * provideMockApi({ mocks, onUnhandled: refuseBelow(['/api'], { except: ['/api/config'] }) });
 * ```
 */
export function refuseBelow(
  bases: readonly string[],
  options: { readonly except?: readonly string[] } = {},
): (request: Pick<MockRequest, 'method' | 'url'>) => UnhandledPolicy {
  checkKeys(options, ['except'], 'option');
  const { except = [] } = options;
  for (const list of [bases, except]) {
    if (!Array.isArray(list) || !list.every((each) => typeof each === 'string' && httpUrl(each, 'http://own.invalid')))
      throw badValue('What refuseBelow was given', list, "a list of URLs or paths, such as ['/api']");
  }
  return (request) => {
    const { method, url } = request;
    const {
      site: { baseUrl },
      call,
    } = contextOf(request as MockRequest);
    const holdersOf = (list: readonly string[]): URL[] =>
      list.map((each) => new URL(each, baseUrl)).filter((base) => isBelow(call.request.address, base));
    // Where the API is at the app's own root, so are its translations and icons.
    const isAsset = (base: URL): boolean =>
      method === 'GET' && FILE_NAME.test(url.pathname) && baseUrl.startsWith(base.href.replace(/\/?$/, '/'));
    return holdersOf(except).length || holdersOf(bases).every(isAsset) ? 'passthrough' : 'error';
  };
}

/** In any letter case, since many servers take any. */
function isBelow({ origin, isAnyOrigin, segments }: Address, base: URL): boolean {
  const isOnOrigin = isAnyOrigin || origin === base.origin;
  return isOnOrigin && segmentsOf(base).every((segment, at) => segment.toLowerCase() === segments[at]?.toLowerCase());
}
