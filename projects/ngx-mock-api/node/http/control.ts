import type { ɵMockServer as MockServer } from 'ngx-mock-api';
import { isObject, parseOrKeep, reasonOf } from 'ngx-mock-api/internal';
import type { Incoming } from '../host/wire';
import { Refused } from './messages';

const METHODS = new Map([
  ['/__mocks/reset', 'POST'],
  ['/__mocks/scenario', 'PUT'],
]);

/** Does what a request to one of the server's own URLs asks for. It says whether it was one. */
export function control({ method, url, body }: Incoming, server: MockServer): boolean {
  const wanted = METHODS.get(url.pathname);
  if (!wanted) return false;
  if (method !== wanted) throw new Refused(405, `Send ${wanted} to ${url.pathname}.`);
  if (method === 'POST') server.reset();
  else chooseScenario(new TextDecoder().decode(body ?? undefined).trim(), server);
  return true;
}

/** By its bare name, that name as JSON, or `{ "name": … }`. */
function chooseScenario(text: string, { layers }: MockServer): void {
  const given = layers.scenarioNames.includes(text) ? text : parseOrKeep(text);
  const name = isObject(given) && 'name' in given ? given['name'] : given;
  try {
    layers.setScenario(name === '' || name === null ? null : typeof name === 'string' ? name : text);
  } catch (error) {
    throw new Refused(400, reasonOf(error));
  }
}
