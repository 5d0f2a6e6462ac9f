import { follows, nounOf, SEARCH_SEGMENT, SIGN_IN_PATH, wordsOf } from 'ngx-mock-api/internal/conventions';
import { pagingOf } from '../answers/paging';
import { queryFieldsOf, searchFieldsOf } from '../answers/query-fields';
import { pathKeysOf } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { isContainer, propertyNamed } from '../sample/records';
import { answerOf, inputOf, isAlike, isRecord, isSameNamedType } from './bodies';
import { type Endpoint, isWrite, KEY, lastWordOf, type Steps, withMethod, withoutKey } from './endpoints';
import { asksForAPage } from './implied-collections';
import { filterOfKey } from './list-query';
import { planBelowRecord } from './plan-below-record';
import type { Resources } from './resources';
import { type Collection, type CollectionRoute, isCollection, type Plan } from './types';

/** The plan of an operation that stands where REST would put it. */
export function planByPath(endpoint: Endpoint, resources: Resources): Plan | undefined {
  const { steps, method } = endpoint;
  const route = resources.routeAt(withoutKey(steps));
  if (route) return steps.at(-1) === KEY ? onRecord(endpoint, route, resources) : onCollection(endpoint, route);
  const resource = resources.at(steps);
  if (resource && method === 'GET') return { kind: 'read single', resource, reason: 'it gets the one object' };
  const signIn = signingIn(endpoint, resources);
  if (signIn) return signIn;
  if (resource && ['PUT', 'PATCH', 'POST'].includes(method))
    return { kind: 'write single', resource, reason: 'it changes the one object' };
  return (
    planBelowRecord(endpoint, resources) ?? belowCollection(endpoint, resources) ?? listingValues(endpoint, resources)
  );
}

/** The plan of a write at a path that has no list of its own, as `/orders` has none beside `/orders/mine`. */
export function planByListBelow(endpoint: Endpoint, resources: Resources): Plan | undefined {
  const route = resources.routeListedBelow(withoutKey(endpoint.steps));
  if (!route || (!isWrite(endpoint) && endpoint.steps.at(-1) !== KEY)) return undefined;
  return endpoint.steps.at(-1) === KEY ? onRecord(endpoint, route, resources) : onCollection(endpoint, route);
}

export function listing(operation: Operation, route: CollectionRoute, reason: string): Plan | undefined {
  const layout = answerOf(operation, route.collection.noun);
  return layout && { kind: 'list', route, paging: pagingOf(searchFieldsOf(operation), layout), reason };
}

export function hasKeyInQuery(operation: Operation, { key }: Collection): boolean {
  return [...queryFieldsOf(operation).keys()].some((name) => [key, 'id'].map(wordsOf).includes(wordsOf(name)));
}

export function hasKeyInBody(operation: Operation, { key, noun }: Collection): boolean {
  const input = inputOf(operation, noun)?.content.primary;
  return !!input && propertyNamed(input, key) !== undefined;
}

/** The route of the closest collection above these steps, with no key between. */
export function routeAbove(steps: Steps, resources: Resources): CollectionRoute | undefined {
  for (let length = steps.length - 1; length > 0; length--) {
    const route = resources.routeAt(steps.slice(0, length));
    if (route) return steps[length] === KEY ? undefined : route;
  }
  return undefined;
}

function onCollection({ operation, method }: Endpoint, route: CollectionRoute): Plan | undefined {
  const { collection } = route;
  const answer = answerOf(operation, collection.noun);
  const input = inputOf(operation, collection.noun);
  const isOfOthers = isRecord(answer?.row) && !isAlike(answer.row, collection.shapes[0]);
  const isQuery = method === 'POST' && (!input || (!isOfOthers && asksForAPage(operation)));
  if (isRecord(answer?.row) && (method === 'GET' || isQuery))
    return listing(operation, route, "it answers with a list at the collection's path");
  const isKeyed = hasKeyInQuery(operation, collection);
  if (method === 'GET')
    return isKeyed && isRecord(answer?.content)
      ? { kind: 'read', route, reason: 'it has the key in its query' }
      : undefined;
  if (method === 'DELETE')
    return isKeyed ? { kind: 'remove', route, reason: 'it has the key in its query' } : undefined;
  // A new order may be no more than its lines.
  const isSentMany = !!input?.row && !propertyNamed(collection.record, input.path[0] ?? '');
  if (isSentMany || isOfOthers) return undefined;
  if (method === 'POST')
    return { kind: 'create', route, onTakenKey: 'refuse', reason: "it posts to the collection's path" };
  const isUpdate = ['PUT', 'PATCH'].includes(method) && (isKeyed || hasKeyInBody(operation, collection));
  return isUpdate ? { kind: 'update', route, mayCreate: false, reason: 'it is sent the key' } : undefined;
}

