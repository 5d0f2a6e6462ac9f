import { defineMocks, disconnect, failWith } from 'ngx-mock-api';
import { scenarioData } from 'ngx-mock-api/rest';
import { db } from './db';

/** Open one with `?mock-scenario=slow`, or in a spec with `setScenario('slow')`. */
export const scenarios = {
  empty: scenarioData(db, { ticket: [] }),
  slow: defineMocks({ ANY: { '/api/**': { delay: 2500, handler: ({ next }) => next() } } }),
  flaky: defineMocks({
    ANY: { '/api/**': ({ next }) => next().pipe(failWith(503, { error: 'Try again' }, { rate: 0.5 })) },
  }),
  down: defineMocks({ ANY: { '/api/**': ({ next }) => next().pipe(disconnect()) } }),
};
