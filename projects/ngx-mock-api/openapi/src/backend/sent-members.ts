import { type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { formFields, isForm, isJsonType, isObject, preview, roundingIn } from 'ngx-mock-api/internal';
import { nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { contentIn } from '../answers/layout';
import { membersFromPatch, sentIn, underOwnNames } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { inputOf } from '../resources/bodies';
import type { Resource } from '../resources/model';
import { isContainer, memberNamed, type RecordShape } from '../sample/records';
import { fromText } from '../schema/from-text';
import type { Shape } from '../schema/shape';
import { Refusal } from './refusal';
import type { Row } from './rows';

/** What a request says of a record, under the record's own names. It refuses a body that could not be kept. */
export function sentMembers(
  operation: Operation,
  request: MockRequest,
  resource: Pick<Resource, 'record' | 'subject'>,
): Row {
  const { record, subject } = resource;
  const layout = inputOf(operation, subject);
  const input = layout?.content.usual;
  const body = bodyOf(operation, request);
  const path = layout && !record.members.has(layout.path[0]) ? layout.path : [];
  const [sent = {}] = [contentIn(body, path), body].filter(isObject);
  const entries = Object.entries(underOwnNames({ ...membersInQuery(operation, request, record), ...sent }, record));
  const kept = entries.flatMap(([name, value]): [string, unknown][] => {
    const member = record.members.get(name);
    if (!member) return /password/i.test(name) || name === '__proto__' ? [] : [listOfKeys(name, value, record)];
    const asSent = input && memberNamed(input, name);
    // Apps send a whole record back, and a server passes over what is its own to set.
    if (asSent === undefined && member.parts.some((part) => part.has('readOnly'))) return [];
    return [[name, checked(name, value, member, asSent === undefined ? undefined : input?.member(asSent))]];
  });
  return unrounded(Object.fromEntries(kept), request);
}

/** Refuses a value that has a 64-bit number of the request rounded, wherever in the request that stood. */
export function unrounded<T>(value: T, request: MockRequest): T {
  const { body, url } = request;
  const text = isForm(body) ? formFields(body).join(' ') : contextOf(request).call.request.text;
  const rounding = roundingIn(value, `${url.href} ${text}`);
  if (rounding)
    throw new Refusal('bad request', rounding, 'Use a smaller number, or make it a string in the contract.');
  return value;
}

function bodyOf(operation: Operation, request: MockRequest): Row {
  const { media = [], required = false } = operation.requestBody ?? {};
  const sent = sentIn(request, operation);
  const takesRecord =
    media.some(({ type }) => isJsonType(type) || /form|\*/.test(type)) &&
    (inputOf(operation)?.body.usual.type ?? 'object') === 'object';
  if (isObject(sent)) return sent;
  if (Array.isArray(sent) && request.method === 'PATCH' && sent.every((step) => isObject(step) && 'op' in step))
    return membersFromPatch(sent);
  const isEmpty = request.body === null || request.body === undefined || request.body === '';
  if (!takesRecord || (isEmpty && !required)) return {};
  const found = isEmpty ? 'The request has no body' : `The body, ${preview(sent)}, is no valid JSON object`;
  throw new Refusal('bad request', `${found}. Send a JSON object, as application/json.`);
}

function membersInQuery({ parameters }: Operation, { url }: MockRequest, record: RecordShape): Row {
  const names = parameters.filter(
    (each) => each.in === 'query' && url.searchParams.has(each.name) && memberNamed(record, each.name),
  );
  return Object.fromEntries(names.map(({ name }) => [name, url.searchParams.get(name)]));
}

/** `tagIds` fills `tags`, where answers have only that. */
function listOfKeys(name: string, value: unknown, record: RecordShape): [string, unknown] {
  const noun = /^(.+)_ids$/.exec(wordsOf(name))?.[1];
  const own = [...record.members.keys()].find((other) => noun !== undefined && nounOf(other) === nounOf(noun));
  return [own !== undefined && Array.isArray(value) ? own : name, value];
}

/** A value that neither the request nor the answer may have is refused, since no answer could give it back. */
function checked(name: string, value: unknown, member: Shape, asSent: Shape | undefined): unknown {
  if (value === null || member.accepts(value) || isContainer(member)) return value;
  if (value === '') return null;
  const converted = typeof value === 'object' ? undefined : fromText(member, [`${value}`]);
  if (member.accepts(converted)) return converted;
  const mismatch = asSent?.mismatchIn(value);
  if (!mismatch) return value;
  throw new Refusal('bad request', `"${name}" is ${mismatch.received}, but has to be ${mismatch.expected}.`);
}
