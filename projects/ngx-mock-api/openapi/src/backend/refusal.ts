import { type MockRequest, respond, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { choiceFor } from '../answers/choice';
import { type Answer, answerWith } from '../answers/generated-answers';
import { failureOf } from '../answers/wrapping';
import { undocumentedRefusals } from '../check/refusals';
import type { Operation } from '../document/operation';

/** The statuses that can say each thing. The first that the operation documents is used, or else the first. */
const STATUSES = { 'not found': [404], unauthorized: [401], conflict: [409, 422, 400], 'bad request': [400, 422] };

/** Thrown to end a request with a 4xx. */
export class Refusal extends Error {
  constructor(
    readonly kind: keyof typeof STATUSES,
    reason: string,
    /** More for the developer, which no server would send. */
    readonly hint = '',
  ) {
    super(reason);
  }
}

export function answerRefusal(
  { kind, message, hint }: Refusal,
  operation: Operation,
  request: MockRequest,
  seed: number,
): Answer {
  const { call } = contextOf(request);
  call.note(`${message} ${hint}`.trim());
  const statuses = STATUSES[kind];
  const status = statuses.find((each) => operation.statuses.includes(`${each}`)) ?? statuses[0];
  const choice = choiceFor(operation, status, request.headers.get('Accept'));
  // With no other answer, "default" is the success.
  const isDocumented = !!choice.response && operation.statuses.some((key) => key !== 'default');
  if (!isDocumented) undocumentedRefusals.set(call, status);
  if (!isDocumented || !choice.shape) return respond({ error: message }, { status });
  const facts = { status, url: request.url, reason: message };
  const value = failureOf(choice.shape, facts, { kind: 'error', number: 1, seed });
  return answerWith(operation, choice, { value, facts }, request, seed);
}
