import type { HttpRequest } from '@angular/common/http';
import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { BehaviorSubject, distinctUntilChanged, Observable, ReplaySubject, startWith, Subject } from 'rxjs';
import { MockSet, toSet } from '../definitions/mock-set';
import type { Mocks } from '../definitions/mock-table';
import { respond } from '../definitions/respond';
import type { Route } from '../definitions/route';
import { ReceivedRequest } from '../http/received-request';
import { Reply } from '../http/reply';
import { type Address, addressOf } from '../routing/address';
import { withSamePath } from '../routing/nearest-route';
import { acceptsMethod, type IndexedRoute } from '../routing/route-index';
import type { Accounts } from './accounts';
import { Call } from './call';
import { CallLog } from './call-log';
import { timeBy } from './config';
import { CONSOLE_LOG } from './console-log';
import { Databases } from './databases';
import { Diagnoses } from './diagnoses';
import type { Caller, Exchange, Site } from './exchange';
import { HOST, injectConfig } from './host';
import { Layers } from './layers';
import { LiveConnection } from './live-connection';
import { nestingOf } from './nesting';
import { RealPatterns } from './real-patterns';
import { realSteps } from './real-steps';
import { exceptionsOf } from './refuse-below';
import { replyFor, withStreamedBody } from './reply-for';
import { reportOnConsole } from './report';
import type { Result } from './result';
import { search } from './search';
import { Steering } from './steering';
import { Steps } from './steps';
import { bandwidthOf, TIMING_STEPS } from './timing';
import { nearMissOf } from './unhandled';

/**
 * Takes a received request and gives a reply. Each app, spec and server render has its own, and it knows nothing of
 * any browser. An adapter calls `receive`, subscribes to `reply`, has any chunks sent by `open`, and calls `end`.
 */
@Injectable({ providedIn: 'root' })
export class MockServer {
  /** The root injector. There is a second one where the mocks have started before the app. */
  readonly injectors = new BehaviorSubject(inject(EnvironmentInjector));
  readonly hostKind = inject(HOST).kind;
  readonly config = injectConfig();
  readonly layers = new Layers(this.config, this.injector);
  /** Absent in tests and under `check-app`, which reach no real server. */
  real = ['app', 'server'].includes(this.hostKind) ? new RealPatterns(this.config.real ?? []) : undefined;
  readonly steps = new Steps();
  readonly steering = new Steering(this);
  readonly log = new CallLog();
  readonly databases = new Databases();
  readonly diagnoses = new Diagnoses();
  /** The values of its `serverToken`s. */
  readonly kept = new Map<object, unknown>();
  /** Present once a set of mocks has used `defineAuth`. */
  readonly accounts = new BehaviorSubject<Accounts | undefined>(undefined);
  /** Also tells a latecomer, such as a database at its first use, of a reset that came before. */
  readonly resets = new ReplaySubject<void>(1);
  /** Emits where every open connection is cut: at a reset, and at a change of scenario. */
  readonly cuts = new Subject<void>();
  /** Emits when a snapshot has taken the place of the state. */
  readonly restores = new Subject<void>();
  /** Whether a backend learns from them, so that none may come out of a cache. */
  needsRealAnswers = false;
  readonly #open = new Map<Call, { readonly exchange: Exchange; readonly connection: LiveConnection }>();

  constructor() {
    this.steps.add(...TIMING_STEPS, ...inject(HOST).steps);
    if (this.config.real?.length || exceptionsOf(this.config.onUnhandled).length) this.steps.add(...realSteps(this));
    if (this.config.log !== false) this.steps.add(CONSOLE_LOG);
    // The app reconnects, and so meets the new scenario.
    this.layers.scenarioChoices.pipe(startWith(null), distinctUntilChanged()).subscribe(() => this.cutAll());
  }

  get injector(): EnvironmentInjector {
    return this.injectors.value;
  }

  /** Has the handlers run in the app's injector from now on. */
  moveTo(injector: EnvironmentInjector): void {
    this.layers.moveTo(injector);
    this.injectors.next(injector);
  }

  /** Milliseconds since 1970, by the config's clock. */
  now(): number {
    return timeBy(this.config);
  }

  /** The same, but only where the config has a clock. */
  statedNow(): number | undefined {
    return this.config.now && this.now();
  }

