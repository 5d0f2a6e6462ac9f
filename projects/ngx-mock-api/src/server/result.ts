import { HttpErrorResponse } from '@angular/common/http';
import { PREFIX, reasonOf } from 'ngx-mock-api/internal';
import type { Answer, RealAnswer } from '../http/answer';
import type { Exchange } from './exchange';

/** What the search through the routes ends with: a mock's answer, or a real server's. */
export type Result = Answer | RealAnswer;

/** Who gets a result: the caller, or a handler that reads what `next()` or `passthrough()` gives. */
export type Receiver = 'caller' | 'handler';

/** Reports a broken mock, and gives the 500 that stands in for its answer. */
export function fault({ call, report }: Exchange, culprit: string, cause: unknown): Answer {
  const message = `${culprit} failed on ${call.title}: ${reasonOf(cause)}`;
  call.outcome = 'failed';
  call.note(message);
  report({ message, cause });
  return errorAnswer(500, message);
}

/** Reports a request that nobody may answer, and gives the 501 for it. */
export function refusal({ report }: Exchange, message: string): Answer {
  report({ message });
  return errorAnswer(501, message);
}

function errorAnswer(status: number, message: string): Answer {
  return new HttpErrorResponse({ status, error: { error: `${PREFIX} ${message}` } });
}
