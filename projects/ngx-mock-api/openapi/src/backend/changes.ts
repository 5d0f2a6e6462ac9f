import { changesBy } from 'ngx-mock-api/internal/conventions';
import { contentIn } from '../answers/layout';
import { defaultsOf, inputFor, keyStatedIn, propertiesFromPath } from '../infer/inputs';
import type { Action, CollectionRoute, Marking, Plan } from '../infer/types';
import { instantsFor } from '../sample/instant';
import { fromText } from '../schema/from-text';
import { signedInPerson } from './current-user';
import { Refusal } from './refusal';
import { hiddenReferencesKept } from './relatives';
import { propertiesOf, referring, type Row, without } from './rows';
import { changesSentTo, checkedValue, sentProperties, unrounded } from './sent';
import { addressedRow, type Outcome, type Task } from './task';
import { isFileId } from './uploads';
import { MARKED_BY, markerOf } from './viewer';

// What a request asks of one record of a collection, as a call to the writer.

export function create({ route, onTakenKey }: Extract<Plan, { kind: 'create' }>, task: Task): Outcome {
  const { collection } = route;
  if (onTakenKey === 'refuse') return add(route, task);
  const key = keyStatedIn(task.request.url.searchParams, task.body, collection);
  const known = task.records.tableOf(collection).find(key);
  if (known && onTakenKey === 'update') {
    if (!task.records.ruled.isVisible(collection, known)) throw task.records.hidden(collection, key);
    return change(route, known, task);
  }
  return add(route, task, known && { [collection.key]: undefined });
}

export function update({ route, mayCreate }: Extract<Plan, { kind: 'update' }>, task: Task): Outcome {
  const { records, request, keys } = task;
  const { collection } = route;
  const key = keys[route.depth];
  if (mayCreate && !records.tableOf(collection).find(key, records.scopeOf(route, keys))) {
    const shape = collection.record.property(collection.key);
    const typed = fromText(shape, [key]);
    if (shape.accepts(typed)) return add(route, task, { [collection.key]: unrounded(typed, request) });
  }
  return change(route, addressedRow(route, task), task);
}

export function remove(route: CollectionRoute, task: Task): Outcome {
  const row = addressedRow(route, task);
  task.writer.remove(route.collection, row);
  return { resource: route.collection, row };
}

/** A key that no record has is passed over, as one is whose record went with an earlier one. */
export function removeMany({ route, property }: Extract<Plan, { kind: 'remove many' }>, task: Task): Outcome {
  const { records, writer, body } = task;
  const { collection } = route;
  const keys = contentIn(body, property === undefined ? [] : [property]);
  const removed = (Array.isArray(keys) ? keys : []).flatMap((key): Row[] => {
    const row = records.findVisible(collection, key);
    if (row) writer.remove(collection, row);
    return row ? [row] : [];
  });
  if (!removed.length) throw new Refusal('not found', `It names no record of ${collection.name}.`);
  return { resource: collection, row: removed[0] };
}

export function mark({ route, isToggle, source }: Marking, task: Task): Outcome {
  const { records, keys } = task;
  const { collection } = route;
  const text = keys[route.depth];
  const known = records.tableOf(collection).find(text, records.scopeOf(route, keys));
  if (known) return isToggle ? remove(route, task) : { resource: collection, row: known };
  const key = unrounded(fromText(collection.record.property(collection.key), [text]), task.request);
  const marker = markerOf(records.viewer);
  const whose = marker === undefined ? {} : { [MARKED_BY]: marker };
  const marked = source && records.findVisible(source, text);
  const outcome = add(route, task, { ...marked, [collection.key]: key, ...whose });
  if (source && marked && records.isReal(source, marked)) records.tableOf(collection).keepInMemory(outcome.row);
  return outcome;
}

export function act(action: Action, task: Task): Outcome {
  const { route, effect, property, set, rule } = action;
  const { collection } = route;
  const { record } = collection;
  const row = addressedRow(route, task);
  if (rule !== undefined) return actByRule(action, rule, row, task);
  const isKept = (name: string): boolean => record.properties.has(name) || isFileId(name);
  const sent = Object.entries(sentProperties(task, collection)).filter(([name]) => isKept(name));
  // A bare text is no JSON, and may well be the value.
  const value = task.body ?? task.request.body;
  const own = property === undefined ? undefined : checkedValue(value, record.property(property));
  const seen = task.records.asSeen(collection, row);
  const changes = {
    ...(effect && changesBy(effect, (name) => seen[name])),
    ...(effect?.timestamp && instantsFor([effect.timestamp], record, task.records.now)),
    ...(property !== undefined && record.property(property).accepts(own) && { [property]: own }),
    ...without(Object.fromEntries(sent), [collection.key]),
    ...set,
  };
  if (!Object.keys(changes).length) return { resource: collection, row, hadNothingToSet: true };
  return { resource: collection, row: task.writer.update(collection, row, changes) };
}

/** Where the rule leads to a status that has a time of its own, that is set too. */
function actByRule({ route, timedStates = [] }: Action, rule: string, row: Row, task: Task): Outcome {
  const { collection } = route;
  const { writer, records } = task;
  const changes = writer.rules.act(collection, rule, row);
  // The rule may have written the row itself.
  const latest = records.tableOf(collection).find(row[collection.key], records.scopeOf(route, task.keys));
  if (!latest || !Object.keys(changes).length) return { resource: collection, row: latest ?? row };
  const reached = timedStates.filter(({ status: { name, value } }) => changes[name] === value && row[name] !== value);
  const time = instantsFor(
    reached.map(({ timestamp }) => timestamp),
    collection.record,
    records.now,
  );
  return {
    resource: collection,
    row: writer.rules.trusting(() => writer.update(collection, latest, { ...time, ...changes })),
  };
}

/** `decided` stands over all that the request says. */
function add(route: CollectionRoute, task: Task, decided?: Row): Outcome & { readonly row: Row } {
  const { records, writer, operation, keys } = task;
  const { collection, parent } = route;
  const input = inputFor(operation, collection);
  const above = records.parentAt(route, keys);
  const sent = sentProperties(task, collection);
  const values = {
    ...without(propertiesFromPath(operation, keys.slice(0, route.depth), collection.record), [collection.key]),
    ...(input.takesKey ? sent : without(sent, [collection.key])),
    ...(parent && above && referring(collection, parent.link, [above], records.seed)),
    ...decided,
  };
  // A key need be the only one just among its parent's, unless the collection has a path without that parent.
  const isScoped =
    collection.holdsMarks || (parent && records.resources.isOnlyBelow(collection, parent.route.collection));
  const row = writer.create(collection, values, {
    among: isScoped ? records.scopeOf(route, keys) : undefined,
    creator: () => signedInPerson(records),
    defaults: defaultsOf(input, collection),
  });
  return { resource: collection, row, isNew: true, hasOwnUrl: route.hasItems && keys.length === route.depth };
}

function change({ collection, parent }: CollectionRoute, row: Row, task: Task): Outcome {
  // The path says whose it is.
  const fixed = [collection.key, ...(parent ? propertiesOf(parent.link) : [])];
  const changes = without(changesSentTo(row, collection, task), fixed);
  const hadNothingToSet = !Object.keys(changes).length && !Array.isArray(task.body);
  const whole = { ...changes, ...hiddenReferencesKept(task.records, collection, row, changes) };
  return { resource: collection, row: task.writer.update(collection, row, whole), hadNothingToSet };
}
