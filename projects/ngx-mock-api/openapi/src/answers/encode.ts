import { essenceOf, isJsonType, isObject, isTextType, parseOrKeep } from 'ngx-mock-api/internal';
import { wordsOf } from 'ngx-mock-api/internal/conventions';
import { isAboutPictures } from 'ngx-mock-api/internal/made-up';
import type { Shape } from '../schema/shape';
import { toXml } from './xml';

const EVENT_FIELDS = ['data', 'event', 'id', 'retry', 'comment'];

/** The type to answer with, where the document gives a range such as `image/*`. */
export function concreteType(type: string, shape: Shape | undefined, path: string): string {
  const essence = essenceOf(type);
  if (!essence.includes('*')) return type;
  if (essence.startsWith('text/')) return 'text/plain';
  if (essence.startsWith('image/')) return 'image/png';
  const mayBeJson = /^(\*|application)\//.test(essence);
  if (mayBeJson && shape?.format !== 'binary') return 'application/json';
  return (essence === '*/*' && fileTypeIn(path)) || 'application/octet-stream';
}

/** The kind of file that a path speaks of. */
export function fileTypeIn(path: string): string | undefined {
  const words = wordsOf(path);
  if (isAboutPictures(words)) return 'image/png';
  const extension = /(?:^|_)(pdf|zip)(?:_|$)/.exec(words)?.[1];
  return extension && `application/${extension}`;
}

export function isFile(type: string, shape: Shape | undefined): boolean {
  const isData = !!shape && !shape.isOpen && shape.primary.type !== 'string';
  return (
    essenceOf(type) === 'image/svg+xml' ||
    (!isJsonType(type) && !isTextType(type) && !isSequence(type) && (!isData || /^(image|audio)\/|pdf|zip/.test(type)))
  );
}

/** A string beside a content type is the raw payload, so a JSON string has to be quoted here. */
export function payloadOf(value: unknown, type: string, shape: Shape | undefined): unknown {
  if (isSequence(type) && !isWrittenOut(value, type)) return sequenceOf([value].flat(), type);
  if (isJsonType(type)) {
    // Many documents give a JSON example as the text of one.
    const parsed = typeof value === 'string' && shape?.primary.type !== 'string' ? parseOrKeep(value) : value;
    return parsed && typeof parsed === 'object' ? parsed : JSON.stringify(value);
  }
  if (typeof value === 'string') return value;
  return /[/+]xml$/.test(essenceOf(type)) ? toXml(shape?.name ?? 'response', value) : JSON.stringify(value);
}

export function isSequence(type: string): boolean {
  return /^text\/event-stream$|[/+-](ndjson|jsonl|jsonlines|json-seq)$|^application\/stream\+json$/.test(
    essenceOf(type),
  );
}

/** A sequence, as events or as lines of JSON. */
export function sequenceOf(items: readonly unknown[], type: string): string {
  if (essenceOf(type) === 'text/event-stream') return items.map(eventOf).join('');
  const start = essenceOf(type).endsWith('json-seq') ? '\x1e' : '';
  return items.map((item) => `${start}${JSON.stringify(item)}\n`).join('');
}

/** An example may be the very text of a sequence. */
function isWrittenOut(value: unknown, type: string): boolean {
  if (typeof value !== 'string') return false;
  return essenceOf(type) === 'text/event-stream' ? /^(data|event|id|retry)?:/m.test(value) : /^\W?\s*[[{"]/.test(value);
}

function eventOf(item: unknown): string {
  const isEvent = isObject(item) && 'data' in item && Object.keys(item).every((name) => EVENT_FIELDS.includes(name));
  const fields = isEvent ? item : { data: item };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    (typeof value === 'string' ? value : JSON.stringify(value)).split('\n').map((line) => `${name}: ${line}\n`),
  );
  return `${lines.join('')}\n`;
}
