import type { BrowserContext, Page, Request, Route } from '@playwright/test';
import { OFFLINE_PARAMETER } from 'ngx-mock-api/internal';
import type { Purpose, Seal } from './seal';

/** A request that was stopped, or a file of the app that is missing. */
export interface Stopped {
  readonly method: string;
  readonly url: string;
  readonly purpose: Purpose;
}

/** Holds a browser context to its seal, and keeps what that has stopped. */
export class Traffic {
  readonly #seal: Seal;
  #stopped: Stopped[] = [];
  onDeparture?: () => void;

  constructor(seal: Seal) {
    this.#seal = seal;
  }

  async attach(context: BrowserContext): Promise<void> {
    // A route fails where its page has closed meanwhile.
    await context.route('**', (route) => this.#judge(route).catch(() => undefined));
    context.on('response', (response) => {
      const request = response.request();
      const isNeeded = ['xhr', 'fetch', 'script'].includes(request.resourceType()) && isOfMainFrame(request);
      if (response.status() >= 400 && isNeeded) this.#note(request, 'own file');
    });
  }

  /** Marks each page that the dev server is asked for. Playwright's own route would miss one that a redirect leads to. */
  async markRenders(page: Page, scenario: string | undefined): Promise<void> {
    const session = await page.context().newCDPSession(page);
    session.on('Fetch.requestPaused', ({ requestId, request }) => {
      const url = new URL(request.url);
      const marks = new URLSearchParams({ [OFFLINE_PARAMETER]: '1', ...(scenario && { 'mock-scenario': scenario }) });
      if (!url.searchParams.has(OFFLINE_PARAMETER)) url.search += `${url.search && '&'}${marks}`;
      session.send('Fetch.continueRequest', { requestId, url: url.href }).catch(() => undefined);
    });
    const urlPattern = `${this.#seal.appUrl.origin}/*`;
    await session.send('Fetch.enable', { patterns: [{ urlPattern, resourceType: 'Document' }] });
  }

  /** Gives what was stopped since the last time. */
  take(): Stopped[] {
    return this.#stopped.splice(0);
  }

  async #judge(route: Route): Promise<void> {
    const request = route.request();
    const outgoing = { method: request.method(), url: new URL(request.url()), type: request.resourceType() };
    const meant = this.#seal.purposeOf(outgoing);
    if (meant === 'own file') return route.continue();
    // A frame that nobody sees, such as one for a silent sign-in, is no part of the screen.
    const counts = isOfMainFrame(request) || (meant === 'call' && (await isOfVisibleFrame(request)));
    const purpose = counts ? meant : 'extra';
    this.#note(request, purpose);
    if (purpose !== 'departure') return route.abort();
    // With this status the page stays, where an abort would put the browser's error page in its place.
    await route.fulfill({ status: 204 });
    this.onDeparture?.();
  }

  #note(request: Request, purpose: Purpose): void {
    const url = new URL(request.url());
    url.searchParams.delete(OFFLINE_PARAMETER);
    this.#stopped.push({ method: request.method(), url: purpose === 'departure' ? url.href : request.url(), purpose });
  }
}

async function isOfVisibleFrame(request: Request): Promise<boolean> {
  const box = await request
    .frame()
    .frameElement()
    .then(
      (frame) => frame.boundingBox(),
      () => null,
    );
  return !!box && box.width > 1 && box.height > 1;
}

/** A popup's first request has no frame yet, and counts as the page's own. */
function isOfMainFrame(request: Request): boolean {
  try {
    return !request.frame().parentFrame();
  } catch {
    return true;
  }
}
