import { checkKeys, isObject } from 'ngx-mock-api/internal';
import type { ContractTable } from './contract-table';
import { defineMocks } from './define-mocks';
import type { MockHandler, Mocks, MockTable } from './mock-table';
import { respond } from './respond';

/**
 * `defineMocks`, typed by the `paths` that openapi-typescript makes of a contract. Its keys are the contract's own
 * paths, and each handler takes `respond` from its request.
 *
 * ```ts
 * contractMocks<paths>({ GET: { '/pools/{name}': ({ params, respond }) => respond({ name: params.name }) } });
 * ```
 */
export function contractMocks<Paths = never>(
  table: [Paths] extends [never]
    ? 'give the paths type, as in contractMocks<paths>(table)'
    : NoInfer<ContractTable<Paths>>,
  options: {
    /** A path or an absolute URL that goes before each path. */
    readonly base?: string;
    /** Paths match in any letter case. */
    readonly ignoreCase?: boolean;
  } = {},
): Mocks {
  checkKeys(options, ['base', 'ignoreCase'], 'option');
  const plain = mapValues(table, (routes) => mapValues(routes, withRespond));
  return defineMocks(plain as MockTable, { ...options, syntax: 'openapi' });
}

/** What is no handler, route or list stays as it is, for `defineMocks` to refuse. */
function withRespond(entry: unknown): unknown {
  if (Array.isArray(entry)) return entry.map(withRespond);
  if (isObject(entry)) return { ...entry, handler: withRespond(entry['handler']) };
  if (typeof entry !== 'function') return entry;
  return ((request) => entry(Object.assign(request, { respond }))) satisfies MockHandler;
}

function mapValues(owner: unknown, change: (value: unknown) => unknown): unknown {
  return isObject(owner)
    ? Object.fromEntries(Object.entries(owner).map(([key, value]) => [key, change(value)]))
    : owner;
}
