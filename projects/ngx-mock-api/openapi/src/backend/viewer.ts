import type { AuthUser } from 'ngx-mock-api/auth';
import { isObject } from 'ngx-mock-api/internal';
import type { ɵStore as Store } from 'ngx-mock-api/rest';
import type { Resource } from '../infer/types';
import type { Row } from './rows';

/** Whose request it is, in a backend that has users. */
export interface Viewer {
  readonly user?: AuthUser;
  /** What is each user's own stands for the first one in the rows themselves, as it does without users. */
  readonly isFirst: boolean;
}

/** The member of the database that has what is the others' own: by username, by resource and by key. */
export const OWN_VALUES = '_byUser';

/** The property of a mark, such as a like, that says whose it is. The first user's have none. */
export const MARKED_BY = '_markedBy';

export function markerOf(viewer: Viewer | undefined): string | undefined {
  return !viewer || viewer.isFirst ? undefined : (viewer.user?.username ?? '');
}

export function ownValuesOf(store: Store, username: string, resource: Resource, row: Row): Row {
  return [username, resource.name, keyOf(resource, row)].reduce(inner, allIn(store));
}

export function withOwnValues(store: Store, username: string, resource: Resource, row: Row, changes: Row): Row {
  const [all, key] = [allIn(store), keyOf(resource, row)];
  const ofUser = inner(all, username);
  const rows = inner(ofUser, resource.name);
  return {
    ...all,
    [username]: { ...ofUser, [resource.name]: { ...rows, [key]: { ...inner(rows, key), ...changes } } },
  };
}

/** `undefined` where nobody has values for the row. A later one with its key must not get them. */
export function withoutOwnValues(store: Store, resource: Resource, row: Row): Row | undefined {
  const [all, key] = [allIn(store), keyOf(resource, row)];
  const holders = Object.keys(all).filter((username) => Object.hasOwn(inner(inner(all, username), resource.name), key));
  const cleared = holders.map((username) => {
    const rest = Object.entries(inner(inner(all, username), resource.name)).filter(([other]) => other !== key);
    return [username, { ...inner(all, username), [resource.name]: Object.fromEntries(rest) }];
  });
  return holders.length ? { ...all, ...Object.fromEntries(cleared) } : undefined;
}

function allIn(store: Store): Row {
  return [store.value(OWN_VALUES)].find(isObject) ?? {};
}

function inner(outer: Row, name: string): Row {
  return (Object.hasOwn(outer, name) && [outer[name]].find(isObject)) || {};
}

function keyOf({ key }: Resource, row: Row): string {
  return key === undefined ? '' : `${row[key]}`;
}
