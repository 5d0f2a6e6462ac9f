import { type Injector, runInInjectionContext } from '@angular/core';
import type { DocumentNode } from 'graphql';
import { ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { isObject, mockError } from 'ngx-mock-api/internal';
import { ɵvaluesOf as valuesOf } from 'ngx-mock-api/sockets';
import { catchError, concatMap, defer, map, type Observable, of, take, tap, throwError, throwIfEmpty } from 'rxjs';
import { gapsIn } from '../operations/gaps';
import type { OperationContext, OperationError, OperationResult } from '../operations/handler';
import type { Mocked } from '../operations/operation';
import { type Outcome, outcomeOf, refusal } from '../operations/outcome';
import { type SentOperation, withDocument } from '../operations/sent-operation';
import type { MockedSchema } from '../schema/mocked-schema';
import type { Run } from '../schema/run';

/** How an operation came. */
export interface Arrival extends Pick<OperationContext, 'request' | 'connectionParams'> {
  /** Where handlers and resolvers run. */
  readonly injector: Injector;
  /** The outcome from whatever stands after this service. */
  readonly onward: () => Observable<Outcome>;
}

/** Clients know it by its message or by its code, and send the operation again with its text. */
const TEXT_WANTED: OperationError = {
  message: 'PersistedQueryNotFound',
  extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' },
};
const MOST_PERSISTED = 1000;
const MOST_LISTED = 10;

/** The handlers and the schema of one `graphqlMocks`. It knows no transport. */
export class Service {
  readonly #mocked: ReadonlyMap<string, Mocked>;
  readonly #schema?: MockedSchema;
  readonly #persisted = new WeakMap<MockServer, Map<string, DocumentNode>>();

  constructor(mocked: ReadonlyMap<string, Mocked>, schema?: MockedSchema) {
    this.#mocked = mocked;
    this.#schema = schema;
  }

  get mayHaveSubscriptions(): boolean {
    return (
      this.#schema?.hasSubscriptions ?? [...this.#mocked.values()].some(({ type }) => !type || type === 'subscription')
    );
  }

  get names(): string[] {
    return [...this.#mocked.keys()];
  }

  takes(sent: SentOperation): boolean {
    return !!this.#schema || !!this.#mockedFor(sent);
  }

  /** A persisted query with its document, where that is known. */
  withKnownDocument(sent: SentOperation, server: MockServer): SentOperation {
    const { persisted, document, problem } = sent;
    if (!persisted || problem) return sent;
    const documents = this.#persisted.get(server) ?? new Map<string, DocumentNode>();
    this.#persisted.set(server, documents);
    if (document) {
      if (documents.size < MOST_PERSISTED) documents.set(persisted.id, document);
      return sent;
    }
    // The client's text may select more than the handler's, such as __typename.
    const own = this.#schema && persisted.isAutomatic ? undefined : this.#mockedFor(sent)?.document;
    const known = documents.get(persisted.id) ?? own;
    return known ? withDocument(sent, known) : sent;
  }

  /** Whether the client will be asked to send the operation again. */
  wantsText({ persisted, document, problem }: SentOperation): boolean {
    return !!this.#schema && !!persisted?.isAutomatic && !document && !problem;
  }

  /** Emits once, or for a subscription once for each event. A failure of HTTP is its error. */
  answer(sent: SentOperation, arrival: Arrival): Observable<Outcome> {
    if (this.wantsText(sent)) return of({ result: { errors: [TEXT_WANTED] } });
    const errors = sent.problem ? [sent.problem] : (this.#schema?.errorsIn(sent) ?? []);
    if (errors.length) return of(refuse(errors, arrival));
    const { request, connectionParams, injector } = arrival;
    const context = { name: sent.name, variables: sent.variables, request, connectionParams };
    const run: Run = { sent, context, injector };
    const without = (): Observable<Outcome> => this.#schema?.resolve(run) ?? arrival.onward();
    const mocked = this.#mockedFor(sent);
    if (!mocked) return without();
    const outcomes = this.#byHandler(mocked, run, without);
    if (sent.type === 'subscription' || (!sent.type && request.method === 'WS')) return outcomes;
    const noResult = (): Error => mockError('It completed without a result. Emit one, such as { data }.');
    return outcomes.pipe(take(1), throwIfEmpty(noResult));
  }

  #mockedFor({ name, type }: SentOperation): Mocked | undefined {
    const mocked = this.#mocked.get(name ?? '');
    return type && mocked?.type && type !== mocked.type ? undefined : mocked;
  }

  #byHandler({ handler }: Mocked, run: Run, without: () => Observable<Outcome>): Observable<Outcome> {
    const fromNext = new WeakMap<object, Outcome>();
    const next = (): Observable<OperationResult> =>
      defer(without).pipe(
        tap((outcome) => fromNext.set(outcome.result, outcome)),
        map(({ result }) => result),
      );
    const finish = (value: unknown): Observable<Outcome> => {
      const untouched = isObject(value) && fromNext.get(value);
      return untouched ? of(untouched) : this.#completed(outcomeOf(value), run);
    };
    return defer(() => valuesOf(runInInjectionContext(run.injector, () => handler({ ...run.context, next })))).pipe(
      catchError((error: unknown) => (isGraphqlError(error) ? of({ errors: [error] }) : throwError(() => error))),
      concatMap(finish),
    );
  }

  /** With a schema a handler's data is filled in and trimmed. Without one, its gaps can only be pointed out. */
  #completed(outcome: Outcome, run: Run): Observable<Outcome> {
    const { data } = outcome.result;
    const { document, definition, variables, name } = run.sent;
    if (!isObject(data) || !document || !definition) return of(outcome);
    if (this.#schema) return this.#schema.complete(outcome.result, run).pipe(map((result) => ({ ...outcome, result })));
    const gaps = gapsIn(data, document, definition, variables);
    if (gaps.length) {
      const message = `The answer to ${name} lacks ${gaps.slice(0, MOST_LISTED).join(', ')}, which the app selects. A client's cache may drop data because of it. Add what is missing, or give graphqlMocks the schema.`;
      contextOf(run.context.request).call.note(message);
      run.injector.get(MockServer).log.warnOnce(message);
    }
    return of(outcome);
  }
}

/** The app may swallow the errors, so the developer is told as well. */
function refuse(errors: readonly OperationError[], { request }: Arrival): Outcome {
  const { call, report } = contextOf(request);
  const reasons = errors
    .slice(0, MOST_LISTED)
    .map(({ message }) => message)
    .join(' ');
  call.note(reasons);
  report({ message: `${call.title} is refused: ${reasons}`, isWarning: true });
  return refusal(errors);
}

/** By name, since the app may have a copy of graphql of its own. */
function isGraphqlError(error: unknown): boolean {
  return isObject(error) && error['name'] === 'GraphQLError';
}
