import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpHeaderResponse,
  type HttpRequest,
} from '@angular/common/http';
import type { Subscriber } from 'rxjs';
import type { Answer } from '../definitions/mock-table';
import { decoderFor, finalEvent, type Head, networkFailure, type Reading } from './backend-events';
import { isBlob, type Payload, readBlob, toBytes } from './payload';
import type { Reply } from './reply';
import { after, zones } from './timing';
import type { ProgressRequest, Transport } from './transport';

/** Chrome reports progress about this often. */
const PROGRESS_MS = 50;

/** Where a reply came from, as the Fetch API tells it. */
export interface Origin {
  readonly url: string;
  readonly redirected: boolean;
  readonly type: 'basic' | 'cors' | 'opaqueredirect';
}

/** Turns replies into the events of the app's backend, for one subscription. */
export class Wire {
  readonly #request: ProgressRequest;
  readonly #transport: Transport;
  readonly #subscriber: Subscriber<HttpEvent<unknown>>;
  readonly #onEnd: (answer: Answer) => void;
  readonly #zone = zones()?.current;
  #hasSent = false;
  #hasUploaded = false;

  constructor(
    request: ProgressRequest,
    transport: Transport,
    subscriber: Subscriber<HttpEvent<unknown>>,
    /** Hears the last event just before the app does. */
    onEnd: (answer: Answer) => void,
  ) {
    this.#request = request;
    this.#transport = transport;
    this.#subscriber = subscriber;
    this.#onEnd = onEnd;
  }

  /** The real backend repeats `Sent`, and after a redirect the upload, but the app hears each once. */
  emit(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Sent) {
      if (this.#hasSent) return;
      this.#hasSent = true;
    } else if (event.type === HttpEventType.UploadProgress) {
      if (this.#hasUploaded) return;
      this.#hasUploaded = event.loaded === event.total;
    }
    this.#inZone(() => this.#subscriber.next(event));
  }

  end(answer: Answer): void {
    if (this.#subscriber.closed) return;
    this.#inZone(() => {
      this.#onEnd(answer);
      if (answer instanceof HttpErrorResponse) return this.#subscriber.error(answer);
      this.#subscriber.next(answer);
      this.#subscriber.complete();
    });
  }

  disconnect(): void {
    this.end(networkFailure(this.#request as HttpRequest<unknown>, this.#transport.kind));
  }

  after(ms: number, task: () => void): void {
    if (this.#subscriber.closed) return;
    if (ms > 0) this.#inZone(() => this.#subscriber.add(after(ms, task)));
    else task();
  }

  uploaded(loaded: number, total: number): void {
    const { reportProgress, reportUploadProgress } = this.#request;
    if (this.#transport.kind === 'xhr' && (reportProgress || reportUploadProgress)) {
      this.emit({ type: HttpEventType.UploadProgress, loaded, total });
    }
  }

  /** Moves `size` bytes at `bandwidth`, and reports each step. The last step has all of them. */
  transfer(size: number, bandwidth: number, onStep: (loaded: number) => void): void {
    const duration = Math.round((size / bandwidth) * 1000);
    const stride = Math.max(PROGRESS_MS, Math.ceil(1000 / bandwidth));
    const step = (from: number): void => {
      const to = Math.min(from + stride, duration);
      this.after(to - from, () => {
        onStep(to < duration ? Math.floor((size * to) / duration) : size);
        if (to < duration) step(to);
      });
    };
    step(0);
  }

  download(reply: Reply, origin: Origin, bandwidth: number): void {
    const payload = reply.payload ?? '';
    const as = this.#transport.readAs ?? this.#request.responseType;
    const read = (ready: Payload): void =>
      this.#stream({ reply, payload: ready, as, kind: this.#transport.kind }, origin, bandwidth);
    if (!isBlob(payload) || as === 'blob') return read(payload);
    readBlob(payload).then(
      (buffer) => read(new Uint8Array(buffer)),
      () => this.disconnect(),
    );
  }

  #stream(reading: Reading, { url, redirected, type }: Origin, bandwidth: number): void {
    const { reply, payload, as, kind } = reading;
    const { status, size: total } = reply;
    const statusText = reply.statusText || (kind === 'xhr' ? 'OK' : '');
    const head = { headers: reply.headers, status, statusText, url };
    const fullHead: Head = kind === 'xhr' ? head : { ...head, redirected, responseType: type };
    const finish = (): void => this.end(finalEvent(reading, fullHead));

    if (!this.#request.reportProgress && !this.#request.reportDownloadProgress) {
      return this.after(Math.round((total / bandwidth) * 1000), finish);
    }
    // The XHR backend learns of the headers from the first progress event, and an empty body has none.
    if (kind === 'fetch' || total) this.emit(new HttpHeaderResponse(head));
    if (!total) return finish();

    const bytes = as === 'text' && !isBlob(payload) ? toBytes(payload) : undefined;
    const decoder = decoderFor(reading);
    let partialText = '';
    let decoded = 0;
    this.transfer(total, bandwidth, (loaded) => {
      partialText += decoder.decode(bytes?.subarray(decoded, loaded), { stream: true });
      decoded = loaded;
      // XHR shows no text until it has the three bytes that could be a byte-order mark.
      const text = kind === 'fetch' ? { partialText: bytes && partialText } : bytes && loaded >= 3 && { partialText };
      this.emit({ type: HttpEventType.DownloadProgress, loaded, total, ...text });
      if (loaded === total) finish();
    });
  }

  /** Outside the subscriber's zone, a zone app's view would stay stale. */
  #inZone(task: () => void): void {
    if (this.#zone && this.#zone !== zones()?.current) this.#zone.run(task);
    else task();
  }
}
