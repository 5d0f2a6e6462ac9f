import type { HttpRequest } from '@angular/common/http';
import { decode, parseOrKeep } from 'ngx-mock-api/internal';
import type { Client } from './client';
import { type Cookie, covers, coversHost, isLive, pairsOf, parseCookie } from './cookie';
import type { Page } from './page';

const STORAGE_KEY = 'cookies';
const FORMAT_VERSION = 1;

/** XHR knows `withCredentials` alone, so `credentials` has no effect there. */
export function credentialsOf(request: HttpRequest<unknown>, { kind, credentials }: Client): RequestCredentials {
  if (request.withCredentials) return 'include';
  return (kind === 'fetch' && (request.credentials ?? credentials)) || 'same-origin';
}

/** The cookies that mocks have set. Those that a script may see are in `document.cookie` as well. */
export class CookieJar {
  readonly #page: Page;
  #cookies: readonly Cookie[] = [];
  #lastStored: string | null | undefined = null;

  constructor(page: Page) {
    this.#page = page;
  }

  /** The cookies that the browser would send with a request. */
  for(request: HttpRequest<unknown>, credentials: RequestCredentials, url: URL): Record<string, string> {
    const { document, url: pageUrl } = this.#page;
    const pairs = document ? [] : pairsOf(request.headers.get('Cookie') ?? '');
    if (this.#allows(credentials, url)) {
      const onPage = document && url.hostname === pageUrl.hostname;
      const jar = this.#load().sort((a, b) => a.path.length - b.path.length);
      if (onPage) pairs.push(...pairsOf(document.cookie));
      for (const cookie of jar.filter((each) => covers(each, url))) {
        // What the page can see is read from the page, since the app may have changed it.
        if (!onPage || cookie.httpOnly || !covers(cookie, pageUrl)) pairs.push([cookie.name, cookie.value]);
      }
    }
    return Object.fromEntries(pairs.filter(([name]) => name).map(([name, value]) => [name, decode(value)]));
  }

  take(header: string, credentials: RequestCredentials, url: URL): void {
    const cookie = this.#allows(credentials, url) && parseCookie(header, url);
    if (!cookie) return;
    const others = this.#load().filter(
      ({ name, domain, path }) => name !== cookie.name || domain !== cookie.domain || path !== cookie.path,
    );
    this.#save([...others, cookie]);
    this.#showToPage(cookie.httpOnly ? { ...cookie, value: '', expires: 0 } : cookie);
  }

  clear(): void {
    for (const cookie of this.#load()) this.#showToPage({ ...cookie, value: '', expires: 0 });
    this.#save([]);
  }

  #allows(credentials: RequestCredentials, url: URL): boolean {
    if (credentials === 'include') return true;
    return credentials !== 'omit' && url.origin === this.#page.url.origin;
  }

  #showToPage(cookie: Cookie): void {
    const { document, url } = this.#page;
    if (!document || !coversHost(cookie, url)) return;
    const domain = cookie.wide ? `; Domain=${cookie.domain}` : '';
    const expires = cookie.expires === null ? '' : `; Expires=${new Date(cookie.expires).toUTCString()}`;
    // Browsers take __Host- and __Secure- cookies only as Secure ones.
    const secure = /^__\w+-/.test(cookie.name) ? '; Secure' : '';
    document.cookie = `${cookie.name}=${cookie.value}; Path=${cookie.path}${domain}${expires}${secure}`;
  }

  /** Reads storage each time, since another tab may have logged in or out. */
  #load(): Cookie[] {
    const text = this.#page.read('localStorage', STORAGE_KEY);
    if (text !== this.#lastStored && text !== undefined) {
      const stored = parseOrKeep(text ?? '') as { version?: number; cookies?: Partial<Cookie>[] } | null;
      const cookies = stored?.version === FORMAT_VERSION && Array.isArray(stored.cookies) ? stored.cookies : [];
      this.#cookies = cookies.filter((cookie): cookie is Cookie => typeof cookie?.path === 'string');
      this.#lastStored = text;
    }
    return this.#cookies.filter(isLive);
  }

  #save(cookies: readonly Cookie[]): void {
    this.#cookies = cookies.filter(isLive);
    const text = this.#cookies.length ? JSON.stringify({ version: FORMAT_VERSION, cookies: this.#cookies }) : null;
    if (this.#page.write('localStorage', STORAGE_KEY, text)) this.#lastStored = text;
  }
}
