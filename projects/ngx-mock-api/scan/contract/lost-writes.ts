import { meaningOf, VERBS } from 'ngx-mock-api/internal/conventions';
import { queryFieldsOf } from '../../openapi/src/answers/query-fields';
import type { Operation } from '../../openapi/src/document/operation';
import { inputOf } from '../../openapi/src/infer/bodies';
import { isWrite, lastWordOf, stepsOf } from '../../openapi/src/infer/endpoints';
import { correctionFor } from '../../openapi/src/infer/mends';
import type { Model } from '../../openapi/src/infer/model';
import type { Collection } from '../../openapi/src/infer/types';
import { propertyNamed } from '../../openapi/src/sample/records';
import { modelOf } from './model';

/** For each write of a contract that would answer 200 and change nothing, the entry of `operations` that stores it. */
export function lostWritesIn(document: object): string[] {
  const model = modelOf(document);
  return model.operations.filter((each) => isLost(each, model)).map((each) => correctionFor(each, model));
}

function isLost(operation: Operation, model: Model): boolean {
  const word = lastWordOf(stepsOf(operation.path));
  const onlyAsks = operation.method === 'POST' && /^(read|check)$/.test(meaningOf(VERBS, word) ?? '');
  if (!isWrite(operation) || onlyAsks) return false;
  try {
    if (model.accountPlanOf(operation)) return false;
    const plan = model.planOf(operation);
    if (plan.kind !== 'action') return plan.kind === 'sample';
    return !plan.effect && plan.property === undefined && !setsAProperty(operation, plan.route.collection);
  } catch {
    // A broken part of a contract is reported by the first request for it.
    return false;
  }
}

function setsAProperty(operation: Operation, { record }: Collection): boolean {
  const body = inputOf(operation)?.content.primary;
  const sent = [...(body?.properties.keys() ?? []), ...queryFieldsOf(operation).keys()];
  return !!body?.isOpen || sent.some((name) => propertyNamed(record, name));
}
