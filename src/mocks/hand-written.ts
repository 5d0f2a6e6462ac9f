import { defineMocks, failWith, latency, respond } from 'ngx-mock-api';

/** These routes come before the generated ones, and `next()` hands a request on to those. */
export const handWritten = defineMocks({
  GET: {
    // Slow enough to see the editor's loading state.
    '/api/ticket/:id': ({ next }) => next().pipe(latency(300)),
  },
  POST: {
    // Put "fail" in a ticket's title to see a save go wrong.
    '/api/ticket': {
      when: { body: { title: /\bfail\b/i } },
      handler: () => respond().pipe(latency(600), failWith(503, { error: 'Try again' })),
    },
  },
});
