import { type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { essenceOf, formFields, isForm, isObject, preview, roundingIn } from 'ngx-mock-api/internal';
import { contentIn } from '../answers/layout';
import { isRecord } from '../infer/bodies';
import { asProperties, inputFor, partOf, MERGE_PATCH, variantsOf } from '../infer/inputs';

import type { Input, Resource } from '../infer/types';
import { isContainer, propertyNamed } from '../sample/records';
import { fromText } from '../schema/from-text';
import type { Shape } from '../schema/shape';
import { changesByJsonPatch, isJsonPatch, mergePatched } from './patches';
import { Refusal } from './refusal';
import { withRelatives } from './relatives';
import { type Row, without } from './rows';
import type { Task } from './task';
import { isFileId } from './uploads';

/** What a request says of a record, under the record's own names. It refuses a body that could not be kept. */
export function sentProperties(task: Task, resource: Resource): Row {
  const { operation, request } = task;
  const input = inputFor(operation, resource);
  const body = recordIn(task, input);
  const wrappers = input.layout && !resource.record.properties.has(input.layout.path[0]) ? input.layout.path : [];
  const { searchParams } = request.url;
  const inQuery = input.queryNames
    .filter((name) => searchParams.has(name))
    .map((name) => [name, searchParams.get(name)]);
  const [sent = {}] = [contentIn(body, wrappers), body].filter(isObject);
  const { upload } = task;
  // The field that has the file stands for its name, which is no value for a property that is to lead to it.
  const said = without({ ...Object.fromEntries(inQuery), ...sent }, [
    upload?.field ?? '',
    ...Object.keys(sent).filter(isFileId),
  ]);
  return { ...upload?.propertiesFor(resource, operation, request), ...checkedProperties(said, resource, input, task) };
}

/** The new value of each property that a request changes in a row, or in one part of it. `undefined` removes one. */
export function changesSentTo(row: Row, resource: Resource, task: Task, part?: string): Row {
  const { operation, request, records, body } = task;
  if (part !== undefined) {
    const earlier = isObject(row[part]) ? row[part] : {};
    const ofPart = partOf(resource, part);
    return { [part]: { ...earlier, ...changesSentTo(earlier, ofPart, task) } };
  }
  const input = inputFor(operation, resource);
  const { record, shapes } = resource;
  // An answer has to have something for a required property, and null is the nearest to nothing.
  const removal = (name: string): null | undefined => (shapes[0].primary.requires(name) ? null : undefined);
  if (request.method === 'PATCH' && isJsonPatch(body)) {
    const changes = changesByJsonPatch(withRelatives(records, resource, row, shapes[0]), body, record);
    return mapValues(checkedProperties(changes, resource, input, task), (value, name) =>
      value === undefined ? removal(name) : value,
    );
  }
  const sent = sentProperties(task, resource);
  if (input.isMergePatch || essenceOf(request.headers.get('Content-Type') ?? '') === MERGE_PATCH)
    return mapValues(sent, (value, name) => (value === null ? removal(name) : mergePatched(row[name], value)));
  const embedded = resource.references.map((reference) => reference.embedded);
  return mapValues(sent, (value, name) =>
    embedded.includes(name) ? value : mergedInto(row[name], value, record.property(name)),
  );
}

/** A value in the type of its property, where it was sent as text. */
export function checkedValue(value: unknown, property: Shape): unknown {
  if (value === null || value === undefined || property.accepts(value) || isContainer(property)) return value;
  if (value === '') return null;
  const converted = typeof value === 'object' ? undefined : fromText(property, [`${value}`]);
  return property.accepts(converted) ? converted : value;
}

/** Refuses a value that has a 64-bit number of the request rounded, wherever in the request that stood. */
export function unrounded<T>(value: T, request: MockRequest): T {
  const { body, url } = request;
  const text = isForm(body) ? formFields(body).join(' ') : contextOf(request).call.request.text;
  const rounding = roundingIn(value, `${url.href} ${text}`);
  if (rounding)
    throw new Refusal('bad request', rounding, { hint: 'Use a smaller number, or make it a string in the contract.' });
  return value;
}

function recordIn({ operation, request, body, upload }: Task, { takesRecord }: Input): Row {
  if (upload && !upload.field) return {};
  if (isObject(body)) return body;
  const isEmpty = request.body === null || request.body === undefined || request.body === '';
  if (!takesRecord || (isEmpty && !operation.requestBody?.required) || isJsonPatch(body)) return {};
  const found = isEmpty ? 'The request has no body' : `The body, ${preview(body)}, is no valid JSON object`;
  throw new Refusal('bad request', `${found}. Send a JSON object, as application/json.`);
}

function checkedProperties(sent: Row, { record, shapes }: Resource, input: Input, task: Task): Row {
  const entries = Object.entries(asProperties(sent, record)).flatMap(([name, given]): [string, unknown][] => {
    const property = record.properties.get(name);
    if (!property) return [[name, given]];
    const asSent = input.variants.flatMap(
      (variant) => variant.properties.get(propertyNamed(variant, name) ?? '') ?? [],
    );
    // Apps send a whole record back, and a server passes over what is its own to set.
    if (!asSent.length && property.parts.some((part) => part.has('readOnly'))) return [];
    const asAnswered = shapes.flatMap(variantsOf).flatMap((variant) => variant.properties.get(name) ?? []);
    if (asAnswered.some((shape) => shape.accepts(given))) return [[name, given]];
    const value = checkedValue(given, property);
    if (value === given && !task.isLenient && !isContainer(property)) refuseMisfit(name, value, asSent);
    return [[name, value]];
  });
  return unrounded(Object.fromEntries(entries), task.request);
}

/** A value that neither the request nor the answer may have is refused, since no answer could give it back. */
function refuseMisfit(name: string, value: unknown, asSent: readonly Shape[]): void {
  if (value === null || value === undefined || asSent.some((shape) => shape.accepts(value))) return;
  const mismatch = asSent.at(0)?.mismatchIn(value);
  if (mismatch)
    throw new Refusal('bad request', `"${name}" is ${mismatch.received}, but has to be ${mismatch.expected}.`);
}

/** An object with declared properties is changed one by one, and anything else as a whole. */
function mergedInto(earlier: unknown, value: unknown, shape: Shape): unknown {
  if (!isObject(earlier) || !isObject(value) || !isRecord(shape) || shape.alternatives.length > 2) return value;
  return {
    ...earlier,
    ...mapValues(value, (each, name) => mergedInto(earlier[name], each, shape.primary.property(name))),
  };
}

function mapValues(row: Row, change: (value: unknown, name: string) => unknown): Row {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, change(value, name)]));
}
