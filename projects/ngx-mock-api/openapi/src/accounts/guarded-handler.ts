import { inject } from '@angular/core';
import { type MockHandler, ɵcontextOf as contextOf } from 'ngx-mock-api';
import type { Auth } from 'ngx-mock-api/auth';
import { map } from 'rxjs';
import { hasPreference } from '../answers/choice';
import { type Backend, handlerOf } from '../backend/handler';
import { Refusal } from '../backend/refusal';
import { answerRefusal } from '../backend/refusal-answer';
import type { Operation } from '../document/operation';
import { answerAccountCall } from './account-answers';
import { hasPassword } from './sessions';

/** The handler of an operation in a backend that has users. */
export function guardedHandlerOf(operation: Operation, backend: Backend, auth: Auth): MockHandler {
  const usual = handlerOf(operation, backend);
  return (request) => {
    if (hasPreference(request)) return usual(request);
    const authority = inject(auth.ɵauthority);
    const caller = authority.identify(request);
    const { user, token } = caller;
    const plan = backend.model.accountPlanOf(operation);
    try {
      if (plan && (!plan.isUnsure || hasPassword(request))) {
        const { call } = contextOf(request);
        call.dataSource = 'stored';
        call.asksForUser = plan.kind === 'read user';
        call.note(`Users: ${plan.kind}, since ${plan.reason}.`);
        return answerAccountCall({ operation, plan, request, authority, backend }, caller);
      }
      // A scanned contract says nothing of security, and its app still has to learn that a token has expired.
      if (!user && (operation.needsUser ?? token !== undefined))
        throw new Refusal('unauthorized', 'Nobody is signed in.', { hint: authority.whyNobody(caller) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = answerRefusal(error, operation, request, { seed: backend.seeding.seed, errors: backend.errors });
      const challenge = error.kind === 'unauthorized' ? authority.challengeFor(caller) : undefined;
      return refusal.pipe(
        map((response) =>
          challenge ? response.clone({ headers: response.headers.set('WWW-Authenticate', challenge) }) : response,
        ),
      );
    }
    return usual(request, { user, isFirst: user?.username === authority.users.first.username });
  };
}
