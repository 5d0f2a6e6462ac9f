import { meaningOf, nounOf, pluralOf, VERBS } from 'ngx-mock-api/internal/conventions';
import { propertyNamed } from '../sample/records';
import { inputOf, isRecord } from './bodies';
import { type Endpoint, keyCountOf, lastWordOf } from './endpoints';
import type { Resources } from './resources';
import { isCollection, type Plan } from './types';

/** `PUT /me/settings` changes the `settings` of `/me`, and `PUT /me/update-profile` its own properties. */
export function planBelowSingle({ operation, method, steps }: Endpoint, resources: Resources): Plan | undefined {
  const word = lastWordOf(steps);
  const isChange = ['PUT', 'PATCH'].includes(method) || (method === 'POST' && meaningOf(VERBS, word) === 'update');
  const resource = isChange && !keyCountOf(steps) ? resources.at(steps.slice(0, -1)) : undefined;
  const input = resource && !isCollection(resource) ? inputOf(operation)?.content : undefined;
  if (!resource || !isRecord(input)) return undefined;
  const sent = [...input.primary.properties.keys()];
  const part = propertyNamed(resource.record, word, pluralOf(nounOf(word)));
  const shape = part === undefined ? undefined : resource.record.property(part);
  if (isRecord(shape) && sent.some((name) => propertyNamed(shape.primary, name)))
    return { kind: 'write single', resource, part, isLenient: true, reason: `it changes "${part}" of the one object` };
  return sent.every((name) => propertyNamed(resource.record, name))
    ? {
        kind: 'write single',
        resource,
        isLenient: true,
        reason: 'it is sent only properties of the one object above it',
      }
    : undefined;
}
