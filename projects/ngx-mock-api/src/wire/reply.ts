import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import type { Answer } from '../definitions/mock-table';
import { mockError, reasonOf, show } from '../messages';
import { copyBytes, isBlob, isJsonType, parseOrKeep, type Payload, sizeOf } from './payload';
import { checkStatus, standardPhrase } from './status';

export function bodyOf(answer: Answer): unknown {
  return answer instanceof HttpErrorResponse ? answer.error : answer.body;
}

/** Angular fills in "OK" or "Unknown Error" whatever the status, so neither counts as given. */
export function statusTextOf({ status, statusText }: Answer): string {
  return statusText === 'OK' || statusText === 'Unknown Error' ? standardPhrase(status) : statusText;
}

/** An answer as a server sends it: from here on, nothing that the handler does can change it. */
export class Reply {
  readonly status: number;
  readonly statusText: string;
  /** By lower-case name, without `Set-Cookie`. */
  readonly fields: Record<string, string> = {};
  readonly cookies: string[] = [];
  /** `null` without a body; `undefined` where the body is not known, or no longer. */
  payload: Payload | null | undefined = null;
  readonly size: number = 0;
  readonly #isJson: boolean = false;

  /** `quoteText` says that a string body is a JSON value, not the payload itself. */
  constructor(answer: Answer, method: string, quoteText: boolean) {
    const { status, headers } = answer;
    this.status = status;
    this.statusText = statusTextOf(answer);
    if (status === 0) return;
    checkStatus(status, 200);
    for (const name of headers.keys()) this.#addHeader(name.toLowerCase(), headers.getAll(name) ?? []);
    if (status === 204 || status === 304) return;

    const [payload, type] = status === 205 ? [null] : serialise(bodyOf(answer), quoteText);
    const size = payload === null ? 0 : sizeOf(payload);
    if (type) this.fields['content-type'] ??= type;
    if (method === 'HEAD') {
      if (size) this.fields['content-length'] ??= `${size}`;
      return;
    }
    this.fields['content-length'] = `${size}`;
    this.payload = payload;
    this.size = size;
    this.#isJson = type === JSON_TYPE || isJsonType(this.fields['content-type']);
  }

  /** Sorted by name, as a browser lists them. */
  get headers(): HttpHeaders {
    const sorted: Record<string, string> = {};
    for (const name of Object.keys(this.fields).sort()) sorted[name] = this.fields[name];
    return new HttpHeaders(sorted);
  }

  /** A fresh copy for JSON, else the payload. */
  get body(): unknown {
    return this.#isJson && typeof this.payload === 'string' ? parseOrKeep(this.payload) : this.payload;
  }

  #addHeader(name: string, values: readonly string[]): void {
    const value = values.map((item) => `${item}`.trim()).join(', ');
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[\0\r\n]/.test(value)) {
      throw mockError(`The header ${show(name)} cannot be sent. Use a plain name and a value on one line.`);
    }
    if (name === 'set-cookie') this.cookies.push(...values);
    else this.fields[name] = value;
  }
}

const JSON_TYPE = 'application/json';
const BYTES_TYPE = 'application/octet-stream';

function serialise(body: unknown, quoteText: boolean): [Payload | null, string?] {
  if (body === null || body === undefined) return [null];
  if (typeof body === 'string' && !quoteText) return [body, 'text/plain; charset=utf-8'];
  if (isBlob(body)) return [body, body.type || BYTES_TYPE];
  const bytes = copyBytes(body);
  if (bytes) return [bytes, BYTES_TYPE];
  try {
    const json = JSON.stringify(body) as string | undefined;
    if (json === undefined) throw mockError(`it is ${show(body)}`);
    return [json, JSON_TYPE];
  } catch (error) {
    throw mockError(`The body cannot be serialised as JSON (${reasonOf(error)}). Give plain data, text or bytes.`);
  }
}
