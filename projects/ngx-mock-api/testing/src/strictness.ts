import type { ɵHost as Host, ɵStep as Step } from 'ngx-mock-api';
import type { Problems } from './problems';

const NO_BACKEND = { whyNot: 'a spec has no real backend. Mock it, or add provideHttpClientTesting().' };

/** In a spec the mocks are strict, quiet and quick, and keep nothing. */
export function specHost(problems: Problems): Host {
  const config = { delay: 0, bandwidth: undefined, log: false, allowInProduction: true };
  return { kind: 'spec', config, isLasting: false, steps: [strictness(problems)] };
}

/** Cuts the way to any real server, and keeps each problem for `verify()` in place of the console. */
function strictness(problems: Problems): Step {
  return {
    stage: 'rules',
    onRequest: (exchange) => {
      const isTestDouble = 'send' in exchange.upstream && exchange.upstream.isTestDouble;
      return {
        ...exchange,
        upstream: isTestDouble ? exchange.upstream : NO_BACKEND,
        onUnhandled: isTestDouble ? 'passthrough' : 'error',
        report: ({ message, cause }) => problems.add(message, cause),
      };
    },
  };
}
