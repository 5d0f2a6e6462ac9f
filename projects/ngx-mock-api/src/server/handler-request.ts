import type { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, type InjectOptions, type Injector, type ProviderToken, runInInjectionContext } from '@angular/core';
import { isJsonType } from 'ngx-mock-api/internal';
import { EMPTY, type Observable } from 'rxjs';
import type { MockRequest, RequestChanges } from '../definitions/mock-request';
import { type Address, defineUrl } from '../routing/address';
import type { Pattern } from '../routing/pattern';
import { paramsOf } from '../routing/route-index';
import type { Call } from './call';
import type { Exchange, Site } from './exchange';
import { Onward } from './onward';
import type { Report } from './report';
import type { Receiver, Result } from './result';
import { passThrough } from './upstream';

/** What the other entry points' handlers know of a request beyond its public properties. */
export interface RequestContext {
  readonly call: Call;
  readonly site: Site;
  readonly report: Report;
  /** Gives the answer for a request that this route declines, in case no other takes it and it would be refused. */
  readonly ratherThanRefuse: (answer: () => Observable<HttpResponse<unknown>>) => void;
  /** `next()` for a request that may reach no real server. */
  readonly nextOrRefuse: () => Observable<HttpResponse<unknown>>;
  /** `next()` for a part of the request, such as some operations of a batch. */
  readonly nextWith: <T>(body: unknown) => Observable<HttpResponse<T>>;
}

/** Goes on to the routes after a handler's own. */
export type SearchOn = (exchange: Exchange, receiver: Receiver) => Observable<Result>;

/** The `MockRequest` of one handler. What few handlers read is worked out only when they do. */
export class HandlerRequest implements MockRequest {
  readonly #exchange: Exchange;
  readonly #injector: Injector;
  readonly #searchOn: SearchOn;
  readonly method: string;
  declare readonly url: URL;
  readonly params: Readonly<Record<string, string>>;
  readonly original: HttpRequest<unknown>;

  constructor(exchange: Exchange, injector: Injector, pattern?: Pattern, searchOn: SearchOn = () => EMPTY) {
    const { method, address } = exchange.call.request;
    this.#exchange = exchange;
    this.#injector = injector;
    this.#searchOn = searchOn;
    this.method = exchange.answerAs ?? method;
    defineUrl(this);
    this.params = pattern ? paramsOf(pattern, address) : {};
    this.original = exchange.original;
  }

  get address(): Address {
    return this.#exchange.call.request.address;
  }

  get query(): URLSearchParams {
    return this.url.searchParams;
  }

  get headers(): HttpHeaders {
    return this.#exchange.call.request.headers;
  }

  get body(): unknown {
    const { memo, call, part } = this.#exchange;
    return (part ?? (memo.parsed ??= { body: call.request.body })).body;
  }

  get cookies(): Record<string, string> {
    return this.#exchange.caller.cookies();
  }

  get ɵcontext(): RequestContext {
    const { call, caller, report, memo } = this.#exchange;
    const nextWith = <T>(body: unknown): Observable<HttpResponse<T>> =>
      this.#next({ ...this.#exchange, original: this.original.clone({ body }), part: { body } });
    return {
      call,
      site: caller.site,
      report,
      nextWith,
      nextOrRefuse: () => this.#next({ ...this.#exchange, onUnhandled: 'error' }),
      ratherThanRefuse: (answer) => (memo.lastResort ??= answer),
    };
  }

  readonly json = <T>(): T => {
    const { call, memo, part } = this.#exchange;
    if (call.request.isPackedJson && !part) return (memo.unpacked ??= { body: call.request.json() }).body as T;
    const { body } = this;
    if (typeof body === 'string' && /^\s*[[{]/.test(body)) call.note(whyText(this.headers.get('Content-Type')));
    return body as T;
  };

  readonly inject = ((token: ProviderToken<unknown>, options: InjectOptions = {}) =>
    runInInjectionContext(this.#injector, () => inject(token, options))) as typeof inject;

  readonly next = <T>(): Observable<HttpResponse<T>> => this.#next(this.#exchange);

  readonly passthrough = <T>(changes?: RequestChanges): Observable<HttpResponse<T>> =>
    new Onward(this.#exchange, (receiver) =>
      passThrough(this.#exchange, changes ? this.original.clone(changes) : this.original, receiver),
    );

  #next<T>(exchange: Exchange): Observable<HttpResponse<T>> {
    return new Onward(exchange, (receiver) => this.#searchOn(exchange, receiver));
  }
}

function whyText(type: string | null): string {
  if (isJsonType(type)) return 'The body is not valid JSON, so it is read as a string.';
  return `The app sent its JSON as text (${type}), so it is read as a string. Send the object itself, or set Content-Type to application/json.`;
}

export function contextOf(request: MockRequest): RequestContext {
  return (request as HandlerRequest).ɵcontext;
}
