import {
  FOREIGN_KEY,
  meaningOf,
  nounOf,
  subjectOf,
  type Verb,
  VERBS,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { pathKeysOf } from '../answers/request-values';
import { isSameKind, kindOf, propertyNamed } from '../sample/records';
import type { Shape } from '../schema/shape';
import { answerOf, inputOf, isAlike, isRecord, isSameNamedType, typeNameOf } from './bodies';
import { listsPlainValues } from './candidates';
import { type Endpoint, isWrite, KEY, keyCountOf, lastWordOf, withMethod, withoutKey } from './endpoints';
import { isListing } from './implied-collections';
import { actionOn, hasAFile } from './plan-below-record';
import { hasKeyInBody, hasKeyInQuery, listing, routeAbove } from './plan-by-path';
import { looseResource } from './properties';
import { wholeCollectionsIn } from './references';
import type { Resources } from './resources';
import { type Collection, type CollectionRoute, isCollection, type Plan } from './types';

/** An operation, and a collection that it may be about. */
interface Link {
  readonly endpoint: Endpoint;
  readonly route: CollectionRoute;
  /** Its last word names the collection, or it stands close to that, or only its type is the same. */
  readonly by: 'name' | 'place' | 'type';
  readonly verb?: Verb;
  readonly resources: Resources;
}

/** The plan of an operation whose path says too little, from its types and its method. It needs no word of English. */
export function planByType(endpoint: Endpoint, resources: Resources): Plan | undefined {
  for (const link of linksOf(endpoint, resources)) {
    const plan = reading(link) ?? writing(link);
    if (plan) return { ...plan, isLenient: true };
  }
  return overview(endpoint, resources);
}

/** `POST /likes/{id}` and the list of bare keys beside it. */
export function planOnMarks(endpoint: Endpoint, resources: Resources): Plan | undefined {
  const { method, steps } = endpoint;
  const route = resources.routeAt(withoutKey(steps)) ?? routeAbove(steps, resources);
  if (!route?.collection.holdsMarks) return undefined;
  if (listsPlainValues(endpoint))
    return { kind: 'list keys', route, isLenient: true, reason: 'it answers with bare keys' };
  if (steps.at(-1) !== KEY || !resources.at(withoutKey(steps))) return undefined;
  if (method === 'DELETE') return { kind: 'remove', route, isLenient: true, reason: 'it takes a mark back' };
  const isToggle = !withMethod(resources.endpoints.at(steps), 'DELETE').length;
  const [source] = resources.lookup(route.collection.kind, '');
  const reason = `it is sent only a key, which it ${isToggle ? 'adds or takes back' : 'adds'}`;
  return { kind: 'mark', route, isToggle, source, isLenient: true, reason };
}

/** Whether a path such as `/livros/ativar/{id}` has joined a collection, and its last word is no noun for that. */
export function endsInAVerb({ operation, method, steps }: Endpoint, resources: Resources): boolean {
  const path = withoutKey(steps);
  const resource = method === 'DELETE' || method === 'GET' || inputOf(operation) ? undefined : resources.at(path);
  return (
    isCollection(resource) &&
    !keyCountOf(path) &&
    resources.pathsOf(resource)[0].join('/') !== path.join('/') &&
    !isNamedBy(steps, resource)
  );
}

/** Likeliest first. Only a write is worth reading the whole document for. */
function* linksOf(endpoint: Endpoint, resources: Resources): Generator<Link> {
  const { operation, steps } = endpoint;
  const path = withoutKey(steps);
  const verb = meaningOf(VERBS, lastWordOf(steps));
  const linkTo = (route: CollectionRoute, by: Link['by']): Link => ({
    endpoint,
    route,
    verb,
    resources,
    by: isNamedBy(steps, route.collection) ? 'name' : by,
  });
  const above = routeAbove(path, resources);
  if (above?.depth === keyCountOf(path)) yield linkTo({ ...above, hasItems: false }, 'place');
  if (keyCountOf(path)) return;
  const routeTo = (collection: Collection): CollectionRoute => ({ collection, depth: 0, hasItems: false });
  const near = resources.near(path).filter((each) => each !== above?.collection && !each.holdsMarks);
  const bodies = [inputOf(operation), answerOf(operation)].map((body) => body?.row ?? body?.content).filter(isRecord);
  // Without a type, nothing picks one among several neighbours.
  for (const each of near)
    if (near.length === 1 || bodies.length || isNamedBy(steps, each)) yield linkTo(routeTo(each), 'place');
  if (!isWrite(endpoint)) return;
  // With its key, a record is found without its parent, as in /members/delete-photo/{id}. A new one is the caller's.
  const mayLackParent = steps.at(-1) === KEY || (verb === 'create' && !!above);
  const namesake = mayLackParent ? resources.lookup(nounAfterVerb(steps), '').at(0) : undefined;
  if (namesake) yield linkTo(routeTo(namesake), 'type');
  const far = resources.listed.filter(
    (each) => (verb && isNamedBy(steps, each)) || bodies.some((body) => isSameNamedType(body, each.shapes[0])),
  );
  if (far.length === 1) yield linkTo(routeTo(far[0]), 'type');
}

function reading(link: Link): Plan | undefined {
  const { endpoint, route, verb } = link;
  const { operation, method, steps } = endpoint;
  const { collection } = route;
  const answer = answerOf(operation, collection.noun);
  const shape = answer?.row ?? answer?.content;
  if (!isOf(collection, shape)) return undefined;
  if (steps.at(-1) === KEY) {
    const isRead = method === 'GET' && !answer?.row && verb === 'read' && !isKeyOfAnother(link);
    return isRead ? { kind: 'read', route, reason: `it answers with ${typeNameOf(shape)} for a key` } : undefined;
  }
  if (answer?.row)
    return isListing(endpoint, collection.noun)
      ? listing(operation, route, `it answers with a list of ${typeNameOf(shape)}`)
      : undefined;
  const isRead = method === 'GET' && hasKeyInQuery(operation, collection);
  return isRead ? { kind: 'read', route, reason: `it answers with ${typeNameOf(shape)} for a key` } : undefined;
}

function writing(link: Link): Plan | undefined {
  const { endpoint, route, verb } = link;
  const { operation, method, steps } = endpoint;
  const { collection } = route;
  if (!isWrite(endpoint) || verb === 'read' || verb === 'check' || isKeyOfAnother(link)) return undefined;
  const isKeyed = steps.at(-1) === KEY || hasKeyInQuery(operation, collection);
  if (method === 'DELETE' || verb === 'remove')
    return isKeyed || hasKeyInBody(operation, collection) ? removing(link) : undefined;
  const input = inputOf(operation, collection.noun);
  if (input?.row) return undefined;
  if (!input && !verb && isKeyed) return link.by === 'type' ? undefined : withEffect(actionOn(endpoint, route));
  const reason = evidenceOfRecord(link, input?.content);
  if (!reason) return undefined;
  if (isKeyed && verb !== 'create')
    return mayUpdate(link) ? { kind: 'update', route, mayCreate: false, reason: `${reason} and a key` } : undefined;
  if (method !== 'POST')
    return mayUpdate(link) && hasKeyInBody(operation, collection)
      ? { kind: 'update', route, mayCreate: false, reason: `${reason} with its key` }
      : undefined;
  // Beside the usual way to create, a POST of the record does something else with it.
  const isCreate = ({ steps: other }: Endpoint): boolean => meaningOf(VERBS, lastWordOf(other)) === 'create';
  const hasOtherCreate = hasOwn(link, 'POST') || (link.by === 'place' && postsBeside(link).some(isCreate));
  if (steps.at(-1) === KEY || (!verb && link.by !== 'name' && hasOtherCreate)) return undefined;
  return { kind: 'create', route, onTakenKey: verb === 'create' ? 'renew' : 'update', reason };
}

function removing(link: Link): Plan | undefined {
  const { endpoint, route, by, verb } = link;
  const word = lastWordOf(endpoint.steps);
  if (by === 'name') return { kind: 'remove', route, reason: `it removes, and "${word}" names the record` };
  // /users/removeAvatar/{id} leaves the user.
  const isOfTheRecord = verb ? !wordsOf(word).includes('_') : isOnlyWayToRemove(link);
  return by === 'place' && isOfTheRecord
    ? { kind: 'remove', route, reason: "it removes by a key, close to the collection's path" }
    : undefined;
}

/** For an unknown word, which may as well name a part, as in `/users/avatar/{id}`: nothing else removes what can be created. */
function isOnlyWayToRemove(link: Link): boolean {
  const {
    endpoint: { steps },
    route,
    resources: { endpoints },
  } = link;
  const isNoun =
    endpoints.withItemsAt(withoutKey(steps)).length > 1 || !!propertyNamed(route.collection.record, lastWordOf(steps));
  return !isNoun && !hasOwn(link, 'DELETE') && postsBeside(link).length > 0;
}

/** The other POSTs without a key that stand beside an operation, or right above it. */
function postsBeside({ endpoint, resources }: Link): Endpoint[] {
  const around = resources.endpoints.around(withoutKey(endpoint.steps).slice(0, -1));
  return withMethod(around, 'POST').filter((other) => other !== endpoint && other.steps.at(-1) !== KEY);
}

/** Why the body is taken for the collection's record, if it is. */
function evidenceOfRecord(
  { endpoint, route: { collection }, by, verb }: Link,
  input: Shape | undefined,
): string | undefined {
  if (isOf(collection, input) && (by !== 'type' || isSameNamedType(input, collection.shapes[0])))
    return `it is sent ${typeNameOf(input)}`;
  const answer = answerOf(endpoint.operation, collection.noun)?.content;
  const sharesProperties =
    isRecord(input) && [...input.primary.properties.keys()].some((name) => propertyNamed(collection.record, name));
  if (isRecord(input) && !sharesProperties && !(by === 'name' && hasAFile(input))) return undefined;
  const word = lastWordOf(endpoint.steps);
  if (by === 'name') return `"${word}" names the record, and it is sent a body`;
  if (by === 'place' && verb && !wordsOf(word).includes('_'))
    return `"${word}" says what it does, and it is sent a body`;
  return by === 'place' && (sharesProperties || verb) && isOf(collection, answer)
    ? `it answers with ${typeNameOf(answer)}, and is sent a body`
    : undefined;
}

/** An answer without parameters that has whole collections in it, as `/user/getdata` has its `jars`. */
function overview({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  const content = method === 'GET' && !keyCountOf(steps) ? answerOf(operation)?.content : undefined;
  const children = isRecord(content) ? wholeCollectionsIn(content.primary, resources.lookup) : [];
  if (!content || !children.length) return undefined;
  const word = lastWordOf(steps);
  const resource = { ...looseResource(word, kindOf(content, word, nounOf(word)), content), children };
  const names = children.map(({ property }) => `"${property}"`).join(' and ');
  return {
    kind: 'overview',
    resource,
    isLenient: true,
    reason: `it has the records in ${names}, and the rest is made up`,
  };
}

/** Whether the last word is the collection's noun, alone or with one verb, as in `createJar`. */
function isNamedBy(steps: Endpoint['steps'], { noun, kind }: Collection): boolean {
  return [nounOf(lastWordOf(steps)), nounAfterVerb(steps)].some((each) => each === noun || each === kind);
}

/** Empty where the last word starts with no verb. */
function nounAfterVerb(steps: Endpoint['steps']): string {
  const [first, ...rest] = wordsOf(lastWordOf(steps)).split('_');
  return meaningOf(VERBS, first) ? nounOf(rest.join('_')) : '';
}

/** As `{sessionId}` is in `/users/sessions/{sessionId}`. */
function isKeyOfAnother({ endpoint, route }: Link): boolean {
  const { key, kind, noun = kind } = route.collection;
  const name = pathKeysOf(endpoint.operation.path).at(route.depth)?.name ?? key;
  const owner = name === key ? undefined : subjectOf(FOREIGN_KEY, name);
  return (
    owner !== undefined &&
    ![kind, noun, ...endpoint.steps.slice(0, -2).map(nounOf)].some((each) => isSameKind(each, owner))
  );
}

function mayUpdate(link: Link): boolean {
  return link.by !== 'type' || !hasOwn(link, 'PUT', 'PATCH');
}

function hasOwn({ route, resources }: Link, ...methods: string[]): boolean {
  return resources
    .pathsOf(route.collection)
    .some((steps) => withMethod(resources.endpoints.withItemsAt(steps), ...methods).length > 0);
}

function isOf({ shapes }: Collection, shape: Shape | undefined): shape is Shape {
  return isRecord(shape) && shapes.some((own) => isAlike(own, shape));
}

function withEffect(plan: Plan): Plan | undefined {
  return plan.kind === 'action' && plan.effect ? plan : undefined;
}
