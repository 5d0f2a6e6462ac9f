import { inject, type InjectionToken } from '@angular/core';
import { type MockHandler, type MockRequest, ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { withHistoryUpTo } from 'ngx-mock-api/internal/made-up';
import type { ɵStore as Store } from 'ngx-mock-api/rest';
import { hasPreference } from '../answers/choice';
import { type Answer, generatedAnswers } from '../answers/generated-answers';
import { MADE_UP_LOG } from '../answers/made-up-log';
import type { Operation } from '../document/operation';
import type { Count } from '../infer/counts';
import { isWrite } from '../infer/endpoints';
import { mendFor } from '../infer/mends';
import type { Model } from '../infer/model';
import { type Plan, resourceOf } from '../infer/types';
import { answerFor } from './answer';
import { withCounts } from './counts';
import { keeperOf } from './keeper';
import { perform } from './perform';
import { Records, StoredOtherwise } from './records';
import { answerRefusal, Refusal } from './refusal';
import type { Seeder, Seeding } from './seeder';
import { type Outcome, taskOf } from './task';
import type { Viewer } from './viewer';
import { Writer } from './writer';

export interface Backend {
  readonly model: Model;
  readonly store: InjectionToken<Store>;
  readonly seeding: Seeding;
  /** That of a store's usual data, whichever scenario is on. */
  readonly seederOf: (store: Store) => Seeder;
}

/** The kinds that are there to change a record. A sign-in may well leave all as it is. */
const WRITING_KINDS: readonly Plan['kind'][] = [
  'create',
  'update',
  'remove',
  'mark',
  'action',
  'write part',
  'add item',
  'update item',
  'remove item',
  'write single',
];

type Handler = (request: MockRequest, viewer?: Viewer) => ReturnType<MockHandler>;

export function handlerOf(operation: Operation, backend: Backend): Handler {
  const answer = planHandlerOf(operation, backend);
  let counts: readonly Count[] | undefined;
  return (request, viewer) => {
    const made = answer(request, viewer);
    counts ??= backend.model.countsOf(operation);
    return counts.length ? withCounts(made as Answer, counts, recordsFor(request, backend, viewer)) : made;
  };
}

/** Carries out an operation's plan, and tells the log what came of it. */
function planHandlerOf(operation: Operation, backend: Backend): Handler {
  const { model, seeding } = backend;
  const { seed } = seeding;
  let samples: MockHandler | undefined;
  const sample: MockHandler = (request) => (samples ??= generatedAnswers(operation, seed))(request);

  return (request, viewer) => {
    const sampled = (why: string): ReturnType<MockHandler> => {
      report(request, 'sampled', `Sampled: ${why}`);
      return sample(request);
    };
    if (hasPreference(request)) return sampled('the request has a Prefer header.');
    const plan = model.planOf(operation);
    if (plan.kind === 'sample')
      return sampled(
        isWrite(operation) ? `${plan.reason}. Nothing is kept. ${mendFor(operation, model)}` : `${plan.reason}.`,
      );
    const records = recordsFor(request, backend, viewer);
    try {
      const answer = withHistoryUpTo(inject(MockServer).statedNow(), () =>
        carryOut(operation, plan, model, records, request),
      );
      const resource = resourceOf(plan);
      if (resource)
        inject(MADE_UP_LOG).markAsStored(request, (path, value) => keeperOf(path, value, resource, records, seeding));
      return answer ?? sample(request);
    } catch (error) {
      if (error instanceof StoredOtherwise)
        return sampled(`the saved "${error.message}" has another form. Reset to replace it.`);
      if (!(error instanceof Refusal)) throw error;
      if (plan.isLenient)
        return sampled(`${summaryOf(plan)}. But nothing was changed or found. ${error.message} ${error.hint}`.trim());
      if (WRITING_KINDS.includes(plan.kind)) report(request, 'unchanged', `Refused: ${summaryOf(plan)}.`);
      else report(request, 'stored', `Stored: ${summaryOf(plan)}.`);
      return answerRefusal(error, operation, request, seed);
    }
  };
}

export function recordsFor(
  request: MockRequest,
  { store, model, seeding }: Backend,
  viewer: Viewer | undefined,
): Records {
  return new Records(request.inject(store), model.resources, seeding.seed, request.inject(MockServer).now(), viewer);
}

function carryOut(
  operation: Operation,
  plan: Plan,
  model: Model,
  records: Records,
  request: MockRequest,
): Answer | undefined {
  return records.store.transact(() =>
    Writer.atomically(records, (writer) => {
      const task = taskOf(operation, plan, request, writer);
      const outcome = perform(plan, task);
      const answer = answerFor(outcome, task);
      if (writer.hasChanged || !WRITING_KINDS.includes(plan.kind))
        report(request, 'stored', `Stored: ${summaryOf(plan)}.`);
      else
        report(
          request,
          'unchanged',
          `Unchanged: ${summaryOf(plan)}. ${whyUnchanged(outcome, () => mendFor(operation, model))}`,
        );
      if (outcome.note) contextOf(request).call.note(outcome.note);
      return answer;
    }),
  );
}

function whyUnchanged({ hadNothingToSet }: Outcome, mend: () => string): string {
  return hadNothingToSet
    ? `The request sets none of the record's properties. ${mend()}`
    : 'The record has those values already.';
}

function summaryOf(plan: Plan): string {
  return `${plan.kind} in "${resourceOf(plan)?.name}", since ${plan.reason}`;
}

function report(request: MockRequest, source: 'stored' | 'sampled' | 'unchanged', note: string): void {
  const { call } = contextOf(request);
  call.dataSource = source;
  call.note(note);
}
