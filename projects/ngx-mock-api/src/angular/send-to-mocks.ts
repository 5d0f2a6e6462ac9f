import type { HttpEvent } from '@angular/common/http';
import { mayHaveBody } from 'ngx-mock-api/internal';
import { catchError, map, mergeMap, Observable, of, takeWhile, tap, throwError } from 'rxjs';
import type { Browser } from '../browser/browser';
import type { Client } from '../browser/client';
import { isAnswer, RealAnswer } from '../http/answer';
import { BackendEvents, type ProgressRequest } from './backend-events';
import type { RealBackend } from './real-backend';

type Events = Observable<HttpEvent<unknown>>;

/** Sends a request of `HttpClient` through the browser to the mock server, once for each subscription. */
export function sendToMocks(browser: Browser, request: ProgressRequest, backend: RealBackend): Events {
  if (staysInBackend(request, backend)) return backend.handle(request);
  const { loaders } = browser;
  const resume = (): void => void loaders.resume();
  const forLoader = (): Events =>
    backend.handle(request).pipe(tap({ next: (event) => isAnswer(event) && resume(), error: resume }));
  const forApp = (): Events => throughBrowser(browser, request, backend);
  return (
    loaders.claim(request.method, request)?.pipe(mergeMap((isOwn) => (isOwn ? forLoader() : forApp()))) ?? forApp()
  );
}

function throughBrowser(browser: Browser, request: ProgressRequest, backend: RealBackend): Events {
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
    const events = new BackendEvents(request, client, app, browser.page.isOnServer);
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

function upToTheAnswer(events: Events): Observable<HttpEvent<unknown> | RealAnswer> {
  return events.pipe(
    catchError((error: unknown) => (isAnswer(error) ? of(error) : throwError(() => error))),
    map((event) => (isAnswer(event) ? new RealAnswer(event) : event)),
    takeWhile((event) => !(event instanceof RealAnswer), true),
  );
}
