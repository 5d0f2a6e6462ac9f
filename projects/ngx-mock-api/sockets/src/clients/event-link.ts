import { HttpHeaders, HttpRequest } from '@angular/common/http';
import type { ɵRealAnswer as RealAnswer } from 'ngx-mock-api';
import { charsetOf, essenceOf, headerFields, isBlob } from 'ngx-mock-api/internal';
import {
  type ɵBrowserEvent as BrowserEvent,
  type ɵClient as Client,
  ɵFetchedAnswer as FetchedAnswer,
  ɵfromRealFetch as fromRealFetch,
  type ɵNetwork as Network,
} from 'ngx-mock-api/network';
import { from, type Observable, type ObservableInput, Subscription } from 'rxjs';
import { EventParser, type Resumption } from './event-parser';
import { outcomeOf } from './handed-back';

const CONNECTING = 0;
const OPEN = 1;
const CLOSED = 2;

const USUAL_RETRY_MS = 3000;
/** Past this, `setTimeout` overflows and fires at once. */
const LONGEST_RETRY_MS = 2 ** 31 - 1;
const NOT_CACHED = { 'Cache-Control': 'no-cache', Pragma: 'no-cache' };

/** The state of one mocked `EventSource`, over all its connections, and the events that it fires. */
export class EventLink {
  readyState = CONNECTING;
  readonly #source: EventTarget;
  readonly #network: Network;
  readonly #resumption: Resumption = { lastEventId: '', retry: USUAL_RETRY_MS };
  /** Ends when the source is closed or the injector goes. */
  readonly #work = new Subscription(() => {
    this.readyState = CLOSED;
    this.#network.browser.openRequests.delete(this.#work);
  });
  /** The current connection, or the wait for the next. */
  #attempt = Subscription.EMPTY;
  #parser?: EventParser;

  constructor(
    source: EventTarget,
    network: Network,
    readonly url: URL,
    readonly withCredentials: boolean,
  ) {
    this.#source = source;
    this.#network = network;
  }

  /** Gives what `makeOwn` makes, to use instead, where it is plain at once that no mock answers. */
  connect(makeOwn?: () => EventSource): EventSource | undefined {
    const { browser } = this.#network;
    const { lastEventId } = this.#resumption;
    const resuming = lastEventId ? { 'Last-Event-ID': lastEventId } : undefined;
    const headers = new HttpHeaders({ Accept: 'text/event-stream', ...NOT_CACHED, ...resuming });
    const request = new HttpRequest('GET', this.url.href, { headers, withCredentials: this.withCredentials });
    let isStarting = true;
    let own: EventSource | undefined;
    const send: Client['send'] = (onward, handling) =>
      makeOwn && isStarting && handling === 'untouched' && onward === request
        ? outcomeOf((own = makeOwn()), 200)
        : this.#fetchReal(onward);
    const connection = browser.connect(request, { kind: 'fetch', readsAs: 'arraybuffer', wantsProgress: true, send });
    const attempt = this.#beginAttempt();
    attempt.add(browser.outside(() => connection?.subscribe((event) => own ?? this.#play(event))));
    isStarting = false;
    if (!own) browser.openRequests.add(this.#work);
    return own;
  }

  close(): void {
    this.#work.unsubscribe();
  }

  #beginAttempt(): Subscription {
    this.#attempt.unsubscribe();
    this.#attempt = new Subscription();
    this.#work.add(this.#attempt);
    return this.#attempt;
  }

  /** By `fetch`, since a real source cannot be asked for events of every name. */
  #fetchReal(request: HttpRequest<unknown>): Observable<RealAnswer> {
    const controller = new AbortController();
    this.#attempt.add(() => controller.abort());
    // The browser adds these itself for "no-store", and then asks another origin for no permission.
    const sent = Object.keys(NOT_CACHED).reduce((headers, name) => headers.delete(name), request.headers);
    const init: RequestInit = {
      headers: headerFields(sent),
      cache: 'no-store',
      credentials: this.withCredentials ? 'include' : 'same-origin',
      signal: controller.signal,
    };
    return fromRealFetch(() => this.#network.fetchReal(request.urlWithParams, init), 'untouched');
  }

  #play(event: BrowserEvent): void {
    switch (event.type) {
      case 'head':
        return this.#onHead(event.reply.status, event.reply.fields['content-type'], event.source.url);
      case 'data':
        return isBlob(event.piece) ? undefined : this.#parser?.add(event.piece);
      case 'end':
      case 'failure':
        return this.#onEnd();
      case 'real':
        return this.#onReal(event.answer);
    }
  }

  #onReal(real: RealAnswer): void {
    if (!(real instanceof FetchedAnswer)) return this.#onEnd();
    const { status, headers, url, body } = real.response;
    this.#onHead(status, headers.get('Content-Type'), url);
    const onEnd = (): void => this.#onEnd();
    this.#attempt.add(
      from((body ?? []) as ObservableInput<Uint8Array<ArrayBuffer>>).subscribe({
        next: (piece) => this.#parser?.add(piece),
        error: onEnd,
        complete: onEnd,
      }),
    );
  }

  #onHead(status: number, type: string | null | undefined, url: string): void {
    const isEventStream = essenceOf(type) === 'text/event-stream' && /^utf-8$/i.test(charsetOf(type) ?? 'utf-8');
    if (status !== 200 || !isEventStream) {
      this.close();
      return this.#fire(new Event('error'));
    }
    const { origin } = new URL(url);
    this.#parser = new EventParser(this.#resumption, ({ type: name, data }) => {
      const { lastEventId } = this.#resumption;
      if (this.readyState === OPEN) this.#fire(new MessageEvent(name, { data, lastEventId, origin }));
    });
    this.readyState = OPEN;
    this.#fire(new Event('open'));
  }

  #onEnd(): void {
    if (this.readyState === CLOSED) return;
    this.readyState = CONNECTING;
    const wait = Math.min(this.#resumption.retry, LONGEST_RETRY_MS);
    const timer = this.#network.browser.outside(() => setTimeout(() => this.connect(), wait));
    this.#beginAttempt().add(() => clearTimeout(timer));
    this.#fire(new Event('error'));
  }

  #fire(event: Event): void {
    this.#source.dispatchEvent(event);
  }
}
