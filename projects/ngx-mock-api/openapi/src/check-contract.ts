import { inject } from '@angular/core';
import {
  type MockHandler,
  type Mocks,
  type ɵCall as Call,
  ɵcontextOf as contextOf,
  ɵMockServer as MockServer,
  type ɵStep as Step,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { checkKeys, reasonOf } from 'ngx-mock-api/internal';
import { OperationCheck } from './check/operation-check';
import { reportOnce } from './check/report-once';
import { type ContractViolation, type Finding, violationOf } from './check/violation';
import { fromDocument } from './document/load';
import type { Operation } from './document/operation';
import { routesFor } from './document/routes';

type Reply = NonNullable<Call['answer']>;

/**
 * A guard set that checks requests, and whatever answers after it, against an OpenAPI document. It changes nothing.
 *
 * ```ts
 * provideMockApi({ mocks: [checkContract(document), handWritten] });
 * ```
 */
export function checkContract(
  document: string | object,
  options: {
    /** Replaces the document's servers. */
    readonly base?: string;
    /** Hears each violation once, in place of the console warning or the failure of `verify()`. */
    readonly onViolation?: (violation: ContractViolation) => void;
  } = {},
): Mocks {
  checkKeys(options, ['base', 'onViolation'], 'option');
  const report = reportOnce(options.onViolation);
  const answerChecks = new WeakMap<Call, (reply: Reply) => void>();

  const guard = (operation: Operation): MockHandler => {
    let check: OperationCheck | undefined;
    return (request) => {
      const context = contextOf(request);
      const { call } = context;
      // After /articles/feed, next() comes to /articles/{slug} of this same set.
      if (answerChecks.has(call)) return request.next();
      const server = inject(MockServer);
      const run = (find: (check: OperationCheck) => Finding[]): void => {
        for (const finding of findingsOf(() => find((check ??= new OperationCheck(operation))))) {
          report(violationOf(operation.name, finding), context, server);
        }
      };
      run((each) => each.request(request, call.request.payload));
      answerChecks.set(call, (reply) => run((each) => each.answer(reply)));
      return request.next();
    };
  };
  const listening = listeningStep(answerChecks);
  const setUp = (): void => inject(MockServer).steps.add(listening);
  return fromDocument(document, (contract) => withLifecycle(routesFor(contract, options.base, guard), { setUp }));
}

/** Hears the reply to each guarded call without standing in its way. */
function listeningStep(answerChecks: WeakMap<Call, (reply: Reply) => void>): Step {
  return {
    stage: 'listening',
    onReply: (reply, { call }) => {
      const check = answerChecks.get(call);
      const isSimulated = reply.status >= 500 && !call.realHeads.some(({ status }) => status === reply.status);
      if (!check || !reply.status || isSimulated) return;
      if (reply.whole) void reply.whole.then((whole) => check(whole ?? reply));
      else check(reply);
    },
  };
}

/** A fault of the document is reported like any other, since a guard must not fail the request. */
function findingsOf(find: () => Finding[]): Finding[] {
  try {
    return find().slice(0, 20);
  } catch (error) {
    return [
      {
        in: 'document',
        place: '',
        expected: 'a schema that can be read',
        received: `this: ${reasonOf(error).replace(/\.$/, '')}`,
      },
    ];
  }
}
