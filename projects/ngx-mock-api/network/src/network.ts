import type { ɵBrowser as Browser } from 'ngx-mock-api';
import { httpUrl, isUnmocked, unmocked } from 'ngx-mock-api/internal';

/** What the dev servers ask for themselves, to reload the page: at the root, or in the app's own folder. */
const DEV_SERVER = /^(@vite\/|@ng\/|(ng-cli-ws|sockjs-node|__vite_ping)(\/|$))/;

/** What the patches of one feature share. */
export class Network {
  /** Off once the injector has gone. A patch that another stands on stays in place, and lets everything through. */
  isOn = true;
  readonly #fetch: typeof fetch;

  constructor(
    readonly browser: Browser,
    fetchBeforePatch: typeof fetch,
  ) {
    this.#fetch = fetchBeforePatch;
  }

  fetchReal(url: string, init: RequestInit): Promise<Response> {
    return unmocked(() => this.#fetch.call(globalThis, url, init));
  }

  /** The URL of a request that is starting now, if it is one for the mocks. */
  urlToMock(text: string): URL | undefined {
    const url = this.isOn && !isUnmocked() ? httpUrl(text, this.browser.page.documentBase) : undefined;
    return url && !this.#isForDevServer(url) ? url : undefined;
  }

  #isForDevServer({ pathname }: URL): boolean {
    const folders = ['/', new URL(this.browser.page.baseUrl).pathname];
    return (
      pathname.endsWith('.hot-update.json') ||
      folders.some((folder) => pathname.startsWith(folder) && DEV_SERVER.test(pathname.slice(folder.length)))
    );
  }
}
