// Compiled, never run. Each @ts-expect-error stands above the very line at which the error has to be.
import { contractMocks, failWith, latency, respond as importedRespond } from 'ngx-mock-api';
import { switchMap } from 'rxjs';

interface Json<T> {
  headers: Record<string, unknown>;
  content: { 'application/json': T };
}
interface Pool {
  name: string;
  slots?: number;
  state?: 'open' | 'full';
}
/** In the form that openapi-typescript writes. */
interface paths {
  '/pools': {
    get: { requestBody?: never; responses: { 200: Json<Pool[]> } };
    post: { requestBody: Json<Pool>; responses: { 201: Json<Pool>; '4XX': Json<{ title: string }> } };
    put?: never;
    delete?: never;
  };
  '/pools/{pool-name}': {
    get: { requestBody?: never; responses: { 200: Json<Pool>; 404: Json<{ title: string }> } };
    post?: never;
    put?: never;
    delete: { requestBody?: never; responses: { 204: { headers: Record<string, unknown>; content?: never } } };
  };
}

export const right = contractMocks<paths>({
  GET: {
    '/pools': ({ next, respond }) => next().pipe(switchMap(({ body }) => respond(body ?? []))),
    '/pools?state=full': async ({ respond }) => respond([{ name: 'a', state: 'full' }]),
    '/pools/{pool-name}': ({ params, respond }) =>
      (params['pool-name'] ? respond({ name: 'a' }) : respond({ title: 'No' }, { status: 404 })).pipe(
        latency(3),
        failWith(500),
      ),
  },
  POST: {
    '/pools': [
      { when: ({ json }) => !json().name, handler: ({ respond }) => respond({ title: 'No' }, { status: 422 }) },
      { handler: ({ json, respond }) => respond({ ...json(), slots: 1 }, { status: 201 }) },
    ],
  },
  DELETE: { '/pools/{pool-name}': ({ respond }) => respond(null, { status: 204 }) },
});

export const wrongBodies = contractMocks<paths>({
  GET: {
    '/pools/{pool-name}': ({ params, respond }) =>
      respond({
        // @ts-expect-error The path has no such parameter.
        name: params.name,
        // @ts-expect-error Not one of the enum.
        state: 'closed',
      }),
    '/pools': ({ respond }) =>
      respond([
        {
          name: 'a',
          // @ts-expect-error A misspelt optional property.
          slot: 1,
        },
      ]),
  },
  POST: {
    '/pools': ({ json, respond }) =>
      respond(
        {
          // @ts-expect-error The request has no such property.
          name: json().title,
        },
        { status: 201 },
      ),
  },
});

export const wrongStatuses = contractMocks<paths>({
  GET: {
    '/pools': ({ respond }) =>
      respond([], {
        // @ts-expect-error Not documented.
        status: 201,
      }),
  },
  // @ts-expect-error This operation has no 200.
  POST: { '/pools': ({ json, respond }) => respond(json()) },
  // @ts-expect-error A 204 has no body.
  DELETE: { '/pools/{pool-name}': ({ respond }) => respond({ name: 'a' }, { status: 204 }) },
});

// @ts-expect-error No such path.
contractMocks<paths>({ GET: { '/pool': [] } });
// @ts-expect-error The path has no such method.
contractMocks<paths>({ DELETE: { '/pools': [] } });
// @ts-expect-error No path has this method.
contractMocks<paths>({ PUT: { '/pools': [] } });
// @ts-expect-error The imported respond would check nothing.
contractMocks<paths>({ GET: { '/pools': () => importedRespond([]) } });
// @ts-expect-error Without the type of the paths, nothing would be checked.
contractMocks({ GET: {} });
