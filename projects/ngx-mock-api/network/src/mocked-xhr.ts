import { HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { isJsonType, parseOrKeep } from 'ngx-mock-api/internal';
import { Observable, Subscription } from 'rxjs';
import { asHttpContent } from './bodies';
import type { Client } from './browser-types';
import type { Network } from './network';
import { fromRealFetch, initOf } from './real-answers';
import { XhrPlayback } from './xhr-playback';

type Body = Document | XMLHttpRequestBodyInit | null;

/**
 * A subclass of the real `XMLHttpRequest` that shows a mock's answer in place of its own state. What is not mocked is
 * sent by the real one. `@mswjs/interceptors` 0.41 does not serve here: it corrupts a binary blob, and a mocked
 * request ignores both `timeout` and `abort()`.
 */
export function mockedXhr(network: Network, RealXhr: typeof XMLHttpRequest): typeof XMLHttpRequest {
  return class XMLHttpRequest extends RealXhr {
    #opened?: { readonly method: string; readonly url: string; readonly headers: Headers };
    #mimeType?: string;
    /** Present while, and after, a mock answers. */
    #playback?: XhrPlayback;
    #connection = Subscription.EMPTY;
    #isResuming = false;

    constructor() {
      super();
      // A request that turns out to be unhandled only after a while has had its loadstart already.
      for (const target of [this, this.upload]) {
        target.addEventListener('loadstart', (event) => this.#isResuming && event.stopImmediatePropagation(), true);
      }
    }

    override open(method: string, url: string | URL, ...rest: [boolean?, (string | null)?, (string | null)?]): void {
      const wasPast = this.readyState !== 1 && super.readyState === 1;
      this.#stop();
      this.#playback = undefined;
      // A synchronous request cannot wait for a mock's answer.
      this.#opened = rest.length && !rest[0] ? undefined : { method, url: `${url}`, headers: new Headers() };
      super.open(method, url, ...(rest as [boolean]));
      if (wasPast) this.dispatchEvent(new Event('readystatechange'));
    }

    override setRequestHeader(name: string, value: string): void {
      this.#refuseIfSent();
      super.setRequestHeader(name, value);
      this.#opened?.headers.append(name, value);
    }

    override overrideMimeType(mimeType: string): void {
      super.overrideMimeType(mimeType);
      this.#mimeType = mimeType;
    }

    override send(body: Body = null): void {
      this.#refuseIfSent();
      const opened = this.#opened;
      this.#opened = undefined;
      const url = opened && network.urlToMock(opened.url);
      if (!url) return super.send(body);

      const sent = /^(GET|HEAD)$/i.test(opened.method) ? null : body;
      const content = asHttpContent(
        sent instanceof Document ? new XMLSerializer().serializeToString(sent) : sent,
        opened.headers,
      );
      const { withCredentials, timeout } = this;
      const options = {
        headers: content.headers,
        withCredentials,
        timeout: timeout || undefined,
        reportProgress: true,
      };
      const request = new HttpRequest(opened.method, url.href, content.body, options);
      const client: Client = {
        kind: 'xhr',
        readsAs: 'arraybuffer',
        wantsProgress: true,
        send: (onward, handling) =>
          onward === request && handling === 'untouched'
            ? this.#sendForReal(body)
            : fromRealFetch(() => network.realFetch.call(globalThis, onward.urlWithParams, initOf(onward)), 'read'),
      };
      const connection = network.browser.connect(request, client);
      if (!connection) return super.send(body);
      const playback = (this.#playback = new XhrPlayback(this));
      this.#connection = new Subscription();
      this.#connection.add(connection.subscribe((event) => this.#playback === playback && playback.play(event)));
    }

    override abort(): void {
      const playback = this.#playback;
      this.#connection.unsubscribe();
      if (!playback) return super.abort();
      if (playback.answer.readyState % 4) playback.fail('abort');
      playback.isStopped = true;
      if (this.#playback !== playback) return;
      this.#playback = new XhrPlayback(this);
      this.#playback.answer.readyState = 0;
    }

    override get readyState(): number {
      return this.#playback?.answer.readyState ?? super.readyState;
    }

    override get status(): number {
      return this.#playback?.answer.head?.status ?? super.status;
    }

    override get statusText(): string {
      return this.#playback?.answer.head?.statusText ?? super.statusText;
    }

    override get responseURL(): string {
      return this.#playback?.answer.head?.url ?? super.responseURL;
    }

    override get response(): unknown {
      return this.#playback ? this.#playback.answer.response(this.responseType, this.#mimeType) : super.response;
    }

    // The real getters come first, because they throw for the wrong responseType.
    override get responseText(): string {
      return super.responseText || (this.#playback?.answer.text ?? '');
    }

    override get responseXML(): Document | null {
      return super.responseXML ?? this.#playback?.answer.xml(this.responseType, this.#mimeType) ?? null;
    }

    override getResponseHeader(name: string): string | null {
      return this.#playback ? this.#playback.answer.header(name) : super.getResponseHeader(name);
    }

    override getAllResponseHeaders(): string {
      return this.#playback?.answer.allHeaders ?? super.getAllResponseHeaders();
    }

    #refuseIfSent(): void {
      if (this.#playback) throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
    }

    #stop(): void {
      this.#connection.unsubscribe();
      if (this.#playback) this.#playback.isStopped = true;
    }

    /** Hands the request back to the real object, which speaks to the app itself. The server only listens in. */
    #sendForReal(body: Body): Observable<RealAnswer> {
      return new Observable((subscriber) => {
        const report = (): void => {
          if (this.readyState !== 4) return;
          subscriber.next(answerOf(this));
          subscriber.complete();
        };
        this.addEventListener('readystatechange', report, true);
        this.#isResuming = !!this.#playback?.hasStarted;
        this.#playback = undefined;
        super.send(body);
        this.#isResuming = false;
        return () => this.removeEventListener('readystatechange', report, true);
      });
    }
  };
}

function answerOf(xhr: XMLHttpRequest): RealAnswer {
  const { status, statusText, responseType } = xhr;
  const headers = new HttpHeaders(xhr.getAllResponseHeaders());
  const response: unknown = xhr.response;
  const isText = typeof response === 'string' && responseType !== 'json';
  const body = isText && isJsonType(headers.get('Content-Type')) ? parseOrKeep(response) : response;
  const head = { status, statusText, headers };
  if (responseType === 'document') return new RealAnswer(new HttpResponse(head), Promise.resolve(undefined));
  return new RealAnswer(new HttpResponse({ ...head, body }));
}
