import type { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { isBlob, type Payload, toBytes } from 'ngx-mock-api/internal';
import { Subject, Subscription } from 'rxjs';
import type { BrowserEvent, HeadEvent } from './browser-types';
import { FetchedAnswer } from './real-answers';
import { XhrAnswer, type XhrHead } from './xhr-answer';
import type { XhrListeners } from './xhr-listeners';

type Ending = 'error' | 'timeout' | 'abort';

/** Plays what the browser tells of a request on an `XMLHttpRequest`, as the events and ready states of the standard. */
export class XhrPlayback {
  readonly answer = new XhrAnswer();
  /** Ends with the request, and takes along its connection, its timer and any real request that was made for it. */
  readonly work = new Subscription();
  readonly timeouts = new Subject<void>();
  hasStarted = false;
  readonly #xhr: XMLHttpRequest;
  readonly #listeners: XhrListeners;
  readonly #startedAt = Date.now();
  /** Any listener may abort or reopen the request, after which nothing more of it is played. */
  #isStopped = false;
  #timer?: ReturnType<typeof setTimeout>;
  /** 0 where the upload is not reported. */
  #uploadSize = 0;
  #hasUploaded = false;
  #loaded = 0;
  #total = 0;
  /** Chrome shows the headers of a stream only with its first chunk, or at its end. */
  #unseenHead?: XhrHead;

  constructor(xhr: XMLHttpRequest, listeners: XhrListeners) {
    this.#xhr = xhr;
    this.#listeners = listeners;
    this.work.add(() => clearTimeout(this.#timer));
  }

  /** The app may change the timeout at any time, and it counts from `send`. */
  watchTime(): void {
    clearTimeout(this.#timer);
    const { timeout } = this.#xhr;
    if (!timeout || this.work.closed) return;
    this.#timer = setTimeout(() => this.#onTimeout(), Math.min(this.#startedAt + timeout - Date.now(), 2 ** 31 - 1));
  }

  play(event: BrowserEvent): void {
    switch (event.type) {
      case 'sent':
        return this.#onSent(event.size);
      case 'upload':
        return this.#onUpload(event.loaded);
      case 'head':
        if (!event.live) return this.#onHead(headOf(event));
        this.#unseenHead = headOf(event);
        return this.#onUpload(this.#uploadSize);
      case 'data':
        return this.#onData(event.piece);
      case 'end':
        return this.#onEnd();
      case 'failure':
        return this.fail(event.reason === 'timeout' ? 'timeout' : 'error');
      case 'real':
        return void this.#onReal(event.answer);
    }
  }

  fail(type: Ending): void {
    if (this.#isStopped || this.answer.readyState === 4) return;
    this.work.unsubscribe();
    this.answer.discard();
    this.#enter(4);
    // Chrome tells the upload of a failure even where there was no body.
    for (const target of this.#hasUploaded ? [this.#xhr] : [this.#listeners.upload, this.#xhr]) {
      this.#fire(target, type);
      this.#fire(target, 'loadend');
    }
  }

  stop(): void {
    this.#isStopped = true;
    this.work.unsubscribe();
  }

  /** Gives the request to the real object, whose own timer takes over. */
  stepAside(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  #onTimeout(): void {
    // The connection records it and answers with a failure, unless it is over and a real body is still arriving.
    this.timeouts.next();
    this.fail('timeout');
  }

  #onSent(size: number): void {
    this.hasStarted = true;
    this.#fire(this.#xhr, 'loadstart');
    // Chrome decides it here, so a listener of that event is the last that can ask for the upload.
    this.#uploadSize = this.#listeners.upload ? size : 0;
    if (this.#uploadSize && this.answer.readyState === 1) this.#fire(this.#listeners.upload, 'loadstart', 0, size);
  }

  #onUpload(loaded: number): void {
    const total = this.#uploadSize;
    if (!total || this.#hasUploaded || this.#isStopped) return;
    this.#fire(this.#listeners.upload, 'progress', loaded, total);
    if (loaded < total || this.#isStopped) return;
    this.#hasUploaded = true;
    for (const type of ['load', 'loadend']) this.#fire(this.#listeners.upload, type, loaded, total);
  }

  #onHead(head: XhrHead): void {
    this.#onUpload(this.#uploadSize);
    if (this.#isStopped) return;
    this.answer.head = head;
    // A real server may send the length twice, and a packed body's is not that of what the app gets.
    this.#total = head.fields['content-encoding'] ? 0 : parseInt(head.fields['content-length']) || 0;
    this.#enter(2);
  }

  #showHead(): void {
    const head = this.#unseenHead;
    this.#unseenHead = undefined;
    if (head) this.#onHead(head);
  }

  #onData(piece: Payload): void {
    this.#showHead();
    if (this.#isStopped || isBlob(piece)) return;
    const bytes = toBytes(piece);
    this.answer.append(bytes);
    this.#loaded += bytes.length;
    this.#enter(3);
    if (this.answer.readyState === 3) this.#fire(this.#xhr, 'progress', this.#loaded, this.#total);
  }

  #onEnd(): void {
    this.#showHead();
    if (this.#isStopped || this.answer.readyState === 4) return;
    clearTimeout(this.#timer);
    this.#enter(4);
    // An abort during that event empties the answer, and then it has not loaded.
    if (!this.answer.head) return;
    for (const type of ['load', 'loadend']) this.#fire(this.#xhr, type, this.#loaded, this.#total);
  }

  /** A real answer that a mock let pass. It was fetched, and is played as it arrives. */
  async #onReal(real: RealAnswer): Promise<void> {
    if (!(real instanceof FetchedAnswer)) return this.fail('error');
    const { status, statusText, url, headers, body } = real.response;
    this.#onHead({ status, statusText, url, fields: Object.fromEntries(headers), isUtf8: false });
    try {
      const reader = body?.getReader();
      for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) this.#onData(read.value);
      this.#onEnd();
    } catch {
      this.fail('error');
    }
  }

  #enter(readyState: number): void {
    if (this.#isStopped) return;
    this.answer.readyState = readyState;
    this.#xhr.dispatchEvent(new Event('readystatechange'));
  }

  #fire(target: EventTarget | undefined, type: string, loaded = 0, total = 0): void {
    // Once the request is done, its last events come whatever a listener does.
    if (this.#isStopped && this.answer.readyState !== 4) return;
    target?.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
  }
}

function headOf({ reply: { status, statusText, fields, payload, isBareText }, source }: HeadEvent): XhrHead {
  return {
    status,
    statusText,
    url: source.url,
    fields,
    isUtf8: typeof payload === 'string',
    isBareText,
  };
}
