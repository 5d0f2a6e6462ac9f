import { HttpErrorResponse, HttpHeaders, type HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { headerFields, isJsonType, parseReceived } from 'ngx-mock-api/internal';
import { defer, type Observable } from 'rxjs';
import type { Handling } from './browser-types';

/** A real answer with what really came, which is what the app gets unless a mock makes something else of it. */
export class FetchedAnswer extends RealAnswer {
  constructor(
    readonly response: Response,
    /** Absent where the body is left unread. */
    bytes?: ArrayBuffer,
  ) {
    super(answerOf(response, bytes), bytes ? undefined : wholeOf(response), bytes && new Uint8Array(bytes));
  }
}

/** Asks the real server. An answer that no handler reads, and any event stream, is handed on unread, so that it still streams. */
export function fromRealFetch(start: () => Promise<Response>, handling: Handling): Observable<RealAnswer> {
  const receive = async (): Promise<RealAnswer> => {
    const response = await start();
    const isEventStream = response.headers.get('Content-Type')?.startsWith('text/event-stream');
    if (handling !== 'read' || isEventStream) return new FetchedAnswer(response);
    return new FetchedAnswer(response, await response.clone().arrayBuffer());
  };
  return defer(() => receive().catch((error: unknown) => new RealAnswer(new HttpErrorResponse({ error, status: 0 }))));
}

/** The options for a request that a mock has changed or that a redirect has made. */
export function initOf(request: HttpRequest<unknown>): RequestInit {
  const headers = new Headers(headerFields(request.headers));
  const type = request.detectContentTypeHeader();
  if (type && !headers.has('Content-Type')) headers.set('Content-Type', type);
  const credentials = request.withCredentials ? 'include' : request.credentials;
  return {
    method: request.method,
    headers,
    body: request.serializeBody(),
    ...(credentials && { credentials }),
    ...(request.redirect && { redirect: request.redirect }),
  };
}

function answerOf(response: Response, bytes?: ArrayBuffer): RealAnswer['answer'] {
  const { status, statusText, url, headers } = response;
  const head = { status, statusText, url, headers: new HttpHeaders(Object.fromEntries(headers)) };
  const body = bytes && parseReceived(bytes, headers.get('Content-Type') ?? '');
  return response.ok ? new HttpResponse({ ...head, body }) : new HttpErrorResponse({ ...head, error: body });
}

/** The log gets a copy of JSON. Anything else may be large or endless. */
async function wholeOf(response: Response): Promise<RealAnswer['answer'] | undefined> {
  if (!isJsonType(response.headers.get('Content-Type'))) return undefined;
  try {
    return answerOf(response, await response.clone().arrayBuffer());
  } catch {
    return undefined;
  }
}
