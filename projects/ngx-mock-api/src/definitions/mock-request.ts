import type { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import type { inject } from '@angular/core';
import type { Observable } from 'rxjs';
import type { PatternSyntax } from '../routing/pattern';
import type { PathParams } from './path-params';

/** A request as a server reads it. */
export interface ServerRequest<Pattern extends string = string, Syntax extends PatternSyntax = 'default'> {
  readonly method: string;
  readonly url: URL;
  /** The pattern's parameters, and as `'**'` what that matched, percent-decoded. */
  readonly params: PathParams<Pattern, Syntax>;
  readonly query: URLSearchParams;
  /** The app's headers, with the `Accept` and `Content-Type` that its backend would add. */
  readonly headers: HttpHeaders;
  /** A copy of JSON; else `URLSearchParams`, `FormData`, text or bytes; `null` without a body. */
  readonly body: unknown;
  /** `body`, typed. JSON that was sent as a `Blob` or as bytes is parsed too. */
  readonly json: <T = unknown>() => T;
}

/** What a handler receives. Its properties may be destructured. */
export interface MockRequest<
  Pattern extends string = string,
  Syntax extends PatternSyntax = 'default',
> extends ServerRequest<Pattern, Syntax> {
  /** The cookies that the browser would send, with those that mocks have set. */
  readonly cookies: Readonly<Record<string, string | undefined>>;
  readonly original: HttpRequest<unknown>;
  /** Angular's `inject`, which here also works after an `await`. */
  readonly inject: typeof inject;
  /** The answer of the next matching mock. With none, the request is unhandled. */
  readonly next: <T = unknown>() => Observable<HttpResponse<T>>;
  /** The real backend's answer. `changes` are as for `HttpRequest.clone`. */
  readonly passthrough: <T = unknown>(changes?: RequestChanges) => Observable<HttpResponse<T>>;
}

export type RequestChanges = Parameters<HttpRequest<unknown>['clone']>[0];
