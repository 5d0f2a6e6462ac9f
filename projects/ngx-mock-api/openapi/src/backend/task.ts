import type { MockRequest } from 'ngx-mock-api';
import type { Entity } from 'ngx-mock-api/internal/made-up';
import type { Paging } from '../answers/paging';
import { pathKeysOf, sentIn } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { pathValues } from '../document/paths';
import { keyStatedIn } from '../infer/inputs';
import type { CollectionRoute, Plan, Resource } from '../infer/types';
import type { Records } from './records';
import { Refusal } from './refusal';
import type { Row } from './rows';
import type { Upload } from './uploads';
import type { Writer } from './writer';

/** One request, with all that it takes to carry it out. */
export interface Task {
  readonly operation: Operation;
  readonly request: MockRequest;
  /** The values of the path's parameters, in their order. */
  readonly keys: readonly string[];
  /** The body as data. */
  readonly body: unknown;
  readonly upload?: Upload;
  readonly isLenient: boolean;
  readonly records: Records;
  readonly writer: Writer;
}

/** What an operation has to show, before it is given the form of its answer. */
export type Outcome = {
  readonly resource: Resource;
  /** For the log. */
  readonly note?: string;
  /** Whether a write found no value to give the record. */
  readonly hadNothingToSet?: boolean;
} & (
  | { readonly row: Row; readonly isNew?: boolean; readonly hasOwnUrl?: boolean; readonly entity?: Entity }
  | { readonly rows: readonly Row[]; readonly paging: Paging }
  | { readonly values: readonly unknown[] }
);

export function taskOf(
  operation: Operation,
  { isLenient = false }: Pick<Plan, 'isLenient'>,
  request: MockRequest,
  writer: Writer,
  upload?: Upload,
): Task {
  const [keys, body] = [keysOfPath(operation, request), sentIn(request, operation)];
  return { operation, request, keys, body, upload, isLenient, records: writer.records, writer };
}

export function keysOfPath({ path }: Operation, { url }: MockRequest): string[] {
  const values = pathValues(path, url);
  return pathKeysOf(path).map(({ name }) => values?.get(name) ?? '');
}

/** The record whose key is in the path, or else in the query or the body. */
export function addressedRow(route: CollectionRoute, { records, request, keys, body }: Task): Row {
  const key = keys[route.depth] ?? keyStatedIn(request.url.searchParams, body, route.collection);
  if (key === undefined || key === null)
    throw new Refusal('bad request', `The request does not say which "${route.collection.key}" it means.`);
  return records.rowAt(route, keys, key);
}
