import { runInInjectionContext } from '@angular/core';
import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  locatedError,
  NoUndefinedVariablesRule,
  NoUnusedVariablesRule,
  responsePathAsArray,
  specifiedRules,
  validate,
  type ValidationRule,
  visit,
} from 'graphql';
import { ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { ɵvaluesOf as valuesOf } from 'ngx-mock-api/sockets';
import { catchError, concatMap, defer, finalize, map, type Observable, of, throwError } from 'rxjs';
import type { OperationError, OperationResult, Values } from '../operations/handler';
import { type Outcome, refusal } from '../operations/outcome';
import type { SentOperation } from '../operations/sent-operation';
import { madeUpEvents } from '../records/events';
import { Store } from '../records/store';
import { Execution, isHttpFailure } from './execution';
import { INCREMENTAL_DIRECTIVES, readSchema } from './read-schema';
import { type MockResolvers, Resolvers } from './resolvers';
import type { Run } from './run';
import type { Source } from './sources';

const VARIABLE_RULES: readonly ValidationRule[] = [NoUndefinedVariablesRule, NoUnusedVariablesRule];

interface Checked {
  /** Without the directives that are passed over. */
  readonly document: DocumentNode;
  readonly errors: readonly OperationError[];
  /** The types that it has fragments on. */
  readonly wanted: ReadonlySet<string>;
}

/** A schema that answers any valid operation: by the user's resolvers, and else with made-up records. */
export class MockedSchema {
  readonly #schema: GraphQLSchema;
  readonly #resolvers: Resolvers;
  readonly #seed: number;
  readonly #checked = new WeakMap<DocumentNode, Checked>();
  readonly #stores = new WeakMap<MockServer, Store>();

  constructor(given: unknown, resolvers: MockResolvers, seed: number) {
    this.#schema = readSchema(given);
    this.#resolvers = new Resolvers(this.#schema, resolvers);
    this.#seed = seed;
  }

  get hasSubscriptions(): boolean {
    return !!this.#schema.getSubscriptionType();
  }

  /** Why a server with this schema would turn an operation down. */
  errorsIn(sent: SentOperation): readonly OperationError[] {
    if (!sent.document) {
      return [{ message: 'The request has only an id for its document. Give operation() the document itself.' }];
    }
    const { errors } = this.#check(sent.document);
    return errors.length ? errors : this.#probe(sent).errors;
  }

  resolve(run: Run): Observable<Outcome> {
    if (run.sent.type === 'subscription') return defer(() => this.#subscribe(run));
    return this.#execute(run).pipe(map((result) => ({ result })));
  }

  /** A handler's result as a server would send it: with what the app selects, no more and no less. */
  complete(given: OperationResult, run: Run): Observable<OperationResult> {
    const explained = (given.errors ?? []).map(({ path }) => path?.join());
    return this.#execute(run, { value: given.data, isByAlias: true }).pipe(
      map(({ data, errors = [] }) => {
        // A null where none may be is right, if the handler has given the error for it.
        const added = errors.filter(({ path }) => !explained.includes(path?.join()));
        if (added.length) this.#pointOut(added[0], run);
        const all = [...(given.errors ?? []), ...added];
        return { ...given, data, ...(all.length && { errors: all }) };
      }),
    );
  }

  #pointOut({ message, path = [] }: OperationError, { sent, context, injector }: Run): void {
    const text = `The answer to ${sent.name} has an error at ${path.join('.')} that its handler did not give: ${message}`;
    contextOf(context.request).call.note(text);
    injector.get(MockServer).log.warnOnce(text);
  }

  #execute(run: Run, root?: Source): Observable<OperationResult> {
    return defer(() => {
      const { wanted } = this.#check(run.sent.document as DocumentNode);
      const execution = new Execution({ store: this.#storeFor(run), wanted }, this.#resolvers, run);
      return valuesOf(execute({ ...this.#argumentsFor(run.sent), ...execution.hooks(root) })).pipe(
        map((result) => execution.resultOf(result as ExecutionResult)),
        finalize(() => execution.stop()),
      );
    });
  }

  #subscribe(run: Run): Observable<Outcome> {
    const { first } = this.#probe(run.sent);
    if (!first) return of(refusal([{ message: 'The subscription selects no field.' }]));
    const { args, info } = first;
    const { subscribe } = this.#resolvers.of(info.parentType, info.fieldName);
    const events = defer(() => {
      if (subscribe)
        return valuesOf(runInInjectionContext(run.injector, () => subscribe(undefined, args, run.context, info)));
      const world = { store: this.#storeFor(run), wanted: this.#check(run.sent.document as DocumentNode).wanted };
      return madeUpEvents(world, info.parentType.getFields()[info.fieldName], args);
    });
    const asResult = (error: unknown): Observable<Outcome> => {
      if (isHttpFailure(error)) return throwError(() => error);
      return of({
        result: { errors: [locatedError(error, info.fieldNodes, responsePathAsArray(info.path)).toJSON()] },
      });
    };
    return events.pipe(
      concatMap((value) => this.#execute(run, { value, isByAlias: false })),
      map((result) => ({ result })),
      catchError(asResult),
    );
  }

  /** Starts an operation with no resolvers, which checks its variables and gives its first field's arguments. */
  #probe(sent: SentOperation): { errors: OperationError[]; first?: { args: Values; info: GraphQLResolveInfo } } {
    let first: { args: Values; info: GraphQLResolveInfo } | undefined;
    const fieldResolver: ExecutionArgs['fieldResolver'] = (_, args: Values, __, info) =>
      void (first ??= { args, info });
    const { data, errors = [] } = execute({ ...this.#argumentsFor(sent), fieldResolver }) as ExecutionResult;
    const hasStarted = !!first || !!data;
    return { first, errors: hasStarted ? [] : errors.map((error) => error.toJSON()) };
  }

  #argumentsFor({ document, name, variables }: SentOperation): ExecutionArgs {
    const checked = this.#check(document as DocumentNode);
    return { schema: this.#schema, document: checked.document, operationName: name, variableValues: variables };
  }

  #check(sent: DocumentNode): Checked {
    const known = this.#checked.get(sent);
    if (known) return known;
    const wanted = new Set<string>();
    const document = visit(sent, {
      Directive: ({ name }) => (INCREMENTAL_DIRECTIVES.includes(name.value) ? null : undefined),
      NamedType: ({ name }) => void wanted.add(name.value),
    });
    // A directive that is passed over may be the only use of a variable.
    const otherRules = specifiedRules.filter((rule) => !VARIABLE_RULES.includes(rule));
    const errors = [...validate(this.#schema, document, otherRules), ...validate(this.#schema, sent, VARIABLE_RULES)];
    const checked = { document, wanted, errors: errors.map((error) => error.toJSON()) };
    this.#checked.set(sent, checked);
    return checked;
  }

  /** Each app and spec has its own. */
  #storeFor({ injector }: Run): Store {
    const server = injector.get(MockServer);
    const known = this.#stores.get(server);
    if (known) return known;
    const store = new Store(this.#schema, this.#seed, () => server.statedNow());
    // A snapshot has none of its records, which makes them the first ones again.
    for (const events of [server.resets, server.restores]) events.subscribe(() => store.clear());
    this.#stores.set(server, store);
    return store;
  }
}
