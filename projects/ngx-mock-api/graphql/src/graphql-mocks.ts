import { inject } from '@angular/core';
import {
  defineMocks,
  type MockRoute,
  type Mocks,
  ɵBrowser as Browser,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { badValue, checkKeys, mockError } from 'ngx-mock-api/internal';
import { byName, type OperationMock } from './operations/operation';
import { MockedSchema } from './schema/mocked-schema';
import type { MockResolvers } from './schema/resolvers';
import { httpRoute } from './transports/http-route';
import { Service } from './transports/service';
import { socketRoute } from './transports/socket-route';

export interface GraphqlMocksOptions {
  /** SDL, as text, parsed or in a list, or an introspection result. With it, every operation is answered. */
  readonly schema?: string | object;
  /** By type and field, as for a real server. They need the schema. */
  readonly resolvers?: MockResolvers;
  /** Handlers for whole operations. They come before the resolvers. */
  readonly operations?: readonly OperationMock[];
  /** Another number gives other made-up data. */
  readonly seed?: number;
}

/**
 * A GraphQL server at a URL, or at several: for POST, GET, server-sent events and the socket.
 *
 * ```ts
 * graphqlMocks('/graphql', { schema, operations: [operation(UserDocument, () => ({ data: { user: null } }))] });
 * ```
 */
export function graphqlMocks(url: string | readonly string[], options: GraphqlMocksOptions): Mocks {
  const urls = [url].flat();
  if (!urls.length || urls.some((each) => typeof each !== 'string')) {
    throw badValue('The URL', url, 'a path or a URL, such as "/graphql"');
  }
  const service = serviceFor(options ?? {});
  const atEachUrl = (route: MockRoute): Record<string, MockRoute> =>
    Object.fromEntries(urls.map((each) => [each, route]));
  const overHttp = atEachUrl(httpRoute(service));
  const overSocket = service.mayHaveSubscriptions ? atEachUrl(socketRoute(service)) : {};
  const mocks = defineMocks({ GET: overHttp, POST: overHttp, WS: overSocket });
  const hasSubscription = options.operations?.some(({ ɵmock }) => ɵmock.type === 'subscription');
  return withLifecycle(mocks, hasSubscription ? { setUp: warnWithoutPatches } : {});
}

function serviceFor(options: GraphqlMocksOptions): Service {
  checkKeys(options, ['schema', 'resolvers', 'operations', 'seed'], 'option');
  const { schema, resolvers, operations = [], seed = 0 } = options;
  if (!Number.isInteger(seed)) throw badValue('"seed"', seed, 'a whole number');
  if (schema !== undefined) return new Service(byName(operations), new MockedSchema(schema, resolvers ?? {}, seed));
  if (resolvers) throw mockError('"resolvers" need a "schema". Give it too, or use "operations", which need none.');
  if (!options.operations) throw mockError('graphqlMocks needs a "schema", "operations" or both.');
  return new Service(byName(operations));
}

/** Without one of these the client reaches the real server, and nothing else would say why. */
function warnWithoutPatches(): void {
  const { page, patched, server } = inject(Browser);
  if (!page.document || patched.has('WebSocket') || patched.has('fetch')) return;
  server.log.warnOnce('Subscriptions need withSockets() for graphql-ws, or withNetwork() for graphql-sse.');
}
