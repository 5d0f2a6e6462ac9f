import type { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { MockRequest, RequestChanges } from '../definitions/mock-request';
import { splitPath } from '../routing/pattern';
import { type IndexedRoute, paramsOf } from '../routing/route-index';
import type { Exchange } from './exchange';
import { type Onward, onwardObservable } from './onward';

/** The `MockRequest` of one handler. What few handlers read is worked out only when they do. */
export class HandlerRequest implements MockRequest {
  readonly #fixedSegments?: number;
  readonly #toNextMock?: Onward;
  readonly method: string;
  readonly url: URL;
  readonly params: Readonly<Record<string, string>>;
  readonly original: HttpRequest<unknown>;

  constructor(
    readonly exchange: Exchange,
    match?: IndexedRoute,
    toNextMock?: Onward,
  ) {
    this.#toNextMock = toNextMock;
    this.#fixedSegments = match && match.segments.length - 1;
    this.original = exchange.request;
    this.method = exchange.request.method;
    this.url = exchange.address.url;
    this.params = match ? paramsOf(match, exchange.address) : {};
  }

  get query(): URLSearchParams {
    return this.url.searchParams;
  }

  get headers(): HttpHeaders {
    return this.exchange.call.request.headers;
  }

  get body(): unknown {
    return (this.exchange.parsed ??= { body: this.exchange.call.request.body }).body;
  }

  get cookies(): Record<string, string> {
    return this.exchange.engine.cookies.for(this.original, this.url);
  }

  /** The segments that the pattern's `**` stands for, still percent-encoded. */
  get segmentsBelow(): string[] {
    return splitPath(this.url.pathname).slice(this.#fixedSegments);
  }

  readonly json = <T>(): T => this.body as T;

  readonly next = <T>(): Observable<HttpResponse<T>> =>
    onwardObservable(this.exchange, (sink) => this.#toNextMock?.(sink));

  readonly passthrough = <T>(changes?: RequestChanges): Observable<HttpResponse<T>> =>
    onwardObservable(this.exchange, (sink) =>
      this.exchange.passThrough(changes ? this.original.clone(changes) : this.original, sink),
    );
}

/** What the other entry points use of a request beyond its public members. */
export function internalsOf(request: MockRequest): Pick<HandlerRequest, 'exchange' | 'segmentsBelow'> {
  return request as HandlerRequest;
}
