import type { ɵCall as Call, ɵMockServer as MockServer, ɵStep as Step } from 'ngx-mock-api';
import { type Effect, operationTarget, routeParts, type Target } from './override';

interface Forced {
  readonly latency?: number;
  effectOn(target: Target): Effect | undefined;
}

/** Has each request answered as the panel says. The narrowest override counts. */
export function overrideStep(server: MockServer, forced: Forced): Step {
  // A URL may have no route to steer, so this one stands before all others for a URL that is forced.
  const front = server.layers.create({ ANY: { '*/**': ({ next }) => next() }, WS: { '*/**': ({ next }) => next() } });
  const standIns = front.sets[0].routes;
  return {
    stage: 'rules',
    mayAnswer: (method, url) => !!forced.effectOn({ scope: 'url', method, target: url.href }),
    onRequest: (exchange) => {
      const { call } = exchange;
      const { method, url } = call.request;
      const onUrl = forced.effectOn({ scope: 'url', method, target: url.href });
      // Several routes may run for one operation, and its delay must count once.
      let isOperationForced = false;
      return {
        ...exchange,
        delay: forced.latency ?? exchange.delay,
        layers: onUrl ? [front, ...exchange.layers] : exchange.layers,
        steer: (route) => {
          if (onUrl && standIns.includes(route)) {
            return { ...route, ...routeParts(onUrl), name: 'an override in the panel' };
          }
          const onOperation = isOperationForced ? undefined : effectOnOperations(call, forced);
          isOperationForced ||= !!onOperation;
          const effect =
            onOperation ??
            (route.method === 'ANY'
              ? forced.effectOn({ scope: 'method', method, target: route.pattern })
              : undefined) ??
            forced.effectOn({ scope: 'route', method: route.method, target: route.pattern });
          return effect ? { ...route, ...routeParts(effect) } : route;
        },
      };
    },
  };
}

/** A failure holds for a whole batch, as on a server. An edited body cannot stand for one. */
function effectOnOperations({ operations }: Call, forced: Forced): Effect | undefined {
  return operations
    .map(({ name }) => forced.effectOn(operationTarget(name ?? '')))
    .find((effect) => effect && (effect.kind !== 'body' || operations.length === 1));
}
