import { HttpErrorResponse, type HttpRequest } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { isObservable } from 'rxjs';
import type { Answer } from '../definitions/mock-table';
import { drawDelay } from '../definitions/pace';
import type { Route } from '../definitions/route';
import { mockError, PREFIX, reasonOf, show, warn } from '../messages';
import type { Address } from '../routing/address';
import type { IndexedRoute } from '../routing/route-index';
import { failedCondition } from '../routing/when';
import type { Reply } from '../wire/reply';
import type { Transport } from '../wire/transport';
import type { Call } from './call';
import { checkPolicy } from './config';
import type { Engine } from './engine';
import { HandlerRequest } from './handler-request';
import type { Layer } from './layer';
import { isAnswer, onwards } from './onward';
import type { Sink } from './sink';

/** One request's way through the layers of mocks, up to a handler's answer or the real backend's. */
export class Exchange {
  readonly #transport: Transport<Exchange>;
  readonly #onMocked: () => void;
  readonly address: Address;
  /** The body that all its handlers share. */
  parsed?: { readonly body: unknown };
  readonly realAnswers: Answer[] = [];
  /** Hears the answer without standing in its way. */
  readonly observers: ((reply: Reply) => void)[] = [];
  readonly #layers: readonly Layer[];
  #routeDelay?: number;
  #routeBandwidth?: number;
  #globalDelay?: number;

  /** `onMocked` is called once it is certain that a mock, and not the real backend, speaks to the app. */
  constructor(
    readonly engine: Engine,
    readonly request: HttpRequest<unknown>,
    readonly call: Call,
    transport: Transport<Exchange>,
    onMocked: () => void,
  ) {
    this.#transport = transport;
    this.#onMocked = onMocked;
    this.address = call.request.address;
    this.#layers = engine.layers;
  }

