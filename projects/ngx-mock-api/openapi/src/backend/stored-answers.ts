import { inject, type InjectionToken } from '@angular/core';
import { type MockHandler, type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import type { ɵStore as Store } from 'ngx-mock-api/rest';
import { choiceFor, hasPreference, successOf } from '../answers/choice';
import { concreteType, isFile } from '../answers/encode';
import type { Facts } from '../answers/facts';
import { type Answer, answerWith, generatedAnswers } from '../answers/generated-answers';
import type { Body } from '../answers/sampled-body';
import type { Operation } from '../document/operation';
import type { Resources } from '../resources/find-resources';
import type { Role } from '../resources/model';
import { roleOf } from '../resources/roles';
import type { Shape } from '../schema/shape';
import { type Outcome, perform } from './perform';
import { Records, StoredOtherwise } from './records';
import { answerRefusal, Refusal } from './refusal';
import { cutTo, listBody, recordBody } from './stored-body';

export interface Backend {
  readonly resources: Resources;
  readonly store: InjectionToken<Store>;
  readonly seed: number;
}

/** The handler of an operation, which works on the database where its role is known, and else samples. */
export function storedAnswers(operation: Operation, { resources, store, seed }: Backend): MockHandler {
  let sample: MockHandler | undefined;
  let known: { readonly role?: Role } | undefined;
  return (request) => {
    const { call } = contextOf(request);
    const sampled = (why: string): ReturnType<MockHandler> => {
      call.dataSource = 'sampled';
      call.note(`Sampled: ${why}.`);
      return (sample ??= generatedAnswers(operation, seed))(request);
    };
    if (hasPreference(request)) return sampled('the request has a Prefer header');
    const { role } = (known ??= { role: roleOf(operation, resources) });
    if (!role) return sampled('no resource is known for this operation');
    const records = new Records(inject(store), resources, seed);
    call.dataSource = 'stored';
    try {
      const answer = records.store.transact(() => {
        const outcome = perform(role, records, operation, request);
        call.note(`Stored: in "${outcome.resource.name}".`);
        return answerFor(outcome, role, records, operation, request);
      });
      return answer ?? (sample ??= generatedAnswers(operation, seed))(request);
    } catch (error) {
      if (error instanceof StoredOtherwise)
        return sampled(`the stored "${error.message}" has another form. Reset to replace it`);
      if (!(error instanceof Refusal)) throw error;
      call.note('Stored: nothing was changed.');
      return answerRefusal(error, operation, request, seed);
    }
  };
}

/** `undefined` where the answer has no place for data, as a file or a bare example has none. */
function answerFor(
  outcome: Outcome,
  role: Role,
  records: Records,
  operation: Operation,
  request: MockRequest,
): Answer | undefined {
  const isNew = 'isNew' in outcome;
  const status = statusOf(operation, isNew);
  const choice = choiceFor(operation, status, request.headers.get('Accept'));
  const { media, shape } = choice;
  if (media && (!shape || isFile(concreteType(media.type, shape, operation.path), shape))) return undefined;
  const isAddressable = isNew && role.does === 'create' && role.home.hasItems;
  const location = isAddressable ? locationOf(request.url, outcome.row[role.home.collection.key]) : undefined;
  const facts = { status, url: request.url, location };
  const body = shape ? bodyOf(outcome, records, shape, facts) : { value: null, facts };
  return answerWith(operation, choice, body, request, records.seed);
}

function bodyOf(outcome: Outcome, records: Records, shape: Shape, facts: Facts): Body {
  const { resource } = outcome;
  if ('row' in outcome) return recordBody(records, resource, outcome.row, shape, facts);
  if ('values' in outcome) {
    const list = { resource, items: outcome.values, paging: { names: {}, firstPage: 1 as const } };
    return listBody(list, shape, facts, records.seed, (value) => value);
  }
  const list = { ...outcome, items: outcome.rows };
  return listBody(list, shape, facts, records.seed, (row, rowShape) => cutTo(rowShape, records, resource, row));
}

/** Where an operation has both, 201 is for a new record and another success for the rest. */
function statusOf(operation: Operation, isNew: boolean): number {
  const successes = operation.statuses.filter((key) => /^2\d\d$/.test(key)).sort();
  return Number(successes.find((key) => (key === '201') === isNew) ?? successOf(operation));
}

function locationOf({ origin, pathname }: URL, key: unknown): string {
  const [, start, slash] = /^(.*?)(\/?)$/s.exec(pathname) ?? [];
  return `${origin}${start}/${encodeURIComponent(`${key}`)}${slash}`;
}
