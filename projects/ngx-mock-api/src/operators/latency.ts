import { concatMap, dematerialize, materialize, type MonoTypeOperatorFunction, Observable, of } from 'rxjs';
import type { MockDelay } from '../definitions/mock-table';
import { checkDelay, drawDelay } from '../definitions/pace';
import { after } from '../wire/timing';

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
    const delayed = source.pipe(
      materialize(),
      concatMap((notice) => (notice.kind === 'C' ? of(notice) : emitAfter(drawDelay(delay), notice))),
      dematerialize(),
    );
    trailingDelays.set(delayed, [...(trailingDelays.get(source) ?? []), delay]);
    return delayed;
  };
}

function emitAfter<T>(ms: number, value: T): Observable<T> {
  return new Observable((subscriber) =>
    after(ms, () => {
      subscriber.next(value);
      subscriber.complete();
    }),
  );
}
