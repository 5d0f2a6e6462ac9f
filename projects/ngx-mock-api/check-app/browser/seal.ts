import { isFileOfApp } from 'ngx-mock-api/internal';

/** A request as the browser is about to send it. */
export interface Outgoing {
  readonly method: string;
  readonly url: URL;
  /** Playwright's resource type, such as `xhr`, `image` or `document`. */
  readonly type: string;
}

/** Only the first is let out. A departure would replace the page. An extra is a font, a picture, a frame or the like. */
export type Purpose = 'own file' | 'call' | 'departure' | 'extra';

const CALLS = ['xhr', 'fetch', 'eventsource'];
/** The dev server has addresses of its own for these, which need not look like a file's. */
const CODE = ['script', 'stylesheet'];
/** Where a server signs the user in. */
const SERVER_PAGES = /^\/(api|oauth2?|bff|saml2?|connect|\.auth)(\/|$)/i;

/** Tells the app's own files from all that could reach a real backend. */
export class Seal {
  /** Whether the router has a route for a URL. Until its routes are known, any page may be the app's. */
  isScreen: (url: URL) => boolean = () => true;

  constructor(
    readonly appUrl: URL,
    /** The starts of the paths that the dev server hands to a backend. */
    readonly proxied: readonly string[],
  ) {}

  purposeOf(request: Outgoing): Purpose {
    if (this.#isOwn(request)) return 'own file';
    if (request.type === 'document') return 'departure';
    return CALLS.includes(request.type) ? 'call' : 'extra';
  }

  #isOwn({ method, url, type }: Outgoing): boolean {
    const { origin, pathname } = url;
    if (method !== 'GET' || origin !== this.appUrl.origin) return false;
    if (type === 'document' && pathname === this.appUrl.pathname) return true;
    if (this.proxied.some((start) => pathname.startsWith(start))) return false;
    if (type === 'document') return !SERVER_PAGES.test(pathname) && (isFileOfApp(pathname) || this.isScreen(url));
    return isFileOfApp(pathname) || (CODE.includes(type) && pathname.includes('/@'));
  }
}
