import { type Injector, runInInjectionContext } from '@angular/core';
import { mockError, show } from 'ngx-mock-api/internal';
import { from, isObservable, mergeMap, Observable, of, Subscription, throwError } from 'rxjs';
import type { Route } from '../definitions/route';
import { isAnswer } from '../http/answer';
import type { Exchange } from './exchange';
import { takeBack } from './lent-answers';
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

function firstAnswerOf(source: Observable<unknown>, { exchange, receiver, route, injector }: Run): Observable<Result> {
  return new Observable((subscriber) => {
    const waiting = new Subscription();
    const endWith = (result: () => Result): void => {
      if (waiting.closed) return;
      waiting.unsubscribe();
      subscriber.next(result());
      subscriber.complete();
    };
    const onError = (error: unknown): void =>
      endWith(() => (isAnswer(error) ? takeBack(error, exchange) : fault(exchange, `The mock ${route.name}`, error)));
    const onValue = (value: unknown): void => {
      if (isAnswer(value)) endWith(() => takeBack(value, exchange));
      else onError(mockError(`It gave ${show(value)}, which is no HttpResponse. Return respond(body).`));
    };
    const onComplete = (): void => {
      if (!waiting.closed) onError(mockError('It completed without an answer. Emit one, as respond(body) does.'));
    };
    const listen = (): Subscription => source.subscribe({ next: onValue, error: onError, complete: onComplete });

    subscriber.add(waiting);
    waiting.add(injector ? runInInjectionContext(injector, listen) : listen());
    // It is a mock that will answer, so the upload need not wait for a slow one.
    if (receiver === 'caller') exchange.caller.upload?.(bandwidthOf(exchange));
  });
}

function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}
