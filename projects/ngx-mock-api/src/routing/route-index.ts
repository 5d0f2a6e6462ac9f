import { foldCase, templateValues } from 'ngx-mock-api/internal';
import { type Address, originOf } from './address';
import { LITERAL, type Matching, parsePattern, type Pattern, REST, type Segment, SINGLE } from './pattern';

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
  /** The other mixed segments, by their literals. */
  templates?: Map<string, { readonly literals: readonly string[]; readonly branch: Branch }>;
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
  readonly #ignoreCase: boolean;

  constructor(
    routes: readonly Route[],
    readonly baseUrl: string,
    matching: Matching,
  ) {
    this.#ignoreCase = !!matching.ignoreCase;
    const ownOrigin = originOf(baseUrl);
    this.routes = routes.map((route, order) => {
      const pattern = route.parsed ?? parsePattern(route.pattern, baseUrl, matching);
      const { segments, query, ignoreCase } = pattern;
      const origin = pattern.origin || ownOrigin;
      const branch = segments.reduce(branchFor, ensure(this.#origins, origin, newBranch));
      const indexed = { origin, segments, query, ignoreCase, route, order, rank: rankOf(segments) };
      endsFor(branch, query).push(indexed);
      return indexed;
    });
  }

  /** The routes that match, most specific first. */
  match(method: string, address: Address): IndexedRoute<Route>[] {
    const found: IndexedRoute<Route>[] = [];
    const path = this.#ignoreCase ? address.segments.map(foldCase) : address.segments;
    const arrive = (branch: Branch): void => collect(branch, address, found);
    const origins = address.isAnyOrigin ? this.#origins.keys() : [address.origin, '*'];
    for (const origin of origins) walk(this.#origins.get(origin), path, 0, arrive);
    return found.filter((indexed) => acceptsMethod(indexed, method)).sort(byPrecedence);
  }
}

function branchFor(parent: Branch, { kind, literals }: Segment): Branch {
  if (kind === REST) return (parent.rest ??= {});
  if (kind === SINGLE) return (parent.single ??= {});
  if (kind === LITERAL) return ensure((parent.literals ??= new Map()), literals[0], newBranch);
  const [lead, text] = literals;
  if (lead || literals.length > 2) {
    return ensure((parent.templates ??= new Map()), JSON.stringify(literals), () => ({ literals, branch: {} })).branch;
  }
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

function walk(branch: Branch | undefined, path: readonly string[], depth: number, arrive: (end: Branch) => void): void {
  if (!branch) return;
  if (branch.rest) arrive(branch.rest);
  if (depth === path.length) return arrive(branch);
  const segment = path[depth];
  walk(branch.literals?.get(segment), path, depth + 1, arrive);
  branch.suffixed?.forEach((suffixes, length) => {
    if (length < segment.length) walk(suffixes.get(segment.slice(-length)), path, depth + 1, arrive);
  });
  branch.templates?.forEach((template) => {
    if (templateValues(template.literals, segment, false)) walk(template.branch, path, depth + 1, arrive);
  });
  if (segment) walk(branch.single, path, depth + 1, arrive);
}

function collect({ ends = [], queried }: Branch, address: Address, found: IndexedRoute[]): void {
  for (const indexed of ends) found.push(indexed);
  if (!queried) return;
  for (const key of new Set([...address.url.searchParams].map((pair) => pair.join('=')))) {
    found.push(...(queried.get(key) ?? []).filter((indexed) => acceptsQuery(indexed, address.url)));
  }
}

export function acceptsMethod({ route }: IndexedRoute, method: string): boolean {
  return route.method === method || (route.method === 'ANY' && method !== 'WS');
}

export function acceptsQuery({ query }: Pattern, url: URL): boolean {
  return query.every(([name, value]) => url.searchParams.getAll(name).includes(value));
}

export function paramsOf({ segments, ignoreCase }: Pattern, address: Address): Record<string, string> {
  const named: [string, string][] = [];
  segments.forEach(({ kind, names, literals }, at) => {
    if (!names.length) return;
    const segment = address.segments[at];
    const values = kind === SINGLE ? [segment] : (templateValues(literals, segment, ignoreCase) ?? []);
    names.forEach((name, position) => named.push([name, values[position]]));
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
