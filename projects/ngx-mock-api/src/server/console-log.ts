import { headerFields, PREFIX } from 'ngx-mock-api/internal';
import type { Reply } from '../http/reply';
import type { Call } from './call';
import type { Step } from './steps';

/** One collapsed group for each call: when its reply is known, or else when it ends. */
export const CONSOLE_LOG: Step = {
  stage: 'listening',
  onReply: (reply, { call }) => logCall(call, reply),
  onEnd: (call) => {
    if (call.stage !== 'replied') logCall(call, call.answer);
  },
};

function logCall({ title, request, route, outcome, notes }: Call, reply: Reply | null): void {
  const result = reply ? reply.status || 'network failure' : 'cancelled';
  // Through %s, so that a percent sign in the URL is no format.
  console.groupCollapsed('%s', `${PREFIX} ${title} → ${result} (${outcome})`);
  if (route) console.log('Route', route);
  for (const note of notes) console.log('%s', note);
  console.log('Request', { headers: headerFields(request.headers), body: request.body });
  if (reply?.status) console.log('Answer', { headers: reply.fields, body: reply.body });
  console.groupEnd();
}
