import type { HttpHeaders, HttpRequest } from '@angular/common/http';
import { type Address, defineUrl } from '../routing/address';
import { copyBytes, isForm, isJsonType, mayHaveBody, parseOrKeep, type Payload, sizeOf } from 'ngx-mock-api/internal';

/** As long as Chrome's, so that upload progress has the same total. */
const BOUNDARY = '----WebKitFormBoundaryngxMockApi000000';

/** A request as it arrives at a server. It keeps no reference to the app's own objects. */
export class ReceivedRequest {
  readonly method: string;
  declare readonly url: URL;
  params: Readonly<Record<string, string>> = {};
  /** `null` without a body; `undefined` once the call log has let go of it. */
  payload: Payload | FormData | null | undefined = null;
  readonly size: number = 0;
  readonly #declared: HttpHeaders;
  readonly #contentType?: string | null;

  /** Throws where the app's backend would: for a body that cannot be serialised. */
  constructor(
    request: HttpRequest<unknown>,
    readonly address: Address,
  ) {
    this.method = request.method;
    defineUrl(this);
    this.#declared = request.headers;
    if (request.body === null) return;
    this.#contentType = request.headers.get('Content-Type') ?? request.detectContentTypeHeader();
    const sent = mayHaveBody(request.method) ? request.serializeBody() : null;
    if (sent === null || sent === undefined) return;
    if (isForm(sent) && !('sort' in sent)) {
      this.#contentType ??= `multipart/form-data; boundary=${BOUNDARY}`;
      this.payload = copyForm(sent);
      this.size = multipartSize(sent);
    } else {
      const payload = isForm(sent) ? sent.toString() : (copyBytes(sent) ?? (sent as Payload));
      this.payload = payload;
      this.size = sizeOf(payload);
    }
  }

  get query(): URLSearchParams {
    return this.url.searchParams;
  }

  get headers(): HttpHeaders {
    let headers = this.#declared;
    if (!headers.has('Accept')) headers = headers.set('Accept', 'application/json, text/plain, */*');
    return this.#contentType ? headers.set('Content-Type', this.#contentType) : headers;
  }

  /** A fresh copy each time. */
  get body(): unknown {
    const { payload } = this;
    const contentType = this.#contentType;
    if (isForm(payload)) return copyForm(payload);
    if (typeof payload !== 'string') return copyBytes(payload)?.buffer ?? payload;
    if (isJsonType(contentType)) return parseOrKeep(payload);
    return /^application\/x-www-form-urlencoded/i.test(contentType ?? '') ? new URLSearchParams(payload) : payload;
  }

  readonly json = <T>(): T => this.body as T;
}

function copyForm(form: FormData): FormData {
  const copy = new FormData();
  form.forEach((value, name) => copy.append(name, value));
  return copy;
}

function multipartSize(form: FormData): number {
  let size = `--${BOUNDARY}--\r\n`.length;
  form.forEach((value, name) => {
    const file =
      typeof value === 'string'
        ? ''
        : `; filename="${value.name}"\r\nContent-Type: ${value.type || 'application/octet-stream'}`;
    size +=
      sizeOf(`--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n\r\n`) + sizeOf(value);
  });
  return size;
}
