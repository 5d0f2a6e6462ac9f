import type { Route, Router, Routes } from '@angular/router';
import type { ɵProbe as Probe } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import type { Subscribable } from 'rxjs';
import { activeRoutesOf, loadedChildrenOf, routesOfModule } from './angular-router';
import type { AppRoute } from './observation';
import { pause } from './timers';

const LOAD_LIMIT_MS = 5000;
const ABOUT_ROLES = /role|admin|permission|authorit|polic(y|ies)/i;

/** Every route in the router's own order, with the lazy ones. */
export async function routesOf(router: Router, probe: Probe): Promise<AppRoute[]> {
  const components = new Map<unknown, number>();
  const numberOf = (component: unknown): number =>
    components.get(component) ?? components.set(component, components.size).size - 1;

  const below = async (routes: Routes, parents: readonly Route[]): Promise<AppRoute[]> =>
    (await Promise.all(routes.map((route) => from(route, parents)))).flat();

  const from = async (route: Route, parents: readonly Route[]): Promise<AppRoute[]> => {
    // A tree of any depth, such as folders, has itself among its children.
    if (parents.includes(route)) return [];
    const chain = [...parents, route];
    const own = { path: pathOf(chain), needsRole: chain.some(speaksOfRoles) };
    const unvisitable = unvisitableKindOf(route);
    if (unvisitable) return [{ ...own, kind: unvisitable }];
    const component = componentOf(route);
    const children = route.children ?? (route.loadChildren ? await lazyChildrenOf(route, probe) : []);
    // One whose children did not load is visited itself, which shows why.
    if (!children) return [{ ...own, kind: 'screen' }];
    if (!children.length)
      return [component ? { ...own, kind: 'screen', component: numberOf(component) } : { ...own, kind: 'redirect' }];
    const inner = await below(children, chain);
    const isFrame = component && own.path !== '/' && !inner.some(({ path }) => path === own.path);
    return isFrame ? [{ ...own, kind: 'frame' }, ...inner] : inner;
  };

  const all = await below(router.config, []);
  return all.filter(({ path }, at) => all.findIndex((other) => other.path === path) === at);
}

/** The path of the route that is showing. */
export function activePathOf(router: Router): string | undefined {
  const chain = activeRoutesOf(router).flatMap(({ routeConfig }) => routeConfig ?? []);
  return chain.length ? pathOf(chain) : undefined;
}

function pathOf(chain: readonly Route[]): string {
  const stepOf = ({ path, matcher, outlet = 'primary' }: Route): string | undefined => {
    const step = matcher ? '(matcher)' : path;
    return outlet === 'primary' ? step : `(${outlet}:${step})`;
  };
  return `/${chain.map(stepOf).filter(Boolean).join('/')}`;
}

function unvisitableKindOf({ path, matcher, outlet = 'primary' }: Route): AppRoute['kind'] | undefined {
  if (outlet !== 'primary') return 'outlet';
  if (matcher) return 'matcher';
  return path?.split('/').includes('**') ? 'wildcard' : undefined;
}

/** Routes that are made in a loop each have their own function. Its text tells the component, if it has the import itself. */
function componentOf({ component, loadComponent, data = {} }: Route): unknown {
  // A frame that is the same for many routes may be told by their data what to show.
  const shown = Object.values(data).flatMap((value) => (isObject(value) ? Object.values(value) : [value]));
  const inData = component && shown.find((value) => typeof value === 'function' && 'ɵcmp' in value);
  if (inData) return inData;
  const code = `${loadComponent}`;
  return component ?? (/import\(["']|__webpack_require__/.test(code) ? code : loadComponent);
}

function speaksOfRoles({ data = {}, canActivate = [], canActivateChild = [], canMatch = [] }: Route): boolean {
  const guards = [...canActivate, ...canActivateChild, ...canMatch];
  // The text of a class holds much that is no part of the guard.
  const names = guards.map((guard) => (typeof guard === 'function' && guard.prototype ? guard.name : `${guard}`));
  return guards.length > 0 && ABOUT_ROLES.test([...Object.keys(data), ...names].join());
}

async function lazyChildrenOf(route: Route, probe: Probe): Promise<Routes | undefined> {
  const load = async (): Promise<Routes> => {
    const loaded = await firstOf(probe.run(() => route.loadChildren?.()));
    const content = isObject(loaded) && 'default' in loaded ? loaded['default'] : loaded;
    return Array.isArray(content) ? content : routesOfModule(content);
  };
  const children =
    loadedChildrenOf(route) ?? (await Promise.race([load(), pause(LOAD_LIMIT_MS)]).catch(() => undefined));
  return children?.length ? children : undefined;
}

function firstOf(source: unknown): unknown {
  if (!isObject(source) || typeof source['subscribe'] !== 'function') return source;
  return new Promise((next, error) => (source as unknown as Subscribable<unknown>).subscribe({ next, error }));
}
