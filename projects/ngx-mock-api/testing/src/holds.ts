import type { ɵBrowser as Browser, ɵCall as Call, ɵStep as Step } from 'ngx-mock-api';
import { concat, defer, EMPTY, Observable, Subject } from 'rxjs';

interface Hold {
  readonly matches: (call: Call) => boolean;
  readonly released: Subject<never>;
}

/** The step that keeps replies back. */
export class Holds implements Step {
  readonly stage = 'holding';
  readonly #holds = new Set<Hold>();
  readonly #laterTask: Observable<never>;

  constructor(tasks: Browser['tasks']) {
    this.#laterTask = new Observable((subscriber) => tasks.later(() => subscriber.complete()));
  }

  /** Returns the function that releases what it holds. */
  add(matches: (call: Call) => boolean): () => void {
    const hold = { matches, released: new Subject<never>() };
    this.#holds.add(hold);
    return () => this.#release(hold);
  }

  releaseAll(): void {
    for (const hold of this.#holds) this.#release(hold);
  }

  isHeld(call: Call): boolean {
    return !!this.#holdOn(call);
  }

  onReply(_: unknown, { call }: { readonly call: Call }): Observable<never> | undefined {
    return this.#waitFor(call);
  }

  /** A released reply queues anew, so that replies arrive in the order of their release. By then it may be held again. */
  #waitFor(call: Call): Observable<never> | undefined {
    const hold = this.#holdOn(call);
    const anyOtherHold = (): Observable<never> => this.#waitFor(call) ?? EMPTY;
    return hold && concat(hold.released, this.#laterTask, defer(anyOtherHold));
  }

  #holdOn(call: Call): Hold | undefined {
    return [...this.#holds].find(({ matches }) => matches(call));
  }

  #release(hold: Hold): void {
    this.#holds.delete(hold);
    hold.released.complete();
  }
}
