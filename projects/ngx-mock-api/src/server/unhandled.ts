import { runInInjectionContext } from '@angular/core';
import { type Observable, of } from 'rxjs';
import { nearestRoute, withSamePath } from '../routing/nearest-route';
import type { IndexedRoute } from '../routing/route-index';
import type { Call } from './call';
import { checkPolicy, type UnhandledPolicy } from './config';
import type { Exchange } from './exchange';
import { HandlerRequest } from './handler-request';
import type { Layer } from './layer';
import { fault, type Receiver, refusal, type Result } from './result';
import { askUpstream } from './upstream';

/** Follows the policy for a request that no route has taken. Where that is to refuse it, `instead` may give an answer. */
export function answerUnhandled(
  exchange: Exchange,
  receiver: Receiver,
  instead: () => Observable<Result> | undefined,
): Observable<Result> {
  const { call, upstream } = exchange;
  call.outcome = 'unhandled';
  call.route = null;
  call.request.params = {};
  let policy: UnhandledPolicy;
  try {
    policy = policyOf(exchange);
  } catch (error) {
    return of(fault(exchange, 'onUnhandled', error));
  }
  if (policy === 'error' || !('send' in upstream)) return instead() ?? of(refusal(exchange, explain(exchange)));
  if (policy === 'warn') exchange.report({ message: explain(exchange), isWarning: true });
  return askUpstream(upstream, exchange, exchange.original, receiver);
}

/** Says which route nearly took a call, and what kept it from doing so. */
export function nearMissOf({ request, nearMiss }: Call, layers: readonly Layer[], baseUrl: string): string | undefined {
  return nearMiss ?? nearestRoute(routesOf(layers, baseUrl), request.method, request.address);
}

/** The same among the routes that have the call's own path, which is sure enough to say without being asked. */
export function plainMissOf({ call, layers, caller }: Exchange): string | undefined {
  const { method, address } = call.request;
  return call.nearMiss ?? nearestRoute(withSamePath(routesOf(layers, caller.site.baseUrl), address), method, address);
}

function routesOf(layers: readonly Layer[], baseUrl: string): IndexedRoute[] {
  return layers.flatMap(({ sets }) => sets.flatMap((set) => set.indexFor(baseUrl).routes));
}

function policyOf(exchange: Exchange): UnhandledPolicy {
  const { onUnhandled = 'passthrough', injector } = exchange;
  if (typeof onUnhandled !== 'function') return onUnhandled;
  return checkPolicy(runInInjectionContext(injector, () => onUnhandled(new HandlerRequest(exchange, injector))));
}

function explain({ call, layers, caller, adviceOnMiss }: Exchange): string {
  const nearest = nearMissOf(call, layers, caller.site.baseUrl);
  const hint = nearest ? `The nearest route is ${nearest}.` : 'No route comes near it.';
  return [`No mock answers ${call.title}.`, hint, ...call.notes, ...(adviceOnMiss ? [adviceOnMiss] : [])].join(' ');
}
