import { isBlob, type Payload, readBlob } from 'ngx-mock-api/internal';
import { from, mergeMap, Subject, type Subscription } from 'rxjs';
import type { Piece } from '../http/chunks';
import type { Wait } from '../time/after';
import { Backlog } from '../time/backlog';

/** Sends one piece to the caller. The next waits for what this returns. */
export type Carry = (piece: Piece) => Wait | undefined;

/** Sends pieces one at a time, and asks for more only when it has none left. */
export class Outbox {
  readonly demands = new Subject<void>();
  readonly #carry: Carry;
  readonly #onUnreadable: (error: unknown) => void;
  readonly #backlog = new Backlog<Payload>((payload) => (isBlob(payload) ? payload.size : payload.length));
  #carrying?: Subscription;
  #whenEmpty?: () => void;
  #isWorking = false;
  #isStopped = false;

  constructor(carry: Carry, onUnreadable: (error: unknown) => void) {
    this.#carry = carry;
    this.#onUnreadable = onUnreadable;
  }

  /** Throws where too much is waiting already. */
  add(payload: Payload): void {
    this.#backlog.add(payload);
    this.work();
  }

  /** Calls back once all that is waiting has gone. */
  finish(whenEmpty: () => void): void {
    this.#whenEmpty = whenEmpty;
    this.work();
  }

  stop(): void {
    this.#isStopped = true;
    this.#carrying?.unsubscribe();
    this.#backlog.clear();
  }

  /** A loop, since both the source and the caller may answer at once, a million times over. */
  work(): void {
    if (this.#isWorking) return;
    this.#isWorking = true;
    while (!this.#isStopped && !this.#carrying) {
      if (!this.#backlog.length && !this.#whenEmpty) this.demands.next();
      const payload = this.#backlog.take();
      if (payload === undefined) {
        this.#whenEmpty?.();
        break;
      }
      this.#send(payload);
    }
    this.#isWorking = false;
  }

  #send(payload: Payload): void {
    const wait = isBlob(payload)
      ? from(readBlob(payload)).pipe(mergeMap((buffer) => this.#carry(new Uint8Array(buffer)) ?? []))
      : this.#carry(payload);
    const goOn = (): void => {
      this.#carrying = undefined;
      this.work();
    };
    const carrying = wait?.subscribe({ complete: goOn, error: this.#onUnreadable });
    if (this.#isStopped) carrying?.unsubscribe();
    else if (!carrying?.closed) this.#carrying = carrying;
  }
}
