import { HttpErrorResponse } from '@angular/common/http';
import { isObject, isPromiseLike, SocketClose } from 'ngx-mock-api/internal';
import { from, isObservable, mergeMap, type Observable, of } from 'rxjs';

/** All that a handler gives, at once, in a promise or as a source. A list is one value here, unlike in `from`. */
export function valuesOf(given: unknown): Observable<unknown> {
  if (isObservable(given)) return given;
  if (isPromiseLike(given)) return from(given).pipe(mergeMap(valuesOf));
  return isObject(given) && Symbol.asyncIterator in given ? from(given as AsyncIterable<unknown>) : of(given);
}

/** Whether an error is that of `closeWith` or `disconnect`, and so is meant for the whole connection. */
export function endsConnection(error: unknown): boolean {
  return error instanceof SocketClose || (error instanceof HttpErrorResponse && error.status === 0);
}
