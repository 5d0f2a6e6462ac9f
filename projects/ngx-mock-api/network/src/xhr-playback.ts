import { HttpErrorResponse, type HttpEvent, HttpEventType, type HttpResponseBase } from '@angular/common/http';
import { type ɵAnswer as Answer } from 'ngx-mock-api';
import { decodeText } from './bodies';
import { originals } from './real-answers';
import { XhrAnswer } from './xhr-answer';

/** Plays the wire's events on an `XMLHttpRequest`, as the events and ready states of the standard. */
export class XhrPlayback {
  readonly answer = new XhrAnswer();
  /** Any listener may abort or reopen the request, after which nothing more is played. */
  isStopped = false;
  private hasUploaded = false;
  private loaded = 0;
  private total = 0;

  constructor(
    private readonly xhr: XMLHttpRequest,
    private readonly uploadSize: number,
  ) {}

  start(): void {
    this.fire(this.xhr, 'loadstart');
    if (this.uploadSize) this.fire(this.xhr.upload, 'loadstart', 0, this.uploadSize);
  }

  play(event: HttpEvent<unknown> | HttpErrorResponse): void {
    if (event instanceof HttpErrorResponse || event.type === HttpEventType.Response) return this.finish(event);
    if (event.type === HttpEventType.UploadProgress) this.upload(event.loaded);
    if (event.type === HttpEventType.ResponseHeader) this.showHead(event);
    if (event.type === HttpEventType.DownloadProgress) this.download(event.loaded, event.total ?? 0, event.partialText);
  }

  fail(type: 'error' | 'timeout' | 'abort'): void {
    Object.assign(this.answer, { head: undefined, text: '', bytes: undefined });
    this.enter(4);
    // Chrome tells the upload of a failure even where there was no body.
    for (const target of this.hasUploaded ? [this.xhr] : [this.xhr.upload, this.xhr]) {
      this.fire(target, type);
      this.fire(target, 'loadend');
    }
  }

  private upload(loaded: number): void {
    const total = this.uploadSize;
    if (!total || this.hasUploaded) return;
    this.hasUploaded = loaded >= total;
    for (const type of this.hasUploaded ? ['progress', 'load', 'loadend'] : ['progress']) {
      this.fire(this.xhr.upload, type, loaded, total);
    }
  }

  private showHead(head: HttpResponseBase): void {
    this.upload(this.uploadSize);
    this.answer.head = head;
    this.total = Number(head.headers.get('Content-Length'));
    this.enter(2);
  }

  private download(loaded: number, total: number, text = ''): void {
    [this.loaded, this.total, this.answer.text] = [loaded, total, text];
    this.enter(3);
    this.fire(this.xhr, 'progress', loaded, total);
  }

  private finish(answer: Answer): void {
    const content: unknown = answer instanceof HttpErrorResponse ? answer.error : answer.body;
    if (answer.status === 0) return this.fail((content as Error | null)?.name === 'TimeoutError' ? 'timeout' : 'error');
    if (!this.answer.head) this.showHead(answer);
    // A real answer that a mock let pass comes in one piece.
    const real = originals.get(answer)?.bytes;
    const text = real
      ? decodeText(real, this.answer.header('Content-Type') ?? '')
      : typeof content === 'string'
        ? content
        : '';
    if (real?.byteLength) this.download(real.byteLength, real.byteLength, text);
    if (this.isStopped) return;
    this.answer.text = text;
    this.answer.bytes = real ?? (content && typeof content === 'object' ? (content as ArrayBuffer) : undefined);
    this.enter(4);
    for (const type of ['load', 'loadend']) this.fire(this.xhr, type, this.loaded, this.total);
  }

  private enter(readyState: number): void {
    if (this.isStopped) return;
    this.answer.readyState = readyState;
    this.xhr.dispatchEvent(new Event('readystatechange'));
  }

  private fire(target: EventTarget, type: string, loaded = 0, total = 0): void {
    // Once the request is done, its last events come whatever a listener does.
    if (this.isStopped && this.answer.readyState !== 4) return;
    target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
  }
}
