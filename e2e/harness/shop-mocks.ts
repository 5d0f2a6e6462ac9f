import { defineMocks, latency, provideMockApi, refuseBelow, respond } from 'ngx-mock-api';
import { map } from 'rxjs';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
let count = 0;

const mocks = defineMocks({
  GET: {
    '/api/count': () => respond(++count),
    '/api/lazy': async () => respond((await import('./shop-state')).take()),
    '/api/me': ({ cookies }) => respond(cookies),
    '/api/picture': () => respond(PICTURE, { headers: { 'Content-Type': 'image/svg+xml' } }),
    '/api/report': () => respond('a,b', { headers: { 'Content-Disposition': 'attachment; filename=report.csv' } }),
    '/api/hangs': () => respond().pipe(latency(Infinity)),
    '/api/changed': ({ passthrough }) =>
      passthrough<string>().pipe(map((real) => real.clone({ body: `${real.body}!` }))),
    'https://shop.test/items': () => respond([], { headers: { 'X-Total-Count': 9 } }),
    '/items': () => respond([]),
  },
  POST: {
    '/api/login': () =>
      respond(null, {
        status: 303,
        headers: { Location: '/api/me', 'Set-Cookie': ['a=1; Path=/; HttpOnly', 'b=2; Path=/'] },
      }),
    '/api/upload': ({ body }) => respond(((body as FormData).get('file') as File).size),
  },
});

export const mockProviders = [provideMockApi({ mocks, onUnhandled: refuseBelow(['/api']) })];
