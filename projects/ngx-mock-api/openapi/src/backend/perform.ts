import type { MockRequest } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import { nounOf } from 'ngx-mock-api/internal/made-up';
import type { Paging } from '../answers/paging';
import { pathKeysOf, referenceTo, sentIn } from '../answers/request-values';
import type { Operation } from '../document/operation';
import { pathValues } from '../document/paths';
import { inputOf, unionOf } from '../resources/bodies';
import type { Home, Resource, Role } from '../resources/model';
import { memberNamed } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import { fromText } from '../schema/from-text';
import { effectOf } from './actions';
import { readSingle, signedInPerson, signIn, writeSingle } from './current-user';
import { selected } from './list-query';
import type { Records } from './records';
import { Refusal } from './refusal';
import { membersOf, referring, type Row, thingOf, without } from './rows';
import { sentMembers, unrounded } from './sent-members';
import { create, remove, update } from './writes';

/** What an operation has to show, before it is given the form of its answer. */
export type Outcome =
  | { readonly resource: Resource; readonly row: Row; readonly isNew?: boolean }
  | { readonly resource: Resource; readonly rows: readonly Row[]; readonly paging: Paging; readonly sent?: unknown }
  | { readonly resource: Resource; readonly values: readonly unknown[] };

interface Task {
  readonly records: Records;
  readonly operation: Operation;
  readonly request: MockRequest;
  /** The values of the path's parameters, in their order. */
  readonly keys: readonly string[];
}

/** Does what an operation's role says. It throws a `Refusal` before it changes anything. */
export function perform(role: Role, records: Records, operation: Operation, request: MockRequest): Outcome {
  const values = pathValues(operation.path, request.url);
  const keys = pathKeysOf(operation.path).map(({ name }) => values?.get(name) ?? '');
  const task = { records, operation, request, keys };
  switch (role.does) {
    case 'list':
      return {
        resource: role.home.collection,
        rows: matching(role.home, task),
        paging: role.paging,
        sent: searchIn(task),
      };
    case 'find':
      return found(role.home, task);
    case 'read':
      return { resource: role.home.collection, row: addressed(role.home, task) };
    case 'create':
      return created(role.home, task);
    case 'put':
    case 'update':
      return updated(role.home, task, role.does === 'put');
    case 'remove': {
      const row = addressed(role.home, task);
      remove(records, role.home.collection, row);
      return { resource: role.home.collection, row };
    }
    case 'act':
      return actedOn(role.home, role.verb, task);
    case 'read part':
    case 'write part':
      return partOf(role, task);
    case 'gather': {
      const all = records.tableOf(role.collection).rows.flatMap((row) => row[role.member] ?? []);
      return { resource: role.collection, values: [...new Set(all)] };
    }
    case 'read single':
      return { resource: role.single, row: readSingle(records, role.single) };
    case 'write single':
      return {
        resource: role.single,
        row: writeSingle(records, role.single, sentMembers(operation, request, role.single)),
      };
    case 'sign in': {
      const [resource = records.resources.people as Resource] = records.resources.currentUsers;
      return { resource, row: signIn(records, sentMembers(operation, request, resource)) };
    }
  }
}

/** Parameters further down the path, and the plain members of a search's body, filter as those of the query do. */
function matching(home: Home, task: Task): Row[] {
  const { records, operation, request, keys } = task;
  const query = new URLSearchParams(request.url.search);
  pathKeysOf(operation.path).forEach(({ name }, at) => at >= home.depth && query.append(name, keys[at]));
  for (const [name, value] of Object.entries(searchIn(task) ?? {})) {
    for (const each of [value].flat()) if (typeof each !== 'object') query.append(name, `${each}`);
  }
  return selected(records.rowsAt(home, keys), query, home.collection);
}

function searchIn({ operation, request }: Task): Row | undefined {
  return [sentIn(request, operation)].find(isObject);
}

function found(home: Home, task: Task): Outcome {
  const [row] = matching(home, task);
  if (!row)
    throw new Refusal(
      'not found',
      `No record of ${home.collection.name} has ${task.keys.slice(home.depth).join(' and ')}.`,
    );
  return { resource: home.collection, row };
}

