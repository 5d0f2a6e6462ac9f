import { type MonoTypeOperatorFunction, Observable } from 'rxjs';
import { after } from '../time/after';
import { checkDelay, drawDelay, type MockDelay } from '../time/delay';

/** A failure skips its source, so it finds here the delays that stood directly before it. */
export const trailingDelays = /* @__PURE__ */ new WeakMap<object, readonly MockDelay[]>();

/**
 * Delays answers and errors alike. `Infinity` never answers.
 *
 * ```ts
 * respond(tickets).pipe(latency({ min: 200, max: 800 }));
 * ```
 */
export function latency<T>(delay: MockDelay): MonoTypeOperatorFunction<T> {
  checkDelay(delay);
  return (source) => {
    const delayed = new Observable<T>((subscriber) => {
      // One draw for all that the source sends, which keeps it in order.
      const ms = drawDelay(delay);
      const later = (task: () => void): void => subscriber.add(after(ms, task));
      return source.subscribe({
        next: (value) => later(() => subscriber.next(value)),
        error: (error: unknown) => later(() => subscriber.error(error)),
        complete: () => later(() => subscriber.complete()),
      });
    });
    trailingDelays.set(delayed, [...(trailingDelays.get(source) ?? []), delay]);
    return delayed;
  };
}
