import { isObject } from 'ngx-mock-api/internal';
import { pathKeysOf } from '../answers/request-values';
import { filterFromPath, filterOfKey, readListQuery } from '../infer/list-query';
import type { CollectionRoute, Plan } from '../infer/types';
import { act, create, mark, remove, removeMany, update } from './changes';
import { readSingle, signIn, writeSingle } from './current-user';
import { performOnPart } from './parts';
import { Refusal } from './refusal';
import { completed, entityOf, type Row } from './rows';
import { computedNamesOf } from './rules';
import { dependsOn, select } from './select';
import { addressedRow, type Outcome, type Task } from './task';

/** Does what a plan says, or throws a `Refusal`. */
export function perform(plan: Plan, task: Task): Outcome {
  const { records, keys } = task;
  switch (plan.kind) {
    case 'list':
      return { resource: plan.route.collection, paging: plan.paging, ...matchingRows(plan.route, task, true) };
    case 'list keys': {
      const { collection } = plan.route;
      return { resource: collection, values: records.rowsAt(plan.route, keys).map((row) => row[collection.key]) };
    }
    case 'list values': {
      const rows = records.visibleRowsOf(plan.collection);
      const values = rows.flatMap((row) => records.ruled.viewOf(plan.collection, row)[plan.property] ?? []);
      return { resource: plan.collection, values: [...new Set(values)] };
    }
    case 'read':
      return { resource: plan.route.collection, row: addressedRow(plan.route, task) };
    case 'find':
      return find(plan.route, task);
    case 'create':
      return create(plan, task);
    case 'update':
      return update(plan, task);
    case 'remove':
      return remove(plan.route, task);
    case 'remove many':
      return removeMany(plan, task);
    case 'mark':
      return mark(plan, task);
    case 'action':
      return act(plan, task);
    case 'read single':
      return { resource: plan.resource, row: readSingle(records, plan.resource) };
    case 'write single':
      return writeSingle(plan.resource, task, plan.part);
    case 'sign in':
      return signIn(plan.resource, task);
    case 'overview':
      return {
        resource: plan.resource,
        row: completed(plan.resource, entityOf(plan.resource, {}, records.seed), {}, 'everything'),
      };
    case 'sample':
      throw new Error('A sampled operation has nothing to perform.');
    default:
      return performOnPart(plan, task);
  }
}

/** Parameters further down the path, and the plain properties of a search's body, filter as those of the query do. */
function matchingRows(
  route: CollectionRoute,
  { records, operation, request, keys, body }: Task,
  isList: boolean,
): { rows: Row[]; note?: string } {
  const parameters = new URLSearchParams(request.url.search);
  for (const [name, value] of Object.entries(isObject(body) ? body : {})) {
    for (const each of [value].flat()) if (typeof each !== 'object') parameters.append(name, `${each}`);
  }
  const query = readListQuery(parameters, route.collection);
  const inPath = pathKeysOf(operation.path)
    .map((key, at) => ({ name: key.name, value: keys[at], filter: filterOfKey(key, route.collection, isList) }))
    .slice(route.depth);
  const fromPath = inPath.flatMap(({ filter, value }) => (filter ? filterFromPath(filter, value) : []));
  const seen = records.rowsAt(route, keys).map((row) => records.asSeen(route.collection, row));
  const asked = { ...query, filters: [...fromPath, ...query.filters] };
  const computed = computedNamesOf(records.ruled.rules, route.collection).filter((name) => dependsOn(asked, name));
  const whole = computed.length
    ? seen.map((row) => ({ ...row, ...records.ruled.computedOf(route.collection, row, computed) }))
    : seen;
  const rows = select(whole, asked);
  const leftOut = [...inPath.flatMap(({ name, filter }) => (filter ? [] : name)), ...query.leftOut]
    .map((name) => `"${name}"`)
    .join(', ');
  return { rows, note: leftOut && `Not understood, and left out of the list's query: ${leftOut}.` };
}

function find(route: CollectionRoute, task: Task): Outcome {
  const [row] = matchingRows(route, task, false).rows;
  if (row) return { resource: route.collection, row };
  throw new Refusal(
    'not found',
    `No record of ${route.collection.name} has ${task.keys.slice(route.depth).join(' and ')}.`,
  );
}