  get delay(): number {
    if (this.#routeDelay !== undefined || this.call.outcome === 'unhandled') return this.#routeDelay ?? 0;
    return (this.#globalDelay ??= drawDelay(this.engine.config.delay ?? 0));
  }

  get bandwidth(): number {
    return (
      this.#routeBandwidth ?? (this.call.outcome === 'unhandled' ? undefined : this.engine.config.bandwidth) ?? Infinity
    );
  }

  /** Whether a handler made this answer out of a real one, whose body has been parsed already. */
  isDerived({ headers, url }: Answer): boolean {
    return this.realAnswers.some((real) => real.headers === headers || (!!url && real.url === url));
  }

  /** Runs the first route that takes the request, from `pending` in the layer `at` and then the layers after it. */
  search(sink: Sink, at = 0, pending?: readonly IndexedRoute[]): void {
    for (; at < this.#layers.length; at++, pending = undefined) {
      const layer = this.#layers[at];
      const layerAt = at;
      if (layer.loading) {
        void layer.loading.then(() => sink.closed || this.search(sink, layerAt));
        return;
      }
      if (layer.failure) return sink.answer(this.fault('Loading the mocks', layer.failure.cause));
      const matches = pending ?? layer.match(this.request.method, this.address, this.engine.page.baseUrl);
      const taken = matches.some((match, index) => {
        const request = new HandlerRequest(this, match, (nextSink) =>
          this.search(nextSink, layerAt, matches.slice(index + 1)),
        );
        try {
          return runInInjectionContext(layer.injector, () => this.#offer(match.route, layer, request, sink));
        } catch (error) {
          this.#fail(error, match.route, sink);
          return true;
        }
      });
      if (taken) return;
    }
    this.#unhandled(sink);
  }

  passThrough(request: HttpRequest<unknown>, sink: Sink): void {
    this.call.outcome = 'passthrough';
    const { strictness } = this.engine;
    if (!strictness || this.#transport.isTestDouble) this.#send(request, sink);
    else this.#refuse(strictness.whyNoBackend(this.call), sink);
  }

  /** Reports a broken mock, and gives the 500 that stands in for its answer. */
  fault(culprit: string, cause: unknown): Answer {
    const message = `${culprit} failed on ${this.call.title}: ${reasonOf(cause)}`;
    this.call.outcome = 'failed';
    this.call.notes.push(message);
    this.engine.report(message, cause);
    return problem(500, message);
  }

  #offer(route: Route, layer: Layer, request: HandlerRequest, sink: Sink): boolean {
    const hits = layer.hits.get(route) ?? 0;
    const spent = hits >= (route.times ?? Infinity);
    const failed = spent ? 'times' : failedCondition(route.when, request);
    if (failed) {
      this.call.nearMiss ??= `${route.name}, whose "${failed}" ${spent ? 'is used up' : 'did not match'}`;
      return false;
    }
    layer.hits.set(route, hits + 1);
    this.call.route = route.name;
    this.call.outcome = 'mocked';
    this.call.request.params = request.params;
    const steered = this.engine.hooks.steer?.(route, request);
    const { handler, delay, bandwidth } = steered ? { ...route, ...steered } : route;
    if (delay !== undefined) this.#routeDelay = (this.#routeDelay ?? 0) + drawDelay(delay);
    if (bandwidth) this.#routeBandwidth = Math.min(this.#routeBandwidth ?? Infinity, bandwidth);
    this.#follow(handler(request), route, sink);
    return true;
  }

  /** Waits for the answer in whatever a handler returned. */
  #follow(result: unknown, route: Route, sink: Sink): void {
    const fail = (error: unknown): void => this.#fail(error, route, sink);
    const take = (value: unknown): void => {
      if (isAnswer(value)) return sink.answer(value);
      fail(mockError(`It gave ${show(value)}, which is no HttpResponse. Return respond(body).`));
    };
    const onward = onwards.get(result as object);
    if (onward) return onward(sink);
    if (isPromiseLike(result)) {
      Promise.resolve(result)
        .then((value) => sink.closed || this.#follow(value, route, sink))
        .catch(fail);
      return;
    }
    if (isObservable(result)) {
      const complete = (): void => {
        if (!sink.closed) fail(mockError('It completed without an answer. Emit one, as respond(body) does.'));
      };
      sink.add(result.subscribe({ next: take, error: fail, complete }));
    } else {
      take(result);
    }
    if (sink.relay) this.#onMocked();
  }

  #fail(error: unknown, route: Route, sink: Sink): void {
    if (!sink.closed) sink.answer(isAnswer(error) ? error : this.fault(`The mock ${route.name}`, error));
  }

  #unhandled(sink: Sink): void {
    const { engine, call } = this;
    call.outcome = 'unhandled';
    call.route = null;
    call.request.params = {};
    let policy = engine.config.onUnhandled ?? 'passthrough';
    if (engine.strictness) policy = this.#transport.isTestDouble ? 'passthrough' : 'error';
    try {
      if (typeof policy === 'function') {
        const choose = policy;
        policy = checkPolicy(runInInjectionContext(engine.injector, () => choose(new HandlerRequest(this))));
      }
    } catch (error) {
      return sink.answer(this.fault('onUnhandled', error));
    }
    if (policy !== 'passthrough') {
      const nearest = engine.nearestRoute(call);
      const hint = nearest ? `The nearest route is ${nearest}.` : 'No route comes near it.';
      const message = [`No mock answers ${call.title}.`, hint, ...call.notes].join(' ');
      if (policy === 'error') return this.#refuse(message, sink);
      warn(message);
    }
    this.#send(this.request, sink);
  }

  #refuse(message: string, sink: Sink): void {
    this.engine.report(message);
    sink.answer(problem(501, message));
  }

  #send(request: HttpRequest<unknown>, sink: Sink): void {
    const { call } = this;
    const take = (real: Answer): void => {
      this.realAnswers.push(real);
      sink.answer(real);
    };
    call.awaitsBackend = true;
    this.engine.log.update(call);
    sink.add(() => (call.awaitsBackend = false));
    sink.add(
      this.#transport.send(request, !!sink.relay && !this.delay, this).subscribe({
        next: (event) => (isAnswer(event) ? take(event) : sink.relay?.(event)),
        error: (error: unknown) => (isAnswer(error) ? take(error) : sink.owner.error(error)),
        complete: () => sink.closed || sink.owner.complete(),
      }),
    );
  }
}

function problem(status: number, message: string): Answer {
  return new HttpErrorResponse({ status, error: { error: `${PREFIX} ${message}` } });
}

function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}
