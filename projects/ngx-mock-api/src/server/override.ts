import { isObject } from 'ngx-mock-api/internal';
import type { MockRoute } from '../definitions/mock-table';
import { respond } from '../definitions/respond';
import { disconnect } from '../operators/failures';

/** A stored format: what is forced on a route, one method of an `ANY` route, a URL or an operation. */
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

export function operationTarget(name: string): Target {
  return { scope: 'operation', method: 'ANY', target: name };
}

/** The same for two targets that mean the same requests. */
export function keyOf({ scope, method, target }: Target): string {
  return `${scope === 'method' ? 'route' : scope} ${method} ${target}`;
}

export function isForcibleStatus(status: unknown): status is number {
  return Number.isInteger(status) && Number(status) >= 200 && Number(status) <= 599;
}

export function isOverride(value: unknown): value is Override {
  if (!isObject(value) || !isObject(value['effect'])) return false;
  const { kind, status, ms, json } = value['effect'];
  const isWhole =
    kind === 'disconnect' ||
    kind === 'passthrough' ||
    (kind === 'status' && isForcibleStatus(status)) ||
    (kind === 'delay' && typeof ms === 'number' && ms >= 0) ||
    (kind === 'body' && isForcibleStatus(status) && typeof json === 'string');
  return isWhole && ['scope', 'method', 'target'].every((name) => typeof value[name] === 'string');
}

/** For a status that is forced without a body. */
export function usualBodyFor(status: number): object | null {
  return status < 400 ? null : { error: 'Forced by an override' };
}

/** The parts of a route that an effect replaces. */
export function routeParts(effect: Effect): Partial<MockRoute> {
  switch (effect.kind) {
    case 'status':
      return { handler: () => respond(usualBodyFor(effect.status), { status: effect.status }) };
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

/** Without the origin, where that is the app's own. */
export function fromRoot(url: string, ownOrigin: string): string {
  return url.startsWith(`${ownOrigin}/`) && !url.startsWith(`${ownOrigin}//`) ? url.slice(ownOrigin.length) : url;
}

export function describeTarget({ scope, method, target }: Target, ownOrigin: string): string {
  return scope === 'operation' ? `operation ${target}` : `${method} ${fromRoot(target, ownOrigin).slice(0, 2000)}`;
}

export function describeEffect(effect: Effect): string {
  if (effect.kind === 'status') return `${effect.status}`;
  if (effect.kind === 'delay') return `${effect.ms} ms delay`;
  return { disconnect: 'network failure', passthrough: 'real backend', body: 'edited body' }[effect.kind];
}
