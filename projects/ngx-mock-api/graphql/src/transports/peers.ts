import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { type MockHandler, type MockRequest, ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { isObject, reasonOf } from 'ngx-mock-api/internal';
import { ɵendsConnection as endsConnection } from 'ngx-mock-api/sockets';
import { catchError, defer, type Observable, of, throwError } from 'rxjs';
import type { OperationError, Values } from '../operations/handler';
import { type Outcome, refusal } from '../operations/outcome';
import type { SentOperation } from '../operations/sent-operation';
import type { Service } from './service';

/** Whose each route is. */
export const services = /* @__PURE__ */ new WeakMap<MockHandler, Service>();

/**
 * Answers an operation on a connection that is open already. That has no `next()`, so the operation goes to the first
 * `graphqlMocks` at its URL that takes it. Only an error that is meant for the whole connection is left an error.
 */
export function answerOnConnection(
  sent: SentOperation,
  request: MockRequest,
  connectionParams: Values,
): Observable<Outcome> {
  const { call, site } = contextOf(request);
  const server = request.inject(MockServer);
  const peers = server.layers.active.flatMap((layer) =>
    layer.match(request.method, call.request.address, site.baseUrl).flatMap(({ route }) => {
      const service = services.get(route.handler);
      return service?.takes(sent) ? [{ service, injector: layer.injector }] : [];
    }),
  );
  const from = (at: number): Observable<Outcome> => {
    if (at === peers.length) return of(unanswered(sent, request));
    const { service, injector } = peers[at];
    const arrival = { request, connectionParams, injector, onward: () => from(at + 1) };
    return service.answer(service.withKnownDocument(sent, server), arrival);
  };
  return defer(() => from(0)).pipe(
    catchError((error: unknown) =>
      endsConnection(error) ? throwError(() => error) : of(refusal(errorsFor(error, sent, request))),
    ),
  );
}

function unanswered({ name }: SentOperation, request: MockRequest): Outcome {
  const { call, report } = contextOf(request);
  const message = `No mock answers the operation ${name ?? 'without a name'}, and a mocked connection cannot hand it to the real server. Add an operation() for it, or give graphqlMocks the schema.`;
  call.note(message);
  report({ message: `On ${call.title}: ${message}`, isWarning: true });
  return refusal([{ message }]);
}

/** A failure of HTTP is meant, and anything else is a broken mock. */
function errorsFor(error: unknown, { name }: SentOperation, request: MockRequest): readonly OperationError[] {
  if (error instanceof HttpErrorResponse || error instanceof HttpResponse) {
    const body: unknown = error instanceof HttpResponse ? error.body : error.error;
    if (isObject(body) && Array.isArray(body['errors'])) return body['errors'] as OperationError[];
    const extensions = { status: error.status };
    if (typeof body === 'string') return [{ message: body, extensions }];
    return [{ message: body ? reasonOf(body) : error.statusText, extensions }];
  }
  const { call, report } = contextOf(request);
  const message = `The mock of ${name} failed on ${call.title}: ${reasonOf(error)}`;
  call.note(message);
  report({ message, cause: error });
  return [{ message }];
}
