import { HttpHeaders, type HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { isJsonType, isUnmocked, parseOrKeep, unmocked } from 'ngx-mock-api/internal';
import { Observable } from 'rxjs';
import type { Client, Handling } from './browser-types';
import type { Network } from './network';
import { fromRealFetch, initOf } from './real-answers';
import type { Wish } from './xhr-answer';
import { XhrListeners } from './xhr-listeners';
import { XhrPlayback } from './xhr-playback';
import { checkedBody, type Opened, requestOf, type XhrBody } from './xhr-request';

/**
 * A subclass of the real `XMLHttpRequest` that shows a mock's answer in place of its own state. The real one checks
 * every argument, and sends what is not mocked. `@mswjs/interceptors` 0.41 does not serve here: it corrupts a binary
 * blob, and a mocked request ignores both `timeout` and `abort()`.
 */
export function mockedXhr(network: Network, RealXhr: typeof XMLHttpRequest): typeof XMLHttpRequest {
  return class XMLHttpRequest extends RealXhr {
    /** Present from `open` to `send`, for a request that is one for the mocks. */
    #opened?: Opened;
    #mimeType?: string;
    /** Present while, and after, a mock answers. The real object stays in its opened state all that time. */
    #playback?: XhrPlayback;
    /** The last request that went to the mocks, which may since have been handed to the real object. */
    #latest?: XhrPlayback;
    readonly #listeners = new XhrListeners(this);

    override open(
      ...args: [method: string, url: string | URL, isAsync?: boolean, user?: string | null, password?: string | null]
    ): void {
      // As text once, since an argument's toString() may have effects.
      const [method, url] = args.slice(0, 2).map((value) => `${value}`);
      const [, , ...rest] = args;
      const wasPast = this.readyState !== 1 && super.readyState === 1;
      // A synchronous request cannot wait for a mock's answer.
      const target = rest.length && !rest[0] ? undefined : network.urlToMock(url);
      const [openedBefore, latest] = [this.#opened, this.#latest];
      // Before the real call, whose event may have a listener that sends.
      this.#opened = target && { method, url: target, headers: [] };
      try {
        super.open(...([...[method, url].slice(0, args.length), ...rest] as [string, string, boolean]));
      } catch (error) {
        this.#opened = openedBefore;
        throw error;
      }
      latest?.stop();
      if (this.#playback === latest || wasPast) this.#playback = undefined;
      if (wasPast) this.dispatchEvent(new Event('readystatechange'));
    }

    override setRequestHeader(...args: [name: string, value: string]): void {
      if (this.#playback) throw invalidState();
      super.setRequestHeader(...args);
      this.#opened?.headers.push([`${args[0]}`, `${args[1]}`]);
    }

    override overrideMimeType(mimeType: string): void {
      if (this.#playback && this.readyState >= 3) throw invalidState();
      super.overrideMimeType(mimeType);
      this.#mimeType = `${mimeType}`;
    }

    override send(given: XhrBody = null): void {
      const body = checkedBody(given);
      if (this.#playback) throw invalidState();
      const opened = this.#opened;
      if (!opened || !network.isOn || isUnmocked() || super.readyState !== 1) return this.#sendReal(body);
      const request = requestOf(this, opened, body);
      this.#opened = undefined;
      const claim = network.browser.loaders.claim(request.method);
      if (!claim) return this.#sendToMocks(request, body);
      claim.subscribe((isOwn) => (isOwn ? this.#sendForLoader(body) : this.#sendToMocks(request, body)));
    }

    override abort(): void {
      const playback = this.#playback;
      if (!playback) {
        this.#latest?.stop();
        return super.abort();
      }
      if (isUnderWay(playback.answer)) playback.fail('abort');
      playback.stop();
      playback.answer.discard();
      // A listener may have opened it again.
      if (this.#playback !== playback) return;
      this.#playback = new XhrPlayback(this, this.#listeners);
      this.#playback.answer.readyState = 0;
    }

    override get upload(): XMLHttpRequestUpload {
      this.#listeners.watchUpload(super.upload);
      return super.upload;
    }

    override get timeout(): number {
      return super.timeout;
    }

    override set timeout(ms: number) {
      super.timeout = ms;
      if (isUnderWay(this)) this.#playback?.watchTime();
    }

    override get responseType(): XMLHttpRequestResponseType {
      return super.responseType;
    }

    override set responseType(type: XMLHttpRequestResponseType) {
      const before = super.responseType;
      super.responseType = type;
      // The real setter ignores an unknown type, in any state.
      if (!this.#playback || this.readyState < 3 || super.responseType !== type) return;
      super.responseType = before;
      throw invalidState();
    }

    override get withCredentials(): boolean {
      return super.withCredentials;
    }

    override set withCredentials(value: boolean) {
      if (this.#playback && this.readyState > 0) throw invalidState();
      super.withCredentials = value;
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
      return this.#playback ? this.#playback.answer.response(this.#wish) : super.response;
    }

    // The real getters come first, because they throw for the wrong responseType.
    override get responseText(): string {
      return super.responseText || (this.#playback?.answer.text(this.#wish) ?? '');
    }

    override get responseXML(): Document | null {
      return super.responseXML ?? this.#playback?.answer.xml(this.#wish) ?? null;
    }

    override getResponseHeader(...args: [name: string]): string | null {
      return super.getResponseHeader(...args) ?? this.#playback?.answer.header(args[0]) ?? null;
    }

    override getAllResponseHeaders(): string {
      return this.#playback?.answer.allHeaders ?? super.getAllResponseHeaders();
    }

    get #wish(): Wish {
      return { responseType: this.responseType, override: this.#mimeType };
    }

    #sendReal(body: XhrBody, options = { hidesStart: false }): void {
      this.#listeners.aroundRealSend(() => super.send(body), options);
    }

    #sendForLoader(body: XhrBody): void {
      const resumeWhenDone = (): void => {
        if (this.readyState !== 4) return;
        const delivered = new Promise((resolve) => this.addEventListener('loadend', resolve, { once: true }));
        void network.browser.loaders.resume(delivered);
        this.removeEventListener('readystatechange', resumeWhenDone, true);
      };
      this.addEventListener('readystatechange', resumeWhenDone, true);
      unmocked(() => this.#sendReal(body));
    }

    #sendToMocks(request: HttpRequest<unknown>, body: XhrBody): void {
      const playback = new XhrPlayback(this, this.#listeners);
      const responseType = (): string => this.responseType;
      const client: Client = {
        kind: 'xhr',
        get readsAs() {
          return responseType() === 'json' ? 'json' : 'arraybuffer';
        },
        wantsProgress: true,
        decodesBytes: true,
        timeouts: playback.timeouts,
        send: (onward, handling) =>
          onward === request && handling === 'untouched'
            ? this.#handBack(body, playback)
            : fetchFor(playback, network, onward, handling),
      };
      const connection = network.browser.connect(request, client);
      if (!connection) return this.#sendReal(body);
      this.#playback = this.#latest = playback;
      playback.watchTime();
      playback.work.add(connection.subscribe((event) => playback.play(event)));
    }

    /** Hands the request back to the real object, which speaks to the app itself. The server only listens in. */
    #handBack(body: XhrBody, playback: XhrPlayback): Observable<RealAnswer> {
      return new Observable((subscriber) => {
        const report = (): void => {
          if (this.readyState !== 4) return;
          subscriber.next(answerOf(this));
          subscriber.complete();
        };
        this.addEventListener('readystatechange', report, true);
        playback.stepAside();
        this.#playback = undefined;
        // A request that turns out to be unhandled only after a while has had its loadstart already.
        this.#sendReal(body, { hidesStart: playback.hasStarted });
        return () => this.removeEventListener('readystatechange', report, true);
      });
    }
  };
}

/** For a real answer that cannot go to the app as it comes. */
function fetchFor(
  playback: XhrPlayback,
  network: Network,
  request: HttpRequest<unknown>,
  handling: Handling,
): Observable<RealAnswer> {
  const controller = new AbortController();
  playback.work.add(() => controller.abort());
  const init = { ...initOf(request), signal: controller.signal };
  return fromRealFetch(() => network.fetchReal(request.urlWithParams, init), handling);
}

function answerOf(xhr: XMLHttpRequest): RealAnswer {
  const { status, statusText, responseType } = xhr;
  const head = { status, statusText, headers: new HttpHeaders(xhr.getAllResponseHeaders()) };
  if (responseType === 'document') return new RealAnswer(new HttpResponse(head), Promise.resolve(undefined));
  const response: unknown = xhr.response;
  const isText = typeof response === 'string' && responseType !== 'json';
  const body = isText && isJsonType(head.headers.get('Content-Type')) ? parseOrKeep(response) : response;
  return new RealAnswer(new HttpResponse({ ...head, body }));
}

/** Between `UNSENT` and `DONE`. */
function isUnderWay({ readyState }: { readonly readyState: number }): boolean {
  return readyState > 0 && readyState < 4;
}

function invalidState(): DOMException {
  return new DOMException("The object's state does not allow this.", 'InvalidStateError');
}
