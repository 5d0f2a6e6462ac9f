import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { type Observable, of } from 'rxjs';
import { checkStatus, standardPhrase } from '../http/status';

export interface RespondOptions {
  /** 200 unless given. Anything but 2xx reaches the app as an `HttpErrorResponse`. */
  readonly status?: number;
  /** The standard phrase unless given. */
  readonly statusText?: string;
  readonly headers?: HttpHeaders | Record<string, string | number | (string | number)[]>;
}

/**
 * An answer for a handler to return.
 *
 * ```ts
 * respond<Ticket>(ticket, { status: 201, headers: { Location: '/api/tickets/7' } });
 * ```
 */
export function respond<T = null>(body?: T, options: RespondOptions = {}): Observable<HttpResponse<T>> {
  const { status = 200, headers } = options;
  checkStatus(status, 200);
  return of(
    new HttpResponse<T>({
      body,
      status,
      statusText: options.statusText ?? standardPhrase(status),
      headers: headers instanceof HttpHeaders ? headers : new HttpHeaders(headers),
    }),
  );
}
