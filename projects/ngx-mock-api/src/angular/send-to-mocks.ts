import type { HttpEvent } from '@angular/common/http';
import { mayHaveBody } from 'ngx-mock-api/internal';
import { catchError, map, Observable, of, takeWhile, throwError } from 'rxjs';
import type { Browser } from '../browser/browser';
import type { Client } from '../browser/client';
import { isAnswer, RealAnswer } from '../http/answer';
import { BackendEvents, type ProgressRequest } from './backend-events';
import type { RealBackend } from './real-backend';

/** Sends a request of `HttpClient` through the browser to the mock server, once for each subscription. */
export function sendToMocks(
  browser: Browser,
  request: ProgressRequest,
  backend: RealBackend,
): Observable<HttpEvent<unknown>> {
  if (staysInBackend(request, backend)) return backend.handle(request);
  const client: Client = {
    kind: backend.manners.kind,
    isTestDouble: backend.manners.isTestDouble,
    readsAs: request.responseType,
    wantsProgress: request.reportProgress || !!request.reportDownloadProgress,
    send: (onward) => upToTheAnswer(backend.handle(onward)),
  };
  return new Observable((app) => {
    const connection = browser.connect(request, client);
    if (!connection) return backend.handle(request).subscribe(app);
    const events = new BackendEvents(request, client, app);
    return connection.subscribe({
      next: (event) => events.play(event),
      error: (error: unknown) => app.error(error),
      complete: () => app.complete(),
    });
  });
}

/** JSONP is no HTTP request of the app's, and the Fetch backend refuses some before it sends anything. */
function staysInBackend(request: ProgressRequest, { manners }: RealBackend): boolean {
  if (request.method === 'JSONP') return true;
  const hasStrayBody = request.body !== null && !mayHaveBody(request.method);
  return manners.kind === 'fetch' && (hasStrayBody || !!request.reportUploadProgress);
}

function upToTheAnswer(events: Observable<HttpEvent<unknown>>): Observable<HttpEvent<unknown> | RealAnswer> {
  return events.pipe(
    catchError((error: unknown) => (isAnswer(error) ? of(error) : throwError(() => error))),
    map((event) => (isAnswer(event) ? new RealAnswer(event) : event)),
    takeWhile((event) => !(event instanceof RealAnswer), true),
  );
}
