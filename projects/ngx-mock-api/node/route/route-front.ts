import type { BrowserContext, Request, Route } from '@playwright/test';
import { httpUrl, MOST_REDIRECTS, reasonOf, REDIRECT_STATUSES, redirectsAsGet, warn } from 'ngx-mock-api/internal';
import { defer, firstValueFrom, mergeMap, type Observable, Subject, takeUntil } from 'rxjs';
import type { Circumstances, NodeHost } from '../host/node-host';
import { fieldsOf, type Head, type Incoming, NO_ANSWER, WireAnswer, withCors } from '../host/wire';
import { collect, type Outcome } from './collect';

/** The app itself comes from its own server, whatever the mocks say. */
const PART_OF_THE_APP = ['script', 'stylesheet', 'font', 'manifest'];

/** Answers the requests of a browser context from a host. */
export class RouteFront {
  readonly #host: NodeHost;
  readonly #site: Circumstances['site'];
  readonly #cancellations = new Map<Request, Subject<void>>();

  constructor(host: NodeHost, site: Circumstances['site']) {
    this.#host = host;
    this.#site = site;
  }

  async attach(context: BrowserContext): Promise<void> {
    context.on('requestfailed', (request) => this.#cancellations.get(request)?.next());
    context.on('close', () => {
      for (const cancellation of this.#cancellations.values()) cancellation.next();
      this.#host.close();
    });
    await context.route(/^https?:/, async (route) => {
      // Not awaited, since a fallback takes effect only once this has returned.
      if (this.#isForMocks(route.request())) void this.#serve(route);
      else await route.fallback();
    });
  }

  /** What a script sends always is, so that `onUnhandled` holds. Anything else needs a pattern. */
  #isForMocks(request: Request): boolean {
    const type = request.resourceType();
    if (['xhr', 'fetch'].includes(type)) return true;
    const url = new URL(request.url());
    const routes = this.#host.routesFor(request.method(), url, this.#site);
    if (url.origin !== this.#site.url.origin) return routes.length > 0;
    // A pattern such as /** is meant for the API, and would else take the page and its pictures too.
    return !PART_OF_THE_APP.includes(type) && routes.some(({ segments: [first] }) => first?.literals[0]);
  }

  async #serve(route: Route): Promise<void> {
    const request = route.request();
    const cancellation = new Subject<void>();
    this.#cancellations.set(request, cancellation);
    try {
      const body = request.postDataBuffer();
      const incoming = {
        method: request.method(),
        url: new URL(request.url()),
        headers: await request.allHeaders(),
        body: body && new Uint8Array(body),
      };
      const outcome = await this.#follow(route, incoming, cancellation, []);
      if (outcome) await this.#deliver(route, incoming, outcome);
    } catch (error) {
      await route.abort().catch(() => undefined);
      if (!/closed|disposed/i.test(`${error}`)) warn(`${request.method()} ${request.url()} failed: ${reasonOf(error)}`);
    } finally {
      this.#cancellations.delete(request);
    }
  }

  /**
   * Playwright does not route the request that follows a redirect, which would so reach the real server. The mocks
   * follow it here instead. `undefined` where the request was cancelled, or left to the browser.
   */
  async #follow(
    route: Route,
    incoming: Incoming,
    cancellation: Observable<void>,
    earlier: readonly Head[],
  ): Promise<Outcome | undefined> {
    let isLeftToBrowser = false;
    const askReal: Circumstances['askReal'] = (outgoing, { isUntouched }) => {
      isLeftToBrowser = isUntouched && !earlier.length;
      return defer(() => (isLeftToBrowser ? leaveToBrowser(route) : fetchBy(route, outgoing)));
    };
    const answers = this.#host
      .answer(incoming, { site: this.#site, askReal })
      .pipe(mergeMap(collect), takeUntil(cancellation));
    const outcome = await firstValueFrom(answers, { defaultValue: undefined });
    if (!outcome || isLeftToBrowser) return undefined;

    const heads = [...earlier, outcome.head];
    const following = redirected(incoming, outcome.head);
    const showsTarget =
      following &&
      route.request().isNavigationRequest() &&
      !this.#host.routesFor(following.method, following.url, this.#site).length;
    if (!following || showsTarget) return { ...outcome, head: withCookiesOf(heads) };
    return earlier.length < MOST_REDIRECTS
      ? this.#follow(route, following, cancellation, heads)
      : { ...outcome, head: NO_ANSWER };
  }

  async #deliver(route: Route, { url, headers: sent }: Incoming, { head, body }: Outcome): Promise<void> {
    if (!head.status) return route.abort();
    // With the API at the app's root, /tickets is both a page and a list.
    const isPage =
      route.request().isNavigationRequest() &&
      url.origin === this.#site.url.origin &&
      !/\/(api|v\d+)\//i.test(url.pathname);
    if (isPage && /json/.test(`${head.headers['content-type']}`)) return route.fallback();
    const { origin } = sent;
    const fields = origin && origin !== url.origin ? withCors(head.headers, origin) : head.headers;
    const headers = Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [name, [value].flat().join('\n')]),
    );
    return route.fulfill({ status: head.status, headers, body });
  }
}

async function leaveToBrowser(route: Route): Promise<WireAnswer> {
  await route.fallback();
  const response = await route.request().response();
  const head = response && {
    status: response.status(),
    statusText: response.statusText(),
    headers: response.headers(),
  };
  return new WireAnswer(head ?? NO_ANSWER, null);
}

async function fetchBy(route: Route, { url, method, headers, body }: Incoming): Promise<WireAnswer> {
  try {
    const response = await route.fetch({
      url: url.href,
      method,
      headers,
      postData: Buffer.from(body ?? []),
      maxRedirects: 0,
      timeout: 0,
    });
    const fields = fieldsOf(response.headersArray().map(({ name, value }) => [name, value]));
    return new WireAnswer(
      { status: response.status(), statusText: response.statusText(), headers: fields },
      new Uint8Array(await response.body()),
    );
  } catch {
    return new WireAnswer(NO_ANSWER, null);
  }
}

/** The request that a browser would send next, if this is a redirect. */
function redirected(
  { method, url, headers, body }: Incoming,
  { status, headers: answered }: Head,
): Incoming | undefined {
  const target =
    REDIRECT_STATUSES.includes(status) && 'location' in answered && httpUrl(`${answered['location']}`, url);
  if (!target) return undefined;
  const asGet = redirectsAsGet(status, method);
  const isSameOrigin = target.origin === url.origin;
  const isDropped = (name: string): boolean =>
    (asGet && name.startsWith('content-')) || (!isSameOrigin && ['authorization', 'cookie'].includes(name));
  const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => !isDropped(name)));
  const fresh = isSameOrigin ? [answered['set-cookie'] ?? []].flat().map((cookie) => cookie.split(';')[0]) : [];
  if (fresh.length) kept['cookie'] = [...fresh, kept['cookie'] ?? []].flat().join('; ');
  return { method: asGet ? 'GET' : method, url: target, headers: kept, body: asGet ? null : body };
}

/** The last head, with the cookies that were set on the way to it. */
function withCookiesOf(heads: readonly Head[]): Head {
  const last = heads[heads.length - 1];
  const cookies = heads.flatMap(({ headers }) => headers['set-cookie'] ?? []);
  return cookies.length ? { ...last, headers: { ...last.headers, 'set-cookie': cookies } } : last;
}
