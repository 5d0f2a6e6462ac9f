import { asLiteral, asPropertyName } from 'ngx-mock-api/internal';
import { follows, STATUS } from 'ngx-mock-api/internal/conventions';
import type { Operation } from '../document/operation';
import { isContainer } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import { answerOf, inputOf, isAlike, isRecord, isSameNamedType } from './bodies';
import { type Endpoint, KEY, keyCountOf, withoutKey } from './endpoints';
import type { Model } from './model';
import { describeProperties } from './properties';
import type { Resources } from './resources';
import { type Collection, isCollection, resourceOf } from './types';

const NO_NAME = 'NAME';

/** The option that would make a write change something. It is a start: only the user knows what the server does. */
export function mendFor(operation: Operation, model: Model): string {
  const entry = correctionFor(operation, model);
  const naming = entry.includes(asLiteral(NO_NAME)) ? ', with a name that "ngx-mock-api explain" lists' : '';
  return `To correct that, give openApiBackend an option such as operations: { ${entry} }${naming}`;
}

/** Its entry in that option. */
export function correctionFor(operation: Operation, model: Model): string {
  const { resources } = model;
  const endpoint = resources.endpoints.of(operation);
  const planned = resourceOf(model.planOf(operation));
  const collection = isCollection(planned) ? planned : endpoint && nearestCollection(endpoint, resources);
  const kind = planned || !endpoint ? 'action' : likeliestKind(endpoint);
  const set = kind === 'action' && collection ? `, set: { ${exampleChange(collection)} }` : '';
  return `${asLiteral(operation.name)}: { kind: '${kind}', collection: ${asLiteral(collection?.name ?? NO_NAME)}${set} }`;
}

function likeliestKind({ operation, method, steps }: Endpoint): string {
  if (method === 'DELETE') return 'remove';
  if (keyCountOf(steps) && !inputOf(operation)) return 'action';
  return method === 'POST' && steps.at(-1) !== KEY ? 'create' : 'update';
}

function nearestCollection({ operation, steps }: Endpoint, resources: Resources): Collection | undefined {
  const above = steps.map((_, at) => resources.at(steps.slice(0, steps.length - at))).filter(isCollection);
  const bodies = [inputOf(operation), answerOf(operation)].map((body) => body?.row ?? body?.content).filter(isRecord);
  const isOfItsType = ({ shapes }: Collection): boolean => bodies.some((body) => isAlike(body, shapes[0]));
  // Far from its path, a few shared properties say nothing.
  const hasItsName = ({ shapes }: Collection): boolean => bodies.some((body) => isSameNamedType(body, shapes[0]));
  const near = resources.near(withoutKey(steps));
  return [...above, ...near].find(isOfItsType) ?? resources.listed.find(hasItsName) ?? above.at(0) ?? near.at(0);
}

function exampleChange({ record, key, kind }: Collection): string {
  const properties = describeProperties(record).filter(
    ({ name }) => name !== key && !isContainer(record.property(name)),
  );
  const property =
    properties.find(({ name }) => follows(STATUS, name)) ??
    properties.find(({ type }) => type === 'boolean') ??
    properties.at(0);
  if (!property) return '';
  const { name, type, choices } = property;
  const value =
    choices?.at(-1) ??
    (type === 'boolean' || sampleOf(record.property(name), { name, entity: { kind, number: 1, seed: 1 } }));
  return `${asPropertyName(name)}: ${asLiteral(value)}`;
}
