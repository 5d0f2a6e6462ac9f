import { camelCaseOf, nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { pagingOf } from '../answers/paging';
import { queryFieldsOf } from '../answers/query-fields';
import { pathKeysOf } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { isContainer, memberNamed } from '../sample/records';
import { answerOf, inputOf, isAlike, isRecord } from './bodies';
import { type Endpoint, KEY, type Steps, withoutKey } from './endpoints';
import { filterNamed } from './filter-names';
import type { Resources } from './find-resources';
import { type Home, isCollection, type Role } from './model';
import { withMethod } from './sketch';

const SIGN_IN = /(^|_)(log_?in|sign_?(in|up)|register|registration|authenticate|auth|token|sessions?|users?)$/;

/** What an operation does to the data. `undefined` where that is not sure. */
export function roleOf(operation: Operation, resources: Resources): Role | undefined {
  const endpoint = resources.endpoints.of(operation);
  if (!endpoint?.steps.length || resources.isLeftOut(withoutKey(endpoint.steps))) return undefined;
  const { steps, method } = endpoint;
  const home = resources.homeAt(withoutKey(steps));
  if (home) return steps.at(-1) === KEY ? onRecord(endpoint, home, resources) : onCollection(endpoint, home);
  const single = resources.at(steps);
  if (single && method === 'GET') return { does: 'read single', single };
  if (single && /^(PUT|PATCH|POST)$/.test(method) && !isSignIn(endpoint, resources))
    return { does: 'write single', single };
  if (isSignIn(endpoint, resources)) return { does: 'sign in' };
  return belowRecord(endpoint, resources) ?? belowCollection(endpoint, resources) ?? gathering(endpoint, resources);
}

function onCollection({ operation, method }: Endpoint, home: Home): Role | undefined {
  const { subject, key, shapes } = home.collection;
  const answer = answerOf(operation, subject);
  const isKeyed = [...queryFieldsOf(operation).keys()].some((name) => [key, 'id'].map(wordsOf).includes(wordsOf(name)));
  const isOfMany = !!inputOf(operation, subject)?.row;
  if (answer?.row && isRecord(answer.row) && (method === 'GET' || (method === 'POST' && !inputOf(operation))))
    return listing(operation, home);
  if (method === 'GET') return isKeyed && isRecord(answer?.content) ? { does: 'read', home } : undefined;
  if (method === 'DELETE') return isKeyed ? { does: 'remove', home } : undefined;
  if (isOfMany || (isRecord(answer?.row) && !isAlike(answer.row, shapes[0]))) return undefined;
  if (method === 'POST') return { does: 'create', home };
  const input = inputOf(operation, subject)?.content.usual;
  return /^(PUT|PATCH)$/.test(method) && (isKeyed || (input && memberNamed(input, key)))
    ? { does: 'update', home }
    : undefined;
}

function onRecord({ operation, method, steps }: Endpoint, home: Home, { endpoints }: Resources): Role | undefined {
  const { subject, key } = home.collection;
  // A list at /comments/{postId} is not of one comment. One at /users/{id} is.
  const isByKey = wordsOf(pathKeysOf(operation.path)[home.depth].name) === wordsOf(key);
  if (method === 'GET') return isByKey || !answerOf(operation, subject)?.row ? { does: 'read', home } : undefined;
  if (method === 'DELETE') return { does: 'remove', home };
  const isOnlyWayIn =
    !withMethod(endpoints.at(withoutKey(steps)), 'POST').length && !operation.statuses.includes('404');
  if (/^(PUT|POST)$/.test(method) && (operation.statuses.includes('201') || isOnlyWayIn)) return { does: 'put', home };
  return /^(PUT|PATCH|POST)$/.test(method) ? { does: 'update', home } : undefined;
}

/** One word after a record's key: a part of it that can be written, or else something that is done to it. */
function belowRecord({ operation, method, steps }: Endpoint, resources: Resources): Role | undefined {
  const word = steps[steps.length - 1];
  const home = word !== KEY && steps.at(-2) === KEY ? resources.homeAt(steps.slice(0, -2)) : undefined;
  if (!home) return undefined;
  const { record, shapes } = home.collection;
  const siblings = resources.endpoints.at(steps);
  const own = memberNamed(record, word);
  const [shape = own === undefined ? undefined : record.member(own)] = withMethod(siblings, 'GET').map(
    (each) => answerOf(each.operation)?.content,
  );
  const isPart = isRecord(shape) && !isAlike(shape, shapes[0]) && withMethod(siblings, 'PUT', 'PATCH').length > 0;
  if (isPart && /^(GET|PUT|PATCH)$/.test(method)) {
    return {
      does: method === 'GET' ? 'read part' : 'write part',
      home,
      shape,
      member: own ?? camelCaseOf(wordsOf(word)),
    };
  }
  const answer = answerOf(operation, home.collection.subject);
  // What answers with some other record makes that, of which nothing is known.
  const makesAnother =
    !!answer?.row ||
    (isRecord(answer?.content) && !isAlike(answer.content, shapes[0]) && !!memberNamed(answer.content.usual, 'id'));
  return method === 'GET' || makesAnother ? undefined : { does: 'act', home, verb: wordsOf(word) };
}

/** A way to some of a collection's records, such as `/articles/feed` or `/users/by-name/{name}`. */
function belowCollection({ operation, method, steps }: Endpoint, resources: Resources): Role | undefined {
  const isSearch = method === 'POST' && /search|query|filter/i.test(steps[steps.length - 1]);
  const home = method === 'GET' || isSearch ? nearestHome(steps, resources) : undefined;
  const answer = home && answerOf(operation, home.collection.subject);
  const shape = answer?.row ?? answer?.content;
  if (!home || !isRecord(shape) || !isAlike(shape, home.collection.shapes[0])) return undefined;
  const parameters = pathKeysOf(operation.path).slice(home.depth);
  if (!parameters.every(({ name }) => filterNamed(name, home.collection))) return undefined;
  if (answer?.row) return listing(operation, home);
  return parameters.length ? { does: 'find', home } : undefined;
}

function nearestHome(steps: Steps, resources: Resources): Home | undefined {
  for (let length = steps.length - 1; length > 0; length--) {
    const home = resources.homeAt(steps.slice(0, length));
    if (home) return steps[length] === KEY ? undefined : home;
  }
  return undefined;
}

/** A list of plain values that records have, as `/tags` has those of each article's `tagList`. */
function gathering({ operation, method, steps }: Endpoint, resources: Resources): Role | undefined {
  const row = method === 'GET' && !steps.includes(KEY) ? answerOf(operation)?.row : undefined;
  if (row?.usual.type !== 'string') return undefined;
  const noun = nounOf(steps[steps.length - 1]);
  const holders = resources.all
    .filter(isCollection)
    .flatMap((collection) =>
      [...collection.record.members]
        .filter(([name, { usual }]) => nounOf(name) === noun && usual.type === 'array' && !isContainer(usual.item()))
        .map(([member]) => ({ does: 'gather' as const, collection, member })),
    );
  return holders.length === 1 ? holders[0] : undefined;
}

function listing(operation: Operation, home: Home): Role | undefined {
  const layout = answerOf(operation, home.collection.subject);
  return layout && { does: 'list', home, paging: pagingOf(queryFieldsOf(operation), layout) };
}

function isSignIn({ operation, method, steps }: Endpoint, resources: Resources): boolean {
  if (method !== 'POST' || !SIGN_IN.test(wordsOf(steps[steps.length - 1]))) return false;
  const input = inputOf(operation)?.content.usual;
  const hasPassword = !!input && !!memberNamed(input, 'password', 'password1');
  return hasPassword && (resources.currentUsers.length > 0 || !!resources.people);
}
