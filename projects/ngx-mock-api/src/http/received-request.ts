import type { HttpHeaders, HttpRequest } from '@angular/common/http';
import { type Address, defineUrl } from '../routing/address';
import {
  charsetOf,
  copyBytes,
  decoderFor,
  essenceOf,
  isBlob,
  isForm,
  isJsonType,
  isMultipart,
  isTextType,
  mayHaveBody,
  parseOrKeep,
  type Payload,
  readBlob,
  sizeOf,
} from 'ngx-mock-api/internal';
import { mayBePacked, unpack } from './packing';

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
  readonly #decodesBytes: boolean;
  /** Of a body that takes time to read: a `Blob`, or one with a `Content-Encoding`. */
  #unpackedText?: string;

  /**
   * Throws where the app's backend would: for a body that cannot be serialised.
   * `decodesBytes` has bytes of a text type read as text, for clients that say nothing else of what a body is.
   */
  constructor(
    request: HttpRequest<unknown>,
    readonly address: Address,
    decodesBytes = false,
  ) {
    this.#decodesBytes = decodesBytes;
    this.method = request.method;
    defineUrl(this);
    this.#declared = request.headers;
    if (request.body === null) return;
    this.#contentType = request.headers.get('Content-Type') ?? request.detectContentTypeHeader();
    const sent = mayHaveBody(request.method) ? request.serializeBody() : null;
    if (sent === null || sent === undefined) return;
    if (isMultipart(sent)) {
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
    const type = this.#contentType;
    if (isForm(payload)) return copyForm(payload);
    const text = typeof payload === 'string' || (this.#decodesBytes && isTextType(type)) ? this.text : undefined;
    if (text === undefined) return copyBytes(payload)?.buffer ?? payload;
    if (isJsonType(type)) return parseJson(text);
    return essenceOf(type) === 'application/x-www-form-urlencoded' ? new URLSearchParams(text) : text;
  }

  /** The payload as text. For a `Blob`, only once it has been read. */
  get text(): string | undefined {
    const { payload } = this;
    if (typeof payload === 'string') return payload;
    if (isBlob(payload) || this.#unpackedText !== undefined) return this.#unpackedText;
    return payload && !isForm(payload) ? decoderFor(charsetOf(this.#contentType)).decode(payload) : undefined;
  }

  /** Whether it is JSON that came as a `Blob` or as bytes, which `body` leaves as they are. */
  get isPackedJson(): boolean {
    const { payload } = this;
    const isPacked = isBlob(payload) || (ArrayBuffer.isView(payload) && !this.#decodesBytes);
    return isPacked && isJsonType(this.#contentType);
  }

  /** Reads a `Blob` of JSON or packed text, so that `json` has it at once. Gives `undefined` where there is nothing left to read. */
  unpack(): Promise<void> | undefined {
    const { payload } = this;
    if (!payload || typeof payload === 'string' || isForm(payload) || this.#unpackedText !== undefined)
      return undefined;
    const coding = this.#declared.get('Content-Encoding');
    const isPacked = mayBePacked(this.payload, coding) && isTextType(this.#contentType);
    if (!isPacked && !(isBlob(payload) && this.isPackedJson)) return undefined;
    const asItIs = (): Promise<BufferSource> | BufferSource =>
      isBlob(payload) ? readBlob(payload).catch(() => new ArrayBuffer(0)) : payload;
    return Promise.resolve(isPacked ? unpack(payload, coding) : undefined)
      .then((bytes) => bytes ?? asItIs())
      .then((bytes) => void (this.#unpackedText = decoderFor(charsetOf(this.#contentType)).decode(bytes)));
  }

  readonly json = <T>(): T => {
    const text = this.isPackedJson ? this.text : undefined;
    return (text === undefined ? this.body : parseJson(text)) as T;
  };

  forgetBody(): void {
    if (this.payload) this.payload = undefined;
    this.#unpackedText = undefined;
  }
}

function parseJson(text: string): unknown {
  return parseOrKeep(text.startsWith('\ufeff') ? text.slice(1) : text);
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
    // A browser sends each line break of a field as CRLF.
    const content = typeof value === 'string' ? value.replace(/\r?\n|\r/g, '\r\n') : value;
    size +=
      sizeOf(`--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n\r\n`) + sizeOf(content);
  });
  return size;
}
