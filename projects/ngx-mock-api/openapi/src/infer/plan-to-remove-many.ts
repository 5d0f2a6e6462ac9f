import { follows, MANY_AT_ONCE, meaningOf, nounOf, VERBS, wordsOf } from 'ngx-mock-api/internal/conventions';
import { isContainer } from '../sample/records';
import type { Shape } from '../schema/shape';
import { inputOf } from './bodies';
import { type Endpoint, keyCountOf, lastWordOf } from './endpoints';
import type { Resources } from './resources';
import type { Plan } from './types';

/** `POST /users/del` and `DELETE /users/bulk`, where they are sent a list of keys. */
export function planToRemoveMany({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  const word = lastWordOf(steps);
  const removes = method === 'DELETE' || (method === 'POST' && meaningOf(VERBS, word) === 'remove');
  const body = removes && !keyCountOf(steps) ? inputOf(operation)?.body : undefined;
  // Any other word may name a part of the records, as in /users/avatars.
  const saysNoMore = follows(MANY_AT_ONCE, word) || (method === 'POST' && !wordsOf(word).includes('_'));
  const route = body && (resources.routeAt(steps) ?? (saysNoMore ? resources.routeAt(steps.slice(0, -1)) : undefined));
  if (!body || !route) return undefined;
  const { key, noun, kind } = route.collection;
  const names = ['id', wordsOf(key), `${noun}_id`, `${kind}_id`];
  const [property] =
    [...body.primary.properties].find(([name, shape]) => names.includes(nounOf(name)) && isListOfKeys(shape)) ?? [];
  return property !== undefined || isListOfKeys(body)
    ? { kind: 'remove many', route, property, isLenient: true, reason: 'it removes, and is sent a list of keys' }
    : undefined;
}

function isListOfKeys({ primary }: Shape): boolean {
  return primary.type === 'array' && !isContainer(primary.item());
}
