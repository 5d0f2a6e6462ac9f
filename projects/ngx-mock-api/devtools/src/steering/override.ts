import { disconnect, type MockRoute, respond } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import { shortUrl } from '../ui/text';

/** A stored format: what the panel forces on a route, one method of an `ANY` route, a URL or an operation. */
export interface Override {
  readonly scope: 'route' | 'method' | 'url' | 'operation';
  readonly method: string;
  /** A route's pattern, a whole URL, or an operation's name. */
  readonly target: string;
  readonly effect: Effect;
}

export type Effect =
  | { readonly kind: 'status'; readonly status: number }
  | { readonly kind: 'delay'; readonly ms: number }
  | { readonly kind: 'disconnect' }
  | { readonly kind: 'passthrough' }
  | {
      readonly kind: 'body';
      readonly status: number;
      readonly json: string;
      readonly headers?: Record<string, string>;
    };

export type Target = Omit<Override, 'effect'>;

/** For a route's name, such as `ANY /api/**`. A method narrows one that takes any. */
export function routeTarget(name: string, method?: string): Target | undefined {
  const [, own, target] = /^([A-Z]+) (.*)/s.exec(name) ?? [];
  if (!own) return undefined;
  return own === 'ANY' && method ? { scope: 'method', method, target } : { scope: 'route', method: own, target };
}

export function operationTarget(name: string): Target {
  return { scope: 'operation', method: 'ANY', target: name };
}

export function keyOf({ scope, method, target }: Target): string {
  return `${scope} ${method} ${target}`;
}

export function isOverride(value: unknown): value is Override {
  if (!isObject(value) || !isObject(value['effect'])) return false;
  const { kind, status, ms, json } = value['effect'];
  const hasStatus = Number.isInteger(status) && Number(status) >= 200 && Number(status) <= 599;
  const isWhole =
    kind === 'disconnect' ||
    kind === 'passthrough' ||
    (kind === 'status' && hasStatus) ||
    (kind === 'delay' && typeof ms === 'number' && ms >= 0) ||
    (kind === 'body' && hasStatus && typeof json === 'string');
  return isWhole && ['scope', 'method', 'target'].every((name) => typeof value[name] === 'string');
}

/** The parts of a route that an effect replaces. */
export function routeParts(effect: Effect): Partial<MockRoute> {
  switch (effect.kind) {
    case 'status': {
      const { status } = effect;
      return { handler: () => respond(status < 400 ? null : { error: 'Forced in the mock panel' }, { status }) };
    }
    case 'delay':
      return { delay: effect.ms };
    case 'disconnect':
      return { handler: () => respond().pipe(disconnect()) };
    case 'passthrough':
      return { handler: ({ passthrough }) => passthrough() };
    case 'body': {
      const headers = { ...effect.headers, 'content-type': 'application/json' };
      return { handler: () => respond(effect.json, { status: effect.status, headers }) };
    }
  }
}

export function describeTarget({ scope, method, target }: Target): string {
  return scope === 'operation' ? `operation ${target}` : `${method} ${shortUrl(target)}`;
}

export function describeEffect(effect: Effect): string {
  if (effect.kind === 'status') return `${effect.status}`;
  if (effect.kind === 'delay') return `${effect.ms} ms delay`;
  return { disconnect: 'network failure', passthrough: 'real backend', body: 'edited body' }[effect.kind];
}
