import type {
  MockHandler,
  ɵExchange as Exchange,
  ɵMockServer as MockServer,
  ɵRoute as Route,
  ɵStep as Step,
} from 'ngx-mock-api';
import { segmentsOf } from 'ngx-mock-api/internal';
import { describeEffect, describeTarget, type Override, routeParts } from './override';
import type { Asked, OverrideIndex } from './override-index';

interface Forced {
  readonly latency?: number;
  /** `undefined` where nothing is forced. */
  readonly index?: OverrideIndex;
}

const NAME_WITHOUT_ROUTE = 'an override in the panel';

/** Has each request answered as the panel says. An override takes the place of whichever route runs first. */
export function overrideStep(server: MockServer, forced: Forced): Step {
  // For a request that no route takes.
  const handOn: MockHandler = ({ next }) => next();
  const lastForHttp = server.layers.create({ ANY: { '*/**': handOn } });
  const lastForSockets = server.layers.create({ WS: { '*/**': handOn } });
  return {
    stage: 'rules',
    mayAnswer: (method, url) => {
      const address = { url, href: url.href, origin: url.origin, segments: segmentsOf(url) };
      return mayBeForced({ method, address }, forced.index);
    },
    onRequest: (exchange) => {
      const { index, latency = exchange.delay } = forced;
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
      exchange.call.note(`Forced in the panel: ${describeTarget(override)} → ${describeEffect(override.effect)}.`);
      steered = { ...steered, ...routeParts(override.effect) };
    }
    return steered;
  };
}

/** What the log has as the route. */
function nameOf({ scope, method, target }: Override, route: Route): string {
  if (scope === 'operation') return route.name;
  return scope === 'url' ? NAME_WITHOUT_ROUTE : `${scope === 'method' ? 'ANY' : method} ${target}`;
}
