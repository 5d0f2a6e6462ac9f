import { ErrorHandler, type Injector } from '@angular/core';
import { Observable } from 'rxjs';

/** What reaches the app's `ErrorHandler`, which may keep it from the console. The handler still gets all of it. */
export function handledErrorsOf(injector: Injector): Observable<unknown> {
  return new Observable<unknown>((subscriber) => {
    // Later, since a handler of the app's own may need HttpClient, which needs the mocks that are starting now.
    queueMicrotask(() => {
      const handler = subscriber.closed ? null : injector.get(ErrorHandler, null);
      if (!handler) return;
      const { handleError } = handler;
      handler.handleError = (error: unknown, ...more: []) => {
        subscriber.next(error);
        return handleError.call(handler, error, ...more);
      };
      subscriber.add(() => (handler.handleError = handleError));
    });
  });
}
