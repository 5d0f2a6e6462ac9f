// Taken before the app's own scripts run, so that zone.js sees nothing of the check.
const { setTimeout: ownTimeout, clearTimeout: ownClear, Promise: OwnPromise } = window;

/** A longer one is a poll or a toast, and no part of a screen's start. */
const LONGEST_AWAITED_MS = 1000;

export function pause(ms: number): Promise<undefined> {
  return new OwnPromise((resolve) => ownTimeout(resolve, ms));
}

/** Gives a test of whether one of the app's short timers is still to fire, as that of a debounced search may be. */
export function watchTimers(): () => boolean {
  const dueAt = new Map<unknown, number>();
  window.setTimeout = ((...given: Parameters<Window['setTimeout']>) => {
    const id = Reflect.apply(ownTimeout, window, given);
    const ms = Number(given[1]);
    if (ms > 0 && ms <= LONGEST_AWAITED_MS) dueAt.set(id, performance.now() + ms);
    return id;
  }) as typeof setTimeout;
  window.clearTimeout = (id): void => {
    dueAt.delete(id);
    ownClear(id);
  };
  return () => {
    for (const [id, time] of dueAt) if (time < performance.now()) dueAt.delete(id);
    return dueAt.size > 0;
  };
}
