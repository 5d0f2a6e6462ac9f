import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { SWITCHING_PROTOCOLS } from 'ngx-mock-api/internal';
import { standardPhrase } from './status';

/** What a handler gives, and what `HttpClient` ends with. */
export type Answer = HttpResponse<unknown> | HttpErrorResponse;

/** What a real server answered. An adapter extends it with what its own client needs, such as a `Response`. */
export class RealAnswer {
  constructor(
    readonly answer: Answer,
    /** Present where the body goes to the app unread. It brings the answer with its body, if that can be had. */
    readonly whole?: Promise<Answer | undefined>,
    /** The body as it came, where the answer has it decoded or parsed. */
    readonly bytes?: Uint8Array<ArrayBuffer>,
  ) {}
}

export function isAnswer(value: unknown): value is Answer {
  return value instanceof HttpResponse || value instanceof HttpErrorResponse;
}

/** Whether a handler that reads it gets it as a value, and not as an error. */
export function isAccepting({ ok, status }: Answer): boolean {
  return ok || status === SWITCHING_PROTOCOLS;
}

export function bodyOf(answer: Answer): unknown {
  return answer instanceof HttpErrorResponse ? answer.error : answer.body;
}

/** Angular fills in "OK" or "Unknown Error" whatever the status, so neither counts as given. */
export function statusTextOf({ status, statusText }: Answer): string {
  return statusText === 'OK' || statusText === 'Unknown Error' ? standardPhrase(status) : statusText;
}
