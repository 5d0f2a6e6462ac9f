import { HttpContextToken, type HttpRequest } from '@angular/common/http';
import { type Injector, runInInjectionContext } from '@angular/core';
import { Observable, of } from 'rxjs';
import type { MockSource } from '../definitions/mock-table';
import { markingRequests } from '../http/marked-requests';
import type { TaskQueue } from './task-queue';

interface Load {
  isRunning: boolean;
}

const MOST_MICROTASKS = 50;

const SENT_BY_LOADER = /* @__PURE__ */ new HttpContextToken<Load | undefined>(() => undefined);

/** Tells the requests of the functions that load mocks from the app's. They go to the real server, or each would wait for the other. */
export class Loaders {
  readonly #tasks: TaskQueue;
  #running = 0;
  #isCalling = false;
  /** Above 0 while a loader goes on because one of its requests has been answered. */
  #resumptions = 0;

  constructor(tasks: TaskQueue) {
    this.#tasks = tasks;
  }

  watch(source: MockSource, injector: Injector): MockSource {
    if (typeof source !== 'function') return source;
    return async () => {
      const load = { isRunning: true };
      this.#running++;
      try {
        return await this.#call(() => runInInjectionContext(markingRequests(injector, SENT_BY_LOADER, load), source));
      } finally {
        load.isRunning = false;
        this.#running--;
      }
    };
  }

  /** Emits whether a request that is starting now is a loader's. `undefined` where it is plainly the app's. */
  claim(method: string, request?: HttpRequest<unknown>): Observable<boolean> | undefined {
    if (!this.#running) return undefined;
    const isMarked = request?.context.has(SENT_BY_LOADER) && request.context.get(SENT_BY_LOADER)?.isRunning;
    if (isMarked || this.#isCalling) return of(true);
    if (!this.#resumptions || method !== 'GET') return undefined;
    // The same answer may have let the app go on as well. If the loader is done a task later, it was not the sender.
    return new Observable((subscriber) => this.#tasks.later(() => of(this.#running > 0).subscribe(subscriber)));
  }

  /**
   * To be called just before a loader gets an answer, or the body of one. What it sends next starts a few microtasks
   * after `delivered`. Waiting no longer than that keeps every other task's requests out.
   */
  async resume(delivered?: Promise<unknown>): Promise<void> {
    this.#resumptions++;
    await delivered;
    for (let count = 0; count < MOST_MICROTASKS; count++) await Promise.resolve();
    this.#resumptions--;
  }

  #call<T>(loader: () => T): T {
    const wasCalling = this.#isCalling;
    this.#isCalling = true;
    try {
      return loader();
    } finally {
      this.#isCalling = wasCalling;
    }
  }
}
