import { joinBytes, parseOrKeep } from 'ngx-mock-api/internal';
import { finalTypeOf, parseDocument, SNIFFED_BYTES, type XhrReading, xhrDecoderFor } from './xhr-decoding';

export interface XhrHead {
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  /** By lower-case name. */
  readonly fields: Readonly<Record<string, string>>;
  readonly isUtf8: boolean;
  readonly isBareText?: boolean;
}

/** What the app has asked for. It may change that until the body begins to arrive. */
export type Wish = Pick<XhrReading, 'responseType' | 'override'>;

/** What a mocked `XMLHttpRequest` shows in place of its own state. It keeps bytes until the app reads them. */
export class XhrAnswer {
  readyState = 1;
  head?: XhrHead;
  #pieces: Uint8Array<ArrayBuffer>[] = [];
  /** The text of the first pieces, so that a long stream is not decoded anew at each chunk. */
  #decoded?: { readonly decoder: TextDecoder; text: string; pieces: number };
  #read?: { readonly value: unknown };

  append(piece: Uint8Array<ArrayBuffer>): void {
    this.#pieces.push(piece);
  }

  discard(): void {
    this.head = undefined;
    this.#pieces = [];
    this.#decoded = undefined;
  }

  header(name: string): string | null {
    const [fields, key] = [this.head?.fields ?? {}, `${name}`.toLowerCase()];
    return Object.hasOwn(fields, key) ? fields[key] : null;
  }

  /** The standard sorts them as if in upper case. */
  get allHeaders(): string {
    const names = Object.keys(this.head?.fields ?? {}).sort((a, b) => (a.toUpperCase() < b.toUpperCase() ? -1 : 1));
    return names.map((name) => `${name}: ${this.header(name)}\r\n`).join('');
  }

  text(wish: Wish): string {
    const stream = this.readyState !== 4;
    const fresh = joinBytes(this.#pieces.slice(this.#decoded?.pieces ?? 0));
    const decoded = this.#decoded ?? { decoder: xhrDecoderFor(fresh, this.#readingFor(wish)), text: '', pieces: 0 };
    decoded.text += decoded.decoder.decode(fresh, { stream });
    decoded.pieces = this.#pieces.length;
    // Until then, more bytes may still change the charset.
    if (fresh.length >= SNIFFED_BYTES) this.#decoded = decoded;
    return decoded.text;
  }

  response(wish: Wish): unknown {
    return wish.responseType === '' || wish.responseType === 'text'
      ? this.text(wish)
      : this.#once(() => this.#readAs(wish));
  }

  xml(wish: Wish): Document | null {
    const isSkipped = wish.responseType === '' && finalTypeOf(this.#readingFor(wish)) === 'text/html';
    return isSkipped ? null : (this.#once(() => this.#readAs(wish)) as Document | null);
  }

  /** The same object each time, as a browser gives it. */
  #once(read: () => unknown): unknown {
    return this.readyState === 4 && this.head ? (this.#read ??= { value: read() }).value : null;
  }

  #readingFor(wish: Wish): XhrReading {
    return { ...wish, contentType: this.header('Content-Type'), isUtf8: !!this.head?.isUtf8 };
  }

  #readAs(wish: Wish): unknown {
    const type = finalTypeOf(this.#readingFor(wish));
    if (wish.responseType === 'arraybuffer') return joinBytes(this.#pieces).buffer;
    if (wish.responseType === 'blob') return new Blob(this.#pieces, { type });
    if (wish.responseType !== 'json') return parseDocument(this.text(wish), type);
    const text = new TextDecoder().decode(joinBytes(this.#pieces));
    if (this.head?.isBareText) return text;
    const parsed = parseOrKeep(text);
    return parsed === text ? null : parsed;
  }
}
