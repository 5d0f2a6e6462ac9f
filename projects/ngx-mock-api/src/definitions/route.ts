import { badValue, checkChoice, checkKeys, isObject, mockError, reasonOf } from '../messages';
import { joinBase, parsePattern, type Pattern, standsAlone } from '../routing/pattern';
import type { MockRoute } from './mock-table';
import { checkPace } from './pace';

export interface Route extends MockRoute {
  readonly method: string;
  /** With the set's base. */
  readonly pattern: string;
  /** Absent where the pattern depends on the page. */
  readonly parsed?: Pattern;
  /** `GET /api/users/:id` */
  readonly name: string;
}

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'ANY'];

export const TABLE_EXAMPLE = "a table such as { GET: { '/users': handler } }";

export function readRoutes(table: Record<string, unknown>, base: string): Route[] {
  const routes: Route[] = [];
  for (const [method, entries = {}] of Object.entries(table)) {
    if (!isObject(entries)) throw badValue(method, entries, TABLE_EXAMPLE);
    for (const [key, entry] of Object.entries(entries)) {
      const pattern = joinBase(base, key);
      const name = `${method} ${pattern}`;
      try {
        checkChoice(method, METHODS, 'method');
        const checked = parsePattern(pattern, 'http://localhost/');
        const parsed = standsAlone(pattern) ? checked : undefined;
        const list: unknown[] = Array.isArray(entry) && entry.length ? entry : [entry];
        for (const item of list) {
          const { handler, when, times, delay, bandwidth } = readRoute(item);
          routes.push({ handler, when, times, delay, bandwidth, method, pattern, parsed, name });
        }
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
    throw badValue('The handler', handler, 'a function, such as () => respond(body)');
  }
  checkKeys(route, ['handler', 'when', 'times', 'delay', 'bandwidth'], 'route option');
  if (isObject(when)) {
    checkKeys(when, ['query', 'headers', 'body'], '"when" member');
  } else if (when !== undefined && typeof when !== 'function') {
    throw badValue('"when"', when, '{ query, headers, body } or a predicate');
  }
  if (times !== undefined && !(times >= 1 && Math.floor(times) === times)) {
    throw badValue('"times"', times, 'a whole number from 1');
  }
  checkPace(route);
  return route;
}
