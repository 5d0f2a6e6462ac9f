import type { HttpEvent, HttpRequest } from '@angular/common/http';
import type { Observable } from 'rxjs';

export type ResponseType = HttpRequest<unknown>['responseType'];

/** All that the engine knows of the way a request came, and of the way on to the real server. */
export interface Transport<Context = unknown> {
  /** Whose manners the wire follows. */
  readonly kind: 'xhr' | 'fetch';
  /** How a mocked body is delivered, where that is not the request's `responseType`. */
  readonly readAs?: ResponseType;
  /** Whether `send` ends at a test double rather than at a server. */
  readonly isTestDouble?: boolean;
  /** `untouched` says that no mock will read, change or delay the answer, so it may stream. */
  send(request: HttpRequest<unknown>, untouched: boolean, context?: Context): Observable<HttpEvent<unknown>>;
}

/** Angular 22 can ask for the progress of each direction alone. */
export type ProgressRequest = HttpRequest<unknown> & {
  readonly reportUploadProgress?: boolean;
  readonly reportDownloadProgress?: boolean;
};
