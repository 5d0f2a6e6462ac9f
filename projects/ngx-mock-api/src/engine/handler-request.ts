import type { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { MockRequest, RequestChanges } from '../definitions/mock-request';
import { splitPath } from '../routing/pattern';
import { type IndexedRoute, paramsOf } from '../routing/route-index';
import type { Exchange } from './exchange';
import { type Onward, onwardObservable } from './onward';

/** The `MockRequest` of one handler. What few handlers read is worked out only when they do. */
export class HandlerRequest implements MockRequest {
  readonly #toNextMock?: Onward;
  readonly method: string;
  readonly url: URL;
  readonly params: Readonly<Record<string, string>>;
  readonly original: HttpRequest<unknown>;

  constructor(
    readonly exchange: Exchange,
    readonly match?: IndexedRoute,
    toNextMock?: Onward,
  ) {
    this.#toNextMock = toNextMock;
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

  readonly json = <T>(): T => this.body as T;

  readonly next = <T>(): Observable<HttpResponse<T>> =>
    onwardObservable(this.exchange, (sink) => this.#toNextMock?.(sink));

  readonly passthrough = <T>(changes?: RequestChanges): Observable<HttpResponse<T>> =>
    onwardObservable(this.exchange, (sink) =>
      this.exchange.passThrough(changes ? this.original.clone(changes) : this.original, sink),
    );
}

/** For generated sets: the exchange that a handler's request belongs to. */
export function exchangeOf(request: MockRequest): Exchange {
  return (request as HandlerRequest).exchange;
}

/** For generated sets: the segments that the pattern's `**` stands for, still percent-encoded. */
export function segmentsBelow(request: MockRequest): string[] {
  return splitPath(request.url.pathname).slice(((request as HandlerRequest).match?.segments.length ?? 1) - 1);
}
