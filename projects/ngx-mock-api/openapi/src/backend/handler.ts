import type { InjectionToken } from '@angular/core';
import { type MockHandler, type MockRequest, ɵcontextOf as contextOf, ɵMockServer as MockServer } from 'ngx-mock-api';
import { withHistoryUpTo } from 'ngx-mock-api/internal/made-up';
import type { ɵStore as Store } from 'ngx-mock-api/rest';
import { from, mergeMap } from 'rxjs';
import { hasPreference } from '../answers/choice';
import { type Answer, generatedAnswers } from '../answers/generated-answers';
import { MADE_UP_LOG } from '../answers/made-up-log';
import type { Operation } from '../document/operation';
import { answerWithFile } from '../files/file-answer';
import type { UploadedFiles } from '../files/uploaded-files';
import { isWrite } from '../infer/endpoints';
import { mendFor } from '../infer/mends';
import type { Model } from '../infer/model';
import { type Plan, resourceOf } from '../infer/types';
import { answerFor } from './answer';
import { withCounts } from './counts';
import { keeperOf } from './keeper';
import { perform } from './perform';
import { Records, StoredOtherwise } from './records';
import { Refusal } from './refusal';
import { answerRefusal, type ErrorShaper } from './refusal-answer';
import type { Seeder, Seeding } from './seeder';
import { keysOfPath, type Outcome, taskOf } from './task';
import { fileIdFor, type Upload, uploadIn } from './uploads';
import type { Viewer } from './viewer';
import { Writer } from './writer';

export interface Backend {
  readonly model: Model;
  readonly store: InjectionToken<Store>;
  readonly files: InjectionToken<UploadedFiles>;
  readonly seeding: Omit<Seeding, 'data'>;
  readonly errors?: ErrorShaper;
  /** That of a store's usual data, whichever scenario is on. */
  readonly seederOf: (store: Store) => Seeder;
}

/** The kinds that are there to change a record. A sign-in may well leave all as it is. */
const WRITING_KINDS: readonly Plan['kind'][] = [
  'create',
  'update',
  'remove',
  'remove many',
  'mark',
  'action',
  'write part',
  'add item',
  'update item',
  'remove item',
  'write single',
];

/** Carries out an operation's plan, and tells the log what came of it. */
export function handlerOf(operation: Operation, backend: Backend): (request: MockRequest, viewer?: Viewer) => Answer {
  const { model, seeding } = backend;
  let samples: MockHandler | undefined;
  const sample = (request: MockRequest): Answer =>
    (samples ??= generatedAnswers(operation, seeding.seed))(request) as Answer;

  return (request, viewer) => {
    const sampled = (why: string): Answer => {
      report(request, 'sampled', `Sampled: ${why}`);
      return sample(request);
    };
    if (hasPreference(request)) return sampled('the request has a Prefer header.');
    const plan = model.planOf(operation);
    const records = recordsFor(request, backend, viewer);
    const usual = (): Answer => {
      if (plan.kind !== 'sample') return carryOut(operation, plan, backend, records, request) ?? sample(request);
      return sampled(
        isWrite(operation) ? `${plan.reason}. Nothing is kept. ${mendFor(operation, model)}` : `${plan.reason}.`,
      );
    };
    try {
      return (
        answerDownload(operation, backend, records, request, () => sample(request)) ??
        withCounts(usual(), model.countsOf(operation), records)
      );
    } catch (error) {
      if (error instanceof StoredOtherwise)
        return sampled(`the saved "${error.message}" has another form. Reset to replace it.`);
      if (!(error instanceof Refusal)) throw error;
      if (plan.isLenient && !error.isByRule)
        return sampled(`${summaryOf(plan)}. But nothing was changed or found. ${error.message} ${error.hint}`.trim());
      if (WRITING_KINDS.includes(plan.kind)) report(request, 'unchanged', `Refused: ${summaryOf(plan)}.`);
      else if (plan.kind !== 'sample') report(request, 'stored', `Stored: ${summaryOf(plan)}.`);
      return answerRefusal(error, operation, request, { seed: seeding.seed, errors: backend.errors });
    }
  };
}

export function recordsFor(
  request: MockRequest,
  { store, model, seeding }: Backend,
  viewer: Viewer | undefined,
): Records {
  const now = request.inject(MockServer).now();
  return new Records(request.inject(store), model.resources, seeding, { now, viewer, user: viewer?.user, request });
}

/** `undefined` unless it asks for a file that was uploaded. */
function answerDownload(
  operation: Operation,
  { model, files }: Backend,
  records: Records,
  request: MockRequest,
  otherwise: () => Answer,
): Answer | undefined {
  const download = model.downloadOf(operation);
  const id = download && records.store.transact(() => fileIdFor(download, keysOfPath(operation, request), records));
  if (!download || id === undefined) return undefined;
  report(request, 'stored', `Stored: the file that was uploaded to "${download.collection.name}".`);
  return answerWithFile(id, request.inject(files), otherwise);
}

function carryOut(
  operation: Operation,
  plan: Plan,
  backend: Backend,
  records: Records,
  request: MockRequest,
): Answer | undefined {
  const upload = uploadIn(request, () => request.inject(backend.files));
  const work = (writer: Writer): Answer | undefined => {
    const task = taskOf(operation, plan, request, writer, upload);
    const outcome = perform(plan, task);
    const answer = answerFor(outcome, task);
    if (writer.hasChanged || !WRITING_KINDS.includes(plan.kind))
      report(request, 'stored', `Stored: ${summaryOf(plan)}.`);
    else {
      const why = whyUnchanged(outcome, () => mendFor(operation, backend.model));
      report(request, 'unchanged', `Unchanged: ${summaryOf(plan)}. ${why}`);
    }
    if (outcome.note) contextOf(request).call.note(outcome.note);
    return answer;
  };
  const answer = withHistoryUpTo(request.inject(MockServer).statedNow(), () =>
    records.store.transact(() => Writer.atomically(records, work)),
  );
  const resource = resourceOf(plan);
  const seeder = backend.seederOf(records.store);
  if (resource)
    request
      .inject(MADE_UP_LOG)
      .markAsStored(request, (path, value) => keeperOf(path, value, resource, records, seeder));
  return upload?.isTaken ? afterKeeping(upload, answer) : answer;
}

/** The app may reload as soon as it has its answer. */
function afterKeeping({ id, file, files }: Upload, answer: Answer | undefined): Answer | undefined {
  const kept = files.keep(id, file);
  return kept && answer ? from(kept).pipe(mergeMap(() => answer)) : answer;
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
