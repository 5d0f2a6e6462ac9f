import { DestroyRef, inject } from '@angular/core';
import {
  ɵBrowser as Browser,
  type ɵPage as Page,
  ɵserverToken as serverToken,
  type ɵTurns as Turns,
} from 'ngx-mock-api';
import { filter, firstValueFrom, fromEvent, startWith, takeUntil } from 'rxjs';

const TURN = 'ngx-mock-api:turn';
const MARK = /^ngx-mock-api:wrote:(\w+):(.*)$/s;
/** Another tab may stand at a breakpoint. A write that is then made out of turn is merged. */
const LONGEST_WAIT_MS = 2000;

/** Absent without Web Locks, which a page has only under HTTPS or on this machine. */
export const TAB_TURNS = /* @__PURE__ */ serverToken('TabTurns', (): TabTurns | undefined => {
  const { page } = inject(Browser);
  const window = page.storageWindow;
  return window?.navigator.locks ? new TabTurns(window, page) : undefined;
});

/**
 * Lets the tabs of an origin take turns. A lock alone would not do, since `localStorage` may reach a tab later than the
 * lock does. So a tab also holds a lock that is named after its last write, and the next tab waits until it sees that write.
 */
export class TabTurns implements Turns {
  readonly #window: Window;
  readonly #page: Page;
  /** By the key in storage, what ends the mark of the last own write. */
  readonly #marks = new Map<string, () => void>();
  #marking: Promise<unknown> = Promise.resolve();
  #seenMarks: readonly string[] = [];
  /** A tab that is alone goes without turns, so that its handlers run at once. */
  isShared = false;

  constructor(window: Window, page: Page) {
    this.#window = window;
    this.#page = page;
    const channel = new BroadcastChannel(TURN);
    channel.onmessage = ({ data }) => {
      this.isShared = true;
      if (data === 'opened') channel.postMessage('open too');
    };
    channel.postMessage('opened');
    inject(DestroyRef).onDestroy(() => {
      channel.close();
      for (const key of this.#marks.keys()) this.unmark(key);
    });
  }

  take(work: () => void): void {
    let hasRun = false;
    const inTurn = async (): Promise<void> => {
      await this.#catchUp();
      hasRun = true;
      work();
      await this.#marking;
    };
    const signal = AbortSignal.timeout(LONGEST_WAIT_MS);
    this.#window.navigator.locks.request(TURN, { signal }, inTurn).catch(() => hasRun || work());
  }

  mark(key: string, write: string): void {
    if (!this.isShared) return;
    this.unmark(key);
    const ended = new Promise<void>((end) => this.#marks.set(key, end));
    this.#marking = new Promise((onHeld) => {
      const hold = (): Promise<void> => {
        onHeld(undefined);
        return ended;
      };
      this.#window.navigator.locks.request(`ngx-mock-api:wrote:${write}:${key}`, hold).catch(onHeld);
    });
  }

  unmark(key: string): void {
    this.#marks.get(key)?.();
    this.#marks.delete(key);
  }

  async #catchUp(): Promise<void> {
    const { held = [] } = await this.#window.navigator.locks.query();
    const marks = held.map(({ name = '' }) => name).filter((name) => MARK.test(name));
    await Promise.all(marks.filter((mark) => !this.#seenMarks.includes(mark)).map((mark) => this.#whenSeen(mark)));
    this.#seenMarks = marks;
  }

  #whenSeen(mark: string): Promise<unknown> {
    const [, write, key] = MARK.exec(mark) ?? [];
    const seen = fromEvent(this.#window, 'storage').pipe(
      startWith(undefined),
      filter(() => !!this.#page.read('localStorage', key)?.includes(`"${write}"`)),
      takeUntil(fromEvent(AbortSignal.timeout(LONGEST_WAIT_MS), 'abort')),
    );
    return firstValueFrom(seen, { defaultValue: undefined });
  }
}
