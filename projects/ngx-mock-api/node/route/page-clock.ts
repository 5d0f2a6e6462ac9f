import type { Frame, Request } from '@playwright/test';
import { setTimeout } from 'node:timers/promises';

/** A page that waits for a synchronous request, or is being left, does not answer. */
const PATIENCE_MS = 1000;

/** The time that a page had when it was last asked, which is before each of its requests is answered. */
export class PageClock {
  #time?: number;

  now(): Date {
    return new Date(this.#time ?? Date.now());
  }

  async read(page: Pick<Frame, 'evaluate'> | undefined): Promise<void> {
    const asked = page?.evaluate(() => Date.now()).catch(() => undefined);
    this.#time = (await Promise.race([asked, setTimeout(PATIENCE_MS, undefined, { ref: false })])) ?? this.#time;
  }

  /** A navigation has no page yet, and a service worker's request has none at all. */
  async readFor(request: Request): Promise<void> {
    if (!request.isNavigationRequest() && !request.serviceWorker()) await this.read(request.frame());
  }
}
