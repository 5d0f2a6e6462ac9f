// Compiled, never run. Each @ts-expect-error marks something that must not compile.
import { HttpResponse } from '@angular/common/http';
import { defineMocks, failWith, forwardTo, latency, MockApi, MockTable, provideMockApi, respond } from 'ngx-mock-api';
import { catchError, map, of } from 'rxjs';

interface Ticket {
  id: number;
}
type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function keysAre<Expected>(): <P>(
  params: P,
  ...proof: Equal<keyof P, Expected> extends true ? [] : [never]
) => HttpResponse<P>;
declare const api: MockApi;

export const inferred = defineMocks({
  GET: {
    '/a/:id/b/:other_2': ({ params }) => keysAre<'id' | 'other_2'>()(params),
    ':first/:id.json': { handler: ({ params }) => keysAre<'first' | 'id'>()(params) },
    '/a/:id:approve': [{ when: ({ params }) => !!params.id, handler: ({ params }) => keysAre<'id'>()(params) }],
    'http://localhost:8080/items:batchGet?x=/:no': ({ params }) => keysAre<never>()(params),
    '/news': ({ passthrough }) =>
      passthrough<Ticket>().pipe(
        map((real) => real.clone({ body: real.body?.id })),
        catchError(() => respond([])),
      ),
  },
  POST: { '/a': async ({ json }) => respond<number>(json<Ticket>().id).pipe(latency(1), failWith(500)) },
  ANY: {
    '/**': ({ headers, next }) => (headers.has('A') ? next() : respond(null, { status: 401 })),
    '/far/:id': forwardTo('http://localhost:3000'),
  },
});

export const braced = defineMocks(
  {
    GET: {
      '/v{version}/files/{name}.{file-type}': ({ params }) => keysAre<'version' | 'name' | 'file-type'>()(params),
    },
    QUERY: { '/Products({id})/**': { handler: ({ params }) => keysAre<'id' | '**'>()(params) } },
    POST: { '/a': { when: { query: { q: /a/ } }, handler: async ({ inject }) => respond(inject(MockApi).scenario()) } },
  },
  { syntax: 'openapi', ignoreCase: true },
);
provideMockApi({ mocks: [braced, [inferred, [braced]]] });

const plain = { GET: { 'https://example.test/users': { handler: () => of(new HttpResponse({ body: [] })) } } };
const annotated: MockTable = { GET: { '/:id': ({ params }) => respond(params['id']) } };
provideMockApi({ mocks: [plain, annotated, inferred], scenarios: { one: plain } });
provideMockApi({ mocks: async () => inferred });
provideMockApi({ mocks: { GET: { '/a': ({ query }) => respond(query.get('a')) } } });
api.use(plain, inferred);
api.use({ GET: { '/:id': ({ params }) => keysAre<'id'>()(params) } });

// @ts-expect-error The pattern has no such parameter.
defineMocks({ GET: { '/:id': ({ params }) => respond(params.nope) } });
// @ts-expect-error Nor has it in a route.
defineMocks({ GET: { '/:id': { handler: ({ params }) => respond(params.nope) } } });
// @ts-expect-error Nor in a list.
defineMocks({ GET: { '/:id': [{ handler: ({ params }) => respond(params.nope) }] } });
// @ts-expect-error Nor in an override.
api.use({ GET: { '/:id': ({ params }) => respond(params.nope) } });
// @ts-expect-error Braces are text without their option.
defineMocks({ GET: { '/{id}': ({ params }) => respond(params.id) } });
// @ts-expect-error There is no such method.
defineMocks({ FETCH: {} });
// @ts-expect-error A handler answers with a response.
defineMocks({ GET: { '/a': () => of([1]) } });
// @ts-expect-error The body is unknown until it is typed.
defineMocks({ POST: { '/a': ({ body }) => respond(body.id) } });
// @ts-expect-error The answer is checked.
respond<Ticket[]>([{ id: 'one' }]);
// @ts-expect-error There is no such policy.
provideMockApi({ onUnhandled: 'ignore' });
