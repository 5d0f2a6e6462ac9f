import { HttpHeaders, type HttpResponse } from '@angular/common/http';
import { badValue } from 'ngx-mock-api/internal';
import { from, type Observable, type ObservableInput } from 'rxjs';
import { asPayload, Chunks, type Talk } from '../http/chunks';
import { encodeEvent, type ServerEvent } from '../http/server-event';
import { respond, type RespondOptions } from './respond';

/** RxJS takes a `ReadableStream`, but its types do not always say so. */
type Source<T> = ObservableInput<T> | ReadableStream<T>;

/** Without `nosniff`, a browser keeps the start of plain text from a real connection back while it guesses the type. */
const TEXT_HEADERS = { 'Content-Type': 'text/plain; charset=utf-8', 'X-Content-Type-Options': 'nosniff' };
const EVENT_HEADERS = { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-cache' };

/**
 * An answer whose body arrives piece by piece: text and bytes as they are, and anything else as a line of JSON.
 *
 * ```ts
 * stream(from(rows).pipe(pace(100)), { headers: { 'Content-Type': 'application/x-ndjson' } });
 * ```
 */
export function stream(source: Source<unknown>, options?: RespondOptions): Observable<HttpResponse<unknown>> {
  const chunks = new Chunks('stream', talkOf(source), (value) => asPayload(value, '\n'));
  return respond(chunks, typedAs(TEXT_HEADERS, options));
}

/**
 * An answer of server-sent events, for `EventSource` or for any client that reads a body as it arrives.
 *
 * ```ts
 * sse(from(words).pipe(map((data) => ({ data })), pace(40)));
 * ```
 */
export function sse(source: Source<ServerEvent>, options?: RespondOptions): Observable<HttpResponse<unknown>> {
  return respond(new Chunks('sse', talkOf(source), encodeEvent), typedAs(EVENT_HEADERS, options));
}

function talkOf(given: Source<unknown>): Talk {
  const source = given as ObservableInput<unknown>;
  try {
    // Only to see that it is one.
    from(source);
    return () => source;
  } catch {
    const mend = typeof source === 'function' ? 'what it returns: call it' : 'an observable, a list or a generator';
    throw badValue('The source of a stream', source, mend);
  }
}

function typedAs(defaults: Readonly<Record<string, string>>, options: RespondOptions = {}): RespondOptions {
  let headers = options.headers instanceof HttpHeaders ? options.headers : new HttpHeaders(options.headers);
  if (headers.has('Content-Type')) return options;
  for (const [name, value] of Object.entries(defaults)) if (!headers.has(name)) headers = headers.set(name, value);
  return { ...options, headers };
}
