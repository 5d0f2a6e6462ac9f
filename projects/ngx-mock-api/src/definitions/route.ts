import { badValue, checkChoice, checkKeys, isObject, METHODS, mockError, reasonOf, warn } from 'ngx-mock-api/internal';
import { joinBase, type Matching, parsePattern, standsAlone } from '../routing/pattern';
import { mistakeIn } from '../routing/pattern-mistakes';
import type { Routable } from '../routing/route-index';
import { checkPace } from '../time/delay';
import type { MockRoute } from './mock-table';
import { opaquePartOf } from './when';

export type Route = MockRoute & Routable;

export const TABLE_EXAMPLE = "a table such as { GET: { '/users': handler } }";

export function readRoutes(table: Record<string, unknown>, base: string, matching: Matching): Route[] {
  const routes: Route[] = [];
  for (const [method, entries = {}] of Object.entries(table)) {
    if (!isObject(entries)) throw badValue(method, entries, TABLE_EXAMPLE);
    for (const [key, entry] of Object.entries(entries)) {
      const pattern = joinBase(base, key);
      const name = `${method} ${pattern}`;
      try {
        checkChoice(method, METHODS, 'method');
        const checked = parsePattern(pattern, 'http://localhost/', matching);
        const parsed = standsAlone(pattern) ? checked : undefined;
        // Tables with such mistakes have always run, so they get a warning and no error.
        const mistake = mistakeIn(key, matching.syntax);
        if (mistake) warn(`${name} will not match what it seems to mean. ${mistake}`);
        const list: unknown[] = Array.isArray(entry) && entry.length ? entry : [entry];
        for (const item of list) {
          const { handler, when, times, delay, bandwidth } = readRoute(item);
          const opaque = opaquePartOf(when);
          if (opaque) warn(`${name}: "when" cannot compare a ${opaque}. Give plain data, a RegExp or a predicate.`);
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
    checkKeys(when, ['query', 'headers', 'body'], '"when" property');
  } else if (when !== undefined && typeof when !== 'function') {
    throw badValue('"when"', when, '{ query, headers, body } or a predicate');
  }
  if (times !== undefined && !(times >= 1 && Math.floor(times) === times)) {
    throw badValue('"times"', times, 'a whole number from 1');
  }
  checkPace(route);
  return route;
}
