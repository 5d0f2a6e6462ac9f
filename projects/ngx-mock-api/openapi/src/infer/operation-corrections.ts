import { badValue, checkChoice, checkKeys, isObject, mockError, show } from 'ngx-mock-api/internal';
import type { Operation } from '../document/operation';
import { ACCOUNT_KINDS, type AccountPlan } from './account-plans';
import { type Endpoint, keyCountOf, withoutKey } from './endpoints';
import { actionOn } from './plan-below-record';
import { listing } from './plan-by-path';
import type { Resources } from './resources';
import { type Collection, type CollectionRoute, isCollection, type Plan, type Resource } from './types';

/** What an operation does, where the guess is wrong. */
export type OperationCorrection =
  | { readonly kind: 'list' | 'read' | 'create' | 'update' | 'remove'; readonly collection: string }
  | { readonly kind: 'action'; readonly collection: string; readonly set?: Readonly<Record<string, unknown>> }
  | { readonly kind: 'sample' }
  | { readonly kind: AccountPlan['kind'] };

const KINDS = ['list', 'read', 'create', 'update', 'remove', 'action', 'sample', ...ACCOUNT_KINDS];
const REASON = 'the option "operations" says so';

export type StatedPlan = { readonly plan: Plan } | { readonly accountPlan: AccountPlan };

/** The plans that the `operations` option states, checked. */
export function readOperationCorrections(
  given: unknown,
  operations: readonly Operation[],
  resources: Resources,
): Map<Operation, StatedPlan> {
  if (!isObject(given))
    throw badValue(
      '"operations"',
      given,
      "an object such as { 'POST /pets/new': { kind: 'create', collection: 'pets' } }",
    );
  const entries = Object.entries(given).map(([name, correction]): [Operation, StatedPlan] => {
    const operation = operations.find((each) => each.name === name.replace(/^\w+/, (method) => method.toUpperCase()));
    const endpoint = operation && resources.endpoints.of(operation);
    if (!endpoint)
      throw mockError(
        `"operations" names ${show(name)}, which the document lacks. Write a method and a path as it stands under "paths", as in ${show(operations.at(0)?.name ?? 'GET /pets/{id}')}.`,
      );
    const stated = checked(name, correction);
    if (isOfAccounts(stated)) return [endpoint.operation, { accountPlan: { kind: stated.kind, reason: REASON } }];
    return [endpoint.operation, { plan: { ...planFor(endpoint, stated, resources), reason: REASON } }];
  });
  return new Map(entries);
}

function checked(name: string, correction: unknown): OperationCorrection {
  if (!isObject(correction)) throw badValue(`The operation ${name}`, correction, '{ kind, collection }');
  const { kind, set = {} } = correction;
  checkChoice(kind as string, KINDS, `kind for ${name}:`);
  checkKeys(correction, ['kind', 'collection', ...(kind === 'action' ? ['set'] : [])], 'option');
  if (!isObject(set)) throw badValue(`"set" of ${name}`, set, "an object such as { status: 'paid' }");
  return correction as OperationCorrection;
}

type OfAccounts = Extract<OperationCorrection, Pick<AccountPlan, 'kind'>>;

function isOfAccounts(correction: OperationCorrection): correction is OfAccounts {
  return ACCOUNT_KINDS.some((kind) => kind === correction.kind);
}

function planFor(endpoint: Endpoint, correction: Exclude<OperationCorrection, OfAccounts>, resources: Resources): Plan {
  const { operation } = endpoint;
  const reason = REASON;
  if (correction.kind === 'sample') return { kind: 'sample', reason };
  const resource = resourceNamed(correction.collection, operation, resources);
  if (!isCollection(resource)) {
    if (correction.kind === 'read' || correction.kind === 'update')
      return { kind: correction.kind === 'read' ? 'read single' : 'write single', resource, reason };
    throw mockError(`"${resource.name}" is one object, so ${operation.name} can only "read" or "update" it.`);
  }
  const route = routeFor(endpoint, correction.kind, resource, resources);
  switch (correction.kind) {
    case 'list':
      return listing(operation, route, reason) ?? { kind: 'list', route, paging: { names: {}, firstPage: 1 }, reason };
    case 'create':
      return { kind: 'create', route, onTakenKey: 'refuse', reason };
    case 'update':
      return { kind: 'update', route, mayCreate: false, reason };
    case 'action':
      return correction.set
        ? { kind: 'action', route, set: knownIn(resource, correction.set, operation), reason }
        : actionOn(endpoint, route);
    default:
      return { kind: correction.kind, route, reason };
  }
}

function resourceNamed(name: unknown, operation: Operation, resources: Resources): Resource {
  const resource = typeof name === 'string' ? resources.named(name) : undefined;
  if (resource) return resource;
  const names = resources.all.map((each) => each.name).join(', ') || 'none';
  throw mockError(`The collection of ${operation.name} is ${show(name)}. Name one of the backend's: ${names}.`);
}

function knownIn(
  { name, record }: Collection,
  set: Readonly<Record<string, unknown>>,
  operation: Operation,
): typeof set {
  const unknown = Object.keys(set).find((property) => record.properties.size && !record.properties.has(property));
  if (unknown === undefined) return set;
  throw mockError(
    `${operation.name} is to set ${show(unknown)}, which "${name}" lacks. It has: ${[...record.properties.keys()].join(', ')}.`,
  );
}

/** The collection's own route where the path starts with that. Else the last parameter is the key, and a list is filtered by all. */
function routeFor({ steps }: Endpoint, kind: string, collection: Collection, resources: Resources): CollectionRoute {
  for (let length = steps.length; length > 0; length--) {
    const route = resources.routeAt(steps.slice(0, length));
    if (route?.collection === collection)
      return { ...route, hasItems: route.hasItems && length === withoutKey(steps).length };
  }
  if (kind === 'list') return { collection, depth: 0, hasItems: false };
  return {
    collection,
    depth: kind === 'create' ? keyCountOf(steps) : Math.max(0, keyCountOf(steps) - 1),
    hasItems: false,
  };
}
