import {
  type MockHandler,
  type Mocks,
  ɵcheckKeys as checkKeys,
  type ɵEngine as Engine,
  ɵinternalsOf as internalsOf,
  ɵreasonOf as reasonOf,
  ɵwarn as warn,
} from 'ngx-mock-api';
import { OperationCheck } from './check/operation-check';
import { type ContractViolation, type Finding, violationOf } from './check/violation';
import { fromDocument } from './document/load';
import type { Operation } from './document/operation';
import { routesFor } from './document/routes';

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
  const checked = new WeakSet<object>();
  const reported = new WeakMap<Engine, Set<string>>();

  const report = (engine: Engine, violation: ContractViolation): void => {
    const seen = reported.get(engine) ?? forgetOnReset(engine);
    reported.set(engine, seen);
    // The same fault in every item of a list is one fault.
    const place = violation.place.replace(/\/\d+(?=\/|$)/g, '/*');
    const key = [
      violation.operation,
      violation.in,
      place,
      violation.expected,
      violation.in === 'status' && violation.received,
    ].join('\n');
    if (seen.has(key)) return;
    seen.add(key);
    try {
      if (options.onViolation) options.onViolation(violation);
      else if (engine.strictness) engine.report(violation.message);
      else warn(violation.message);
    } catch (error) {
      engine.report(`onViolation failed: ${reasonOf(error)}`, error);
    }
  };

  const guard = (operation: Operation): MockHandler => {
    let check: OperationCheck | undefined;
    return (request) => {
      const { exchange } = internalsOf(request);
      // After /articles/feed, next() comes to /articles/{slug} of this same set.
      if (checked.has(exchange)) return request.next();
      checked.add(exchange);
      const run = (find: (check: OperationCheck) => Finding[]): void => {
        for (const finding of findingsOf(() => find((check ??= new OperationCheck(operation))))) {
          const violation = violationOf(operation.name, finding);
          exchange.call.notes.push(violation.message);
          report(exchange.engine, violation);
        }
      };
      run((each) => each.request(request, exchange.call.request.payload));
      exchange.observers.push((reply) => {
        const isSimulated = reply.status >= 500 && !exchange.realAnswers.some(({ status }) => status === reply.status);
        if (reply.status && !isSimulated) run((each) => each.answer(reply));
      });
      return request.next();
    };
  };
  return fromDocument(document, (contract) => routesFor(contract, options.base, guard));
}

function forgetOnReset(engine: Engine): Set<string> {
  const seen = new Set<string>();
  engine.resets.subscribe(() => seen.clear());
  return seen;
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
