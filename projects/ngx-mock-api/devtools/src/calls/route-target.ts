import type { ɵTarget as Target } from 'ngx-mock-api';

/** For a route's name, such as `ANY /api/**`. A method narrows one that takes any. */
export function routeTarget(name: string, method?: string): Target | undefined {
  const [, own, target] = /^([A-Z]+) (.*)/s.exec(name) ?? [];
  if (!own) return undefined;
  return own === 'ANY' && method ? { scope: 'method', method, target } : { scope: 'route', method: own, target };
}
