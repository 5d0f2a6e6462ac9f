import { getIn, immutableJSONPatch, type JSONPatchOperation, parseJSONPointer } from 'immutable-json-patch';
import { isObject, reasonOf, show } from 'ngx-mock-api/internal';
import { propertyNamed, type RecordShape } from '../sample/records';
import { isEqual } from '../schema/scalar-rules';
import { Refusal } from './refusal';
import type { Row } from './rows';

const BLANKS: Readonly<Record<string, unknown>> = { array: [], object: {} };

export function isJsonPatch(body: unknown): body is JSONPatchOperation[] {
  return Array.isArray(body) && body.every((step) => isObject(step) && 'op' in step);
}

/** RFC 6902. It gives the properties that differ afterwards, with `undefined` for one that is gone. */
export function changesByJsonPatch(row: Row, steps: readonly JSONPatchOperation[], record: RecordShape): Row {
  // As on a server with typed records, a declared property is there even while it is empty.
  const blanks = [...record.properties].map(([name, { primary }]) => [name, row[name] ?? BLANKS[primary.type] ?? null]);
  const before: Row = { ...row, ...Object.fromEntries(blanks) };
  const after = steps.reduce((document: unknown, step) => applyStep(document, inOwnSpelling(step, record)), before);
  if (!isObject(after)) throw new Refusal('conflict', 'The patch leaves no object.');
  const changed = Object.keys({ ...before, ...after }).filter((name) => !isEqual(before[name], after[name]));
  return Object.fromEntries(changed.map((name) => [name, after[name]]));
}

/** RFC 7396. */
export function mergePatched(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const merged = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, mergePatched(merged.get(name), value));
  }
  return Object.fromEntries(merged);
}

/** The library passes over a path that is not there, and compares objects by the order of their keys. The RFC does neither. */
function applyStep(document: unknown, step: JSONPatchOperation): unknown {
  const path = parseJSONPointer(step.path);
  if (['add', 'replace', 'test'].includes(step.op) && !('value' in step))
    throw new Refusal('bad request', `The step "${step.op}" of a JSON Patch needs a "value".`);
  const hasTarget = ['add', 'move', 'copy'].includes(step.op) ? hasRoomAt(document, path) : has(document, path);
  if (!hasTarget) throw lacking(step.path);
  if ('from' in step && typeof step.from === 'string' && !has(document, parseJSONPointer(step.from)))
    throw lacking(step.from);
  if (step.op === 'test') {
    if (isEqual(getIn(document, path), step.value)) return document;
    throw new Refusal('conflict', `The patch tests ${show(step.path)} for ${show(step.value)}, which it is not.`);
  }
  try {
    return immutableJSONPatch(document, [step]);
  } catch (error) {
    throw new Refusal('bad request', `The patch cannot be applied: ${reasonOf(error)}.`);
  }
}

function has(value: unknown, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined) return true;
  return !!value && typeof value === 'object' && Object.keys(value).includes(name) && has((value as Row)[name], rest);
}

function hasRoomAt(document: unknown, path: readonly string[]): boolean {
  const [owner, name = ''] = [path.slice(0, -1), path.at(-1)];
  const container = has(document, owner) ? getIn(document, owner) : undefined;
  return Array.isArray(container)
    ? ['-', `${container.length}`, ...Object.keys(container)].includes(name)
    : isObject(container);
}

function lacking(pointer: string): Refusal {
  return new Refusal('conflict', `The patch names ${show(pointer)}, which the record lacks.`);
}

/** ASP.NET takes `/Name` for `name`, and a path without its first slash. */
function inOwnSpelling(step: JSONPatchOperation, record: RecordShape): JSONPatchOperation {
  if (typeof step.path !== 'string') throw new Refusal('bad request', 'Each step of a JSON Patch needs a "path".');
  if (!step.path) return step;
  const [first, ...rest] = step.path.split('/').slice(step.path.startsWith('/') ? 1 : 0);
  return { ...step, path: ['', propertyNamed(record, first) ?? first, ...rest].join('/') };
}
