// Taken before the app's own scripts run, so that zone.js sees nothing of the check.
const { setTimeout: ownTimeout, clearTimeout: ownClear, Promise: OwnPromise } = window;

/** A longer one is a poll or a toast, and no part of a screen's start. */
const LONGEST_AWAITED_MS = 1000;

export function pause(ms: number): Promise<undefined> {
  return new OwnPromise((resolve) => ownTimeout(resolve, ms));
}

/** Gives a test of whether one of the app's short timers is still to fire, as that of a debounced search may be. */
export function watchTimers(): () => boolean {
  const pending = new Set<unknown>();
  window.setTimeout = ((...given: Parameters<Window['setTimeout']>) => {
    const id = Reflect.apply(ownTimeout, window, given);
    const ms = Number(given[1]);
    if (ms > 0 && ms <= LONGEST_AWAITED_MS) {
      pending.add(id);
      // Not by the clock, since on a busy machine a timer is overdue long before it fires.
      ownTimeout(() => pending.delete(id), ms);
    }
    return id;
  }) as typeof setTimeout;
  window.clearTimeout = (id): void => {
    pending.delete(id);
    ownClear(id);
  };
  return () => pending.size > 0;
}
