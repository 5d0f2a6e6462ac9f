import type { HttpHeaders } from '@angular/common/http';
import {
  copyBytes,
  isBlob,
  isHeaderName,
  isJsonType,
  mockError,
  type Payload,
  show,
  sizeOf,
  SWITCHING_PROTOCOLS,
} from 'ngx-mock-api/internal';
import { type Answer, bodyOf, statusTextOf } from './answer';
import { asJson, asPayload, Chunks, type Talk } from './chunks';
import type { ReplyParts } from './reply';
import { checkStatus, isSuccess } from './status';

const JSON_TYPE = 'application/json';
const TEXT_TYPE = 'text/plain; charset=utf-8';
const BYTES_TYPE = 'application/octet-stream';

/**
 * An answer as a server sends it. `quoteText` says that a string body is a JSON value, not the payload itself.
 * Throws for what no server could send.
 */
export function encodeAnswer(answer: Answer, method: string, quoteText: boolean, content = bodyOf(answer)): ReplyParts {
  const { status } = answer;
  const statusText = statusTextOf(answer);
  if (status === 0) return { statusText };
  const { fields, setCookies } = encodeHeaders(answer.headers);
  const head = { status, statusText, fields, setCookies };
  if (status === SWITCHING_PROTOCOLS && typeof content === 'function') {
    if (method !== 'WS') throw mockError('Only a route under the key WS can answer with socket().');
    return { ...head, chunks: new Chunks('socket', content as Talk, asPayload) };
  }
  checkStatus(status, 200);
  if (method === 'WS' && isSuccess(status)) {
    throw mockError('Its answer opens no socket. Return socket(talk) to accept, or an error status to refuse.');
  }
  if (status === 204 || status === 304) return head;

  const body = status === 205 ? null : content;
  if (body instanceof Chunks) {
    delete fields['content-length'];
    if (method === 'HEAD') return head;
    fields['transfer-encoding'] = 'chunked';
    return { ...head, chunks: body };
  }
  const [payload, type] = serialise(body, quoteText);
  const size = payload === null ? 0 : sizeOf(payload);
  const isBareText = type === TEXT_TYPE && !fields['content-type'];
  if (type) fields['content-type'] ??= type;
  if (method === 'HEAD') {
    if (size) fields['content-length'] ??= `${size}`;
    return head;
  }
  fields['content-length'] = `${size}`;
  const isJson = type === JSON_TYPE || isJsonType(fields['content-type']);
  return { status, statusText, fields, setCookies, payload, size, isJson, isBareText };
}

function encodeHeaders(headers: HttpHeaders): { fields: Record<string, string>; setCookies: string[] } {
  const fields: Record<string, string> = {};
  const setCookies: string[] = [];
  for (const given of headers.keys()) {
    const name = given.toLowerCase();
    const values = headers.getAll(name) ?? [];
    const value = values.map((item) => `${item}`.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '')).join(', ');
    if (!isHeaderName(name) || /[\0\r\n]/.test(value)) {
      throw mockError(`The header ${show(name)} cannot be sent. Use a plain name and a value on one line.`);
    }
    if (name === 'set-cookie') setCookies.push(...values);
    // The obsolete twin sets nothing, and no script may see it either.
    else if (name !== 'set-cookie2') fields[name] = value;
  }
  return { fields, setCookies };
}

function serialise(body: unknown, quoteText: boolean): [payload: Payload | null, type?: string] {
  if (body === null || body === undefined) return [null];
  if (typeof body === 'string' && !quoteText) return [body, TEXT_TYPE];
  if (isBlob(body)) return [body, body.type || BYTES_TYPE];
  const bytes = copyBytes(body);
  return bytes ? [bytes, BYTES_TYPE] : [asJson(body), JSON_TYPE];
}
