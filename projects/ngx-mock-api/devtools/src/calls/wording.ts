import { type ɵCall as Call } from 'ngx-mock-api';
import { counted } from 'ngx-mock-api/internal';
import { shortUrl } from '../ui/text';

/** Laying out more text than this would make the page stutter. */
export const MOST_SHOWN = 20_000;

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
