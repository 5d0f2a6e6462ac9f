import { inject } from '@angular/core';
import {
  type ɵExchange as Exchange,
  ɵMockServer as MockServer,
  type ɵReply as Reply,
  type ɵStep as Step,
} from 'ngx-mock-api';
import { counted, isJsonType, reasonOf } from 'ngx-mock-api/internal';
import { from, ignoreElements } from 'rxjs';
import type { Operation } from '../document/operation';
import { findingsIn, tellsOfRecords } from '../infer/findings';
import type { Backend } from './handler';
import { learn } from './learn';
import { Records } from './records';

/** Hears the real answers to a backend's operations, however they came to be real, and takes their records in. */
export function learningStep(
  { model, store: token, seeding, seederOf }: Backend,
  operationOf: (exchange: Exchange) => Operation | undefined,
): Step {
  const [server, store] = [inject(MockServer), inject(token)];
  server.needsRealAnswers = true;
  const tellingOperationOf = (exchange: Exchange): Operation | undefined => {
    const operation = operationOf(exchange);
    return operation && tellsOfRecords(operation, model.planOf(operation)) ? operation : undefined;
  };
  const take = (operation: Operation, { status, body }: Reply, { call }: Exchange): void => {
    const findings = findingsIn({ operation, plan: model.planOf(operation), url: call.request.url, status, body });
    const records = new Records(store, model.resources, seeding, { now: server.now() });
    store.transact(() => learn(findings, records, seederOf(store), seeding.users));
    const names = findings.flatMap((finding) => (finding.kind === 'record' ? finding.collection.name : []));
    const counts = [...new Set(names)].map(
      (name) => `${counted(names.filter((each) => each === name).length, 'record')} of "${name}"`,
    );
    if (counts.length) call.note(`Learned: ${counts.join(', ')}.`);
    server.databases.changes.next();
  };
  return {
    // Before the log, which shows what was learned.
    stage: 'rules',
    onRequest: (exchange) =>
      unlessBroken(exchange, () => tellingOperationOf(exchange)) ? { ...exchange, needsRealBody: true } : exchange,
    onReply: (reply, exchange) => {
      const operation = isRealSuccess(reply, exchange) && unlessBroken(exchange, () => tellingOperationOf(exchange));
      if (!operation) return undefined;
      const takeIn = (whole: Reply | undefined): void =>
        unlessBroken(exchange, () => take(operation, whole ?? reply, exchange));
      if (!reply.whole || !isJsonType(reply.fields['content-type'])) return takeIn(reply);
      // The app may ask about a record as soon as it has read the answer.
      return from(reply.whole.then(takeIn)).pipe(ignoreElements());
    },
  };
}

/** Also one that a handler has changed, since the app goes by what it got. */
function isRealSuccess({ status }: Reply, { call }: Exchange): boolean {
  const isSuccess = (each: number): boolean => each >= 200 && each < 300;
  return isSuccess(status) && !call.dataSource && call.realHeads.some((head) => isSuccess(head.status));
}

/** A fault of the contract must not keep a real answer from the app. */
function unlessBroken<T>({ call, log }: Exchange, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    const message = `Nothing was learned from ${call.request.method} ${call.request.url.pathname}: ${reasonOf(error)}`;
    call.note(message);
    log.warnOnce(message);
    return undefined;
  }
}
