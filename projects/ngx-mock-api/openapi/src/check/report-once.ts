import type { ɵMockServer as MockServer, ɵRequestContext as RequestContext } from 'ngx-mock-api';
import { reasonOf } from 'ngx-mock-api/internal';
import { type ContractViolation, type Finding, violationOf } from './violation';

type Reporter = (operation: string, finding: Finding, context: RequestContext, server: MockServer) => void;

/** Notes each violation on its call, and tells the developer of it once until the next reset. */
export function reportOnce(onViolation?: (violation: ContractViolation) => void): Reporter {
  const reported = new WeakMap<MockServer, Set<string>>();
  return (operation, finding, { call, report }, server) => {
    const violation = violationOf(operation, finding);
    call.note(violation.message);
    call.violations = [...new Set([...call.violations, violation.message])];
    const seen = reported.get(server) ?? forgetOnReset(server);
    reported.set(server, seen);
    // A person mends a property once, however many operations show it. A listener may be counting by operation.
    const key =
      finding.member && !onViolation ? [finding.in, finding.member, finding.expected].join('\n') : keyOf(violation);
    if (seen.has(key)) return;
    seen.add(key);
    try {
      if (onViolation) onViolation(violation);
      else report({ message: violation.message, isWarning: true });
    } catch (cause) {
      report({ message: `onViolation failed: ${reasonOf(cause)}`, cause });
    }
  };
}

/** The same fault in every item of a list is one fault. */
function keyOf({ operation, in: part, place, expected, received }: ContractViolation): string {
  return [operation, part, place.replace(/\/\d+(?=\/|$)/g, '/*'), expected, part === 'status' && received].join('\n');
}

function forgetOnReset(server: MockServer): Set<string> {
  const seen = new Set<string>();
  server.resets.subscribe(() => seen.clear());
  return seen;
}
