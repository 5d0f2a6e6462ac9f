import type { ɵMockServer as MockServer, ɵStep as Step } from 'ngx-mock-api';
import { type Effect, routeParts, type Target } from './override';

interface Forced {
  readonly latency?: number;
  effectOn(target: Target): Effect | undefined;
}

/** Has each request answered as the panel says. */
export function overrideStep(server: MockServer, forced: Forced): Step {
  // A URL may have no route to steer, so this one stands before all others for a URL that is forced.
  const front = server.layers.create({ ANY: { '*/**': ({ next }) => next() } });
  const [standIn] = front.sets[0].routes;
  return {
    stage: 'rules',
    mayAnswer: (method, url) => !!forced.effectOn({ scope: 'url', method, target: url.href }),
    onRequest: (exchange) => {
      const { method, url } = exchange.call.request;
      const onUrl = forced.effectOn({ scope: 'url', method, target: url.href });
      return {
        ...exchange,
        delay: forced.latency ?? exchange.delay,
        layers: onUrl ? [front, ...exchange.layers] : exchange.layers,
        steer: (route) => {
          if (onUrl && route === standIn) return { ...route, ...routeParts(onUrl), name: 'an override in the panel' };
          const onRoute = forced.effectOn({ scope: 'route', method: route.method, target: route.pattern });
          return onRoute ? { ...route, ...routeParts(onRoute) } : route;
        },
      };
    },
  };
}
