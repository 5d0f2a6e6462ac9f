import { HttpHeaders, type HttpResponse } from '@angular/common/http';
import { Injector } from '@angular/core';
import { type MockRequest, respond, sse, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { isObject, mockError, preview } from 'ngx-mock-api/internal';
import { concat, defer, forkJoin, map, mergeMap, type Observable, of, shareReplay, tap } from 'rxjs';
import type { OperationResult } from '../operations/handler';
import type { Outcome } from '../operations/outcome';
import type { SentOperation } from '../operations/sent-operation';
import { answerOnConnection } from './peers';
import type { SentRequest } from './sent-request';
import type { Arrival, Service } from './service';

type Answer = Observable<HttpResponse<unknown>>;

const MOST_IN_A_BATCH = 100;
const JSON_TYPE = 'application/json';
/** Under this type the status says whether an operation ran. Under plain JSON it is 200 either way. */
const RESPONSE_TYPE = 'application/graphql-response+json';
const EVENTS_TYPE = 'text/event-stream';
const NEEDS_CONNECTION = 'A subscription needs graphql-ws, or a request of its own that accepts text/event-stream.';

export function answerSingle(service: Service, sent: SentOperation, request: MockRequest): Answer {
  const accepted = request.headers.get('Accept')?.toLowerCase() ?? '';
  if (sent.type === 'mutation' && request.method === 'GET') {
    return failure(405, 'A mutation cannot be sent with GET. Send it with POST.', { Allow: 'POST' });
  }
  if (sent.type === 'subscription') {
    if (!accepted.includes(EVENTS_TYPE)) return failure(406, NEEDS_CONNECTION);
    return asEvents(answerOnConnection(sent, request, {}));
  }
  const onward = (): Observable<Outcome> => request.next().pipe(map((answer) => outcomesIn(answer, [answer.body])[0]));
  const respondWith = (outcome: Outcome): Answer => {
    // urql accepts events beside JSON, and graphql-sse nothing else.
    if (accepted.includes(EVENTS_TYPE) && !accepted.includes('json')) return asEvents(of(outcome));
    const type = accepted.trimStart().startsWith(RESPONSE_TYPE) ? RESPONSE_TYPE : JSON_TYPE;
    const status = outcome.isRefusal && type === RESPONSE_TYPE ? 400 : 200;
    return respond(outcome.result, { status, headers: headersOf([outcome], type) });
  };
  return service.answer(sent, arrivalOf(request, onward)).pipe(mergeMap(respondWith));
}

/** For a request that has no operation in it. The app may swallow the 400, so the developer is told as well. */
export function answerUnreadable(request: MockRequest): Answer {
  const { call, report } = contextOf(request);
  const message = 'The request is no valid JSON object with a "query".';
  call.note(message);
  report({ message: `${call.title} is refused: ${message}` });
  return failure(400, message);
}

/** The operations that the service does not take go on as a smaller batch. A failure of HTTP in any fails all. */
export function answerBatch(service: Service, batch: SentRequest, request: MockRequest): Answer {
  const { operations } = batch;
  if (operations.length > MOST_IN_A_BATCH)
    return failure(400, `The batch has more than ${MOST_IN_A_BATCH} operations.`);
  const others = operations.flatMap((sent, at) => (service.takes(sent) ? [] : [at]));
  const ofOthers = handOn(batch, others, request).pipe(shareReplay({ bufferSize: 1, refCount: true }));
  const outcomes = operations.map((sent, at): Observable<Outcome> => {
    if (others.includes(at)) return ofOthers.pipe(map((all) => all[others.indexOf(at)]));
    if (sent.type === 'subscription') return of({ result: { errors: [{ message: NEEDS_CONNECTION }] } });
    const onward = (): Observable<Outcome> => handOn(batch, [at], request).pipe(map(([outcome]) => outcome));
    return defer(() => service.answer(sent, arrivalOf(request, onward)));
  });
  const respondWith = (all: readonly Outcome[]): Answer =>
    respond(
      all.map(({ result }) => result),
      { headers: headersOf(all, JSON_TYPE) },
    );
  return forkJoin(outcomes).pipe(mergeMap(respondWith));
}

function handOn(batch: SentRequest, positions: readonly number[], request: MockRequest): Observable<Outcome[]> {
  const { call, nextWith } = contextOf(request);
  const { route } = call;
  const read = (answer: HttpResponse<unknown>): Outcome[] => {
    const { body } = answer;
    if (Array.isArray(body) && body.length === positions.length) return outcomesIn(answer, body);
    throw mockError(`A batch of ${positions.length} went on, and its answer is no list of as many: ${preview(body)}`);
  };
  const takeBack = (): void => {
    const names = positions.map((at) => batch.operations[at].name ?? 'one without a name');
    call.note(`Of the batch, ${names.join(', ')} went on to ${call.route ?? 'the real server'}.`);
    Object.assign(call, { route, outcome: 'mocked' });
  };
  return defer(() => nextWith(batch.bodyWith(positions))).pipe(map(read), tap(takeBack));
}

function outcomesIn({ headers }: HttpResponse<unknown>, results: readonly unknown[]): Outcome[] {
  if (!results.every(isObject)) throw mockError(`What came after it gave no GraphQL result: ${preview(results[0])}`);
  return results.map((result, at) => ({ result: result as OperationResult, headers: at ? undefined : headers }));
}

function arrivalOf(request: MockRequest, onward: Arrival['onward']): Arrival {
  return { request, connectionParams: {}, injector: request.inject(Injector), onward };
}

function headersOf(outcomes: readonly Outcome[], type: string): HttpHeaders {
  let all = new HttpHeaders({ 'Content-Type': `${type}; charset=utf-8` });
  for (const { headers } of outcomes) {
    // The others describe a body that is written anew.
    const names = headers?.keys().filter((name) => !/^(content|transfer)-/i.test(name)) ?? [];
    for (const name of names) all = all.append(name, headers?.getAll(name) ?? []);
  }
  return all;
}

/** As graphql-sse sends them when each operation has a connection of its own. */
function asEvents(outcomes: Observable<Outcome>): Answer {
  const results = outcomes.pipe(map(({ result }) => ({ event: 'next', data: result })));
  return sse(concat(results, of({ event: 'complete', data: '' })));
}

function failure(status: number, message: string, headers?: Record<string, string>): Answer {
  return respond({ errors: [{ message }] }, { status, headers });
}
