import { HttpErrorResponse, type HttpRequest, HttpResponse } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { charsetOf, decoderFor, essenceOf, isBlob, joinBytes, type Payload } from 'ngx-mock-api/internal';
import type { Client, Failure } from '../browser/client';
import type { Answer } from '../http/answer';
import { isSuccess } from '../http/status';

export type Head = NonNullable<ConstructorParameters<typeof HttpErrorResponse>[0]> & { readonly status: number };

/** How a backend reads a body. */
export interface Reading extends Pick<Client, 'kind' | 'readsAs'> {
  readonly contentType: string;
  /** A mock that gave text meant that text, whatever charset it named. */
  readonly isUtf8: boolean;
}

/** What the app's backend makes of a complete reply. */
export function finalAnswer(head: Head, pieces: readonly Payload[], reading: Reading): Answer {
  const body = reading.kind === 'xhr' && head.status === 204 ? null : readBody(pieces, reading);
  if (reading.readsAs !== 'json' || typeof body !== 'string') return answerWith(head, body);
  const json = body.startsWith(")]}'") ? body.replace(/^\)\]\}',?\n/, '') : body;
  try {
    return answerWith(head, json ? JSON.parse(json) : null);
  } catch (error) {
    const isXhr = reading.kind === 'xhr';
    // On Angular 19, the Fetch backend gives the parser's error whatever the status.
    if (!isSuccess(head.status) && (isXhr || +VERSION.major > 19)) return answerWith(head, isXhr ? body : json);
    const { headers, status, statusText, url } = head;
    return new HttpErrorResponse({ error: isXhr ? { error, text: body } : error, headers, status, statusText, url });
  }
}

export function textDecoderOf({ kind, readsAs, contentType, isUtf8 }: Reading): TextDecoder {
  const followsCharset = !isUtf8 && (kind === 'xhr' || (readsAs === 'text' && +VERSION.major >= 22));
  return decoderFor(followsCharset ? charsetOf(contentType) : undefined);
}

/** `begunAt` is the URL of an answer that the backend had begun to read. */
export function failureOf(
  reason: Failure,
  request: HttpRequest<unknown>,
  kind: Client['kind'],
  begunAt?: string,
): HttpErrorResponse {
  if (kind === 'fetch') {
    const error =
      reason === 'timeout'
        ? new DOMException('signal timed out', 'TimeoutError')
        : new TypeError(begunAt ? 'network error' : 'Failed to fetch');
    return new HttpErrorResponse(begunAt ? { error } : { error, status: 0, url: request.urlWithParams });
  }
  const url = begunAt ?? request.url;
  if (reason === 'timeout') {
    const error = new DOMException('Request timed out', 'TimeoutError');
    return new HttpErrorResponse({ error, status: 0, statusText: 'Request timeout', url });
  }
  const error = typeof ProgressEvent === 'function' ? new ProgressEvent('error') : { type: 'error' };
  return new HttpErrorResponse({ error, status: 0, statusText: 'Unknown Error', url });
}

function answerWith(head: Head, body: unknown): Answer {
  return isSuccess(head.status) ? new HttpResponse({ ...head, body }) : new HttpErrorResponse({ ...head, error: body });
}

function readBody(pieces: readonly Payload[], reading: Reading): unknown {
  const { kind, readsAs, contentType } = reading;
  if (readsAs === 'blob') {
    // XHR drops the parameters, and takes a body without a type for XML.
    return new Blob([...pieces], { type: kind === 'xhr' ? essenceOf(contentType) || 'text/xml' : contentType });
  }
  const [first = ''] = pieces;
  if (readsAs !== 'arraybuffer' && pieces.length < 2 && typeof first === 'string') {
    return first.startsWith('\ufeff') ? first.slice(1) : first;
  }
  const bytes = joinBytes(pieces.flatMap((piece) => (isBlob(piece) ? [] : [piece])));
  return readsAs === 'arraybuffer' ? bytes.buffer : textDecoderOf(reading).decode(bytes);
}
