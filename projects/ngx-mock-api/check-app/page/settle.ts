import type { ɵCall as Call } from 'ngx-mock-api';
import { isNavigating } from './angular-router';
import type { Patience } from './observation';
import { isLoadingFrame, isStillDrawing } from './sightings';
import { pause } from './timers';
import type { App, Visit } from './visit';

/** Signs of life that may go on for ever on a sound screen, as with a clock. */
export interface Activity {
  changedAt: number;
  hasShortTimer(): boolean;
  /** Set when the app has tried to leave the page, and so waits for what will never come. */
  hasLeft: boolean;
  /** Set when another page is on its way, which on a slow machine takes longer than a screen to come to rest. */
  isUnloading: boolean;
}

const STEP_MS = 40;
const QUIET_MS = 200;
const ACTIVITY_LIMIT_MS = 1500;
/** For a loader to go, or a screen to show its data, after the last answer. An app's interceptor may hold that back. */
const CONTENT_LIMIT_MS = 4000;
/** For the rest of a screen that has thrown an error. */
const AFTER_ERROR_MS = 1500;
/** A poll repeats a call a few times. Only a loop repeats it this often. */
const MOST_REPEATS = 50;

/** Waits until the screen is what a user would be left with. Says what it was still waiting for, if it had to give up. */
export async function settle(
  app: App,
  visit: Visit,
  activity: Activity,
  { limitMs, waitsForContent }: Patience,
): Promise<string | undefined> {
  const start = performance.now();
  let idleSince = start;
  let failedAt: number | undefined;
  for (;;) {
    const pausedAt = performance.now();
    await pause(STEP_MS);
    const now = performance.now();
    // While the page stalled, the app could do nothing, so that time says nothing of whether it is at rest.
    idleSince += Math.max(0, now - pausedAt - 2 * STEP_MS);
    if (activity.hasLeft || (!visit.hasStarted && app.errors.all.length)) failedAt ??= now;
    const looping = loopIn(visit.calls);
    if (looping) return `The screen sends ${looping} over and over.`;

    const isLeaving = activity.isUnloading && !activity.hasLeft;
    const awaited = isLeaving ? 'The app asks for another page, which does not come.' : awaitedBy(app, visit);
    if (awaited) {
      idleSince = now;
      if (activity.hasLeft && now - (failedAt ?? now) > QUIET_MS) return undefined;
      const hasFailed = !visit.hasStarted && !pendingIn(visit.calls) && now - (failedAt ?? now) > CONTENT_LIMIT_MS;
      if (hasFailed || now - start > limitMs) return awaited;
      continue;
    }
    // What a frame asks for once it has loaded belongs to this screen, and not to the next.
    if (isLoadingFrame() && now - start < limitMs) idleSince = now;
    const idle = now - idleSince;
    const isActive =
      now - Math.max(activity.changedAt, idleSince) < QUIET_MS || activity.hasShortTimer() || isStillDrawing();
    if (isActive && idle < ACTIVITY_LIMIT_MS) continue;
    const isOver = !waitsForContent || activity.hasLeft || now - start > limitMs;
    if (isOver || idle > (visit.errors.length ? AFTER_ERROR_MS : CONTENT_LIMIT_MS)) return undefined;
    const hasLoader = visit.sightings.some(({ kind }) => kind === 'loader');
    if (!visit.isEmpty && !hasLoader && !visit.unshownData) return undefined;
    await pause(QUIET_MS);
  }
}

function awaitedBy({ router }: App, visit: Visit): string | undefined {
  const pending = pendingIn(visit.calls);
  if (pending) return `${pending.title} gets no answer.`;
  if (!visit.hasStarted) return 'The app does not start.';
  return router && isNavigating(router)
    ? 'The navigation does not end: a guard or a resolver hangs, or redirects for ever.'
    : undefined;
}

/** A stream has its answer though it stays open, and a call that repeats an answered one is a poll. */
function pendingIn(calls: ReadonlySet<Call>): Call | undefined {
  const answered = new Set([...calls].flatMap(({ answer, title }) => (answer ? title : [])));
  return [...calls].find(({ state, title }) => state === 'in-flight' && !answered.has(title));
}

function loopIn(calls: ReadonlySet<Call>): string | undefined {
  const counts = new Map<string, number>();
  for (const { title } of calls) counts.set(title, (counts.get(title) ?? 0) + 1);
  return [...counts].find(([, count]) => count > MOST_REPEATS)?.[0];
}
