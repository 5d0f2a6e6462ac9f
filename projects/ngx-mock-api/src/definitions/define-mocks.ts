import { badValue, checkChoice, checkKeys } from 'ngx-mock-api/internal';
import type { PatternSyntax } from '../routing/pattern';
import { MockSet } from './mock-set';
import type { Mocks, MockTable } from './mock-table';

/**
 * Checks a table of handlers and infers each handler's `params` from its pattern.
 *
 * ```ts
 * const mocks = defineMocks({ GET: { '/users/:id': ({ params }) => respond({ id: params.id }) } }, { base: '/api' });
 * ```
 */
export function defineMocks<
  Get extends string,
  Head extends string,
  Post extends string,
  Put extends string,
  Patch extends string,
  Delete extends string,
  Options extends string,
  Any extends string,
  Query extends string = string,
  Syntax extends PatternSyntax = 'default',
  Ws extends string = string,
>(
  table: MockTable<Get, Head, Post, Put, Patch, Delete, Options, Any, Query, NoInfer<Syntax>, Ws>,
  options: {
    /** A path or an absolute URL that goes before each pattern. */
    readonly base?: string;
    /** With `'openapi'`, `{name}` is a parameter, anywhere in a segment. */
    readonly syntax?: Syntax;
    /** Paths match in any letter case. */
    readonly ignoreCase?: boolean;
  } = {},
): Mocks {
  checkKeys(options, ['base', 'syntax', 'ignoreCase'], 'option');
  const { base, syntax = 'default', ignoreCase = false } = options;
  checkChoice(syntax, ['default', 'openapi'], 'syntax');
  if (typeof ignoreCase !== 'boolean') throw badValue('"ignoreCase"', ignoreCase, 'true or false');
  return new MockSet(table, base, { syntax, ignoreCase });
}
