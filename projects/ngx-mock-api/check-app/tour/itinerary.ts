import type { AppRoute } from '../page/observation';
import { parametersOf } from './parameters';
import { isCallback, isSignOut } from './route-names';

/** More routes than this with one component were made from a list, and a few of them tell as much as all. */
const MOST_WITH_ONE_COMPONENT = 8;
const SAMPLED = 5;

const NOT_VISITED: Partial<Record<AppRoute['kind'], string>> = {
  wildcard: 'It is a catch-all.',
  matcher: 'It has a matcher, so its URLs are not known.',
  outlet: 'It is in a named outlet.',
};

/** In the order of the visits: a list comes before its details, whose keys it shows. */
export function inOrder(routes: readonly AppRoute[]): AppRoute[] {
  return [...routes].sort((a, b) => parametersOf(a.path).length - parametersOf(b.path).length);
}

/** `undefined` for a route that is to be visited. */
export function reasonToSkip(
  route: AppRoute,
  all: readonly AppRoute[],
  ignored: readonly string[],
): string | undefined {
  const { path, kind, component } = route;
  if (isIgnored(path, ignored)) return 'It is ignored.';
  if (NOT_VISITED[kind]) return NOT_VISITED[kind];
  if (isSignOut(path)) return 'It would sign out.';
  if (isCallback(path)) return 'It is a callback, which needs the state of a sign-in.';
  const alike = all.filter(
    (other) => component !== undefined && other.component === component && !isIgnored(other.path, ignored),
  );
  const place = alike.findIndex((other) => other.path === path);
  const isSampled = alike.length <= MOST_WITH_ONE_COMPONENT || place % Math.ceil(alike.length / SAMPLED) === 0;
  return isSampled ? undefined : `It is one of ${alike.length} routes with one component, of which a few are opened.`;
}

/** `/admin/**` takes that route and all below it. The first slash may be left out. */
export function isIgnored(path: string, ignored: readonly string[]): boolean {
  return ignored.some((given) => {
    const pattern = `/${given.replace(/^\/|\/$/g, '')}`;
    return (
      pattern === path ||
      (pattern.length > '/**'.length && pattern.endsWith('/**') && `${path}/`.startsWith(pattern.slice(0, -2)))
    );
  });
}