/** The record whose key is in the path, or else in the query or the body. */
function addressed(home: Home, task: Task): Row {
  const { records, request, keys } = task;
  const { key, subject } = home.collection;
  const body = searchIn(task);
  const sources = [Object.fromEntries(request.url.searchParams), body, ...Object.values(body ?? {})].filter(isObject);
  const isKey = (name: string): boolean =>
    [key, 'id', `${subject}id`].some((each) => each.toLowerCase() === name.toLowerCase());
  const [, stated] = sources.flatMap(Object.entries).find(([name]) => isKey(name)) ?? [];
  const value: unknown = keys[home.depth] ?? stated;
  if (value === undefined || value === null)
    throw new Refusal('bad request', `The request does not say which "${key}" it means.`);
  return records.rowAt(home, keys, value);
}

function created(home: Home, task: Task, key?: unknown): Outcome {
  const { records, operation, request, keys } = task;
  const { collection, parent } = home;
  const above = records.parentAt(home, keys);
  const sent = sentMembers(operation, request, collection);
  const input = inputOf(operation, collection.subject)?.content.usual;
  const mayChooseKey = !input?.members.size || memberNamed(input, collection.key) !== undefined;
  const scopes = pathKeysOf(operation.path)
    .slice(0, home.depth)
    .map((each, at) => referenceTo(collection.record, each, keys[at]));
  const members: Row = {
    ...without(Object.assign({}, ...scopes), [collection.key]),
    ...(mayChooseKey ? sent : without(sent, [collection.key])),
    ...(parent && above && referring(collection, parent.link, [above], records.seed)),
    ...(key !== undefined && { [collection.key]: key }),
  };
  // A key need be the only one just among its parent's, unless the collection has a path without that parent.
  const among =
    parent && records.resources.isOnlyBelow(collection, parent.home.collection)
      ? records.scopeOf(home, keys)
      : undefined;
  const hasMaker = collection.references.some(({ target }) => target === records.resources.people);
  const row = create(records, collection, members, { among, maker: hasMaker ? signedInPerson(records) : undefined });
  return { resource: collection, row, isNew: true };
}

function updated(home: Home, task: Task, mayCreate: boolean): Outcome {
  const { records, operation, request, keys } = task;
  const { collection } = home;
  const key = keys[home.depth];
  if (mayCreate && !records.tableOf(collection).find(key, records.scopeOf(home, keys))) {
    const typed = fromText(collection.record.member(collection.key), [key]);
    if (collection.record.member(collection.key).accepts(typed)) return created(home, task, unrounded(typed, request));
  }
  const row = addressed(home, task);
  // The path says whose it is.
  const sent = without(sentMembers(operation, request, collection), home.parent ? membersOf(home.parent.link) : []);
  return { resource: collection, row: update(records, collection, row, sent) };
}

function actedOn(home: Home, verb: string, task: Task): Outcome {
  const { records, operation, request } = task;
  const { collection } = home;
  const row = addressed(home, task);
  const sent = Object.entries(sentMembers(operation, request, collection)).filter(([name]) =>
    collection.record.members.has(name),
  );
  const changes = {
    ...effectOf(verb, request.method === 'DELETE', collection.record, row),
    ...Object.fromEntries(sent),
  };
  return { resource: collection, row: Object.keys(changes).length ? update(records, collection, row, changes) : row };
}

/** A part is kept as a member of its record. Until it is written, it is made up. */
function partOf({ does, home, member, shape }: Extract<Role, { shape: unknown }>, task: Task): Outcome {
  const { records, operation, request, keys } = task;
  const { collection } = home;
  const owner = addressed(home, task);
  const record = unionOf([shape]);
  const resource = {
    name: collection.name,
    kind: nounOf(member),
    shapes: [shape],
    record,
    references: [],
    children: [],
  };
  const given = referenceTo(record, pathKeysOf(operation.path)[home.depth], keys[home.depth]);
  const thing = { ...thingOf(collection, owner, records.seed), kind: resource.kind };
  const [earlier = {}] = [owner[member], sampleOf(shape, { thing, given })].filter(isObject);
  if (does === 'read part') return { resource, row: earlier };
  const row = { ...earlier, ...sentMembers(operation, request, resource) };
  update(records, collection, owner, { [member]: row });
  return { resource, row };
}
