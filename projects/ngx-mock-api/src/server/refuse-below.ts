import { badValue, checkKeys, httpUrl, segmentsOf } from 'ngx-mock-api/internal';
import type { MockRequest } from '../definitions/mock-request';
import type { Address } from '../routing/address';
import type { UnhandledPolicy } from './config';
import { contextOf } from './handler-request';

const FILE_NAME = /\.[a-z]\w{1,5}$/i;

type Refusing = (method: string, address: Address, baseUrl: string) => boolean;

const partsOfPolicies = /* @__PURE__ */ new WeakMap<
  object,
  { readonly refuses: Refusing; readonly except: readonly string[] }
>();

/**
 * An `onUnhandled` that refuses what is below the API's URLs or paths, and lets the rest through. It sees only what no
 * mock answers: to send a mocked call to the real server, use the config's `real`.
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
  const refuses: Refusing = (method, address, baseUrl) => {
    const holdersOf = (list: readonly string[]): URL[] =>
      list.map((each) => new URL(each, baseUrl)).filter((base) => isBelow(address, base));
    // Where the API is at the app's own root, so are its translations and icons.
    const isAsset = (base: URL): boolean =>
      method === 'GET' && FILE_NAME.test(address.url.pathname) && baseUrl.startsWith(base.href.replace(/\/?$/, '/'));
    return !holdersOf(except).length && !holdersOf(bases).every(isAsset);
  };
  const policy = (request: Pick<MockRequest, 'method' | 'url'>): UnhandledPolicy => {
    const { site, call } = contextOf(request as MockRequest);
    return refuses(request.method, call.request.address, site.baseUrl) ? 'error' : 'passthrough';
  };
  partsOfPolicies.set(policy, { refuses, except });
  return policy;
}

/** Whether an `onUnhandled` is one of `refuseBelow`, and has this address below its API. */
export function isBelowApi(onUnhandled: unknown, address: Address, baseUrl: string): boolean {
  return !!partsOfPolicies.get(onUnhandled as object)?.refuses('GET', address, baseUrl);
}

/** Those in `except`, where an `onUnhandled` is one of `refuseBelow`. */
export function exceptionsOf(onUnhandled: unknown): readonly string[] {
  return partsOfPolicies.get(onUnhandled as object)?.except ?? [];
}

export function exceptionFor(onUnhandled: unknown, address: Address, baseUrl: string): string | undefined {
  return exceptionsOf(onUnhandled).find((each) => isBelow(address, new URL(each, baseUrl)));
}

/** In any letter case, since many servers take any. */
function isBelow({ origin, isAnyOrigin, segments }: Address, base: URL): boolean {
  const isOnOrigin = isAnyOrigin || origin === base.origin;
  return isOnOrigin && segmentsOf(base).every((segment, at) => segment.toLowerCase() === segments[at]?.toLowerCase());
}
