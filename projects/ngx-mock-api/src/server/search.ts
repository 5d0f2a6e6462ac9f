import type { Injector } from '@angular/core';
import { from, mergeMap, type Observable, of, throwError } from 'rxjs';
import type { Route } from '../definitions/route';
import { failedCondition } from '../definitions/when';
import type { IndexedRoute } from '../routing/route-index';
import { awaitLoad } from './await-load';
import type { Exchange } from './exchange';
import { followHandler } from './follow-handler';
import { HandlerRequest, type SearchOn } from './handler-request';
import type { Layer } from './layer';
import { injectorFor, refuseEndlessNesting, runNested } from './nesting';
import { fault, type Receiver, type Result } from './result';
import { addRoutePace } from './timing';
import { answerUnhandled } from './unhandled';
import { sendToReal } from './upstream';

/** Where a search goes on: in this layer, with those of its matches that are left, or else with all of them. */
interface Place {
  readonly layer: number;
  readonly matches?: readonly IndexedRoute<Route>[];
}

/** Runs the first route that takes the request. A handler's `next()` is the same search from the place after it. */
export function search(exchange: Exchange, receiver: Receiver, place: Place = { layer: 0 }): Observable<Result> {
  const { layers, call, caller } = exchange;
  const layer = layers.at(place.layer);
  if (!layer && exchange.realBy !== undefined) return sendToReal(exchange, exchange.realBy, receiver);
  if (!layer) return answerUnhandled(exchange, receiver, () => ratherThanRefuse(exchange, receiver));
  const again = (): Observable<Result> => search(exchange, receiver, place);
  if (layer.loading) {
    const goOn = (error?: Error): Observable<Result> =>
      error ? of(fault(exchange, 'Loading the mocks', error)) : again();
    return awaitLoad(call, layer.loading).pipe(mergeMap(goOn));
  }
  if (layer.failure) return of(fault(exchange, 'Loading the mocks', layer.failure.cause));

  const method = exchange.answerAs ?? call.request.method;
  const sets = exchange.bypassed?.includes(layer) ? layer.watchingSets : layer.sets;
  const matches = place.matches ?? layer.match(method, call.request.address, caller.site.baseUrl, sets);
  const unpacking = matches.length ? call.request.unpack() : undefined;
  if (unpacking) return from(unpacking).pipe(mergeMap(again));
  if (matches.length && exchange.databases.mustWaitForTurn) return exchange.databases.inTurn(again);

  for (let at = 0; at < matches.length; at++) {
    const match = matches[at];
    const searchOn: SearchOn = (nextExchange, nextReceiver) =>
      search(nextExchange, nextReceiver, { layer: place.layer, matches: matches.slice(at + 1) });
    const injector = injectorFor(exchange.nesting, layer.injector);
    const request = new HandlerRequest(exchange, injector, match, searchOn);
    const offered = offer(exchange, layer, match.route, request, injector);
    if (offered) {
      return followHandler(offered.returned, { exchange, receiver, route: match.route, injector });
    }
  }
  return search(exchange, receiver, { layer: place.layer + 1 });
}

/** These answers are given only in place of a refusal, so that they catch nothing that would reach the real server. */
function ratherThanRefuse(exchange: Exchange, receiver: Receiver): Observable<Result> | undefined {
  const { call, memo, answerAs } = exchange;
  if (call.request.method === 'HEAD' && !answerAs) return search({ ...exchange, answerAs: 'GET' }, receiver);
  if (!memo.lastResort) return undefined;
  call.outcome = 'mocked';
  return memo.lastResort();
}

/** Gives what the route's handler returned, or `undefined` if the route declines. */
function offer(
  exchange: Exchange,
  layer: Layer,
  route: Route,
  request: HandlerRequest,
  injector: Injector,
): { readonly returned: unknown } | undefined {
  try {
    return runNested(exchange.nesting, injector, () => {
      const obstacle = obstacleTo(route, layer, request);
      if (!obstacle) return { returned: run(exchange, layer, route, request) };
      exchange.call.nearMiss ??= `${route.name}, whose ${obstacle}`;
      return undefined;
    });
  } catch (error) {
    return { returned: throwError(() => error) };
  }
}

function obstacleTo(route: Route, layer: Layer, request: HandlerRequest): string | undefined {
  if (layer.hitsOf(route) >= (route.times ?? Infinity)) return '"times" is used up';
  const condition = failedCondition(route.when, request);
  return condition && `"${condition}" did not match`;
}

function run(exchange: Exchange, layer: Layer, route: Route, request: HandlerRequest): unknown {
  const { call } = exchange;
  const steered = exchange.steer?.(route) ?? route;
  if (steered.name === route.name) layer.countHit(route);
  call.route = steered.name;
  call.outcome = 'mocked';
  call.request.params = request.params;
  exchange.memo.injector = layer.injector;
  addRoutePace(exchange, steered);
  refuseEndlessNesting(exchange.nesting);
  const { handler } = steered;
  return handler(request);
}
