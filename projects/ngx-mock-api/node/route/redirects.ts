import type { BrowserContext } from '@playwright/test';
import { ɵparseCookie as parseCookie } from 'ngx-mock-api';
import { httpUrl, REDIRECT_STATUSES, redirectsAsGet } from 'ngx-mock-api/internal';
import type { Head, Incoming } from '../host/wire';

/** The request that a browser would send next, if this is a redirect. It has no cookies yet. */
export function redirected(
  { method, url, headers, body }: Incoming,
  { status, headers: answered }: Head,
): Incoming | undefined {
  const target =
    REDIRECT_STATUSES.includes(status) && 'location' in answered && httpUrl(`${answered['location']}`, url);
  if (!target) return undefined;
  const asGet = redirectsAsGet(status, method);
  const isDropped = (name: string): boolean =>
    name === 'cookie' ||
    (asGet && name.startsWith('content-')) ||
    (name === 'authorization' && target.origin !== url.origin);
  const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => !isDropped(name)));
  return { method: asGet ? 'GET' : method, url: target, headers: kept, body: asGet ? null : body };
}

/** For an answer that the browser never sees as coming from `url`. Its own jar then decides what is sent where. */
export async function takeCookies(context: BrowserContext, url: URL, { headers }: Head): Promise<void> {
  for (const header of [headers['set-cookie'] ?? []].flat()) {
    const cookie = parseCookie(header, url);
    if (!cookie) continue;
    const { name, value, domain, wide, path, expires, httpOnly } = cookie;
    const sameSite = (['Strict', 'Lax', 'None'] as const).find((each) =>
      new RegExp(`;\\s*samesite\\s*=\\s*${each}`, 'i').test(header),
    );
    const attributes = {
      domain: wide && /[a-z].*\./i.test(domain) ? `.${domain}` : domain,
      // Playwright takes -1 for the session, and nothing after the year 9999.
      expires: expires === null ? -1 : Math.min(Math.max(1, expires / 1000), 253_402_300_799),
      secure: /;\s*secure\s*(;|$)/i.test(header),
    };
    // A browser drops a cookie that breaks its rules, such as a __Host- one with a domain.
    await context.addCookies([{ name, value, path, httpOnly, sameSite, ...attributes }]).catch(() => undefined);
  }
}

/** The `Cookie` header for a URL, with the more specific paths first. */
export async function cookieHeaderFor(context: BrowserContext, url: URL): Promise<Record<string, string>> {
  // Playwright would also give /administration the cookies of /admin.
  const isOnPath = (path: string): boolean => `${url.pathname}/`.startsWith(path.replace(/\/?$/, '/'));
  const cookies = (await context.cookies(url.href)).filter(({ path }) => isOnPath(path));
  const pairs = cookies.sort((a, b) => b.path.length - a.path.length).map(({ name, value }) => `${name}=${value}`);
  return pairs.length ? { cookie: pairs.join('; ') } : {};
}
