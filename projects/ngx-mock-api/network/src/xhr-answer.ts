import { charsetOf, decoderFor, essenceOf, joinBytes, parseOrKeep } from 'ngx-mock-api/internal';

export interface XhrHead {
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  /** By lower-case name. */
  readonly fields: Readonly<Record<string, string>>;
  /** A mock that gave text meant that text, whatever charset it named. */
  readonly isUtf8: boolean;
}

/** What a mocked `XMLHttpRequest` shows in place of its own state. */
export class XhrAnswer {
  readyState = 1;
  head?: XhrHead;
  #pieces: Uint8Array<ArrayBuffer>[] = [];
  #read?: { readonly value: unknown };

  append(piece: Uint8Array<ArrayBuffer>): void {
    this.#pieces.push(piece);
  }

  discard(): void {
    this.head = undefined;
    this.#pieces = [];
  }

  header(name: string): string | null {
    const [fields, key] = [this.head?.fields ?? {}, name.toLowerCase()];
    return Object.hasOwn(fields, key) ? fields[key] : null;
  }

  get allHeaders(): string {
    const names = Object.keys(this.head?.fields ?? {}).sort();
    return names.map((name) => `${name}: ${this.header(name)}\r\n`).join('');
  }

  get text(): string {
    const decoder = decoderFor(this.head?.isUtf8 ? undefined : charsetOf(this.header('Content-Type')));
    return decoder.decode(joinBytes(this.#pieces), { stream: this.readyState < 4 });
  }

  /** The same object each time, as a browser gives it. */
  response(type: XMLHttpRequestResponseType, mimeType: string | undefined): unknown {
    if (type === '' || type === 'text') return this.text;
    if (this.readyState !== 4 || !this.head) return null;
    return (this.#read ??= { value: this.#readAs(type, this.#essence(mimeType)) }).value;
  }

  xml(type: XMLHttpRequestResponseType, mimeType: string | undefined): Document | null {
    const isSkipped = type === '' && this.#essence(mimeType) === 'text/html';
    return isSkipped ? null : (this.response('document', mimeType) as Document | null);
  }

  #essence(mimeType: string | undefined): string {
    return essenceOf(mimeType ?? this.header('Content-Type') ?? 'text/xml');
  }

  #readAs(type: XMLHttpRequestResponseType, essence: string): unknown {
    if (type === 'arraybuffer') return joinBytes(this.#pieces).buffer;
    if (type === 'blob') return new Blob(this.#pieces, { type: essence });
    const { text } = this;
    if (type === 'json') {
      const parsed = parseOrKeep(text);
      return parsed === text ? null : parsed;
    }
    if (!text || !/^text\/html$|[/+]xml$/.test(essence)) return null;
    const parsed = new DOMParser().parseFromString(text, essence === 'text/html' ? essence : 'text/xml');
    return essence !== 'text/html' && parsed.querySelector('parsererror') ? null : parsed;
  }
}
