import type { Cancel } from '../time/after';
import { runInZone, zones } from './zones';

/**
 * Runs tasks in a later turn of the event loop, by racing a message against a zero timer.
 * The message knows no timer clamp and arrives under fake timers; the timer is what `tick()` fires under `fakeAsync`.
 */
export class TaskQueue {
  readonly #waiting: (() => void)[] = [];
  /** While nobody has replaced the browser's timer there is no fake clock and no zone, so the message is enough. */
  readonly #nativeTimer = !zones() && `${setTimeout}`.includes('[native') && setTimeout;
  readonly #runNext = (): void => this.#waiting.shift()?.();
  #channel?: MessageChannel;
  readonly #carried = new Set<() => void>();

  /** Whether a chunk or a message is on its way between the app and a mock. */
  get isCarrying(): boolean {
    return this.#carried.size > 0;
  }

  later(task: () => void): Cancel {
    let pending: (() => void) | undefined = task;
    const cancel = (): void => {
      if (pending && timer !== undefined) clearTimeout(timer);
      pending = undefined;
    };
    const run = (): void => {
      const due = pending;
      cancel();
      due?.();
    };
    const timer = setTimeout === this.#nativeTimer ? undefined : setTimeout(run);
    this.#waiting.push(run);
    this.#post();
    return cancel;
  }

  /** `later`, for such a chunk or message. */
  carry(task: () => void): Cancel {
    const cancelTask = this.later(() => {
      this.#carried.delete(cancel);
      task();
    });
    const cancel = (): void => {
      this.#carried.delete(cancel);
      cancelTask();
    };
    this.#carried.add(cancel);
    return cancel;
  }

  close(): void {
    for (const cancel of this.#carried) cancel();
    this.#channel?.port1.close();
    this.#waiting.length = 0;
  }

  #post(): void {
    // Where there is a scheduler, its task costs a third of a message, and like one it is neither clamped nor faked.
    const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void): unknown } };
    if (scheduler?.postTask) return void scheduler.postTask(this.#runNext);
    if (typeof MessageChannel === 'function') return (this.#channel ??= this.#open()).port2.postMessage(0);
    // Jest's jsdom has no MessageChannel. Its FileReader is what still runs on the real clock under fake timers.
    runInZone(zones()?.root, () => {
      const reader = new FileReader();
      reader.onload = this.#runNext;
      reader.readAsText(new Blob([]));
    });
  }

  #open(): MessageChannel {
    const channel = new MessageChannel();
    const listen = (): void => {
      channel.port1.onmessage = this.#runNext;
    };
    // In the root zone, or every message would run in the zone of the first request.
    runInZone(zones()?.root, listen);
    // An open port would keep Node from exiting.
    (channel.port1 as { unref?(): void }).unref?.();
    return channel;
  }
}
