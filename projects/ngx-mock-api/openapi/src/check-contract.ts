import { inject } from '@angular/core';
import {
  type MockHandler,
  type MockRequest,
  type Mocks,
  type ɵCall as Call,
  ɵcontextOf as contextOf,
  ɵMockServer as MockServer,
  type ɵReply as Reply,
  type ɵStep as Step,
} from 'ngx-mock-api';
import { checkKeys, reasonOf } from 'ngx-mock-api/internal';
import { answerFindings, requestFindings } from './check/operation-check';
import { differsInCase } from './check/parameter-check';
import { undocumentedRefusals } from './check/refusals';
import { reportOnce } from './check/report-once';
import type { ContractViolation, Finding } from './check/violation';
import { mocksFrom } from './document/mocks-from';
import { DOCUMENT_OPTIONS, type DocumentOptions, readContract } from './document/read-contract';
import { type Operation, operationsOf } from './document/operation';
import { CASE_WARNING, routesFor } from './document/routes';

const MOST_FINDINGS = 20;
/** Where the API is at the app's own root, its icons and translations are below the server too. */
const ASSET = /\/assets\/|\/i18n\/|\.(svg|png|jpe?g|gif|webp|ico|css|m?js|map|woff2?|html|md|wasm)$/i;

/**
 * A guard set that checks requests, and whatever answers after it, against an OpenAPI document. It changes nothing.
 *
 * ```ts
 * provideMockApi({ mocks: [checkContract(document), handWritten] });
 * ```
 */
export function checkContract(
  document: string | object,
  options: DocumentOptions & {
    /** Hears each violation once, in place of the console warning or the failure of `verify()`. */
    readonly onViolation?: (violation: ContractViolation) => void;
    /** Also reports a request to one of the document's servers for which it has no operation. */
    readonly reportUndocumented?: boolean;
  } = {},
): Mocks {
  checkKeys(options, [...DOCUMENT_OPTIONS, 'onViolation', 'reportUndocumented'], 'option');
  const { base, ignoreCase = false } = options;
  const report = reportOnce(options.onViolation);
  const answerChecks = new WeakMap<Call, (reply: Reply) => void>();

  const reporterFor = (name: string, request: MockRequest): ((find: () => Finding[]) => void) => {
    const server = inject(MockServer);
    return (find) => findingsOf(find).forEach((finding) => report(name, finding, contextOf(request), server));
  };
  const guard =
    (operation: Operation): MockHandler =>
    (request) => {
      const { call } = contextOf(request);
      // After /articles/feed, next() comes to /articles/{slug} of this same set.
      if (answerChecks.has(call)) return request.next();
      const run = reporterFor(operation.name, request);
      run(() => {
        if (!ignoreCase && differsInCase(operation, request)) inject(MockServer).log.warnOnce(CASE_WARNING);
        return requestFindings(operation, request, call, ignoreCase);
      });
      answerChecks.set(call, (reply) => run(() => answerFindings(operation, reply)));
      return request.next();
    };
  const undocumented: MockHandler = (request) => {
    const { method, url } = request;
    if (!answerChecks.has(contextOf(request).call) && !(method === 'GET' && ASSET.test(url.pathname))) {
      const finding: Finding = { in: 'path', place: '', expected: 'a documented operation', received: 'none' };
      reporterFor(`${method} ${url.pathname}`, request)(() => [finding]);
    }
    return request.next();
  };

  const listening = listeningStep(answerChecks);
  return mocksFrom(readContract(document, options), (contract) =>
    routesFor(contract, operationsOf(contract), {
      base,
      ignoreCase,
      handlerFor: guard,
      onlyWatches: true,
      otherwise: options.reportUndocumented ? undocumented : undefined,
      setUp: () => inject(MockServer).steps.add(listening),
    }),
  ).mocks;
}

/** Hears the reply to each guarded call without standing in its way. */
function listeningStep(answerChecks: WeakMap<Call, (reply: Reply) => void>): Step {
  return {
    stage: 'listening',
    onReply: (reply, { call }) => {
      const check = answerChecks.get(call);
      const isSimulated = reply.status >= 500 && !call.realHeads.some(({ status }) => status === reply.status);
      if (!check || !reply.status || isSimulated || undocumentedRefusals.get(call) === reply.status) return;
      if (reply.whole) void reply.whole.then((whole) => check(whole ?? reply));
      else check(reply);
    },
  };
}

/** A fault of the document is reported like any other, since a guard must not fail the request. */
function findingsOf(find: () => Finding[]): Finding[] {
  try {
    return find().slice(0, MOST_FINDINGS);
  } catch (error) {
    const received = `this: ${reasonOf(error).replace(/\.$/, '')}`;
    return [{ in: 'document', place: '', expected: 'a schema that can be read', received }];
  }
}
