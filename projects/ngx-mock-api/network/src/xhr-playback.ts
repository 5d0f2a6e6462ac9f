import type { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { isBlob, type Payload, sizeOf, toBytes } from 'ngx-mock-api/internal';
import type { BrowserEvent, HeadEvent } from './browser-types';
import { FetchedAnswer } from './real-answers';
import { XhrAnswer, type XhrHead } from './xhr-answer';

/** Plays what the browser tells of a request on an `XMLHttpRequest`, as the events and ready states of the standard. */
export class XhrPlayback {
  readonly answer = new XhrAnswer();
  /** Any listener may abort or reopen the request, after which nothing more is played. */
  isStopped = false;
  hasStarted = false;
  readonly #xhr: XMLHttpRequest;
  #uploadSize = 0;
  #hasUploaded = false;
  #loaded = 0;
  #total = 0;

  constructor(xhr: XMLHttpRequest) {
    this.#xhr = xhr;
  }

  play(event: BrowserEvent): void {
    switch (event.type) {
      case 'sent':
        return this.#onSent(event.size);
      case 'upload':
        return this.#onUpload(event.loaded);
      case 'head':
        return this.#onHead(headOf(event));
      case 'data':
        return this.#onData(event.piece);
      case 'end':
        return this.#onEnd();
      case 'failure':
        return this.fail(event.reason === 'timeout' ? 'timeout' : 'error');
      case 'real':
        return this.#onReal(event.answer);
    }
  }

  fail(type: 'error' | 'timeout' | 'abort'): void {
    this.answer.discard();
    this.#enter(4);
    // Chrome tells the upload of a failure even where there was no body.
    for (const target of this.#hasUploaded ? [this.#xhr] : [this.#xhr.upload, this.#xhr]) {
      this.#fire(target, type);
      this.#fire(target, 'loadend');
    }
  }

  #onSent(size: number): void {
    this.hasStarted = true;
    this.#uploadSize = size;
    this.#fire(this.#xhr, 'loadstart');
    if (size) this.#fire(this.#xhr.upload, 'loadstart', 0, size);
  }

  #onUpload(loaded: number): void {
    const total = this.#uploadSize;
    if (!total || this.#hasUploaded) return;
    this.#hasUploaded = loaded >= total;
    for (const type of this.#hasUploaded ? ['progress', 'load', 'loadend'] : ['progress']) {
      this.#fire(this.#xhr.upload, type, loaded, total);
    }
  }

  #onHead(head: XhrHead): void {
    this.#onUpload(this.#uploadSize);
    this.answer.head = head;
    this.#total = Number(head.fields['content-length'] ?? 0);
    this.#enter(2);
  }

  #onData(piece: Payload): void {
    if (this.isStopped || isBlob(piece)) return;
    this.answer.append(toBytes(piece));
    this.#loaded += sizeOf(piece);
    this.#enter(3);
    this.#fire(this.#xhr, 'progress', this.#loaded, this.#total);
  }

  #onEnd(): void {
    if (this.isStopped) return;
    this.#enter(4);
    for (const type of ['load', 'loadend']) this.#fire(this.#xhr, type, this.#loaded, this.#total);
  }

  /** A real answer that a mock let pass comes in one piece. */
  #onReal(real: RealAnswer): void {
    if (!(real instanceof FetchedAnswer)) return this.fail('error');
    const { status, statusText, url, headers } = real.response;
    const bytes = new Uint8Array(real.bytes ?? new ArrayBuffer(0));
    this.#onHead({ status, statusText, url, fields: Object.fromEntries(headers), isUtf8: false });
    this.#total = bytes.length;
    if (bytes.length) this.#onData(bytes);
    this.#onEnd();
  }

  #enter(readyState: number): void {
    if (this.isStopped) return;
    this.answer.readyState = readyState;
    this.#xhr.dispatchEvent(new Event('readystatechange'));
  }

  #fire(target: EventTarget, type: string, loaded = 0, total = 0): void {
    // Once the request is done, its last events come whatever a listener does.
    if (this.isStopped && this.answer.readyState !== 4) return;
    target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
  }
}

function headOf({ reply: { status, statusText, fields, payload }, source }: HeadEvent): XhrHead {
  return { status, statusText: statusText || 'OK', url: source.url, fields, isUtf8: typeof payload === 'string' };
}
