import { httpUrl, segmentsOf, splitPath } from 'ngx-mock-api/internal';
import { isPlainPath } from './pattern';

/** A request's URL, taken apart once for all sets. */
export interface Address {
  readonly origin: string;
  /** Percent-decoded. */
  readonly segments: readonly string[];
  readonly href: string;
  readonly url: URL;
  /** On a server that stands in for every origin, patterns match by their paths alone. */
  readonly isAnyOrigin?: boolean;
}

/** Most requests have a plain path and a handler that never reads `url`. Parsing one would be a tenth of their cost. */
class PlainAddress implements Address {
  readonly segments: readonly string[];
  readonly href: string;
  #url?: URL;

  constructor(
    readonly origin: string,
    path: string,
  ) {
    this.segments = splitPath(path);
    this.href = origin + path;
  }

  get url(): URL {
    return (this.#url ??= new URL(this.href));
  }
}

export function addressOf(url: URL): Address {
  return { url, href: url.href, origin: url.origin, segments: segmentsOf(url) };
}

/** Where a request goes, without its fragment; `undefined` for anything but `http` and `https`. */
export function resolveAddress(text: string, baseUrl: string): Address | undefined {
  if (isPlainPath(text)) return new PlainAddress(originOf(baseUrl), text);
  const url = httpUrl(text, baseUrl);
  if (url && text.includes('#')) url.hash = '';
  return url && addressOf(url);
}

/** For a URL in its normal form. */
export function originOf(href: string): string {
  return href.slice(0, href.indexOf('/', 'https://'.length));
}

const URL_OF_ADDRESS: PropertyDescriptor = {
  enumerable: true,
  get(this: { readonly address: Address }): URL {
    return this.address.url;
  },
};

/** Gives a request the `url` of its address as an own property, which a spread copies and a getter of its class would not be. */
export function defineUrl(request: { readonly address: Address }): void {
  Object.defineProperty(request, 'url', URL_OF_ADDRESS);
}
