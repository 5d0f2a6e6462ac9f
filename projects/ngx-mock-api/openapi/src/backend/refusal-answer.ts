import { HttpResponse } from '@angular/common/http';
import { type MockRequest, respond, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { isJsonType } from 'ngx-mock-api/internal';
import { isObservable, mergeMap, of } from 'rxjs';
import { choiceFor } from '../answers/choice';
import { type Answer, answerWith } from '../answers/generated-answers';
import { failureOf } from '../answers/wrapping';
import { undocumentedRefusals } from '../check/refusals';
import type { Operation } from '../document/operation';
import type { Refusal } from './refusal';
import type { Refused } from './rule-types';
import { runRule } from './rules';

/** Gives the body of a refusal, or a whole answer as from `respond`. */
export type ErrorShaper = (refusal: Refused) => unknown;

export function answerRefusal(
  refusal: Refusal,
  operation: Operation,
  request: MockRequest,
  { seed, errors }: { readonly seed: number; readonly errors?: ErrorShaper },
): Answer {
  const { message, hint, fields } = refusal;
  const { call } = contextOf(request);
  call.note(`${message} ${hint}`.trim());
  const status = refusal.statusAmong(operation.statuses);
  const choice = choiceFor(operation, status, request.headers.get('Accept'));
  // With no other answer, "default" is the success.
  const isDocumented = !!choice.response && operation.statuses.some((key) => key !== 'default');
  if (!isDocumented) undocumentedRefusals.set(call, status);
  if (errors) {
    const shaped = runRule('errors', { name: 'openApiBackend' }, () => errors({ status, message, fields }));
    const type = isDocumented && choice.media && isJsonType(choice.media.type) ? choice.media.type : undefined;
    return answerOf(shaped, status, type);
  }
  if (!isDocumented || !choice.shape) return respond({ error: message, ...(fields && { fields }) }, { status });
  const facts = { status, url: request.url, reason: message, fields };
  const value = failureOf(choice.shape, facts, { kind: 'error', number: 1, seed });
  return answerWith(operation, choice, { value, facts }, request, seed);
}

/** An answer that names no status of its own gets the refusal's. */
function answerOf(shaped: unknown, status: number, documentedType: string | undefined): Answer {
  if (!isObservable(shaped) && !(shaped instanceof HttpResponse)) {
    const isJson = documentedType && typeof shaped === 'object';
    return respond(shaped, { status, ...(isJson && { headers: { 'Content-Type': documentedType } }) });
  }
  const answer = (isObservable(shaped) ? shaped : of(shaped)) as Answer;
  return answer.pipe(mergeMap((own) => (own.ok ? respond(own.body, { status, headers: own.headers }) : of(own))));
}
