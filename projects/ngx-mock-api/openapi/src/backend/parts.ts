import { isObject, show } from 'ngx-mock-api/internal';
import { pathKeysOf, referenceTo } from '../answers/request-values';
import { asProperties } from '../infer/inputs';
import type { PartWork, Resource } from '../infer/types';
import { instantsFor } from '../sample/instant';
import { sampleOf } from '../sample/sampler';
import { Refusal } from './refusal';
import { completed, entityOf, isSameKey, type Row, withChanges, without } from './rows';
import { changesSentTo, sentProperties, unrounded } from './sent';
import { addressedRow, type Outcome, type Task } from './task';

/** A part is kept as a property of its record. Until it is written, it is made up. */
export function performOnPart(work: PartWork, task: Task): Outcome {
  const { route, part } = work;
  const owner = addressedRow(route, task);
  const earlier = valueIn(owner, work, task);
  const { resource } = part;
  if (work.kind === 'read part') return { resource, row: earlier as Row };
  if (work.kind === 'list items') return { resource, values: earlier as unknown[] };
  const { value, shown } = Array.isArray(earlier)
    ? changedList(earlier, work, task)
    : changedObject(earlier as Row, resource, task);
  const changed = task.writer.update(route.collection, owner, { [part.property]: value });
  const isNew = work.kind === 'add item';
  if (work.answersWithOwner) return { resource: route.collection, row: changed, isNew };
  return { resource, row: isObject(shown) ? shown : {}, isNew };
}

/** A part's new value, and the object or the item that was written. */
interface Change {
  readonly value: unknown;
  readonly shown: unknown;
}

function valueIn(owner: Row, { route, part }: PartWork, { records, operation, keys }: Task): unknown {
  const { property, shape, resource } = part;
  const entity = { ...entityOf(route.collection, owner, records.seed), kind: resource.kind };
  const stored = owner[property];
  if (shape.primary.type === 'array') {
    if (Array.isArray(stored)) return stored;
    return route.collection.record.properties.has(property) ? [] : sampleOf(shape, { entity, name: property });
  }
  const given = referenceTo(resource.record, pathKeysOf(operation.path)[route.depth], keys[route.depth]);
  return [stored, sampleOf(shape, { entity, given })].find(isObject) ?? {};
}

function changedObject(earlier: Row, resource: Resource, task: Task): Change {
  const value = withChanges(earlier, changesSentTo(earlier, resource, task));
  return { value, shown: value };
}

function changedList(items: readonly unknown[], work: PartWork, task: Task): Change {
  const { resource, property } = work.part;
  if (work.kind === 'add item') {
    const added = newItems(items, work, task);
    return { value: [...items, ...added], shown: added.at(0) };
  }
  const key = task.keys[work.route.depth + 1];
  const at = items.findIndex((item) => isSameKey(isObject(item) ? item[resource.key ?? ''] : item, key));
  if (at < 0) throw new Refusal('not found', `Its "${property}" has no ${show(key)}.`);
  if (work.kind === 'remove item') return { value: items.filter((_, index) => index !== at), shown: items[at] };
  const item = items[at] as Row;
  const shown = withChanges(item, without(changesSentTo(item, resource, task), [resource.key ?? '']));
  return { value: items.map((other, index) => (index === at ? shown : other)), shown };
}

/** The body is one item or several. Each gets a key that no item of any record has. */
function newItems(items: readonly unknown[], { route, part }: PartWork, task: Task): unknown[] {
  const { resource, property } = part;
  const { record, key, kind, timestamps } = resource;
  const { records, body, request } = task;
  if (resource.shapes[0].primary.type !== 'object') return [body ?? request.body ?? []].flat();
  const sent = Array.isArray(body)
    ? body.filter(isObject).map((each) => unrounded(asProperties(each, record), request))
    : [sentProperties({ ...task, isLenient: true }, resource)];
  const all = records.tableOf(route.collection).rows.flatMap((row) => row[property] ?? []);
  const keyOf = (item: unknown): unknown => (isObject(item) && key !== undefined ? item[key] : undefined);
  const highest = [...all, ...items].reduce(
    (most: number, item) => Math.max(most, Number(keyOf(item)) || 0),
    all.length,
  );
  const owner = referenceTo(record, pathKeysOf(task.operation.path)[route.depth], task.keys[route.depth]);
  return sent.map((values, at) => {
    const hasFreeKey = !!keyOf(values) && !items.some((item) => isSameKey(keyOf(item), keyOf(values)));
    const given = {
      ...instantsFor([...timestamps.create, ...timestamps.update], record, records.now),
      ...(hasFreeKey ? values : without(values, [key ?? ''])),
    };
    const entity = { kind, number: highest + at + 1, seed: records.seed };
    const madeUp = completed(resource, entity, {}, 'everything');
    const inOwnTypes = sampleOf(resource.shapes[0], { entity, given: { ...given, ...owner }, fill: 'as new' }) as Row;
    return { ...given, ...inOwnTypes, ...(key !== undefined && !hasFreeKey && { [key]: madeUp[key] }) };
  });
}
