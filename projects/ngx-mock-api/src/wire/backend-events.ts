import { HttpErrorResponse, type HttpRequest, HttpResponse } from '@angular/common/http';
import { VERSION } from '@angular/core';
import type { Answer } from '../definitions/mock-table';
import { isBlob, type Payload, toBytes } from './payload';
import type { Reply } from './reply';
import { isSuccess } from './status';
import type { ResponseType, Transport } from './transport';

type Kind = Transport['kind'];
export type Head = NonNullable<ConstructorParameters<typeof HttpErrorResponse>[0]>;

/** A reply that is ready to read: `payload` is a `Blob` only where a `Blob` is asked for. */
export interface Reading {
  readonly reply: Reply;
  readonly payload: Payload;
  readonly as: ResponseType;
  readonly kind: Kind;
}

/** What the app's backend makes of a complete reply. */
export function finalEvent(reading: Reading, head: Head): Answer {
  const { reply, as, kind } = reading;
  let ok = isSuccess(reply.status);
  let body = kind === 'xhr' && reply.status === 204 ? null : readBody(reading);
  if (as === 'json' && typeof body === 'string') {
    const text = body;
    const json = text.startsWith(")]}'") ? text.replace(/^\)\]\}',?\n/, '') : text;
    try {
      body = json ? JSON.parse(json) : null;
    } catch (error) {
      if (kind === 'xhr') {
        body = ok ? { error, text } : text;
      } else if (ok) {
        const { headers, status, statusText, url } = head;
        return new HttpErrorResponse({ error, headers, status, statusText, url });
      } else {
        body = json;
      }
      ok = false;
    }
  }
  return ok ? new HttpResponse({ ...head, body }) : new HttpErrorResponse({ ...head, error: body });
}

function readBody(reading: Reading): unknown {
  const { reply, payload, as, kind } = reading;
  if (as === 'blob' || isBlob(payload)) {
    const type = reply.fields['content-type'] ?? '';
    // XHR drops the parameters, and takes a body without a type for XML.
    return new Blob([payload], { type: kind === 'xhr' ? type.split(';')[0].trim() || 'text/xml' : type });
  }
  if (as === 'arraybuffer') return new Uint8Array(toBytes(payload)).buffer;
  if (typeof payload !== 'string') return decoderFor(reading).decode(payload);
  return payload.startsWith('\ufeff') ? payload.slice(1) : payload;
}

export function decoderFor({ reply, payload, as, kind }: Reading): TextDecoder {
  const followsCharset = typeof payload !== 'string' && (kind === 'xhr' || (as === 'text' && +VERSION.major >= 22));
  try {
    return new TextDecoder(followsCharset ? /charset="?([\w-]+)/i.exec(reply.fields['content-type'])?.[1] : undefined);
  } catch {
    // Browsers read an unknown charset as UTF-8.
    return new TextDecoder();
  }
}

export function networkFailure(request: HttpRequest<unknown>, kind: Kind): HttpErrorResponse {
  if (kind === 'fetch') {
    return new HttpErrorResponse({ error: new TypeError('Failed to fetch'), status: 0, url: request.urlWithParams });
  }
  const error = typeof ProgressEvent === 'function' ? new ProgressEvent('error') : { type: 'error' };
  return new HttpErrorResponse({ error, status: 0, statusText: 'Unknown Error', url: request.url });
}

export function timeoutFailure(request: HttpRequest<unknown>, kind: Kind): HttpErrorResponse {
  const error = new DOMException(kind === 'xhr' ? 'Request timed out' : 'signal timed out', 'TimeoutError');
  return new HttpErrorResponse(
    kind === 'xhr'
      ? { error, status: 0, url: request.url, statusText: 'Request timeout' }
      : { error, status: 0, url: request.urlWithParams },
  );
}
