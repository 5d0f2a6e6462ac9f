import { camelCaseOf, effectOf, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import type { Layout } from '../answers/layout';
import { idPropertyOf, isContainer, kindOf, propertyNamed } from '../sample/records';
import type { Shape } from '../schema/shape';
import { answerOf, inputOf, isAlike, isRecord } from './bodies';
import { type Endpoint, KEY, keyCountOf, lastWordOf, type Steps, withMethod, withoutKey } from './endpoints';
import { describeProperties, looseResource } from './properties';
import type { Resources } from './resources';
import type { CollectionRoute, Part, PartWork, Plan } from './types';
import { isAFile } from './uploads';

/** One word after a record's key: a part of it that can be written, or else something that is done to it. */
export function planBelowRecord(endpoint: Endpoint, resources: Resources): Plan | undefined {
  const route = endpoint.steps.at(-1) === KEY ? undefined : ownerRouteOf(endpoint.steps, resources);
  return (
    route &&
    (onObjectPart(endpoint, route, resources) ??
      (makesAnother(endpoint, route) ? undefined : actionOn(endpoint, route)))
  );
}

/** `POST /orders/{id}/lines` adds to the order's `lines`, where those are no collection of their own. */
export function planOnListPart(endpoint: Endpoint, resources: Resources): Plan | undefined {
  const { operation, method, steps } = endpoint;
  const route = ownerRouteOf(withoutKey(steps), resources);
  const part = route && listPartOf(withoutKey(steps), route, resources);
  const kind = part && itemKindOf(endpoint, part);
  if (!route || !part || !kind) return undefined;
  const answer = answerOf(operation, route.collection.noun)?.content;
  const answersWithOwner = isRecord(answer) && isAlike(answer, route.collection.shapes[0]);
  // An unknown owner gets a 404 only where any other action on it does.
  const isLenient = method === 'GET' || steps.at(-1) === KEY || makesAnother(endpoint, route);
  return {
    kind,
    route,
    part,
    answersWithOwner,
    isLenient,
    reason: `its path names the record's list "${part.property}"`,
  };
}

export function actionOn({ operation, method, steps }: Endpoint, route: CollectionRoute): Plan {
  const { record, key } = route.collection;
  const word = lastWordOf(steps);
  const named = propertyNamed(record, word);
  const input = inputOf(operation)?.body.primary;
  if (
    named !== undefined &&
    named !== key &&
    input &&
    input.type !== 'object' &&
    input.format !== 'binary' &&
    record.property(named).primary.type !== 'object' &&
    !input.isOpen
  )
    return { kind: 'action', route, property: named, reason: `its body is the value of "${named}"` };
  const effect = effectOf(word, describeProperties(record), method === 'DELETE');
  const changed = [effect?.flag, effect?.counter, effect?.status?.name, effect?.timestamp].filter(Boolean);
  const reason = effect
    ? `"${word}" changes ${changed.map((name) => `"${name}"`).join(' and ')}`
    : `"${word}" names no flag or status, so it sets only what it is sent`;
  return { kind: 'action', route, effect, reason };
}

function ownerRouteOf(steps: Steps, resources: Resources): CollectionRoute | undefined {
  if (steps.at(-1) === KEY || steps.at(-2) !== KEY) return undefined;
  const path = steps.slice(0, -2);
  return resources.routeAt(path) ?? resources.routeListedBelow(path) ?? namesakeOf(path, resources);
}

/** `/pilot/flights/{id}/status` is of one of `/flights`. */
function namesakeOf(path: Steps, resources: Resources): CollectionRoute | undefined {
  const [collection, another] = keyCountOf(path) ? [] : resources.lookup(nounOf(lastWordOf(path)), '');
  const isTheOne = collection && !another && collection.noun === nounOf(lastWordOf(path));
  return isTheOne ? { collection, depth: 0, hasItems: false, isImplied: true } : undefined;
}

function onObjectPart({ method, steps }: Endpoint, route: CollectionRoute, { endpoints }: Resources): Plan | undefined {
  const { name, record, shapes } = route.collection;
  const siblings = endpoints.at(steps);
  const own = propertyNamed(record, lastWordOf(steps));
  const shape = answerOfGet(siblings)?.content ?? (own === undefined ? undefined : record.property(own));
  const isPart = isRecord(shape) && !isAlike(shape, shapes[0]) && withMethod(siblings, 'PUT', 'PATCH').length > 0;
  if (!isPart || !['GET', 'PUT', 'PATCH'].includes(method)) return undefined;
  const property = own ?? camelCaseOf(wordsOf(lastWordOf(steps)));
  const part = { property, shape, resource: looseResource(name, nounOf(property), shape) };
  const kind = method === 'GET' ? 'read part' : 'write part';
  return { kind, route, part, answersWithOwner: false, reason: `its object is kept in the record, as "${property}"` };
}

function listPartOf(steps: Steps, { collection }: CollectionRoute, resources: Resources): Part | undefined {
  const siblings = resources.endpoints.at(steps);
  if (!withMethod(siblings, 'POST').length) return undefined;
  const own = propertyNamed(collection.record, lastWordOf(steps));
  const shape = own === undefined ? answerOfGet(siblings)?.content : collection.record.property(own);
  if (shape?.primary.type !== 'array' || collection.children.some(({ property }) => property === own)) return undefined;
  // A path whose writes answer with the owner can look like a collection of more owners.
  const other = resources.at(steps);
  if (
    other &&
    (own === undefined ||
      !isAlike(other.shapes[0], collection.shapes[0]) ||
      isAlike(other.shapes[0], shape.primary.item()))
  )
    return undefined;
  const item = shape.primary.item();
  if (!withMethod(siblings, 'POST').some((post) => isSentAnItem(post, item))) return undefined;
  const property = own ?? camelCaseOf(wordsOf(lastWordOf(steps)));
  const kind = kindOf(item, property, nounOf(property));
  return {
    property,
    shape,
    resource: { ...looseResource(collection.name, kind, item), key: idPropertyOf(item.primary, kind) },
  };
}

function isSentAnItem({ operation }: Endpoint, item: Shape): boolean {
  const input = inputOf(operation);
  const sent = input?.row ?? input?.content;
  if (!sent) return false;
  if (!isRecord(item)) return !isContainer(sent) && sent.primary.type === item.primary.type && sent.format !== 'binary';
  if (hasAFile(sent) && isAFile(item.primary, kindOf(item, '', ''))) return true;
  return !isRecord(sent) || [...sent.primary.properties.keys()].some((name) => propertyNamed(item.primary, name));
}

export function hasAFile({ primary }: Shape): boolean {
  return [...primary.properties.values()].some((property) => property.primary.format === 'binary');
}

function itemKindOf({ operation, method, steps }: Endpoint, { resource }: Part): PartWork['kind'] | undefined {
  if (steps.at(-1) !== KEY) {
    if (method === 'POST') return 'add item';
    return method === 'GET' && answerOf(operation)?.row ? 'list items' : undefined;
  }
  if (method === 'DELETE')
    return resource.key !== undefined || !isRecord(resource.shapes[0]) ? 'remove item' : undefined;
  return resource.key !== undefined && ['PUT', 'PATCH'].includes(method) ? 'update item' : undefined;
}

/** What answers with some other record makes that, of which nothing is known. */
function makesAnother({ operation, method }: Endpoint, { collection }: CollectionRoute): boolean {
  const answer = answerOf(operation, collection.noun);
  if (method === 'GET' || answer?.row) return true;
  return (
    isRecord(answer?.content) &&
    !isAlike(answer.content, collection.shapes[0]) &&
    !!propertyNamed(answer.content.primary, 'id')
  );
}

function answerOfGet(endpoints: readonly Endpoint[]): Layout | undefined {
  const [get] = withMethod(endpoints, 'GET');
  return get && answerOf(get.operation);
}
