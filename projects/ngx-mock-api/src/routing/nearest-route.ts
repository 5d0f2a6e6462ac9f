import type { Address } from './address';
import { LITERAL, REST } from './pattern';
import { acceptsMethod, acceptsQuery, type IndexedRoute } from './route-index';

/** Longer paths are compared by their start: the distance costs the product of the lengths. */
const COMPARED_LENGTH = 120;

/** Says which route nearly matched, and what kept it from matching. */
export function nearestRoute(routes: readonly IndexedRoute[], method: string, address: Address): string | undefined {
  const path = address.segments.join('/');
  let nearest: string | undefined;
  let lowest = Infinity;
  for (const indexed of routes) {
    const distance = editDistance(pathFor(indexed, address), path);
    const differences = [
      !acceptsMethod(indexed, method) && 'another method',
      !['*', address.origin].includes(indexed.origin) && `another origin (${indexed.origin})`,
      !acceptsQuery(indexed, address.url) && 'another query',
      distance > 0 && 'another spelling',
    ].filter(Boolean);
    const cost = differences.length + distance;
    if (cost > 0 && cost < lowest && distance <= Math.max(2, Math.min(path.length / 3, 6))) {
      lowest = cost;
      nearest = `${indexed.route.name}, which has ${differences.join(' and ')}`;
    }
  }
  return nearest;
}

/** The pattern's path with the request's own segments in its wildcards. */
function pathFor({ segments }: IndexedRoute, address: Address): string {
  return segments
    .flatMap(({ kind, text }, at) => {
      if (kind === REST) return address.segments.slice(at);
      const actual = address.segments[at] || '*';
      if (kind === LITERAL) return text;
      return actual.endsWith(text) ? actual : actual + text;
    })
    .join('/');
}

function editDistance(first: string, second: string): number {
  if (first === second) return 0;
  const [a, b] = [first, second].map((text) => text.slice(0, COMPARED_LENGTH).toLowerCase());
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length] || 1;
}
