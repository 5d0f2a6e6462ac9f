import type { HttpResponseBase } from '@angular/common/http';
import { ɵparseOrKeep as parseOrKeep } from 'ngx-mock-api';

/** What a mocked `XMLHttpRequest` shows in place of its own state. */
export class XhrAnswer {
  readyState = 1;
  head?: HttpResponseBase;
  text = '';
  bytes?: ArrayBuffer;
  private read?: { readonly value: unknown };

  header(name: string): string | null {
    return this.head?.headers.getAll(name)?.join(', ') ?? null;
  }

  get allHeaders(): string {
    return (this.head?.headers.keys() ?? []).map((name) => `${name}: ${this.header(name)}\r\n`).join('');
  }

  /** The same object each time, as a browser gives it. */
  response(type: XMLHttpRequestResponseType, mimeType: string | undefined): unknown {
    if (type === '' || type === 'text') return this.text;
    if (this.readyState !== 4 || !this.head) return null;
    return (this.read ??= { value: this.readAs(type, this.essence(mimeType)) }).value;
  }

  xml(type: XMLHttpRequestResponseType, mimeType: string | undefined): Document | null {
    const isSkipped = type === '' && this.essence(mimeType) === 'text/html';
    return isSkipped ? null : (this.response('document', mimeType) as Document | null);
  }

  private essence(mimeType: string | undefined): string {
    return (mimeType ?? this.header('Content-Type') ?? 'text/xml').split(';')[0].trim().toLowerCase();
  }

  private readAs(type: XMLHttpRequestResponseType, essence: string): unknown {
    const bytes = this.bytes ?? new ArrayBuffer(0);
    if (type === 'arraybuffer') return bytes;
    if (type === 'blob') return new Blob([bytes], { type: essence });
    const text = this.text || new TextDecoder().decode(bytes);
    if (type === 'json') {
      const parsed = parseOrKeep(text);
      return parsed === text ? null : parsed;
    }
    if (!text || !/^text\/html$|[/+]xml$/.test(essence)) return null;
    const parsed = new DOMParser().parseFromString(text, essence === 'text/html' ? essence : 'text/xml');
    return essence !== 'text/html' && parsed.querySelector('parsererror') ? null : parsed;
  }
}
