import type { MockRequest, ɵCall as Call, ɵReply as Reply } from 'ngx-mock-api';
import { essenceOf, isForm, isJsonType, parseOrKeep, preview } from 'ngx-mock-api/internal';
import { isSequence } from '../answers/encode';
import { mediaForType } from '../document/media-types';
import { type Media, type Operation, separatorIn } from '../document/operation';
import { keysOf } from '../document/part';
import { fromFields } from '../schema/from-text';
import type { Direction } from '../schema/schema';
import { shapeAt } from '../schema/shape';
import type { Mismatch } from '../schema/visit';
import { fieldsOf, parameterFindings } from './parameter-check';
import { type Finding, whole } from './violation';

/** How a request differs from what its operation documents. */
export function requestFindings(
  operation: Operation,
  request: MockRequest,
  call: Call,
  ignoreCase: boolean,
): Finding[] {
  const findings = parameterFindings(operation, request, ignoreCase);
  const documented = operation.requestBody;
  if (!documented) return findings;
  const { payload, isPackedJson } = call.request;
  const unpacked = isPackedJson ? call.request.text?.replace(/^\ufeff/, '') : payload;
  const body = isForm(request.body) ? request.body : unpacked;
  const mismatches =
    payload === null
      ? whole(documented.required, 'a body', 'none')
      : bodyMismatches(operation, documented.media, request.headers.get('Content-Type') ?? '', body, 'request');
  return [...findings, ...mismatches.map((mismatch): Finding => ({ ...mismatch, in: 'request body' }))];
}

export function answerFindings(operation: Operation, { status, payload, fields }: Reply): Finding[] {
  const response = operation.response(status);
  if (!response) {
    // An operation that lists only its errors still has to succeed somehow.
    const isUnlistedSuccess = status < 300 && !operation.statuses.some((key) => key.startsWith('2'));
    const mismatches = whole(!isUnlistedSuccess, `one of ${operation.statuses.join(', ')}`, `${status}`);
    return mismatches.map((mismatch) => ({ ...mismatch, in: 'status' }));
  }
  if (payload === undefined || operation.method === 'HEAD' || [204, 205, 304].includes(status)) return [];
  // Generators list no content where they could not tell the type, so that allows any body.
  const media = operation.mediaOf(response);
  const wantsBody = media.some(({ schema }) => schema);
  const mismatches = payload
    ? bodyMismatches(operation, media, fields['content-type'] ?? '', payload, 'response')
    : whole(wantsBody, `a body with status ${status}`, 'none');
  return mismatches.map((mismatch) => ({ ...mismatch, in: 'response body' }));
}

function bodyMismatches(
  { contract }: Operation,
  media: readonly Media[],
  type: string,
  payload: unknown,
  direction: Direction,
): Mismatch[] {
  const isJson = isJsonType(type) && typeof payload === 'string';
  const value = isJson ? parseOrKeep(payload) : payload;
  const documented = mediaForType(media, type);
  if (!documented) {
    // A mock's bare string or bytes has not said what it is.
    const isUntyped =
      (isJson && typeof value === 'string') || ['', 'application/octet-stream'].includes(essenceOf(type));
    const mayBeOther = isUntyped && media.some((each) => !isJsonType(each.type));
    const types = media.map((each) => each.type).join(' or ');
    return whole(media.length > 0 && !mayBeOther, types, essenceOf(type) || 'no content type');
  }
  if (isSequence(type) || (documented.itemSchema && !documented.schema)) return [];
  if (isJson && value === payload) return whole(true, 'valid JSON', preview(payload));
  if (!documented.schema) return [];
  const shape = shapeAt(contract, documented.schema, direction);
  if (!isForm(value)) return isJson ? shape.mismatchesIn(value) : [];

  const fields = fromFields(shape, fieldsOf(value), (name) => separatorIn(documented, name));
  // A part that is a Blob may hold JSON, and cannot be read without making the request wait.
  const blobs = [...value].flatMap(([name, part]) => (typeof part === 'string' ? [] : name));
  return shape.mismatchesIn(fields).filter(({ place }) => !blobs.includes(keysOf(place)[0]));
}
