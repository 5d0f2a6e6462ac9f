import { type Address, originOf } from './address';
import { LITERAL, parsePattern, type Pattern, REST, type Segment, SINGLE } from './pattern';

/** What matching needs of a route. */
export interface Routable {
  readonly method: string;
  /** With the set's base. */
  readonly pattern: string;
  /** Absent where the pattern depends on the page. */
  readonly parsed?: Pattern;
  /** `GET /api/users/:id` */
  readonly name: string;
}

export interface IndexedRoute<Route extends Routable = Routable> extends Pattern {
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
export class RouteIndex<Route extends Routable> {
  readonly routes: readonly IndexedRoute<Route>[];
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
      const branch = segments.reduce(branchFor, ensure(this.#origins, origin, newBranch));
      const indexed = { origin, segments, query, route, order, rank: rankOf(segments) };
      endsFor(branch, query).push(indexed);
      return indexed;
    });
  }

  /** The routes that match, most specific first. */
  match(method: string, address: Address): IndexedRoute<Route>[] {
    const found: IndexedRoute<Route>[] = [];
    walk(this.#origins.get(address.origin), address, 0, found);
    walk(this.#origins.get('*'), address, 0, found);
    return found.filter((indexed) => acceptsMethod(indexed, method)).sort(byPrecedence);
  }
}

function branchFor(parent: Branch, { kind, text }: Segment): Branch {
  if (kind === REST) return (parent.rest ??= {});
  if (kind === SINGLE) return (parent.single ??= {});
  if (kind === LITERAL) return ensure((parent.literals ??= new Map()), text, newBranch);
  const sameLength = ensure((parent.suffixed ??= new Map()), text.length, () => new Map<string, Branch>());
  return ensure(sameLength, text, newBranch);
}

function endsFor(branch: Branch, query: Pattern['query']): IndexedRoute[] {
  if (!query.length) return (branch.ends ??= []);
  return ensure((branch.queried ??= new Map()), query[0].join('='), (): IndexedRoute[] => []);
}

function rankOf(segments: readonly Segment[]): string {
  return segments.reduce((rank, { kind }) => rank + kind, '');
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
  const named: [string, string][] = [];
  segments.forEach(({ name, text }, at) => {
    const segment = address.segments[at];
    if (name) named.push([name, segment.slice(0, segment.length - text.length)]);
  });
  const params = Object.fromEntries(named);
  if (segments.at(-1)?.kind !== REST) return params;
  // Not enumerable, so that `params` compares as an object of its names alone.
  return Object.defineProperty(params, '**', { value: address.segments.slice(segments.length - 1).join('/') });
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
