import { checkKeys, isObject, mockError, reasonOf, show } from '../messages';
import { joinBase, parsePattern } from '../routing/pattern';
import type { MockRoute } from './mock-table';
import { checkPace } from './pace';

export interface Route extends MockRoute {
  readonly method: string;
  /** With the set's base. */
  readonly pattern: string;
  /** `GET /api/users/:id` */
  readonly name: string;
}

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'ANY'];

export function readRoutes(table: Record<string, unknown>, base: string): Route[] {
  const routes: Route[] = [];
  for (const [method, entries = {}] of Object.entries(table)) {
    if (!METHODS.includes(method)) {
      const pattern = (isObject(entries) && Object.keys(entries)[0]) || '';
      throw mockError(`${method} ${pattern}: unknown method "${method}". Use one of: ${METHODS.join(', ')}.`);
    }
    if (!isObject(entries)) {
      throw mockError(`${method} is ${show(entries)}. Give it patterns, as in { '/users': handler }.`);
    }
    for (const [key, entry] of Object.entries(entries)) {
      const pattern = joinBase(base, key);
      const name = `${method} ${pattern}`;
      try {
        parsePattern(pattern, 'http://localhost/');
        const list: unknown[] = Array.isArray(entry) && entry.length ? entry : [entry];
        for (const item of list) routes.push({ ...readRoute(item), method, pattern, name });
      } catch (error) {
        throw mockError(`${name}: ${reasonOf(error)}`);
      }
    }
  }
  return routes;
}

function readRoute(entry: unknown): MockRoute {
  const route = (isObject(entry) ? entry : { handler: entry }) as unknown as MockRoute;
  const { handler, when, times } = route;
  if (typeof handler !== 'function') {
    throw mockError(`The handler is ${show(handler)}. Give a function, such as () => respond(body).`);
  }
  checkKeys(route, ['handler', 'when', 'times', 'delay', 'bandwidth'], 'route option');
  if (isObject(when)) {
    checkKeys(when, ['query', 'headers', 'body'], '"when" member');
  } else if (when !== undefined && typeof when !== 'function') {
    throw mockError(`"when" is ${show(when)}. Give { query, headers, body } or a predicate.`);
  }
  if (times !== undefined && !(times >= 1 && Math.floor(times) === times)) {
    throw mockError(`"times" is ${show(times)}. Give a whole number from 1.`);
  }
  checkPace(route);
  return route;
}
