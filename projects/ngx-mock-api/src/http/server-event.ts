import { badValue, isObject, mockError, preview } from 'ngx-mock-api/internal';
import { asJson } from './chunks';

/** One server-sent event. */
export interface ServerEvent {
  /** Text as it is, and anything else as JSON. Without it, the app hears nothing. */
  readonly data?: unknown;
  /** The type to listen for. `message` unless given. */
  readonly event?: string;
  /** Comes back as the header `Last-Event-ID` when the app reconnects. */
  readonly id?: string | number;
  /** The milliseconds that the app waits before it reconnects. */
  readonly retry?: number;
  readonly comment?: string;
}

const FIELDS = ['data', 'event', 'id', 'retry', 'comment'];
const LINE_BREAK = /\r\n|[\r\n]/;

/** Every line gets its field's name, so no value can start another field or event. */
export function encodeEvent(value: unknown): string {
  if (!isObject(value) || !Object.keys(value).every((name) => FIELDS.includes(name))) {
    throw mockError(`${preview(value)} is no event. Give { data }, with event, id, retry or comment beside it.`);
  }
  const { data, event, id, retry, comment } = value as ServerEvent;
  if (retry !== undefined && !(Number.isSafeInteger(retry) && retry >= 0)) {
    throw badValue('An event\'s "retry"', retry, 'whole milliseconds from 0');
  }
  const fields = [
    linesOf('', comment),
    oneLine('event', event),
    oneLine('id', id),
    oneLine('retry', retry),
    linesOf('data', typeof data === 'string' || data === undefined ? data : asJson(data)),
  ];
  return `${fields.join('')}\n`;
}

function linesOf(name: string, text: string | number | undefined): string {
  if (text === undefined) return '';
  return `${name}: ${`${text}`.split(LINE_BREAK).join(`\n${name}: `)}\n`;
}

function oneLine(name: string, value: string | number | undefined): string {
  if (value === null) return '';
  if (/[\0\r\n]/.test(`${value}`)) throw badValue(`An event's "${name}"`, value, 'text on one line');
  return linesOf(name, value);
}
