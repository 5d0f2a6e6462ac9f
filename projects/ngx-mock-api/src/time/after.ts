import { Observable } from 'rxjs';

export type Cancel = () => void;

/** Emits nothing, and completes when it is over. */
export type Wait = Observable<never>;

/** Past this, `setTimeout` overflows and fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Runs `task` after `ms`: at once for 0, and never for `Infinity`. */
export function after(ms: number, task: () => void): Cancel | undefined {
  if (ms <= 0) task();
  if (ms <= 0 || ms > LONGEST_TIMER) return undefined;
  const timer = setTimeout(task, ms);
  return () => clearTimeout(timer);
}

export function waitFor(ms: number): Wait {
  return new Observable((subscriber) => after(ms, () => subscriber.complete()));
}
