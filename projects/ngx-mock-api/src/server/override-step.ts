import type { MockHandler } from '../definitions/mock-table';
import type { Route } from '../definitions/route';
import { addressOf } from '../routing/address';
import type { Exchange } from './exchange';
import type { Layers } from './layers';
import { describeEffect, describeTarget, type Override, routeParts } from './override';
import type { Asked, OverrideIndex } from './override-index';
import type { Step } from './steps';

interface Forced {
  readonly latency?: number;
  /** `undefined` where nothing is forced. */
  indexFor(baseUrl: string): OverrideIndex | undefined;
}

const NAME_WITHOUT_ROUTE = 'an override';

/** Has each request answered as is forced. An override takes the place of whichever route runs first. */
export function overrideStep(layers: Layers, forced: Forced): Step {
  // For a request that no route takes.
  const handOn: MockHandler = ({ next }) => next();
  const lastForHttp = layers.create({ ANY: { '*/**': handOn } });
  const lastForSockets = layers.create({ WS: { '*/**': handOn } });
  return {
    stage: 'rules',
    mayAnswer: (method, url, baseUrl) => mayBeForced({ method, address: addressOf(url) }, forced.indexFor(baseUrl)),
    onRequest: (exchange) => {
      const { latency = exchange.delay } = forced;
      const index = forced.indexFor(exchange.caller.site.baseUrl);
      if (!index) return { ...exchange, delay: latency };
      const { request } = exchange.call;
      const last = mayBeForced(request, index) ? [request.method === 'WS' ? lastForSockets : lastForHttp] : [];
      return { ...exchange, delay: latency, layers: [...exchange.layers, ...last], steer: steering(exchange, index) };
    },
  };
}

/** Those that mean a call, the narrowest first. Its operations are known only once a GraphQL route has read them. */
export function overridesOn({ call, layers }: Pick<Exchange, 'call' | 'layers'>, index: OverrideIndex): Override[] {
  const { request } = call;
  const ignoresCase = (pattern: string): boolean =>
    layers.some((layer) =>
      layer.match(request.method, request.address, index.baseUrl).some(({ route }) => route.pattern === pattern),
    );
  return [...index.onUrl(request), ...index.onOperations(call), ...index.onPatterns(request, ignoresCase)];
}

function mayBeForced(request: Asked, index: OverrideIndex | undefined): boolean {
  return !!index && index.onUrl(request).length + index.onPatterns(request, () => true).length > 0;
}

/** The narrowest delay and the narrowest answer both hold. */
function steering(exchange: Exchange, index: OverrideIndex): (route: Route) => Route {
  // Several routes may run for one request, and the delay must count once.
  let isDelayed = false;
  return (route) => {
    const overrides = overridesOn(exchange, index);
    const delay = isDelayed ? undefined : overrides.find(({ effect }) => effect.kind === 'delay');
    const answer = overrides.find(({ effect }) => effect.kind !== 'delay');
    isDelayed ||= !!delay;
    let steered = answer ? { ...route, name: nameOf(answer, route) } : route;
    for (const override of [delay, answer].filter((each) => each !== undefined)) {
      const target = describeTarget(override, exchange.caller.site.url.origin);
      exchange.call.note(`Forced by an override: ${target} → ${describeEffect(override.effect)}.`);
      steered = { ...steered, ...routeParts(override.effect) };
    }
    return steered;
  };
}

/** What the log has as the route. */
function nameOf({ scope, method, target }: Override, route: Route): string {
  if (scope === 'operation' || (scope !== 'url' && target === route.pattern)) return route.name;
  return scope === 'url' ? NAME_WITHOUT_ROUTE : `${scope === 'method' ? 'ANY' : method} ${target}`;
}
