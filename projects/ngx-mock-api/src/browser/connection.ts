import type { HttpRequest } from '@angular/common/http';
import { MOST_REDIRECTS, type Payload, sizeOf } from 'ngx-mock-api/internal';
import { endWith, filter, from, type Observable, type Subscriber, type Subscription } from 'rxjs';
import { RealAnswer } from '../http/answer';
import { unpackedReply } from '../http/packing';
import { ReceivedRequest } from '../http/received-request';
import { Reply } from '../http/reply';
import { resolveAddress } from '../routing/address';
import type { Exchange, Handling } from '../server/exchange';
import type { MockServer } from '../server/mock-server';
import { bandwidthOf } from '../server/timing';
import { waitFor } from '../time/after';
import type { BrowserEvent, Client, Failure, Source } from './client';
import { type CookieJar, credentialsOf } from './cookie-jar';
import { download, downloadLive } from './download';
import { Hop, type HopOwner } from './hop';
import type { Page } from './page';
import { isRedirect, redirected } from './redirect';
import type { TaskQueue } from './task-queue';
import { runInZone, zones } from './zones';

/** What the connections of one browser share. */
export interface Surroundings {
  readonly server: MockServer;
  readonly page: Page;
  readonly cookies: CookieJar;
  readonly tasks: TaskQueue;
  /** The mocked requests in flight, which end with the injector. */
  readonly openRequests: Set<Subscription>;
  /** Runs a task outside Angular's zone, where its timers keep no app from being stable. */
  outside<T>(task: () => T): T;
}

/** One request of the app, with the redirects that follow it. Its methods stand in the order in which they run. */
export class Connection implements HopOwner {
  readonly #zone = zones()?.current;
  /** It is `opening` until `open` returns, which is all that the app's own call lasts. */
  #state: 'opening' | 'open' = 'opening';
  #redirects = 0;
  #timeout?: Subscription;
  /** The current request on the server. */
  #exchange?: Exchange;

  constructor(
    readonly surroundings: Surroundings,
    readonly client: Client,
    readonly app: Subscriber<BrowserEvent>,
  ) {}

  open(request: HttpRequest<unknown>, received: ReceivedRequest): void {
    this.surroundings.openRequests.add(this.app);
    const timeouts = this.client.timeouts ?? (request.timeout ? waitFor(request.timeout).pipe(endWith(0)) : undefined);
    this.#timeout = timeouts?.subscribe(() => this.#fail('timeout'));
    this.app.add(() => this.#onClose());
    this.#send(request, received);
    this.#state = 'open';
    this.emit({ type: 'sent', size: received.size });
  }

  #send(request: HttpRequest<unknown>, received: ReceivedRequest): void {
    const { server } = this.surroundings;
    const exchange = server.receive(received, request, new Hop(this, request, received));
    this.#exchange = exchange;
    const subscription = server.reply(exchange).subscribe({
      next: (reply) => this.inZone(() => this.#onReply(reply, exchange)),
      error: (error: unknown) => this.inZone(() => this.app.error(error)),
      complete: () => {
        if (exchange.call.stage !== 'replied') this.inZone(() => this.app.complete());
      },
    });
    this.app.add(subscription);
  }

  /** The server has no mock that answers, or one that asks the real server. */
  forward(request: HttpRequest<unknown>, handling: Handling): Observable<RealAnswer> {
    // Handed on at once, it is the real client's own request, and ends as that client sees fit.
    if (handling === 'untouched' && this.#state === 'opening') this.#stopWatching();
    return this.client.send(request, handling).pipe(
      filter((event): event is RealAnswer => {
        if (event instanceof RealAnswer) return true;
        if (handling !== 'read') this.emit({ type: 'relayed', event });
        return false;
      }),
    );
  }

  #onReply(reply: Reply, exchange: Exchange): void {
    if (reply.real) return this.#end(reply, { type: 'real', answer: reply.real });
    if (reply.status === 0) return this.#fail('network');
    const { original, call } = exchange;
    for (const header of reply.setCookies) {
      this.surroundings.cookies.take(header, credentialsOf(original, this.client), call.request.url);
    }
    const mode = this.client.kind === 'fetch' ? (original.redirect ?? this.client.redirect ?? 'follow') : 'follow';
    if (isRedirect(reply, mode)) return this.#onRedirect(reply, exchange, mode);
    const receive = (plain: Reply): void => this.#download(plain, this.#sourceOf(plain, exchange), exchange);
    const unpacking = unpackedReply(reply);
    if (unpacking) this.app.add(from(unpacking).subscribe(receive));
    else receive(reply);
  }

  #onRedirect(reply: Reply, exchange: Exchange, mode: RequestRedirect): void {
    const { original, call } = exchange;
    if (mode === 'manual') {
      return this.#download(new Reply(), { ...this.#sourceOf(reply, exchange), type: 'opaqueredirect' }, exchange);
    }
    const target = resolveAddress(reply.fields['location'] ?? '', call.request.url.href);
    if (!target || mode === 'error' || ++this.#redirects > MOST_REDIRECTS) return this.#fail('network');
    this.surroundings.server.end(exchange, reply);
    const following = redirected(original, reply.status, call.request.url, target.url);
    this.#send(following, new ReceivedRequest(following, target, this.client.decodesBytes));
  }

  #download(reply: Reply, source: Source, exchange: Exchange): void {
    const { server, tasks } = this.surroundings;
    const bandwidth = bandwidthOf(exchange);
    const live = server.open(exchange, reply);
    if (live) {
      // Before the app hears of the headers, by when a real server's source is running too.
      this.surroundings.outside(() => this.#receive(downloadLive(live, bandwidth, this.client, tasks), reply));
    }
    this.emit({ type: 'head', reply, source, live });
    if (!live && !this.app.closed) this.#receive(download(reply, bandwidth, this.client), reply);
  }

  #receive(body: Observable<Payload>, reply: Reply): void {
    let loaded = 0;
    const subscription = body.subscribe({
      next: (piece) => {
        loaded += piece === reply.payload ? reply.size : sizeOf(piece);
        this.emit({ type: 'data', piece, loaded });
      },
      error: () => this.#fail('network'),
      complete: () => this.#end(reply, { type: 'end' }),
    });
    this.app.add(subscription);
  }

  #fail(reason: Failure): void {
    this.#end(new Reply(), { type: 'failure', reason });
  }

  /** The log has the call as answered before the app hears of it. */
  #end(reply: Reply, last: BrowserEvent): void {
    this.inZone(() => {
      if (this.#exchange) this.surroundings.server.end(this.#exchange, reply);
      this.app.next(last);
      this.app.complete();
    });
  }

  #onClose(): void {
    this.#stopWatching();
    if (this.#exchange) this.surroundings.server.end(this.#exchange, null);
  }

  #stopWatching(): void {
    this.surroundings.openRequests.delete(this.app);
    this.#timeout?.unsubscribe();
  }

  #sourceOf(reply: Reply, { call }: Exchange): Source {
    const { href, origin } = call.request.address;
    const type = this.surroundings.page.baseUrl.startsWith(`${origin}/`) ? 'basic' : 'cors';
    return { url: reply.url ?? href, redirected: this.#redirects > 0, type };
  }

  emit(event: BrowserEvent): void {
    this.inZone(() => this.app.next(event));
  }

  /** Outside the zone in which the app sent the request, a zone app's view would stay stale. */
  inZone(task: () => void): void {
    runInZone(this.#zone, task);
  }
}
