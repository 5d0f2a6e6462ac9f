import { decodeFile, isObject, parseOrKeep, reasonOf, redact } from 'ngx-mock-api/internal';
import type { ɵSite as Site } from 'ngx-mock-api';
import type { NodeHost } from '../host/node-host';
import type { Incoming } from '../host/wire';
import { Refused } from './messages';

/** One of the server's own URLs, with one method. */
interface Control {
  readonly method: string;
  readonly path: string;
  readonly does: string;
  /** An example of what it takes. */
  readonly body?: unknown;
  /** Gives the body of the answer, if that has one. */
  run(host: NodeHost, text: string, query: URLSearchParams): unknown;
}

const ROOT = '__mocks';

const CONTROLS: readonly Control[] = [
  {
    method: 'GET',
    path: `/${ROOT}`,
    does: 'Says what can be asked here, and what there is to steer.',
    run: ({ commands }) => ({
      commands: CONTROLS.map(({ method, path, does, body }) => ({ method, path, does, body })),
      ...commands.describe(),
      manual: 'node_modules/ngx-mock-api/README.md',
    }),
  },
  {
    method: 'GET',
    path: `/${ROOT}/calls`,
    does: 'Gives the last 500 calls, oldest first, without secrets or the bodies of real answers.',
    // A body of any client may be XML or a form, which the page's own data never is.
    run: ({ commands }) => redact(commands.calls()).value,
  },
  {
    method: 'GET',
    path: `/${ROOT}/overrides`,
    does: 'Lists the overrides.',
    run: ({ commands }) => commands.overrides(),
  },
  {
    method: 'POST',
    path: `/${ROOT}/overrides`,
    does: 'Forces a "status", a JSON "body", a "delay" in milliseconds or "disconnect": true on a method and a pattern.',
    body: { method: 'GET', pattern: '/api/orders/:id', status: 500 },
    run: ({ commands }, text) => commands.override(jsonIn(text)),
  },
  {
    method: 'DELETE',
    path: `/${ROOT}/overrides`,
    does: 'Clears the override whose "method" and "pattern" are in the body or the query, or else all.',
    run: ({ commands }, text, query) => {
      const inQuery = query.size ? Object.fromEntries(query) : undefined;
      return commands.clearOverrides(text ? jsonIn(text) : inQuery);
    },
  },
  {
    method: 'GET',
    path: `/${ROOT}/state`,
    does: 'Gives a snapshot of the data, the scenario, the overrides and the latency.',
    run: ({ commands }) => commands.snapshot(),
  },
  {
    method: 'PUT',
    path: `/${ROOT}/state`,
    does: 'Restores the snapshot in the body.',
    run: ({ commands }, text) => commands.restore(text),
  },
  {
    method: 'PUT',
    path: `/${ROOT}/scenario`,
    does: 'Chooses the scenario that the body names, or none without a body.',
    run: (host, text) => host.commands.setScenario(scenarioIn(text, host)),
  },
  {
    method: 'POST',
    path: `/${ROOT}/reset`,
    does: 'Drops overrides, scenario and calls, and restores the seed data.',
    run: ({ commands }) => commands.reset(),
  },
];

/** These were the server's own from the start. At the others, a route of the user's has always been reached. */
const ALWAYS_OWN = [`/${ROOT}/reset`, `/${ROOT}/scenario`];

/** Does what a request to one of the server's own URLs asks for. `undefined` where it is none. */
export function control(request: Incoming, host: NodeHost, site: Site): { readonly json?: string } | undefined {
  const { method, url, body } = request;
  if (!url.pathname.startsWith(`/${ROOT}`)) return undefined;
  const path = url.pathname === `/${ROOT}/` ? `/${ROOT}` : url.pathname;
  const here = CONTROLS.filter((each) => each.path === path);
  if (!here.length || (!ALWAYS_OWN.includes(path) && hasOwnRoute(request, host, site))) return undefined;
  const meant = here.find((each) => each.method === method);
  if (!meant) throw new Refused(405, `Send ${here.map((each) => each.method).join(' or ')} to ${path}.`);
  try {
    const result = meant.run(host, body ? decodeFile(body).trim() : '', url.searchParams);
    return { json: result === undefined ? undefined : `${JSON.stringify(result, null, 2)}\n` };
  } catch (error) {
    throw new Refused(method === 'GET' ? 500 : 400, reasonOf(error));
  }
}

/** A catch-all is meant for the API. */
function hasOwnRoute({ method, url }: Incoming, host: NodeHost, site: Site): boolean {
  return host.routesFor(method, url, site, true).some(({ segments: [first] }) => first.literals[0] === ROOT);
}

function jsonIn(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch (error) {
    throw new Error(`The body is no valid JSON: ${reasonOf(error)}. GET /${ROOT} has an example.`, { cause: error });
  }
}

/** By its bare name, that name as JSON, or `{ "name": … }`. */
function scenarioIn(text: string, { server }: NodeHost): string | null {
  const given = server.layers.scenarioNames.includes(text) ? text : parseOrKeep(text);
  const name = isObject(given) && 'name' in given ? given['name'] : given;
  if (name === '' || name === null) return null;
  return typeof name === 'string' ? name : text;
}
