import type { ɵMockServer as MockServer } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import type { FlatRow, Rows } from './observation';

const MOST_ROWS = 100;
const DEEPEST_WRAPPER = 3;
/** Beside its list, a wrapper has only its paging, its links and its status. */
const MOST_PARTS_OF_A_WRAPPER = 3;
const NAMES_OF_A_RECORD = ['id', 'name', 'title'];

/** The records that an answer lists, inside any wrapper such as `{ data: { items } }`. */
export function listIn(body: unknown, depth = 0): readonly Record<string, unknown>[] | undefined {
  if (Array.isArray(body)) return body.every(isObject) ? body : undefined;
  if (!isObject(body) || depth >= DEEPEST_WRAPPER || NAMES_OF_A_RECORD.some((name) => name in body)) return undefined;
  const parts = Object.values(body).filter((value) => typeof value === 'object' && value !== null);
  const lists = parts.length > MOST_PARTS_OF_A_WRAPPER ? [] : parts.map((value) => listIn(value, depth + 1));
  return lists.find((list) => list?.length) ?? lists.find(Boolean);
}

export function flatRowsOf(rows: readonly unknown[]): FlatRow[] {
  const entryFor = ([name, value]: [string, unknown]): [string, string | number][] => {
    if (isObject(value)) return isKey(value['id']) ? [[`${name}Id`, value['id']]] : [];
    return isKey(value) ? [[name, value]] : [];
  };
  return rows
    .slice(0, MOST_ROWS)
    .filter(isObject)
    .map((row) => Object.fromEntries(Object.entries(row).flatMap(entryFor)));
}

export function collectionNamesOf({ databases }: MockServer): string[] {
  return databases.all.flatMap(({ memberNames }) => memberNames);
}

export function collectionOf({ databases }: MockServer, name: string): Rows | undefined {
  const member = databases.all.find(({ memberNames }) => memberNames.includes(name))?.read(name);
  return member?.idKey === undefined ? undefined : { name, key: member.idKey, rows: flatRowsOf(member.rows) };
}

function isKey(value: unknown): value is string | number {
  return typeof value === 'number' || (typeof value === 'string' && value.length > 0 && value.length <= 200);
}
