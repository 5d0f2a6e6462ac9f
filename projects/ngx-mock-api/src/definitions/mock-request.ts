import type { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';

type Characters<Text extends string> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Letter = Characters<'abcdefghijklmnopqrstuvwxyz'>;
type NameCharacter = Letter | Uppercase<Letter> | Characters<'0123456789_'>;

type LeadingName<
  Text extends string,
  Name extends string = '',
> = Text extends `${infer First extends NameCharacter}${infer Rest}`
  ? LeadingName<Rest, `${Name}${First}`>
  : Exclude<Name, ''>;

type ParamNames<Path extends string> = Path extends `${string}/:${infer Rest}`
  ? LeadingName<Rest> | ParamNames<Rest>
  : never;

type RestName<Path extends string> = Path extends `${string}/**` | `${string}/**/` ? '**' : never;

type PathOf<Pattern extends string> = Pattern extends `${infer Path}?${string}` ? `/${Path}` : `/${Pattern}`;

type PathParams<Pattern extends string> = string extends Pattern
  ? Readonly<Record<string, string>>
  : Readonly<Record<ParamNames<PathOf<Pattern>> | RestName<PathOf<Pattern>>, string>>;

/** A request as a server reads it. */
export interface ServerRequest<Pattern extends string = string> {
  readonly method: string;
  readonly url: URL;
  /** The pattern's `:name` segments, and as `'**'` what that matched, percent-decoded. */
  readonly params: PathParams<Pattern>;
  readonly query: URLSearchParams;
  /** The app's headers, with the `Accept` and `Content-Type` that its backend would add. */
  readonly headers: HttpHeaders;
  /** A copy of JSON; else `URLSearchParams`, `FormData`, text or bytes; `null` without a body. */
  readonly body: unknown;
  /** `body`, typed. */
  readonly json: <T = unknown>() => T;
}

/** What a handler receives. Its members may be destructured. */
export interface MockRequest<Pattern extends string = string> extends ServerRequest<Pattern> {
  /** The cookies that the browser would send, with those that mocks have set. */
  readonly cookies: Readonly<Record<string, string | undefined>>;
  readonly original: HttpRequest<unknown>;
  /** The answer of the next matching mock. With none, the request is unhandled. */
  readonly next: <T = unknown>() => Observable<HttpResponse<T>>;
  /** The real backend's answer. `changes` are as for `HttpRequest.clone`. */
  readonly passthrough: <T = unknown>(changes?: RequestChanges) => Observable<HttpResponse<T>>;
}

export type RequestChanges = Parameters<HttpRequest<unknown>['clone']>[0];
