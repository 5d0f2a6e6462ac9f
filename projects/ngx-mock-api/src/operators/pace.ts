import { type MonoTypeOperatorFunction, Observable, Subject, takeUntil } from 'rxjs';
import { after, type Cancel } from '../time/after';
import { Backlog } from '../time/backlog';
import { checkDelay, drawDelay, type MockDelay } from '../time/delay';

/**
 * Spaces values: each one, and the ending, comes this long after the one before.
 *
 * ```ts
 * stream(from(words).pipe(pace({ min: 20, max: 80 })));
 * ```
 */
export function pace<T>(gap: MockDelay): MonoTypeOperatorFunction<T> {
  checkDelay(gap);
  return (source) =>
    new Observable((subscriber) => {
      const waiting = new Backlog<() => void>();
      const ended = new Subject<void>();
      let isPausing = false;
      let cancelPause: Cancel | undefined;

      const pauseBeforeNext = (): void => {
        const deliver = waiting.take();
        isPausing = !!deliver && !subscriber.closed;
        if (!deliver || subscriber.closed) return;
        // Always a timer, so that a long backlog is no deep recursion.
        cancelPause = after(Math.max(drawDelay(gap), Number.MIN_VALUE), () => {
          deliver();
          pauseBeforeNext();
        });
      };
      const enqueue = (deliver: () => void): void => {
        try {
          waiting.add(deliver);
        } catch (error) {
          subscriber.error(error);
        }
        if (!isPausing) pauseBeforeNext();
      };

      // Before the source starts, since one that emits at once and without end can be stopped in no other way.
      subscriber.add(() => {
        ended.next();
        cancelPause?.();
      });
      source.pipe(takeUntil(ended)).subscribe({
        next: (value) => enqueue(() => subscriber.next(value)),
        error: (error: unknown) => enqueue(() => subscriber.error(error)),
        complete: () => enqueue(() => subscriber.complete()),
      });
    });
}
