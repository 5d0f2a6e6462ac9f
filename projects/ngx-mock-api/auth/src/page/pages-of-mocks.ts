import type { ɵBrowser as Browser } from 'ngx-mock-api';
import { httpUrl, isObject, PREFIX } from 'ngx-mock-api/internal';
import { isPage, PAGE_AS_JSON, type SignInPage } from '../provider/pages';
import { showPage } from './show-page';

/** A window that is on its way to a page of the mocks: the tab itself, a frame or a popup. */
export interface Visitor {
  /** Goes to a page that is not of the mocks. */
  leaveFor(url: string): void;
  /** In which a person can be shown something. Absent for a frame. */
  readonly document?: () => Document;
  /** What a message from it names as its source. */
  readonly source: () => Window | null;
}

/** Stands in for the browser where a window is sent to a sign-in page, which no patch of `fetch` would see. */
export class PagesOfMocks {
  readonly #browser: Browser;
  /** The latest visit of each. An earlier one that is still waiting comes to nothing, as in a browser. */
  readonly #latest = new WeakMap<Visitor, URL>();
  readonly #closings = new Set<() => void>();
  /** Off once the injector has gone. A patch that another stands on stays in place, and lets everything through. */
  isOn = true;

  constructor(
    browser: Browser,
    readonly window: Window & typeof globalThis,
  ) {
    this.#browser = browser;
  }

  /** The URL of such a page. While lazy mocks load, that may be any on another origin. */
  urlOf(text: unknown, method = 'GET'): URL | undefined {
    const url = this.isOn && text ? httpUrl(`${text}`, this.#browser.page.documentBase) : undefined;
    const mayComeYet = url?.origin !== this.window.origin && this.#loading.length > 0;
    return url && (mayComeYet || this.#hasPage(url, method)) ? url : undefined;
  }

  async visit(visitor: Visitor, url: URL, form?: FormData | null): Promise<void> {
    this.#latest.set(visitor, url);
    await Promise.all(this.#loading);
    const page = this.#hasPage(url, form ? 'POST' : 'GET') ? await this.load(url, form) : undefined;
    if (this.#latest.get(visitor) !== url || !this.isOn) return;
    if (!page) return visitor.leaveFor(url.href);
    if (page.kind === 'redirect') return visitor.leaveFor(page.url);
    if (page.kind === 'message') return this.tell(page, url, visitor.source());
    if (page.kind === 'relay' || !visitor.document) return;
    this.closeAll();
    this.#closings.add(showPage(visitor.document(), page, (chosen) => void this.visit(visitor, new URL(chosen))));
  }

  /** An answer that is no page, as a forced 500 is, becomes one that says so. */
  async load(url: URL, form?: FormData | null): Promise<SignInPage> {
    const title = `${url.origin}${url.pathname}`;
    try {
      const init = { method: form ? 'POST' : 'GET', body: form, headers: { Accept: PAGE_AS_JSON } };
      const response = await this.window.fetch(url, { ...init, credentials: 'include' });
      if (response.headers.get('Content-Type') === PAGE_AS_JSON) return await response.json();
      const body: unknown = await response.json().catch(() => undefined);
      const reason = isObject(body) && typeof body['error'] === 'string' ? body['error'].replace(PREFIX, '') : '';
      return { kind: 'shown', title, text: `It answered ${response.status} ${response.statusText}. ${reason}` };
    } catch {
      return { kind: 'shown', title, text: 'It cannot be reached.' };
    }
  }

  /** As if the page at `url` had posted it. */
  tell({ data, targetOrigin }: Extract<SignInPage, { kind: 'message' }>, { origin }: URL, source: Window | null): void {
    const { window } = this;
    if (['*', window.origin].includes(targetOrigin))
      window.dispatchEvent(new MessageEvent('message', { data, origin, source }));
  }

  closeAll(): void {
    for (const close of this.#closings) close();
    this.#closings.clear();
  }

  get #loading(): Promise<void>[] {
    return this.#browser.server.layers.active.flatMap(({ loading }) => loading ?? []);
  }

  #hasPage(url: URL, method: string): boolean {
    return this.#browser.routesFor(method, url).some(({ handler }) => isPage(handler));
  }
}
