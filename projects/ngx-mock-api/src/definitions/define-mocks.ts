import { checkKeys } from 'ngx-mock-api/internal';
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
>(
  table: MockTable<Get, Head, Post, Put, Patch, Delete, Options, Any>,
  options: { readonly base?: string } = {},
): Mocks {
  checkKeys(options, ['base'], 'option');
  return new MockSet(table, options.base);
}
