import { defineMocks, disconnect, respond, sse, stream } from 'ngx-mock-api';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { concat, NEVER, of, timer } from 'rxjs';

export const mocks = [
  defineMocks({
    GET: {
      '/api/page': () => respond('<title>Page</title>', { headers: { 'Content-Type': 'text/html' } }),
      '/api/events': () => sse(NEVER),
      '/api/cut': () => stream(concat(of('first'), timer(100).pipe(disconnect()))),
      '/api/down': () => respond().pipe(disconnect()),
    },
  }),
  restMocks(defineDb({ posts: [] }), { base: '/api' }),
];
