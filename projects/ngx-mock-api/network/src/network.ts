import type { ɵBrowser as Browser } from 'ngx-mock-api';
import { httpUrl, isUnmocked } from 'ngx-mock-api/internal';

/** What the dev servers ask for themselves, to reload the page. */
const DEV_SERVER = /\.hot-update\.json$|\/(@vite|@ng|ng-cli-ws|sockjs-node|__vite_ping)(\/|$)/;

/** What the two patches of one app share. */
export class Network {
  /** Off once the injector has gone. A patch that another stands on stays in place, and lets everything through. */
  isOn = true;

  constructor(
    readonly browser: Browser,
    readonly realFetch: typeof fetch,
  ) {}

  /** The URL of a request that is starting now, if it is one for the mocks. */
  urlToMock(text: string): URL | undefined {
    const url = this.isOn && !isUnmocked() ? httpUrl(text, this.browser.page.baseUrl) : undefined;
    return url && !DEV_SERVER.test(url.pathname) ? url : undefined;
  }
}
