import type { BrowserContext, Request, Route } from '@playwright/test';
import { MOST_REDIRECTS, reasonOf, warn } from 'ngx-mock-api/internal';
import { defer, firstValueFrom, mergeMap, type Observable, Subject, takeUntil } from 'rxjs';
import type { Circumstances, NodeHost } from '../host/node-host';
import { type Fields, fieldsOf, type Incoming, NO_ANSWER, WireAnswer, withCors } from '../host/wire';
import type { AppStorage } from './app-storage';
import { collect, type Outcome } from './collect';
import type { PageClock } from './page-clock';
import { cookieHeaderFor, redirected, takeCookies } from './redirects';

/** The app itself comes from its own server, whatever the mocks say. */
const PART_OF_THE_APP = ['script', 'stylesheet', 'font', 'manifest'];

/** Answers the requests of a browser context from a host. */
export class RouteFront {
  readonly #host: NodeHost;
  readonly #site: Circumstances['site'];
  readonly #context: BrowserContext;
  readonly #cancellations = new Map<Request, Subject<void>>();
  readonly #clock?: PageClock;
  readonly #appStorage: AppStorage;

  constructor(
    host: NodeHost,
    site: Circumstances['site'],
    context: BrowserContext,
    { clock, appStorage }: { readonly clock?: PageClock; readonly appStorage: AppStorage },
  ) {
    this.#clock = clock;
    this.#appStorage = appStorage;
    this.#host = host;
    this.#site = site;
    this.#context = context;
  }

  async attach(): Promise<void> {
    const context = this.#context;
    context.on('requestfailed', (request) => this.#cancellations.get(request)?.next());
    context.on('close', () => {
      for (const cancellation of this.#cancellations.values()) cancellation.next();
      this.#host.close();
    });
    await context.route(/^https?:/, async (route) => {
      await this.#appStorage.whenGiven;
      // Not awaited, since a fallback takes effect only once this has returned.
      if (this.#isForMocks(route.request())) void this.#serve(route);
      else await route.fallback();
    });
  }

  /** What a script sends always is, so that `onUnhandled` holds. Anything else needs a pattern. */
  #isForMocks(request: Request): boolean {
    const type = kindOf(request);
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
      await this.#clock?.readFor(request);
      const outcome = await this.#follow(route, incoming, cancellation, 0);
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
    redirects: number,
  ): Promise<Outcome | undefined> {
    let isLeftToBrowser = false;
    const askReal: Circumstances['askReal'] = (outgoing, { isUntouched }) => {
      isLeftToBrowser = isUntouched && !redirects;
      return defer(() => (isLeftToBrowser ? leaveToBrowser(route) : fetchBy(route, outgoing)));
    };
    const answers = this.#host
      .answer(incoming, { site: this.#site, askReal })
      .pipe(mergeMap(collect), takeUntil(cancellation));
    const outcome = await firstValueFrom(answers, { defaultValue: undefined });
    if (!outcome || isLeftToBrowser) return undefined;

    const following = redirected(incoming, outcome.head);
    const isNavigation = kindOf(route.request()) === 'document';
    const showsTarget =
      following && isNavigation && !this.#host.routesFor(following.method, following.url, this.#site).length;
    if (!redirects && (!following || showsTarget)) return outcome;

    await takeCookies(this.#context, incoming.url, outcome.head);
    if (!following || showsTarget) return asSeenAtFirstUrl(outcome, following);
    if (redirects >= MOST_REDIRECTS) return { ...outcome, head: NO_ANSWER };
    // Whether a script asked for cookies on another origin cannot be seen here.
    const getsCookies = isNavigation || [this.#site.url.origin, incoming.url.origin].includes(following.url.origin);
    const cookie = getsCookies ? await cookieHeaderFor(this.#context, following.url) : {};
    return this.#follow(
      route,
      { ...following, headers: { ...following.headers, ...cookie } },
      cancellation,
      redirects + 1,
    );
  }

  async #deliver(route: Route, { url, headers: sent }: Incoming, { head, body }: Outcome): Promise<void> {
    if (!head.status) return route.abort();
    // With the API at the app's root, /tickets is both a page and a list.
    const isPage =
      kindOf(route.request()) === 'document' &&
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

/** Playwright's resource type. All that a service worker hands on has `fetch` there, but still the headers of its kind. */
function kindOf(request: Request): string {
  if (!request.serviceWorker()) return request.resourceType();
  const { accept = '' } = request.headers();
  if (accept.startsWith('text/html,application/xhtml+xml')) return 'document';
  if (accept.startsWith('text/css')) return 'stylesheet';
  if (accept.startsWith('image/')) return 'image';
  return request.method() === 'GET' && /\.m?js$/.test(new URL(request.url()).pathname)
    ? 'script'
    : request.resourceType();
}

/** The browser would take its cookies and its `Location` as those of the URL that it asked for. */
function asSeenAtFirstUrl({ head, body }: Outcome, following: Incoming | undefined): Outcome {
  const headers = { ...head.headers, ...(following && { location: following.url.href }) } as Fields;
  delete headers['set-cookie'];
  return { head: { ...head, headers }, body };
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
