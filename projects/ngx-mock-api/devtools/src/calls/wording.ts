import { type ɵCall as Call } from 'ngx-mock-api';
import { counted } from 'ngx-mock-api/internal';
import type { Effect, Target } from '../steering/override';

/** Laying out more text than this would make the page stutter. */
export const MOST_SHOWN = 20_000;

function shortUrl(url: URL | string): string {
  const href = `${url}`;
  return (href.startsWith(`${location.origin}/`) ? href.slice(location.origin.length) : href).slice(0, 2000);
}

/** A call's URL, and for GraphQL its operations in place of the query string. */
export function addressOf({ request, operations, operationNames }: Call): string {
  const url = shortUrl(request.address.href);
  return operations.length ? `${url.replace(/\?.*/s, '')} ${operationNames}` : url;
}

export function statusOf({ state, answer }: Call): string {
  if (!answer) return state === 'cancelled' ? 'cancelled' : '…';
  return answer.status ? `${answer.status}` : 'failed';
}

export function durationOf({ duration, connection }: Call): string {
  if (duration === null) return connection ? 'open' : '';
  return `${duration} ms`;
}

export function sourceOf({ outcome }: Call): string {
  return { pending: '', mocked: 'mock', passthrough: 'real', unhandled: 'unhandled', failed: 'broken' }[outcome];
}

/** `12 messages` */
export function trafficOf({ connection, transcript }: Call): string {
  if (!connection) return '';
  return counted(transcript?.count ?? 0, { stream: 'chunk', sse: 'event', socket: 'message' }[connection.kind]);
}

export function describeTarget({ scope, method, target }: Target): string {
  return scope === 'operation' ? `operation ${target}` : `${method} ${shortUrl(target)}`;
}

export function describeEffect(effect: Effect): string {
  if (effect.kind === 'status') return `${effect.status}`;
  if (effect.kind === 'delay') return `${effect.ms} ms delay`;
  return { disconnect: 'network failure', passthrough: 'real backend', body: 'edited body' }[effect.kind];
}
