import { headerFields, PREFIX, printable } from 'ngx-mock-api/internal';
import type { Reply } from '../http/reply';
import type { Exchange } from './exchange';
import type { Step } from './steps';
import { plainMissOf } from './unhandled';

/** Logs each call once: when its reply is known, or else when it ends. */
export const CONSOLE_LOG: Step = {
  stage: 'listening',
  onReply: logCall,
  onEnd: (exchange) => {
    if (exchange.call.stage !== 'replied') logCall(exchange.call.answer, exchange);
  },
};

function logCall(reply: Reply | null, exchange: Exchange): void {
  const { title, request, route, outcome, shownOutcome, notes } = exchange.call;
  const result = reply ? reply.status || 'network failure' : 'cancelled';
  const miss = outcome === 'unhandled' && plainMissOf(exchange);
  const heading = `${PREFIX} ${title} → ${result} (${shownOutcome})${miss ? `. The nearest route is ${miss}.` : ''}`;
  // Through %s, so that a percent sign in the URL is no format.
  if (exchange.caller.site.isOnServer)
    return console.log('%s', printable([heading, ...notes].join(' ').replace(/\s*\n\s*/g, ' ')));
  console.groupCollapsed('%s', heading);
  if (route) console.log('Route', route);
  for (const note of notes) console.log('%s', note);
  console.log('Request', { headers: headerFields(request.headers), body: request.body });
  if (reply?.status) console.log('Answer', { headers: reply.fields, body: reply.body });
  console.groupEnd();
}
