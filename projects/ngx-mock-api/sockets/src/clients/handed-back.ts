import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { fromEvent, map, merge, type Observable, take } from 'rxjs';

/** For the log: whether a socket or an event source of the browser's own has opened. */
export function outcomeOf(real: EventTarget, statusWhenOpen: number): Observable<RealAnswer> {
  return merge(
    fromEvent(real, 'open').pipe(map(() => new HttpResponse({ status: statusWhenOpen }))),
    fromEvent(real, 'error').pipe(map(() => new HttpErrorResponse({ status: 0 }))),
  ).pipe(
    take(1),
    map((answer) => new RealAnswer(answer)),
  );
}
