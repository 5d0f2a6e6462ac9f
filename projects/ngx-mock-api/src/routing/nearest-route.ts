import { editDistance, foldCase, templateValues } from 'ngx-mock-api/internal';
import type { Address } from './address';
import { LITERAL, REST } from './pattern';
import { acceptsMethod, acceptsQuery, type IndexedRoute } from './route-index';

interface Difference {
  readonly what: string;
  readonly mend?: string;
}

/** Says which route nearly matched, what kept it from matching, and the mend where there is a plain one. */
export function nearestRoute(routes: readonly IndexedRoute[], method: string, address: Address): string | undefined {
  const path = address.segments.join('/');
  let nearest: string | undefined;
  let lowest = Infinity;
  for (const indexed of routes) {
    const ownPath = pathFor(indexed, address);
    const distance = editDistance(ownPath, path);
    if (distance > Math.max(2, Math.min(path.length / 3, 6)) || !isNear(ownPath, path)) continue;
    const differences = differencesOf(indexed, ownPath, method, address);
    const cost = differences.length + distance;
    if (!differences.length || cost >= lowest) continue;
    lowest = cost;
    const mends = differences.flatMap(({ mend }) => mend ?? []).join(', and ');
    nearest = `${indexed.route.name}, which has ${differences.map(({ what }) => what).join(' and ')}`;
    if (mends) nearest += `. To match, ${mends}`;
  }
  return nearest;
}

/** The routes that have the request's own path in some letter case. Unlike misspellings, these are quick to find. */
export function withSamePath(routes: readonly IndexedRoute[], address: Address): IndexedRoute[] {
  const path = foldCase(address.segments.join('/'));
  // A catch-all has every path, and so says nothing about a request to another party.
  const namesPath = ({ segments }: IndexedRoute): boolean => segments.some(({ kind }) => kind === LITERAL);
  return routes.filter((indexed) => namesPath(indexed) && foldCase(pathFor(indexed, address)) === path);
}

/** A path with another word in it, or with more or fewer at its end, means something else, however few letters that is. */
function isNear(ownPath: string, path: string): boolean {
  const [own, asked] = [ownPath, path].map((each) => foldCase(each).split('/'));
  if (own.length === asked.length) return own.every((segment, at) => isMisspelt(segment, asked[at]));
  const [shorter, longer] = own.length < asked.length ? [own, asked] : [asked, own];
  const lacksSlash = own.join('') === asked.join('');
  const lacksBase = `/${longer.join('/')}`.endsWith(`/${shorter.slice(-2).join('/')}`);
  return lacksSlash || lacksBase;
}

function isMisspelt(one: string, other: string): boolean {
  const hasSameLetters = [...one].sort().join() === [...other].sort().join();
  return editDistance(one, other) <= (hasSameLetters || Math.min(one.length, other.length) > 4 ? 2 : 1);
}

function differencesOf(indexed: IndexedRoute, ownPath: string, method: string, address: Address): Difference[] {
  const path = address.segments.join('/');
  const differences: Difference[] = [];
  if (!acceptsMethod(indexed, method)) differences.push({ what: 'another method' });
  if (!['*', address.origin].includes(indexed.origin)) {
    differences.push({ what: `another origin (${indexed.origin})`, mend: `start its "base" with ${address.origin}` });
  }
  if (!acceptsQuery(indexed, address.url)) differences.push({ what: 'another query' });
  if (ownPath.split('/').length !== address.segments.length) differences.push({ what: 'another path' });
  else if (foldCase(ownPath) !== foldCase(path)) differences.push({ what: 'another spelling' });
  else if (ownPath !== path && !indexed.ignoreCase) {
    differences.push({ what: 'another letter case', mend: 'give its set "ignoreCase: true"' });
  }
  return differences;
}

/** The pattern's path with the request's own segments in its wildcards. They are counted from the end, as a base may differ. */
function pathFor({ segments, ignoreCase }: IndexedRoute, address: Address): string {
  const shift = segments.some(({ kind }) => kind === REST) ? 0 : address.segments.length - segments.length;
  return segments
    .flatMap(({ kind, literals }, at) => {
      if (kind === REST) return address.segments.slice(at);
      if (kind === LITERAL) return literals[0];
      const actual = address.segments[at + shift] || '*';
      return templateValues(literals, actual, ignoreCase) ? actual : literals.join(actual);
    })
    .join('/');
}
