import { defineMocks, latency, respond } from 'ngx-mock-api';

export const ownMocks = defineMocks({
  GET: { '/api/never': () => respond({}).pipe(latency(Infinity)) },
  POST: {
    '/api/session': ({ json }) => respond({}, { status: json<any>().email === 'locked@example.com' ? 401 : 200 }),
  },
});

export const scenarios = {
  empty: defineMocks({ GET: { '/api/books': () => respond([]) } }),
  down: defineMocks({ ANY: { '/api/**': () => respond({}, { status: 500 }) } }),
};
