import type { Route } from '../definitions/route';
import { decode, LITERAL, parsePattern, type Pattern, REST, SINGLE, splitPath, SUFFIXED } from './pattern';

export interface IndexedRoute extends Pattern {
  readonly route: Route;
  /** The kinds of the segments as digits, so that text order is precedence. */
  readonly rank: string;
  readonly order: number;
}

/** A request's URL, taken apart once for all sets. */
export interface Address {
  readonly url: URL;
  readonly origin: string;
  readonly segments: readonly string[];
}

export function addressOf(url: URL): Address {
  return { url, origin: url.origin, segments: splitPath(url.pathname).map(decode) };
}

interface Branch {
  /** By the segment's kind, then by its text. */
  readonly children: (Map<string, Branch> | undefined)[];
  suffixLengths?: Set<number>;
  /** The routes that end here, by their first query parameter. */
  ends?: Map<string, IndexedRoute[]>;
}

/** A tree of patterns: a look-up costs by the length of the URL, whatever the number of routes. */
export class RouteIndex {
  readonly routes: readonly IndexedRoute[];
  private readonly origins = new Map<string, Branch>();

  constructor(
    routes: readonly Route[],
    readonly baseUrl: string,
  ) {
    this.routes = routes.map((route, order) => {
      const pattern = parsePattern(route.pattern, baseUrl);
      const indexed = { ...pattern, route, order, rank: pattern.segments.map(({ kind }) => kind).join('') };
      let branch = ensure(this.origins, pattern.origin, newBranch);
      for (const { kind, text } of pattern.segments) {
        if (kind === SUFFIXED) (branch.suffixLengths ??= new Set()).add(text.length);
        branch = ensure((branch.children[kind] ??= new Map()), text, newBranch);
      }
      ensure((branch.ends ??= new Map()), pattern.query[0]?.join('=') ?? '', (): IndexedRoute[] => []).push(indexed);
      return indexed;
    });
  }

  /** The routes that match, most specific first. */
  match(method: string, { url, origin, segments }: Address): IndexedRoute[] {
    const found: IndexedRoute[] = [];
    const queryKeys = url.search ? new Set(['', ...[...url.searchParams].map((pair) => pair.join('='))]) : [''];
    const collect = (branch?: Branch): void => {
      if (!branch?.ends) return;
      for (const key of queryKeys) {
        for (const indexed of branch.ends.get(key) ?? []) {
          if (acceptsMethod(indexed, method) && acceptsQuery(indexed, url)) found.push(indexed);
        }
      }
    };
    const walk = (branch: Branch | undefined, depth: number): void => {
      if (!branch) return;
      const { children, suffixLengths } = branch;
      collect(children[REST]?.get(''));
      if (depth === segments.length) return collect(branch);
      const segment = segments[depth];
      walk(children[LITERAL]?.get(segment), depth + 1);
      suffixLengths?.forEach((length) => {
        if (length < segment.length) walk(children[SUFFIXED]?.get(segment.slice(-length)), depth + 1);
      });
      if (segment) walk(children[SINGLE]?.get(''), depth + 1);
    };
    walk(this.origins.get(origin), 0);
    walk(this.origins.get('*'), 0);
    return found.sort(byPrecedence);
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
  return { children: [] };
}

function ensure<T>(map: Map<string, T>, key: string, create: () => T): T {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as T;
}
