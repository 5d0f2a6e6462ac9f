import type { HttpHeaders, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { MockRequest, RequestChanges } from './mock-request';
import type { MockRoute, RequestShape } from './mock-table';
import type { RespondOptions } from './respond';

// These read the `paths` type that openapi-typescript makes of a document.

type Verb = 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options' | 'query';

interface Operation {
  requestBody?: unknown;
  responses: unknown;
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Hundred<First extends number> = `${First}${Digit}${Digit}` extends `${infer Code extends number}` ? Code : never;
type CodesOf<Key> = Key extends `${infer First extends number}XX`
  ? Hundred<First>
  : Key extends 'default'
    ? Hundred<4 | 5>
    : Key & number;
type Listed<Responses> = keyof Responses extends infer Key ? CodesOf<Key> : never;
/** An operation that lists no success still has one, as it does for `openApiMocks`. */
type Status<Responses> = Listed<Responses> | ([Listed<Responses> & Hundred<2>] extends [never] ? 200 : never);

type RangeOf<Code extends number> = `${Code}` extends `${infer First}${string}` ? `${First}XX` : never;
type ResponseFor<Responses, Code extends number> = Code extends keyof Responses
  ? Responses[Code]
  : RangeOf<Code> extends keyof Responses
    ? Responses[RangeOf<Code>]
    : Responses extends { default: infer Fallback }
      ? Fallback
      : unknown;

type JsonType = `${string}json${string}` | '*/*';
type Raw = string | Blob | ArrayBuffer;
type ContentOf<Response> = Response extends { content: infer Content }
  ? { [Type in keyof Content]: Type extends JsonType ? Content[Type] : Raw }[keyof Content]
  : null;
type SentAs<RequestBody> = RequestBody extends { content: infer Content } ? Content[keyof Content & JsonType] : null;
type Body<Responses, Code extends number> =
  Code extends Status<Responses>
    ? ContentOf<ResponseFor<Responses, Code>>
    : { 'give one of these statuses': Status<Responses> };

/** An answer that came from the request's own `respond`. The imported one would check nothing. */
interface Checked<T = unknown> extends HttpResponse<T> {
  /** In the type only. Its name is the message for whoever uses the imported `respond`. */
  readonly takeRespondFromTheRequest: true;
  clone(changes?: { body?: T; headers?: HttpHeaders }): Checked<T>;
}

type Success<Responses> = Observable<Checked<Body<Responses, Status<Responses> & Hundred<2>>>>;

interface ContractRequest<Path extends string, Sent, Responses> extends Omit<
  MockRequest<Path, 'openapi'>,
  'json' | 'next' | 'passthrough'
> {
  readonly json: () => Sent;
  /** Takes only a documented status, and a body that suits it. */
  readonly respond: <Code extends Status<Responses> | 200 = 200>(
    body: Body<Responses, NoInfer<Code>>,
    options?: Omit<RespondOptions, 'status'> & { readonly status?: Code },
  ) => Observable<Checked>;
  readonly next: () => Success<Responses>;
  readonly passthrough: (changes?: RequestChanges) => Success<Responses>;
}

type Handler<Request> = (request: Request) => Observable<Checked> | PromiseLike<Observable<Checked>>;

interface Route<Request> extends Omit<MockRoute, 'handler' | 'when'> {
  readonly handler: Handler<Request>;
  readonly when?: RequestShape | ((request: Omit<Request, 'respond'>) => boolean);
}

type Entry<Request> = Handler<Request> | Route<Request> | readonly Route<Request>[];

type Routes<Paths, Method extends Verb> = {
  readonly [
    Path in keyof Paths & string as Paths[Path] extends Record<Method, Operation> ? Path | `${Path}?${string}` : never
  ]?: Paths[Path] extends Record<Method, infer Found extends Operation>
    ? Entry<ContractRequest<Path, SentAs<Found['requestBody']>, Found['responses']>>
    : never;
};

/** A method without operations is left out, since an empty mapped type would accept anything. */
export type ContractTable<Paths> = {
  readonly [Method in Verb as [keyof Routes<Paths, Method>] extends [never] ? never : Uppercase<Method>]?: Routes<
    Paths,
    Method
  >;
};
