import { HttpRequest } from '@angular/common/http';
import { classOf, isUrlEncoded, mayHaveBody } from 'ngx-mock-api/internal';
import { asHttpContent } from './bodies';

export type XhrBody = Document | XMLHttpRequestBodyInit | null;

const KNOWN_BODY = /^(Blob|File|FormData|URLSearchParams|ArrayBuffer|\w*Document)$/;

/** What `open` and `setRequestHeader` were given, after the real object has checked it. */
export interface Opened {
  readonly method: string;
  readonly url: URL;
  readonly headers: [string, string][];
}

/** What `send` makes of its argument before it looks at any state, which a `toString()` may change. */
export function checkedBody(body: XhrBody): XhrBody {
  if (classOf(ArrayBuffer.isView(body) ? body.buffer : body) === 'SharedArrayBuffer') {
    throw new TypeError('The body must not be shared memory.');
  }
  const isKnown = body === null || ArrayBuffer.isView(body) || KNOWN_BODY.test(classOf(body));
  return isKnown ? body : `${body}`;
}

/** The request that an `XMLHttpRequest` sends. */
export function requestOf(
  xhr: XMLHttpRequest,
  { method, url, headers: given }: Opened,
  sent: XhrBody,
): HttpRequest<unknown> {
  const headers = allowedHeaders(url, given);
  let body: unknown = mayHaveBody(method.toUpperCase()) ? sent : null;
  if (/Document$/.test(classOf(body))) {
    const [text, type] = serialise(body as Document);
    if (!headers.has('Content-Type')) headers.set('Content-Type', `${type};charset=UTF-8`);
    body = text;
  }
  const type = headers.get('Content-Type');
  // Text is always sent as UTF-8, and the browser corrects a type that says otherwise.
  if (type && (typeof body === 'string' || isUrlEncoded(body))) {
    headers.set('Content-Type', type.replace(/(;\s*charset=)(?!utf-8\b)("[^"]*"|[^;\s]+)/gi, '$1UTF-8'));
  }
  const content = asHttpContent(body, headers);
  const target = Object.assign(new URL(url), { username: '', password: '' });
  return new HttpRequest(method, target.href, content.body, {
    headers: content.headers,
    withCredentials: xhr.withCredentials,
    timeout: xhr.timeout || undefined,
    reportProgress: true,
  });
}

/** A `Request` drops the names that only the browser may set, such as `Cookie`. Jest's jsdom has none. */
function allowedHeaders({ origin }: URL, headers: [string, string][]): Headers {
  return new Headers(typeof Request === 'function' ? new Request(origin, { headers }).headers : headers);
}

function serialise(document: Document): [text: string, type: string] {
  const xml = new XMLSerializer();
  if (document.contentType !== 'text/html') return [xml.serializeToString(document), 'application/xml'];
  const parts = [...document.childNodes].map((node) =>
    'outerHTML' in node ? node.outerHTML : xml.serializeToString(node),
  );
  return [parts.join(''), 'text/html'];
}
