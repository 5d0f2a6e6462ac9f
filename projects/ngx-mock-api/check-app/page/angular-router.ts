// The only file of check-app that leans on private names of Angular. Each major is tested before it is supported.
import type { ActivatedRouteSnapshot, Route, Router, Routes, UrlTree } from '@angular/router';
import type { ɵProbe as Probe } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';

/** What a development build puts on the window. */
interface Debugging {
  getComponent(element: Element): object | null;
  getDirectives(element: Element): { readonly urlTree?: UrlTree | null }[];
}

const debugging = (): Partial<Debugging> | undefined => (window as { ng?: Debugging }).ng;

/** By its shape, since the library cannot import a package that the app may lack. `undefined` until the app has injected it. */
export function findRouter({ injector }: Probe): Router | undefined {
  const { records } = injector as unknown as { readonly records?: Map<unknown, { readonly value?: unknown } | null> };
  const isRouter = (service: unknown): service is Router =>
    isObject(service) && ['navigateByUrl', 'resetConfig', 'routerState'].every((name) => name in service);
  return [...(records?.values() ?? [])].map((record) => record?.value).find(isRouter);
}

/** A page that the server has rendered shows the app before that runs. */
export function hasBootstrapped(): boolean {
  const root = document.querySelector('[ng-version]');
  return !!root && (!root.hasAttribute('ng-server-context') || '__ngContext__' in root);
}

export function isNavigating(router: Router): boolean {
  // Angular 19 has only the second.
  return !!(router.currentNavigation ? router.currentNavigation() : router.getCurrentNavigation());
}

/** Returns the undo. */
export function stopReuse({ routeReuseStrategy: strategy }: Router): () => void {
  const { shouldReuseRoute } = strategy;
  strategy.shouldReuseRoute = () => false;
  return () => (strategy.shouldReuseRoute = shouldReuseRoute);
}

/** The routes that are showing in the primary outlets, from the outermost. */
export function activeRoutesOf(router: Router): ActivatedRouteSnapshot[] {
  const below = ({ children }: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] => {
    const child = children.find(({ outlet }) => outlet === 'primary');
    return child ? [child, ...below(child)] : [];
  };
  return below(router.routerState.snapshot.root);
}

export function loadedChildrenOf(route: Route): Routes | undefined {
  return (route as { _loadedRoutes?: Routes })._loadedRoutes;
}

/** What a lazy module gives `RouterModule.forChild`. Creating the module to ask it would run the app's code out of turn. */
export function routesOfModule(module: unknown, seen = new Set<unknown>()): Routes {
  if (seen.has(module)) return [];
  seen.add(module);
  const definition = typeof module === 'function' ? (module as { ɵinj?: unknown }).ɵinj : module;
  if (!isObject(definition)) return [];
  const listed = (name: string): unknown[] => [definition[name] ?? []].flat(Infinity);
  const own = listed('providers').flatMap((provider) =>
    isObject(provider) && provider['multi'] && areRoutes(provider['useValue']) ? provider['useValue'] : [],
  );
  return [...[...listed('imports'), ...listed('ngModule')].flatMap((each) => routesOfModule(each, seen)), ...own];
}

function areRoutes(value: unknown): value is Routes {
  return Array.isArray(value) && value.every((each) => isObject(each) && ('path' in each || 'matcher' in each));
}

/** The element of the innermost component that the router shows. */
export function routedElementOf(router: Router): Element | undefined {
  const component = activeRoutesOf(router)
    .flatMap(({ component }) => component ?? [])
    .at(-1);
  const isRouted = (element: Element): boolean =>
    !debugging()?.getComponent || debugging()?.getComponent?.(element)?.constructor === component;
  return [...document.querySelectorAll('router-outlet:not([name]) + *')].filter(isRouted).at(-1);
}

/** A `routerLink` on a row or a button leaves no `href`, only a `tabindex`. */
export function routerLinksOf(router: Router): string[] {
  const directives = [...document.querySelectorAll('[tabindex]:not([href])')].flatMap((element) => {
    try {
      return debugging()?.getDirectives?.(element) ?? [];
    } catch {
      // It is not Angular's.
      return [];
    }
  });
  return directives.flatMap(({ urlTree }) => (urlTree ? router.serializeUrl(urlTree) : []));
}

/** The router takes `<base href="/shop">` for a folder, though the browser does not. */
export function routerBaseOf({ baseUrl }: Probe): string {
  const { href } = document.querySelector<HTMLBaseElement>('base[href]') ?? { href: baseUrl };
  return href.replace(/([?#].*|index\.html)$/, '').replace(/\/?$/, '/');
}
