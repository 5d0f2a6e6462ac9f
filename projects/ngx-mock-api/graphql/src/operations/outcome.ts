import { type HttpHeaders, HttpResponse } from '@angular/common/http';
import { isObject, mockError, preview } from 'ngx-mock-api/internal';
import type { OperationError, OperationResult } from './handler';

/** A result on its way to a transport. */
export interface Outcome {
  readonly result: OperationResult;
  readonly headers?: HttpHeaders;
  /** The operation was turned down before it ran. */
  readonly isRefusal?: boolean;
}

const MEMBERS = ['data', 'errors', 'extensions'];

export function refusal(errors: readonly OperationError[]): Outcome {
  return { result: { errors }, isRefusal: true };
}

/** Throws an answer that is a failure of HTTP, and an error for what is no result. */
export function outcomeOf(value: unknown): Outcome {
  if (!(value instanceof HttpResponse)) return { result: checked(value) };
  if (!value.ok) throw value;
  return { result: checked(value.body), headers: value.headers };
}

function checked(value: unknown): OperationResult {
  const keys = isObject(value) ? Object.keys(value) : [];
  if (!keys.length || keys.some((key) => !MEMBERS.includes(key))) {
    throw mockError(
      `It gave ${preview(value)}, which is no GraphQL result. Give { data } or { errors: [{ message }] }.`,
    );
  }
  return value as OperationResult;
}
