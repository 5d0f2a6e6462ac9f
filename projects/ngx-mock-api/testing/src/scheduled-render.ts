import { ApplicationRef, type Injector, NgZone, ɵChangeDetectionScheduler as Scheduler } from '@angular/core';

/**
 * Runs the change detection that Angular has scheduled, and says whether there was any. Its own timer would do the same
 * a moment later, or under a fake clock never. No public name tells whether one is scheduled, and to run it unasked would
 * check views that a spec has not marked yet.
 */
export function runScheduledRender(injector: Injector): boolean {
  const scheduler = injector.get(Scheduler, null) as { pendingRenderTaskId?: number | null } | null;
  if (typeof scheduler?.pendingRenderTaskId !== 'number') return false;
  injector.get(NgZone).run(() => injector.get(ApplicationRef).tick());
  return true;
}