  /** Records a request, and has the steps set its rules. */
  receive(request: ReceivedRequest, original: HttpRequest<unknown>, caller: Caller): Exchange {
    const call = new Call(request);
    const { delay, bandwidth, onUnhandled } = this.config;
    this.log.add(call);
    return this.steps.onRequest({
      original,
      call,
      caller,
      upstream: caller.upstream,
      layers: this.layers.active,
      delay,
      bandwidth,
      onUnhandled,
      report: reportOnConsole,
      log: this.log,
      databases: this.databases,
      injector: this.injector,
      nesting: nestingOf(call, original.context),
      memo: {},
    });
  }

  /** The same for a request that came over a real connection, and whose body is therefore bytes. */
  receiveFromWire(
    original: HttpRequest<unknown>,
    { url, isAnyOrigin }: Pick<Address, 'url' | 'isAnyOrigin'>,
    caller: Caller,
  ): Exchange {
    // A spread here costs the mock server a twentieth of its rate.
    const address = Object.assign(addressOf(url), { isAnyOrigin });
    return this.receive(new ReceivedRequest(original, address, true), original, caller);
  }

  /** The bytes a second at which a reply is to be sent. */
  bandwidthOf(exchange: Exchange): number {
    return bandwidthOf(exchange);
  }

  /** Runs the routes, and gives the reply once the steps have let it go. It fails only where the upstream throws. */
  reply(exchange: Exchange): Observable<Reply> {
    return new Observable((caller) => {
      const onResult = (result: Result): void => {
        const reply = replyFor(result, exchange);
        exchange.call.stage = 'replied';
        this.steps.onReply(reply, exchange, caller);
      };
      // An upstream may also end without a word, as one behind an interceptor that drops the request does.
      const onComplete = (): void => {
        if (exchange.call.stage !== 'replied') caller.complete();
      };
      const onError = (error: unknown): void => caller.error(error);
      return search(exchange, 'caller').subscribe({ next: onResult, error: onError, complete: onComplete });
    });
  }

  /** The connection over which a reply's chunks go. `undefined` for a reply without any. */
  open(exchange: Exchange, reply: Reply): LiveConnection | undefined {
    if (!reply.chunks) return undefined;
    const { call } = exchange;
    const connection = new LiveConnection(reply.chunks, exchange);
    this.#open.set(call, { exchange, connection });
    call.connection = connection;
    call.answer = reply;
    this.log.update(call);
    return connection;
  }

  /** Ends a call: with the reply that the caller got, or with `null` as cancelled. */
  end(exchange: Exchange, reply: Reply | null): void {
    const { call } = exchange;
    if (call.state !== 'in-flight') return;
    call.end(reply?.chunks ? withStreamedBody(reply, call) : reply);
    this.#open.get(call)?.connection.leave();
    this.#open.delete(call);
    this.steps.onEnd(exchange);
    this.log.close(call);
  }

  endBroken(exchange: Exchange): void {
    this.end(exchange, new Reply());
  }

  reset(): void {
    this.cutAll();
    this.layers.reset();
    this.steering.replace([], undefined);
    this.databases.forgetSnapshot();
    this.log.clear();
    this.resets.next();
  }

  nearestRoute(call: Call, site: Site): string | undefined {
    return nearMissOf(call, this.layers.active, site.baseUrl);
  }

  /** Whether a set would have matched a call's request but for its letter case. */
  missesByCase(mocks: Mocks, { request: { method, address } }: Call, site: Site): boolean {
    const index = toSet(mocks).indexFor(site.baseUrl);
    const isOtherwiseRight = (route: IndexedRoute): boolean =>
      acceptsMethod(route, method) && ['*', address.origin].includes(route.origin);
    return withSamePath(index.routes, address).some(isOtherwiseRight) && !index.match(method, address).length;
  }

  /** The routes of one set that fit a call's request, whether or not they get to see it. */
  routesIn(mocks: Mocks, { request: { method, address } }: Call, site: Site): Route[] {
    const matches = toSet(mocks).indexFor(site.baseUrl).match(method, address);
    return matches.map(({ route }) => route);
  }

  /** A test of whether a call's request fits a method and a pattern. */
  matcher(method: string, pattern: string, site: Site): (call: Call) => boolean {
    const index = new MockSet({ [method]: { [pattern]: () => respond() } }).indexFor(site.baseUrl);
    return ({ request }) => index.match(request.method, request.address).length > 0;
  }

  /** Cuts the open streams and sockets of some calls. */
  cut(isMeant: (exchange: Exchange) => boolean): void {
    for (const { exchange, connection } of this.#open.values()) if (isMeant(exchange)) connection.cut();
  }

  cutAll(): void {
    this.cut(() => true);
    this.cuts.next();
  }
}
