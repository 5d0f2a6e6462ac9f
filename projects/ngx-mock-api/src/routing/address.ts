import { httpUrl, segmentsOf } from 'ngx-mock-api/internal';
import { isPlainPath } from './pattern';

/** A request's URL, taken apart once for all sets. */
export interface Address {
  readonly origin: string;
  /** Percent-decoded. */
  readonly segments: readonly string[];
  readonly url: URL;
}

export function addressOf(url: URL): Address {
  return { url, origin: url.origin, segments: segmentsOf(url) };
}

/** Where a request goes, without its fragment; `undefined` for anything but `http` and `https`. */
export function resolveAddress(text: string, baseUrl: string): Address | undefined {
  // Parsing the base as well would double the cost.
  const url = isPlainPath(text) ? new URL(originOf(baseUrl) + text) : httpUrl(text, baseUrl);
  if (url && text.includes('#')) url.hash = '';
  return url && addressOf(url);
}

/** For a URL in its normal form. */
export function originOf(href: string): string {
  return href.slice(0, href.indexOf('/', 'https://'.length));
}
