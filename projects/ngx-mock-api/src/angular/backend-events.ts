import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpHeaderResponse,
  type HttpRequest,
} from '@angular/common/http';
import { isBlob, type Payload, toBytes } from 'ngx-mock-api/internal';
import type { Subscriber } from 'rxjs';
import type { BrowserEvent, Client, Source } from '../browser/client';
import type { Answer } from '../http/answer';
import type { Reply } from '../http/reply';
import { failureOf, finalAnswer, type Head, type Reading, textDecoderOf } from './backend-answers';

/** Angular 22 can ask for the progress of each direction alone. */
export type ProgressRequest = HttpRequest<unknown> & {
  readonly reportUploadProgress?: boolean;
  readonly reportDownloadProgress?: boolean;
};

/** A mock's reply while its body arrives. */
interface Download extends Reading {
  readonly head: Head;
  readonly source: Source;
  /** Unknown for a body in chunks. */
  readonly total?: number;
  readonly pieces: Payload[];
  decoder?: TextDecoder;
  partialText: string;
}

/** Plays what the browser tells of one request as the events of Angular's XHR or Fetch backend. */
export class BackendEvents {
  readonly #request: ProgressRequest;
  readonly #client: Client;
  readonly #app: Subscriber<HttpEvent<unknown>>;
  readonly #isOnServer: boolean;
  #hasSent = false;
  #hasUploaded = false;
  #download?: Download;

  constructor(request: ProgressRequest, client: Client, app: Subscriber<HttpEvent<unknown>>, isOnServer: boolean) {
    this.#isOnServer = isOnServer;
    this.#request = request;
    this.#client = client;
    this.#app = app;
  }

  play(event: BrowserEvent): void {
    switch (event.type) {
      case 'sent':
        return this.#emit({ type: HttpEventType.Sent });
      case 'upload':
        return this.#onUpload(event.loaded, event.total);
      case 'head':
        return this.#onHead(event.reply, event.source);
      case 'data':
        return this.#download && this.#onData(this.#download, event.piece, event.loaded);
      case 'end':
        return this.#download && this.#onEnd(this.#download);
      case 'failure':
        return this.#finish(failureOf(event.reason, this.#request, this.#client.kind, this.#urlOnceBegun));
      case 'relayed':
        return this.#emit(event.event);
      case 'real':
        return this.#finish(event.answer.answer);
    }
  }

  /** The answer's URL, once the backend has seen that answer begin. XHR does so only in a progress event. */
  get #urlOnceBegun(): string | undefined {
    const { kind, wantsProgress } = this.#client;
    const hasBegun = kind === 'fetch' || (wantsProgress && !!this.#download?.pieces.length);
    return hasBegun ? this.#download?.source.url : undefined;
  }

  #onUpload(loaded: number, total: number): void {
    const { reportProgress, reportUploadProgress } = this.#request;
    if (this.#client.kind === 'xhr' && (reportProgress || reportUploadProgress)) {
      this.#emit({ type: HttpEventType.UploadProgress, loaded, total });
    }
  }

  #onHead(reply: Reply, source: Source): void {
    const { kind, readsAs, wantsProgress } = this.#client;
    const statusText = reply.statusText || (kind === 'xhr' ? 'OK' : '');
    // Only a browser hides Set-Cookie. On the server, Angular reads it to keep the answer out of the transfer cache.
    const showsCookies = this.#isOnServer && reply.setCookies.length > 0;
    const headers = showsCookies ? reply.headers.set('set-cookie', [...reply.setCookies]) : reply.headers;
    const head = { headers, status: reply.status, statusText, url: source.url };
    this.#download = {
      kind,
      readsAs,
      head,
      source,
      contentType: reply.fields['content-type'] ?? '',
      isUtf8: typeof reply.payload === 'string',
      total: reply.chunks ? undefined : reply.size,
      pieces: [],
      partialText: '',
    };
    // The XHR backend learns of the headers from the first progress event, and an empty body has none.
    if (wantsProgress && (kind === 'fetch' || reply.size)) this.#emit(new HttpHeaderResponse(head));
  }

  #onData(download: Download, piece: Payload, loaded: number): void {
    const { kind, head, total, pieces } = download;
    pieces.push(piece);
    if (!this.#client.wantsProgress) return;
    const partialText = textSoFar(download, piece);
    if (kind === 'fetch') return this.#emit({ type: HttpEventType.DownloadProgress, loaded, total, partialText });

    if (total === undefined && pieces.length === 1) this.#emit(new HttpHeaderResponse(head));
    // XHR shows no text until it has the three bytes that could be a byte-order mark.
    const hasText = partialText !== undefined && loaded >= 3;
    this.#emit({
      type: HttpEventType.DownloadProgress,
      loaded,
      ...(total && { total }),
      ...(hasText && { partialText }),
    });
  }

  #onEnd(download: Download): void {
    const { kind, head, source, pieces } = download;
    const fullHead = kind === 'xhr' ? head : { ...head, redirected: source.redirected, responseType: source.type };
    this.#finish(finalAnswer(fullHead, pieces, download));
  }

  #finish(answer: Answer): void {
    if (answer instanceof HttpErrorResponse) this.#app.error(answer);
    else this.#app.next(answer);
  }

  /** The real backend repeats `Sent`, and after a redirect the upload is repeated, but the app hears each once. */
  #emit(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Sent) {
      if (this.#hasSent) return;
      this.#hasSent = true;
    } else if (event.type === HttpEventType.UploadProgress) {
      if (this.#hasUploaded) return;
      this.#hasUploaded = event.loaded === event.total;
    }
    this.#app.next(event);
  }
}

function textSoFar(download: Download, piece: Payload): string | undefined {
  if (download.readsAs !== 'text' || isBlob(piece)) return undefined;
  download.decoder ??= textDecoderOf(download);
  download.partialText += download.decoder.decode(toBytes(piece), { stream: true });
  return download.partialText;
}
