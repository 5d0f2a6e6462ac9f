import type { Route } from '../definitions/route';
import { type Address, originOf } from './address';
import { LITERAL, parsePattern, type Pattern, REST, SINGLE } from './pattern';

export interface IndexedRoute extends Pattern {
  readonly route: Route;
  /** The kinds of the segments as digits, so that text order is precedence. */
  readonly rank: string;
  readonly order: number;
}

interface Branch {
  literals?: Map<string, Branch>;
  /** By the length of the suffix, then by the suffix. */
  suffixed?: Map<number, Map<string, Branch>>;
  single?: Branch;
  rest?: Branch;
  /** The routes that end here: without a query, and by their first query parameter. */
  ends?: IndexedRoute[];
  queried?: Map<string, IndexedRoute[]>;
}

/** A tree of patterns: a look-up costs by the length of the URL, whatever the number of routes. */
export class RouteIndex {
  readonly routes: readonly IndexedRoute[];
  readonly #origins = new Map<string, Branch>();

  constructor(
    routes: readonly Route[],
    readonly baseUrl: string,
  ) {
    const ownOrigin = originOf(baseUrl);
    this.routes = routes.map((route, order) => {
      const pattern = route.parsed ?? parsePattern(route.pattern, baseUrl);
      const { segments, query } = pattern;
      const origin = pattern.origin || ownOrigin;
      let branch = ensure(this.#origins, origin, newBranch);
      let rank = '';
      for (const { kind, text } of segments) {
        rank += kind;
        if (kind === REST) branch = branch.rest ??= {};
        else if (kind === SINGLE) branch = branch.single ??= {};
        else if (kind === LITERAL) branch = ensure((branch.literals ??= new Map()), text, newBranch);
        else
          branch = ensure(
            ensure((branch.suffixed ??= new Map()), text.length, () => new Map()),
            text,
            newBranch,
          );
      }
      const indexed = { origin, segments, query, route, order, rank };
      if (query.length)
        ensure((branch.queried ??= new Map()), query[0].join('='), (): IndexedRoute[] => []).push(indexed);
      else (branch.ends ??= []).push(indexed);
      return indexed;
    });
  }

  /** The routes that match, most specific first. */
  match(method: string, address: Address): IndexedRoute[] {
    const found: IndexedRoute[] = [];
    walk(this.#origins.get(address.origin), address, 0, found);
    walk(this.#origins.get('*'), address, 0, found);
    return found.filter((indexed) => acceptsMethod(indexed, method)).sort(byPrecedence);
  }
}

function walk(branch: Branch | undefined, address: Address, depth: number, found: IndexedRoute[]): void {
  if (!branch) return;
  if (branch.rest) collect(branch.rest, address, found);
  if (depth === address.segments.length) return collect(branch, address, found);
  const segment = address.segments[depth];
  walk(branch.literals?.get(segment), address, depth + 1, found);
  branch.suffixed?.forEach((suffixes, length) => {
    if (length < segment.length) walk(suffixes.get(segment.slice(-length)), address, depth + 1, found);
  });
  if (segment) walk(branch.single, address, depth + 1, found);
}

function collect({ ends = [], queried }: Branch, address: Address, found: IndexedRoute[]): void {
  for (const indexed of ends) found.push(indexed);
  if (!queried) return;
  for (const key of new Set([...address.url.searchParams].map((pair) => pair.join('=')))) {
    found.push(...(queried.get(key) ?? []).filter((indexed) => acceptsQuery(indexed, address.url)));
  }
}

export function acceptsMethod({ route }: IndexedRoute, method: string): boolean {
  return route.method === method || route.method === 'ANY';
}

export function acceptsQuery({ query }: Pattern, url: URL): boolean {
  return query.every(([name, value]) => url.searchParams.getAll(name).includes(value));
}

export function paramsOf({ segments }: Pattern, address: Address): Record<string, string> {
  const params: [string, string][] = [];
  segments.forEach(({ name, text }, at) => {
    const segment = address.segments[at];
    if (name) params.push([name, segment.slice(0, segment.length - text.length)]);
  });
  return Object.fromEntries(params);
}

function byPrecedence(a: IndexedRoute, b: IndexedRoute): number {
  return (
    Number(a.rank > b.rank) - Number(a.rank < b.rank) ||
    b.query.length - a.query.length ||
    Number(a.origin === '*') - Number(b.origin === '*') ||
    Number(a.route.method === 'ANY') - Number(b.route.method === 'ANY') ||
    a.order - b.order
  );
}

function newBranch(): Branch {
  return {};
}

function ensure<Key, T>(map: Map<Key, T>, key: Key, create: () => T): T {
  let value = map.get(key);
  if (!value) map.set(key, (value = create()));
  return value;
}
