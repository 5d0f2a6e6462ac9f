import { HttpErrorResponse, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { decode, headerFields, isForm, mayHaveBody, parseReceived } from 'ngx-mock-api/internal';

/** Header fields by lower-case name. Only `set-cookie` has a list. */
export type Fields = Record<string, string | string[]>;

/** A request as a front got it. */
export interface Incoming {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array<ArrayBuffer> | null;
}

export interface Head {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Fields;
}

const OF_ONE_CONNECTION = /^((proxy-)?connection|keep-alive|transfer-encoding|upgrade|te|trailer|expect|host|:.*)$/;

/** What a real server answered. Where no handler reads it, its body is left as a stream. A whole one has been unpacked. */
export class WireAnswer extends RealAnswer {
  readonly head: Head;

  constructor(
    { status, statusText, headers }: Head,
    readonly body: Uint8Array<ArrayBuffer> | AsyncIterable<Uint8Array> | null,
  ) {
    const bytes = body instanceof Uint8Array ? body : undefined;
    const head = { status, statusText, headers: endToEnd(headers) };
    if (bytes?.length) {
      delete head.headers['content-encoding'];
      head.headers['content-length'] = `${bytes.length}`;
    }
    const parsed = bytes && parseReceived(new Uint8Array(bytes).buffer, `${headers['content-type']}`);
    const parts = { ...head, headers: new HttpHeaders(head.headers) };
    const isSuccess = status > 0 && status < 300;
    super(
      isSuccess ? new HttpResponse({ ...parts, body: parsed }) : new HttpErrorResponse({ ...parts, error: parsed }),
      undefined,
      bytes,
    );
    this.head = head;
  }
}

export const NO_ANSWER: Head = { status: 0, statusText: '', headers: {} };

export function fieldsOf(pairs: Iterable<readonly [string, string]>): Fields {
  const fields: Fields = {};
  for (const [given, value] of pairs) {
    const name = given.toLowerCase();
    const earlier = Object.hasOwn(fields, name) ? [fields[name]].flat() : [];
    fields[name] = name === 'set-cookie' ? [...earlier, value] : [...earlier, value].join(', ');
  }
  return fields;
}

/** Without the headers that describe one connection, which a proxy does not hand on. */
export function endToEnd<Value>(headers: Readonly<Record<string, Value>>): Record<string, Value> {
  const named = `${headers['connection'] ?? ''}`.toLowerCase().split(/\s*,\s*/);
  return Object.fromEntries(
    Object.entries(headers).filter(([name]) => !OF_ONE_CONNECTION.test(name) && !named.includes(name)),
  );
}

/** At once, unless it has a form with parts to be read. */
export function toHttpRequest({
  method,
  url,
  headers,
  body,
}: Incoming): HttpRequest<unknown> | Promise<HttpRequest<unknown>> {
  // Without this, the mocks would fill in what HttpClient accepts.
  const fields = new HttpHeaders({ accept: '*/*', ...headers });
  const withBody = (content: unknown): HttpRequest<unknown> =>
    new HttpRequest(method, url.href, content, { headers: fields });
  if (!body?.length || !mayHaveBody(method)) return withBody(null);
  const bytes = new Uint8Array(body).buffer;
  const type = headers['content-type'] ?? '';
  if (!/^multipart\/form-data/i.test(type)) return withBody(bytes);
  return new Response(bytes, { headers: { 'Content-Type': type } }).formData().then(withBody, () => withBody(bytes));
}

/** A request for a real server: the one that came in, byte for byte, with what a handler has changed. */
export async function toOutgoing(
  request: HttpRequest<unknown>,
  original: HttpRequest<unknown>,
  incoming: Incoming,
): Promise<Incoming> {
  const { method, headers: given } = request;
  const url = new URL(request.urlWithParams, incoming.url);
  const headers = endToEnd(headerFields(given));
  delete headers['content-length'];
  if (!('accept' in incoming.headers) && headers['accept'] === '*/*') delete headers['accept'];
  // Even a GET may have had a body, which no handler gets to see.
  const keepsBody = request.body === original.body && (mayHaveBody(method) || method === original.method);
  if (keepsBody) return { method, url, headers, body: incoming.body };
  delete headers['content-encoding'];
  if (!mayHaveBody(method) || request.body === null) return { method, url, headers, body: null };
  const encoded = new Response(request.serializeBody());
  const type = isForm(request.body)
    ? encoded.headers.get('Content-Type')
    : (headers['content-type'] ?? request.detectContentTypeHeader());
  if (type) headers['content-type'] = type;
  return { method, url, headers, body: new Uint8Array(await encoded.arrayBuffer()) };
}

/** Of two with one name, a browser sends the more specific first. */
export function cookiesIn(header = ''): Record<string, string> {
  const pairs = header.split(';').flatMap((pair) => {
    const [, name, value] = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(pair) ?? [];
    return name ? [[name, decode(value)]] : [];
  });
  return Object.fromEntries(pairs.reverse());
}

/** Lets a page on another origin read the answer and all its headers. What a mock or a real server says of CORS was meant for another page. */
export function withCors(headers: Fields, origin: string): Fields {
  const isReplaced = (name: string): boolean =>
    /^access-control-(allow-(origin|credentials)|expose-headers)$/.test(name);
  const others = Object.fromEntries(Object.entries(headers).filter(([name]) => !isReplaced(name)));
  const varies = `${headers['vary'] ?? ''}`.split(/\s*,\s*/).filter((name) => name && !/^origin$/i.test(name));
  return {
    ...others,
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': Object.keys(others).join(', '),
    vary: varies.includes('*') ? '*' : [...varies, 'Origin'].join(', '),
  };
}
