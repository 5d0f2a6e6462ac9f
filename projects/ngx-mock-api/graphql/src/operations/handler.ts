import type { HttpResponse } from '@angular/common/http';
import type { MockRequest } from 'ngx-mock-api';
import type { Observable } from 'rxjs';

export type Values = Readonly<Record<string, unknown>>;

export interface OperationError {
  readonly message: string;
  readonly path?: readonly (string | number)[];
  readonly locations?: readonly { readonly line: number; readonly column: number }[];
  readonly extensions?: Values;
}

/** What a GraphQL server answers to one operation. */
export interface OperationResult<Data = Values> {
  readonly data?: Data | null;
  readonly errors?: readonly OperationError[];
  readonly extensions?: Values;
}

/** What a handler knows of an operation. Resolvers get the same as their context. */
export interface OperationContext<Variables = Values> {
  /** `null` for an anonymous operation. */
  readonly name: string | null;
  /** As they were sent, with the document's defaults. An uploaded file is a `File`. */
  readonly variables: Variables;
  /** The HTTP request that it came in, or that opened its socket. */
  readonly request: MockRequest;
  /** What a graphql-ws client sent as it connected. Empty over HTTP. */
  readonly connectionParams: Values;
}

/** What an operation's handler receives. Its properties may be destructured. */
export interface OperationRequest<Data = Values, Variables = Values> extends OperationContext<Variables> {
  /** The result that there would be without this handler: from the schema, the next set or the real server. */
  readonly next: () => Observable<OperationResult<Data>>;
}

type Given<Data> = OperationResult<Data> | HttpResponse<OperationResult<Data>>;

export type OperationHandler<Data = Values, Variables = Values> = (
  request: OperationRequest<Data, Variables>,
) =>
  | Given<Data>
  | Observable<Given<Data>>
  | AsyncIterable<Given<Data>>
  | PromiseLike<Given<Data> | Observable<Given<Data>>>;