function onRecord(
  { operation, method, steps }: Endpoint,
  route: CollectionRoute,
  { endpoints }: Resources,
): Plan | undefined {
  const { noun, key } = route.collection;
  const reason = "its path ends in a record's key";
  if (method === 'DELETE') return { kind: 'remove', route, reason };
  if (method === 'GET') {
    // A list at /comments/{postId} is not of one comment. One at /users/{id} is.
    const isByKey = wordsOf(pathKeysOf(operation.path)[route.depth].name) === wordsOf(key);
    return isByKey || !answerOf(operation, noun)?.row ? { kind: 'read', route, reason } : undefined;
  }
  if (!['PUT', 'PATCH', 'POST'].includes(method)) return undefined;
  const isOnlyWayIn =
    !withMethod(endpoints.at(withoutKey(steps)), 'POST').length && !operation.statuses.includes('404');
  const mayCreate = method !== 'PATCH' && (operation.statuses.includes('201') || isOnlyWayIn);
  return { kind: 'update', route, mayCreate, reason: mayCreate ? `${reason}, which may be a new one` : reason };
}

/** A way to some of a collection's records, such as `/articles/feed` or `/users/by-name/{name}`. */
function belowCollection({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  const isSearch =
    method === 'POST' &&
    (follows(SEARCH_SEGMENT, steps[steps.length - 1]) || (steps.at(-1) === KEY && asksForAPage(operation)));
  const route = method === 'GET' || isSearch ? routeAbove(steps, resources) : undefined;
  if (!route) return undefined;
  const answer = answerOf(operation, route.collection.noun);
  const shape = answer?.row ?? answer?.content;
  if (!isRecord(shape) || !isAlike(shape, route.collection.shapes[0])) return undefined;
  const parameters = pathKeysOf(operation.path).slice(route.depth);
  // A list that leaves out a filter still shows what was written, which a made-up one does not.
  const isSurelyOfIt = !!answer?.row && isSameNamedType(shape, route.collection.shapes[0]);
  if (!isSurelyOfIt && !parameters.every((key) => filterOfKey(key, route.collection, !!answer?.row))) return undefined;
  if (answer?.row)
    return listing(operation, route, "it answers with a list of the records, below the collection's path");
  return parameters.length
    ? { kind: 'find', route, reason: 'its parameters name properties of the record' }
    : undefined;
}

/** A list of plain values that records have, as `/tags` has those of each article's `tagList`. */
function listingValues({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  const row = method === 'GET' && !steps.includes(KEY) ? answerOf(operation)?.row : undefined;
  if (row?.primary.type !== 'string') return undefined;
  const noun = nounOf(lastWordOf(steps));
  const holders = resources.all.filter(isCollection).flatMap((collection) =>
    [...collection.record.properties]
      .filter(
        ([name, { primary }]) => nounOf(name) === noun && primary.type === 'array' && !isContainer(primary.item()),
      )
      .map(([property]): Plan => ({
        kind: 'list values',
        collection,
        property,
        reason: `it is named after "${property}"`,
      })),
  );
  return holders.length === 1 ? holders[0] : undefined;
}

function signingIn({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  if (method !== 'POST' || !follows(SIGN_IN_PATH, steps[steps.length - 1])) return undefined;
  const input = inputOf(operation)?.content.primary;
  if (!input || !propertyNamed(input, 'password', 'password1')) return undefined;
  const resource = resources.currentUsers.at(0) ?? resources.people;
  const isLenient = !!resource && resources.pathsOf(resource).every((path) => resources.routeAt(path)?.isImplied);
  return resource && { kind: 'sign in', resource, isLenient, reason: `"${lastWordOf(steps)}" takes a password` };
}
