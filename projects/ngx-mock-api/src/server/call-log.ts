import { computed, type Signal, signal, untracked } from '@angular/core';
import { warn } from 'ngx-mock-api/internal';
import { Subject } from 'rxjs';
import type { Call } from './call';

const MOST_CALLS = 500;
const MOST_BODY_BYTES = 32 * 1024 * 1024;

/** The latest calls. Past the limit on bytes, the oldest give up their bodies. */
export class CallLog {
  readonly #entries: Call[] = [];
  #keptBytes = 0;
  readonly #warned = new Set<string>();
  readonly #revision = signal(0);
  readonly changes = new Subject<Call>();
  readonly calls: Signal<readonly Call[]> = computed(() => {
    this.#revision();
    return [...this.#entries];
  });

  add(call: Call): void {
    if (this.#entries.push(call) > MOST_CALLS) this.#forgetOldest();
    this.update(call);
  }

  update(call: Call): void {
    const bytes = bytesOf(call);
    if (bytes !== call.keptBytes && this.#entries.lastIndexOf(call) >= 0) this.#recount(call, bytes);
    if (call.keptBytes > MOST_BODY_BYTES) this.#dropBodies(call);
    for (let at = 0; this.#keptBytes > MOST_BODY_BYTES && at < this.#entries.length; at++) {
      this.#dropBodies(this.#entries[at]);
    }
    this.#touch();
    this.changes.next(call);
  }

  /** For a call that has ended. A real body that the app is still reading is filled in later. */
  close(call: Call): void {
    const { answer } = call;
    if (answer) answer.real = undefined;
    this.update(call);
    void answer?.whole?.then((whole) => {
      call.answer = whole ?? answer;
      this.update(call);
    });
  }

  /** For a mistake that each request would show again. */
  warnOnce(message: string): void {
    if (!this.#warned.has(message)) warn(message);
    this.#warned.add(message);
  }

  clear(): void {
    this.#warned.clear();
    while (this.#entries.length) this.#forgetOldest();
    this.#touch();
  }

  /** A connection that has been open for long outlives its entry, and must then count for nothing. */
  #forgetOldest(): void {
    const oldest = this.#entries.shift();
    if (oldest) this.#recount(oldest, 0);
  }

  #dropBodies(call: Call): void {
    // A handler may still read the body of a request in flight.
    if (call.state !== 'in-flight' && call.request.payload) {
      call.request.forgetBody();
      call.operations = call.operations.map((operation) => ({ ...operation, variables: {} }));
    }
    if (call.answer?.payload) call.answer.payload = undefined;
    call.transcript?.forget();
    this.#recount(call, bytesOf(call));
  }

  #recount(call: Call, bytes: number): void {
    this.#keptBytes += bytes - call.keptBytes;
    call.keptBytes = bytes;
  }

  /** Untracked, because a request may start inside an effect or a computed. */
  #touch(): void {
    untracked(() => this.#revision.update((count) => count + 1));
  }
}

function bytesOf({ request, answer, transcript }: Call): number {
  return (request.payload ? request.size : 0) + (answer?.payload ? answer.size : 0) + (transcript?.bytes ?? 0);
}
