import { HttpErrorResponse, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { decode, isForm, mayHaveBody, parseReceived } from 'ngx-mock-api/internal';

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

/** They describe one connection, or a body as it was before it was unpacked. */
const NOT_HANDED_ON =
  /^(connection|keep-alive|transfer-encoding|upgrade|te|trailer|expect|host|content-(length|encoding)|proxy-.*|:.*)$/;

/** What a real server answered. Its body is left as a stream where no handler reads it. */
export class WireAnswer extends RealAnswer {
  readonly head: Head;

  constructor(
    { status, statusText, headers }: Head,
    readonly body: Uint8Array<ArrayBuffer> | AsyncIterable<Uint8Array> | null,
  ) {
    const head = { status, statusText, headers: handedOn(headers) };
    const bytes = body instanceof Uint8Array ? body : undefined;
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

export function handedOn<Value>(headers: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_HANDED_ON.test(name)));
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
  const headers = handedOn(
    Object.fromEntries(given.keys().map((name) => [name.toLowerCase(), given.getAll(name)?.join(', ') ?? ''])),
  );
  if (!mayHaveBody(method) || request.body === null) return { method, url, headers, body: null };
  if (request.body === original.body) {
    const packing = incoming.headers['content-encoding'];
    return {
      method,
      url,
      headers: { ...headers, ...(packing && { 'content-encoding': packing }) },
      body: incoming.body,
    };
  }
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

/** Lets a page on another origin read the answer and all its headers, unless the mock has said how. */
export function withCors(headers: Fields, origin: string): Fields {
  return {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': Object.keys(headers).join(', '),
    vary: 'Origin',
    ...headers,
  };
}
