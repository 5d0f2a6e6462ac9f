import type { HttpRequest } from '@angular/common/http';
import { type Observable, Subject, type Subscription } from 'rxjs';
import type { RealAnswer } from '../http/answer';
import type { ReceivedRequest } from '../http/received-request';
import type { Caller, Handling, Site, Upstream } from '../server/exchange';
import type { Cancel, Wait } from '../time/after';
import { transfer } from '../time/transfer';
import type { BrowserEvent, Client } from './client';
import { type CookieJar, credentialsOf } from './cookie-jar';
import type { TaskQueue } from './task-queue';

/** The connection that a hop belongs to. */
export interface HopOwner {
  readonly surroundings: { readonly page: Site; readonly cookies: CookieJar; readonly tasks: TaskQueue };
  readonly client: Client;
  /** Ends when the app has its answer or cancels. */
  readonly app: Subscription;
  forward(request: HttpRequest<unknown>, handling: Handling): Observable<RealAnswer>;
  emit(event: BrowserEvent): void;
  inZone(task: () => void): void;
}

/** The browser as the server sees it during one request. Each redirect makes another. */
export class Hop implements Caller, Upstream {
  readonly #owner: HopOwner;
  readonly #request: HttpRequest<unknown>;
  readonly #received: ReceivedRequest;
  /** No network answers in the task that asked. It starts with the request, so that it adds no task to a real delay. */
  readonly #laterTask = new Subject<never>();
  readonly #cancelLaterTask: Cancel;
  #uploading?: Subject<never>;

  constructor(owner: HopOwner, request: HttpRequest<unknown>, received: ReceivedRequest) {
    this.#owner = owner;
    this.#request = request;
    this.#received = received;
    this.#cancelLaterTask = owner.surroundings.tasks.later(() => owner.inZone(() => this.#laterTask.complete()));
    owner.app.add(this.#cancelLaterTask);
  }

  get site(): Site {
    return this.#owner.surroundings.page;
  }

  get readsJson(): boolean {
    return this.#owner.client.readsAs === 'json';
  }

  get upstream(): Upstream {
    return this;
  }

  get isTestDouble(): boolean | undefined {
    return this.#owner.client.isTestDouble;
  }

  send(request: HttpRequest<unknown>, handling: Handling): Observable<RealAnswer> {
    // No mock will answer now, and under a fake clock the task would be a timer that nobody asked for.
    if (handling === 'untouched') this.#cancelLaterTask();
    return this.#owner.forward(request, handling);
  }

  cookies(): Record<string, string> {
    const { surroundings, client } = this.#owner;
    return surroundings.cookies.for(this.#request, credentialsOf(this.#request, client), this.#received.url);
  }

  upload(bandwidth: number): Wait | undefined {
    const total = this.#received.size;
    if (!total || this.#uploading) return this.#uploading;
    const uploading = (this.#uploading = new Subject<never>());
    const subscription = transfer(total, bandwidth).subscribe({
      next: (loaded) =>
        this.#laterTask.subscribe({ complete: () => this.#owner.emit({ type: 'upload', loaded, total }) }),
      complete: () => uploading.complete(),
    });
    this.#owner.app.add(subscription);
    return uploading;
  }

  whenReady(): Wait {
    return this.#laterTask;
  }
}
