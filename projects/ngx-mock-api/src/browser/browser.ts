import type { HttpRequest } from '@angular/common/http';
import { DestroyRef, inject, Injectable, NgZone, untracked } from '@angular/core';
import { OFFLINE_PARAMETER, PAGE_PROBE } from 'ngx-mock-api/internal';
import { Observable, share, type Subscription, switchMap } from 'rxjs';
import type { Route } from '../definitions/route';
import { ReceivedRequest } from '../http/received-request';
import { addressOf, resolveAddress } from '../routing/address';
import { Commands } from '../server/commands';
import { HOST } from '../server/host';
import { MockServer } from '../server/mock-server';
import { isBelowApi } from '../server/refuse-below';
import type { BrowserEvent, Client } from './client';
import { Connection, type Surroundings } from './connection';
import { CookieJar } from './cookie-jar';
import { handledErrorsOf } from './handled-errors';
import { keepScenario } from './kept-scenario';
import { Loaders } from './loaders';
import { Page } from './page';
import { TaskQueue } from './task-queue';

/** Does around the mock server what a browser does around any: cookies, redirects, timeouts, progress, tasks and zones. */
@Injectable({ providedIn: 'root' })
export class Browser implements Surroundings {
  readonly #isLasting = inject(HOST).isLasting;
  readonly server = inject(MockServer);
  readonly page = new Page(inject(HOST));
  readonly commands = new Commands(this.server, this.page);
  readonly cookies = new CookieJar(this.page);
  readonly tasks = new TaskQueue();
  readonly loaders = new Loaders(this.tasks);
  readonly handledErrors = this.server.injectors.pipe(switchMap(handledErrorsOf), share());
  readonly openRequests = new Set<Subscription>();
  /** What features such as `withNetwork()` have changed in the page for it, such as `fetch`. */
  readonly patched = new Set<string>();

  #hasStarted = false;

  #storedAtReset = new Map<string, string>();

  constructor() {
    this.server.resets.subscribe(() => {
      this.cookies.clear();
      this.#storedAtReset = this.page.readAll('localStorage');
    });
    inject(DestroyRef).onDestroy(() => {
      for (const request of this.openRequests) request.unsubscribe();
      this.tasks.close();
      if (!this.#isLasting) this.cookies.clear();
    });
  }

  /** Takes up the config's mocks, once, and brings back what was chosen before the page was loaded. */
  start(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    const { layers, config, injector } = this.server;
    if (isUnderCheckApp(this.page)) this.server.real = undefined;
    layers.start(this.loaders.watch(config.mocks ?? [], injector));
    if (this.#isLasting) keepScenario(layers, this.page);
  }

  /** True the first time that it is asked, since a feature may be listed twice, or be part of another. */
  claimPatch(name: string): boolean {
    return !this.patched.has(name) && !!this.patched.add(name);
  }

  /**
   * Takes a snapshot of a request, which a subscription sends to the mock server. Gives `undefined` for what is no HTTP
   * request or cannot be serialised, which the real client is left to deal with.
   */
  connect(request: HttpRequest<unknown>, client: Client): Observable<BrowserEvent> | undefined {
    const received = this.#snapshotOf(request, client);
    return (
      received &&
      // Untracked, because a request may start inside an effect or a computed.
      new Observable((app) => untracked(() => new Connection(this, client, app).open(request, received)))
    );
  }

  outside<T>(task: () => T): T {
    const zone = this.server.injector.get(NgZone, null);
    return zone ? zone.runOutsideAngular(task) : task();
  }

  /** Whether the mocks here may answer otherwise than they would on a fresh start, such as a server render's. */
  get holdsState(): boolean {
    const { page, server } = this;
    const isInMemory = server.layers.isSteered || server.needsRealAnswers;
    return isInMemory || page.readAll('localStorage').size + page.readAll('sessionStorage').size > 0;
  }

  /** What `localStorage` had under a key at the last reset, for a database that hears of that reset only later. */
  storedAtReset(key: string): string | undefined {
    return this.#storedAtReset.get(key);
  }

  /** Whether any handler could get to see a request. */
  mayMatch(method: string, url: URL): boolean {
    if (this.server.steps.mayAnswer(method, url, this.page.baseUrl)) return true;
    const address = addressOf(url);
    return this.server.layers.active.some(
      (layer) => layer.loading || layer.match(method, address, this.page.baseUrl).length,
    );
  }

  isBelowApi(url: URL): boolean {
    return !this.#isReal('GET', url) && isBelowApi(this.server.config.onUnhandled, addressOf(url), this.page.baseUrl);
  }

  /** Those whose patterns fit, among the mocks that have loaded. */
  routesFor(method: string, url: URL): Route[] {
    const { active, standing } = this.server.layers;
    const layers = this.#isReal(method, url) ? active.filter((layer) => !standing.includes(layer)) : active;
    return layers.flatMap((layer) => layer.match(method, addressOf(url), this.page.baseUrl)).map(({ route }) => route);
  }

  #isReal(method: string, url: URL): boolean {
    return !!this.server.real?.decidingFor(method, addressOf(url), this.page.baseUrl)?.isReal;
  }

  #snapshotOf(request: HttpRequest<unknown>, client: Client): ReceivedRequest | undefined {
    const address = resolveAddress(request.urlWithParams, this.page.documentBase);
    try {
      return address && new ReceivedRequest(request, address, client.decodesBytes);
    } catch {
      return undefined;
    }
  }
}

function isUnderCheckApp({ isOnServer, url }: Page): boolean {
  return isOnServer ? url.searchParams.has(OFFLINE_PARAMETER) : PAGE_PROBE in globalThis;
}
