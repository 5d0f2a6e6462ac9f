import { parseCookieDate } from './cookie-date';

/** Past this, a `Date` is invalid. */
const LATEST_DATE = 8.64e15;

export interface Cookie {
  readonly name: string;
  readonly value: string;
  readonly domain: string;
  /** Set with a `Domain` attribute, so subdomains get it too. */
  readonly wide: boolean;
  readonly path: string;
  /** Milliseconds since 1970; `null` for a session cookie. */
  readonly expires: number | null;
  readonly httpOnly: boolean;
}

/** The `name=value` pairs of a `Cookie` or `Set-Cookie` header. */
export function pairsOf(header: string): [string, string][] {
  return header.split(';').map((pair) => {
    const [name, ...value] = pair.split('=');
    return [name.trim(), value.join('=').trim()];
  });
}

/** Reads a `Set-Cookie` header, and gives `undefined` where a browser would refuse it. */
export function parseCookie(header: string, url: URL): Cookie | undefined {
  const [[name, value], ...rest] = pairsOf(header);
  const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text]));
  const domain = attributes.get('domain')?.replace(/^\./, '').toLowerCase();
  const path = attributes.get('path');
  const maxAge = attributes.get('max-age') ?? '';
  const expires = /^[+-]?\d+$/.test(maxAge)
    ? Date.now() + Number(maxAge) * 1000
    : parseCookieDate(attributes.get('expires') ?? '');
  const cookie = {
    name,
    value,
    domain: domain || url.hostname,
    wide: !!domain,
    path: path?.startsWith('/') ? path : url.pathname.replace(/\/[^/]*$/, '') || '/',
    expires: expires === undefined ? null : Math.min(Math.max(expires, 0), LATEST_DATE),
    httpOnly: attributes.has('httponly'),
  };
  return name && coversHost(cookie, url) ? cookie : undefined;
}

export function coversHost({ domain, wide }: Cookie, { hostname }: URL): boolean {
  return hostname === domain || (wide && hostname.endsWith(`.${domain}`));
}

export function covers(cookie: Cookie, url: URL): boolean {
  return coversHost(cookie, url) && `${url.pathname}/`.startsWith(cookie.path.replace(/\/?$/, '/'));
}

export function isLive({ expires }: Cookie): boolean {
  return expires === null || expires > Date.now();
}
