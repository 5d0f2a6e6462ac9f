import { inject } from '@angular/core';
import {
  defineMocks,
  type MockHandler,
  type MockRequest,
  type MockRoute,
  type Mocks,
  type ɵExchange as Exchange,
  ɵMockServer as MockServer,
  type ɵStep as Step,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { METHODS } from 'ngx-mock-api/internal';
import type { Contract } from './contract';
import type { DocumentOptions } from './read-contract';
import type { Operation } from './operation';
import { pathValues, patternOf } from './paths';
import { documentServers } from './servers';

type Table = Record<string, Record<string, MockRoute[]>>;

export const CASE_WARNING =
  "The app's requests differ from the OpenAPI document in letter case. If its server allows that, as ASP.NET does, give the OpenAPI functions { ignoreCase: true }.";

const ADVICE_TO_SCAN: Step = {
  stage: 'rules',
  onRequest: (exchange) => ({
    ...exchange,
    adviceOnMiss:
      'If the app has gained this call since its contract was made, scan again: npx ngx-mock-api scan --out <the contract> --update',
  }),
};

interface Routing extends DocumentOptions {
  readonly handlerFor: (operation: Operation) => MockHandler;
  /** For a request below a server that has no operation. */
  readonly otherwise?: MockHandler;
  /** Further routes for a `GET` below each server, by their pattern. */
  readonly own?: Readonly<Record<string, MockHandler>>;
  /** Runs in the injection context of each injector that takes the set. */
  readonly setUp?: () => void;
  /** Gives a step that needs to know the operation of each request, whoever answers it. Runs in an injection context. */
  readonly stepFor?: (operationOf: (exchange: Exchange) => Operation | undefined) => Step;
  /** Whether its handlers hand each request on as it is. */
  readonly onlyWatches?: boolean;
  /** Gives a set for what these servers have beside the contract. */
  readonly beside?: (servers: readonly string[]) => Mocks;
}

/** A route for each operation on each of its servers. Nothing of an operation is read before its first request. */
export function routesFor(contract: Contract, operations: readonly Operation[], routing: Routing): Mocks {
  const { base, ignoreCase = false, handlerFor, otherwise } = routing;
  const common = base === undefined ? documentServers(contract) : [''];
  const table: Table = {};
  const operationsByHandler = new Map<MockHandler, Operation>();
  const patterns = operations.map((operation) => ({ operation, ...patternOf(operation.path) }));
  // Patterns that tie go in the order written, and one with text around its parameters is the more specific.
  for (const { operation, pattern, isMixed } of patterns.sort((a, b) => Number(b.isMixed) - Number(a.isMixed))) {
    const { method, path } = operation;
    const key = METHODS.includes(method) ? method : 'ANY';
    const fits = (request: MockRequest): boolean =>
      request.method === method && !!pathValues(path, request.url, ignoreCase);
    const route = { when: isMixed || key === 'ANY' ? fits : undefined, handler: handlerFor(operation) };
    operationsByHandler.set(route.handler, operation);
    const servers = (base === undefined && operation.servers) || common;
    for (const server of servers) ((table[key] ??= {})[server + pattern] ??= []).push(route);
  }
  for (const server of new Set([
    ...common,
    ...(base === undefined ? operations.flatMap((each) => each.servers ?? []) : []),
  ]))
    for (const [pattern, handler] of Object.entries(routing.own ?? {}))
      (table['GET'] ??= {})[server + pattern] = [{ handler }];
  if (otherwise) for (const server of common) (table['ANY'] ??= {})[`${server}/**`] = [{ handler: otherwise }];

  const mocks = defineMocks(table, { base, ignoreCase });
  const setUp = (): void => {
    const server = inject(MockServer);
    if (!ignoreCase) server.steps.add(caseWatch(server, mocks));
    if (contract.isScanned) server.steps.add(ADVICE_TO_SCAN);
    const operationOf = ({ call, caller }: Exchange): Operation | undefined =>
      server
        .routesIn(mocks, call, caller.site)
        .flatMap(({ handler }) => operationsByHandler.get(handler) ?? [])
        .find(({ method, path }) => method === call.request.method && pathValues(path, call.request.url, ignoreCase));
    if (routing.stepFor) server.steps.add(routing.stepFor(operationOf));
    routing.setUp?.();
  };
  return withLifecycle(mocks, {
    setUp,
    onlyWatches: routing.onlyWatches,
    before: routing.beside?.(base === undefined ? common : [base.replace(/\/$/, '')]),
  });
}

function caseWatch(server: MockServer, mocks: Mocks): Step {
  return {
    stage: 'listening',
    onEnd: ({ call, caller }) => {
      if (call.outcome === 'unhandled' && server.missesByCase(mocks, call, caller.site))
        server.log.warnOnce(CASE_WARNING);
    },
  };
}
