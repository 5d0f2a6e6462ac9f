import { type ɵCall as Call } from 'ngx-mock-api';
import { isBlob, isForm } from 'ngx-mock-api/internal';
import type { Effect } from '../steering/override';
import type { Reply } from './context';

/** Laying out more text than this would make the page stutter. */
export const MOST_SHOWN = 20_000;

export function shortUrl(url: URL | string): string {
  const href = `${url}`;
  return (href.startsWith(`${location.origin}/`) ? href.slice(location.origin.length) : href).slice(0, 2000);
}

/** A call's URL, and for GraphQL its operations in place of the query string. */
export function addressOf({ request, operations, operationNames }: Call): string {
  const url = shortUrl(request.url);
  return operations.length ? `${url.replace(/\?.*/s, '')} ${operationNames}` : url;
}

export function statusOf({ state, answer }: Call): string {
  if (!answer) return state === 'cancelled' ? 'cancelled' : '…';
  return answer.status ? `${answer.status}` : 'failed';
}

export function sourceOf({ outcome }: Call): string {
  return { pending: '', mocked: 'mock', passthrough: 'real', unhandled: 'unhandled', failed: 'broken' }[outcome];
}

export function describeEffect(effect: Effect): string {
  if (effect.kind === 'status') return `${effect.status}`;
  if (effect.kind === 'delay') return `${effect.ms} ms delay`;
  return { disconnect: 'network failure', passthrough: 'real backend', body: 'edited body' }[effect.kind];
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A request's or an answer's body, short enough to show. */
export function previewOf(message: Call['request'] | Reply): string {
  const { payload, size } = message;
  if (payload === undefined) return 'The body is not in the log.';
  if (isForm(payload)) {
    const fields = [...payload].map(
      ([name, value]) => `${name}: ${isBlob(value) ? `${value.name} (${counted(value.size, 'byte')})` : value}`,
    );
    return fields.join('\n').slice(0, MOST_SHOWN);
  }
  if (typeof payload !== 'string') return payload ? `${counted(size, 'byte')} of binary data` : '';
  if (payload.length > MOST_SHOWN) return `${payload.slice(0, MOST_SHOWN)}\n… (${counted(size, 'byte')} in all)`;
  const { body } = message;
  return typeof body === 'string' || isForm(body) ? payload : JSON.stringify(body, null, 2);
}
