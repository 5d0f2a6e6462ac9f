import { HttpErrorResponse } from '@angular/common/http';
import { defer, type MonoTypeOperatorFunction, type Observable, throwError } from 'rxjs';
import { badValue, checkKeys } from 'ngx-mock-api/internal';
import { checkStatus, standardPhrase } from '../http/status';
import { latency, trailingDelays } from './latency';

export interface FailureOptions {
  /** The share of requests that fail, from 0 to 1. All of them unless given. */
  readonly rate?: number;
  /** Stands in for `Math.random`, to make the failures repeatable. */
  readonly random?: () => number;
}

/**
 * Gives an HTTP error in place of the answer, without subscribing to the source.
 *
 * ```ts
 * next().pipe(failWith(502, { code: 'gateway' }, { rate: 0.3 }));
 * ```
 */
export function failWith<T>(status: number, body?: unknown, options?: FailureOptions): MonoTypeOperatorFunction<T> {
  checkStatus(status, 300);
  return failure(() => new HttpErrorResponse({ status, statusText: standardPhrase(status), error: body }), options);
}

/**
 * Gives a network failure in place of the answer, without subscribing to the source.
 *
 * ```ts
 * next().pipe(latency(2000), disconnect());
 * ```
 */
export function disconnect<T>(options?: FailureOptions): MonoTypeOperatorFunction<T> {
  return failure(() => new HttpErrorResponse({ status: 0 }), options);
}

function failure<T>(createError: () => HttpErrorResponse, options: FailureOptions = {}): MonoTypeOperatorFunction<T> {
  checkKeys(options, ['rate', 'random'], 'option');
  const { rate = 1, random = Math.random } = options;
  if (!(typeof rate === 'number' && rate >= 0 && rate <= 1)) {
    throw badValue('The rate', rate, 'a share from 0 to 1, such as 0.3 for 30%');
  }
  return (source) => {
    const delays = trailingDelays.get(source) ?? [];
    const failed = delays.reduce<Observable<T>>((error, delay) => error.pipe(latency(delay)), throwError(createError));
    const result = defer(() => (rate === 1 || random() < rate ? failed : source));
    trailingDelays.set(result, delays);
    return result;
  };
}
