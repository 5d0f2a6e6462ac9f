import { defineMocks, disconnect, failWith, respond } from 'ngx-mock-api';

/** Open one with `?mock-scenario=slow`, or in a spec with `setScenario('slow')`. */
export const scenarios = {
  empty: defineMocks({ GET: { '/api/ticket': () => respond([], { headers: { 'X-Total-Count': 0 } }) } }),
  slow: defineMocks({ ANY: { '/api/**': { delay: 2500, handler: ({ next }) => next() } } }),
  flaky: defineMocks({
    ANY: { '/api/**': ({ next }) => next().pipe(failWith(503, { error: 'Try again' }, { rate: 0.5 })) },
  }),
  down: defineMocks({ ANY: { '/api/**': ({ next }) => next().pipe(disconnect()) } }),
};
