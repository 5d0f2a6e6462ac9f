import { DestroyRef, inject } from '@angular/core';
import { ɵBrowser as Browser, type ɵDiagnosis as Diagnosis, type ɵSymptom as Symptom } from 'ngx-mock-api';
import { messageAndStackOf } from 'ngx-mock-api/internal';
import { EMPTY, fromEvent, map, merge, mergeMap, type Observable, of } from 'rxjs';
import { MADE_UP_LOG } from '../answers/made-up-log';
import { diagnose } from './diagnose';
import { SourceLines } from './source-lines';

/** An error in a template comes again with each change detection. */
const MOST_REMEMBERED = 200;

/** In a browser's page, traces each error and each broken image back to a made-up value, where there is one. */
export function watchApp(): void {
  const browser = inject(Browser);
  const log = inject(MADE_UP_LOG);
  const { server, page, handledErrors } = browser;
  const window = page.storageWindow;
  if (!window || log.isOn) return;
  log.isOn = true;

  const sources = new SourceLines(window);
  const explained = new Map<string, Promise<Diagnosis | undefined>>();
  const explain = (symptom: Symptom): Promise<Diagnosis | undefined> => {
    const key = JSON.stringify(symptom);
    const diagnosis = explained.get(key) ?? diagnose(symptom, log.answers, sources, server).catch(() => undefined);
    if (explained.set(key, diagnosis).size > MOST_REMEMBERED) explained.delete([...explained.keys()][0]);
    return diagnosis;
  };
  // Outside the zone, where a listener would set off change detection, and with it the next error.
  const report = (symptom: Symptom): void =>
    browser.outside(() => void explain(symptom).then((found) => found && server.diagnoses.add(found)));

  server.diagnoses.explain = explain;
  const watching = browser.outside(() => symptomsIn(window, handledErrors).subscribe(report));
  server.injector.get(DestroyRef).onDestroy(() => watching.unsubscribe());
}

function symptomsIn(window: Window, handledErrors: Observable<unknown>): Observable<Symptom> {
  const errors = merge(
    handledErrors,
    fromEvent<ErrorEvent>(window, 'error').pipe(map(({ error }) => error)),
    fromEvent<PromiseRejectionEvent>(window, 'unhandledrejection').pipe(map(({ reason }) => reason)),
  );
  // An image's error does not bubble.
  const images = fromEvent(window, 'error', { capture: true }).pipe(
    mergeMap(({ target }) => (target instanceof HTMLImageElement ? of(target.getAttribute('src') ?? '') : EMPTY)),
  );
  return merge(
    errors.pipe(map((error): Symptom => ({ kind: 'error', ...messageAndStackOf(error) }))),
    images.pipe(map((src): Symptom => ({ kind: 'image', src }))),
  );
}
