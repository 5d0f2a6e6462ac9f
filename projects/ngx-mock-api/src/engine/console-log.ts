import type { HttpHeaders } from '@angular/common/http';
import { PREFIX } from '../messages';
import type { Reply } from '../wire/reply';
import type { Call } from './call';

export function logCall({ title, request, route, outcome, notes }: Call, reply: Reply | undefined): void {
  const result = reply ? reply.status || 'network failure' : 'cancelled';
  // Through %s, so that a percent sign in the URL is no format.
  console.groupCollapsed('%s', `${PREFIX} ${title} → ${result} (${outcome})`);
  if (route) console.log('Route', route);
  for (const note of notes) console.log('%s', note);
  console.log('Request', { headers: headerFields(request.headers), body: request.body });
  if (reply?.status) console.log('Answer', { headers: reply.fields, body: reply.body });
  console.groupEnd();
}

export function headerFields(headers: HttpHeaders): Record<string, string> {
  return Object.fromEntries(headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)?.join(', ') ?? '']));
}
