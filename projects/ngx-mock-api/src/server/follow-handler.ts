import type { Injector } from '@angular/core';
import { isPromiseLike, mockError } from 'ngx-mock-api/internal';
import { from, isObservable, mergeMap, Observable, of, Subscription, throwError } from 'rxjs';
import type { Route } from '../definitions/route';
import { type Answer, bodyOf, isAnswer } from '../http/answer';
import type { Exchange } from './exchange';
import { asError, mistakeInBody, notAnAnswer } from './handler-mistakes';
import { takeBack } from './lent-answers';
import { runNested } from './nesting';
import { Onward } from './onward';
import { fault, type Receiver, type Result } from './result';
import { bandwidthOf } from './timing';

/** A handler that has run. */
interface Run {
  readonly exchange: Exchange;
  readonly receiver: Receiver;
  readonly route: Route;
  /** The injection context, which ends at the handler's first `await`. */
  readonly injector?: Injector;
}

/** Finds the result in whatever a handler returned. */
export function followHandler(returned: unknown, run: Run): Observable<Result> {
  // The handler steps out of the way, which is how a real answer passes untouched.
  if (returned instanceof Onward) return returned.goOn(run.receiver);
  if (!isPromiseLike(returned)) return firstAnswerOf(isObservable(returned) ? returned : of(returned), run);
  const settled = Promise.resolve(returned).catch((error: unknown) => throwError(() => error));
  return from(settled).pipe(mergeMap((value) => followHandler(value, { ...run, injector: undefined })));
}

function firstAnswerOf(source: Observable<unknown>, run: Run): Observable<Result> {
  const { exchange, receiver, route, injector } = run;
  return new Observable((subscriber) => {
    const waiting = new Subscription();
    const endWith = (result: () => Result): void => {
      if (waiting.closed) return;
      waiting.unsubscribe();
      subscriber.next(result());
      subscriber.complete();
    };
    const onError = (error: unknown): void =>
      endWith(() =>
        isAnswer(error) ? resultOf(error, run) : fault(exchange, `The mock ${route.name}`, asError(error)),
      );
    const onValue = (value: unknown): void => {
      if (isAnswer(value)) endWith(() => resultOf(value, run));
      else onError(notAnAnswer(value));
    };
    const onComplete = (): void => {
      if (!waiting.closed) onError(mockError('It completed without an answer. Emit one, as respond(body) does.'));
    };
    const listen = (): Subscription => source.subscribe({ next: onValue, error: onError, complete: onComplete });

    subscriber.add(waiting);
    waiting.add(injector ? runNested(exchange.nesting, injector, listen) : listen());
    // It is a mock that will answer, so the upload need not wait for a slow one.
    if (receiver === 'caller') exchange.caller.upload?.(bandwidthOf(exchange));
  });
}

function resultOf(answer: Answer, { exchange, route }: Run): Result {
  const result = takeBack(answer, exchange);
  const mistake = result === answer && answer.status > 0 && mistakeInBody(bodyOf(answer));
  if (mistake) {
    // Such a mock has always answered, so it is no fault, and does not fail a spec.
    const message = `${route.name} does not send what it seems to: ${mistake}`;
    exchange.call.note(message);
    exchange.log.warnOnce(message);
  }
  return result;
}
