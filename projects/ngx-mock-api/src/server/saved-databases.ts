import { isObject, redactData, show } from 'ngx-mock-api/internal';
import type { Data, Database, SavedDatabase } from './database';

/**
 * Says which database each saved one is for. Most have no name, and they are opened in any order, so that goes by their
 * members. One that has no members yet, since its contract is still loading, gets none.
 */
export function pairUp(saved: readonly SavedDatabase[], databases: readonly Database[]): Map<SavedDatabase, Database> {
  const pairs = new Map<SavedDatabase, Database>();
  if (!saved.length) return pairs;
  const free = new Set(databases.filter(({ memberNames }) => memberNames.length));
  const fullestFirst = [...saved].sort((a, b) => membersOf(b).length - membersOf(a).length);
  const tests: ((entry: SavedDatabase, database: Database) => boolean)[] = [
    ({ name }, database) => name !== undefined && name === database.name,
    (entry, database) => entry.name === database.name && !misfitOf(entry, database),
    // A spec may have the same database without `persist`.
    (entry, database) => [entry.name, database.name].includes(undefined) && hasAllOf(entry, database),
  ];
  for (const fits of tests) {
    for (const entry of fullestFirst.filter((each) => !pairs.has(each))) {
      const database = [...free].find((each) => fits(entry, each));
      if (database && free.delete(database)) pairs.set(entry, database);
    }
  }
  return pairs;
}

/** Why a database cannot take what was saved, if so. */
export function misfitOf(saved: SavedDatabase, database: Database): string | undefined {
  for (const [name, value] of membersOf(saved)) {
    const seed = database.seedOf(name);
    if (seed === undefined)
      return `It has data for ${show(name)}, which the database lacks. That has: ${database.memberNames.join(', ')}.`;
    const form = formLacking(value, seed);
    if (form) return `Its ${show(name)} has to be ${form}.`;
  }
  return undefined;
}

/** A secret that was taken out is put back where the seed has it, so that a seeded user's password still works. */
export function withSecretsOfSeed({ name, data, scenarioData }: SavedDatabase, database: Database): SavedDatabase {
  const mendMember = ([member, value]: [string, unknown]): [string, unknown] => {
    const seed = database.seedOf(member);
    if (!Array.isArray(value) || !Array.isArray(seed) || !seed.some(isObject))
      return [member, unredacted(value, seed, redactMember(member, seed))];
    const idOf = (row: unknown, at: number): unknown =>
      (isObject(row) ? row[database.idKeyOf(member)] : null) ?? `#${at}`;
    const seeded = new Map(seed.map((row, at) => [idOf(row, at), row as unknown]));
    const mendRow = (row: unknown, at: number): unknown => {
      const first = seeded.get(idOf(row, at));
      return unredacted(row, first, redactData(first));
    };
    return [member, value.map(mendRow)];
  };
  const mend = (given: Data | undefined): Data | undefined =>
    given && Object.fromEntries(Object.entries(given).map(mendMember));
  return { name, data: mend(data), scenarioData: mend(scenarioData) };
}

/** Without secrets. A key stays, also under a name such as `sessionId`, since records would else lose each other. */
export function savedWithoutSecrets(database: Database): SavedDatabase {
  const { name, data, scenarioData } = database.forSnapshot();
  const keys = new Set<unknown>();
  for (const [member, value] of membersOf({ data, scenarioData }))
    for (const row of [value].flat().filter(isObject)) keys.add(row[database.idKeyOf(member)]);
  const isKey = (property: string, value: unknown): boolean => /ids?$/i.test(property) && keys.has(value);
  const clean = (given: Data | undefined): Data | undefined =>
    given &&
    Object.fromEntries(Object.entries(given).map(([member, value]) => [member, redactMember(member, value, isKey)]));
  return { name, data: clean(data), scenarioData: clean(scenarioData) };
}

/** The name of a collection such as `credentials` says nothing of each property of its records. */
function redactMember(name: string, value: unknown, isHarmless?: (name: string, value: unknown) => boolean): unknown {
  if ([value].flat().some(isObject)) return redactData(value, isHarmless);
  return redactData({ [name]: value })[name];
}

/** `masked` is the seed as a snapshot would have it. */
function unredacted(value: unknown, seed: unknown, masked: unknown): unknown {
  if (seed === masked) return value;
  if (!isContainer(value) || !isContainer(seed) || !isContainer(masked)) return value === masked ? seed : value;
  const inner = (each: unknown, name: string | number): unknown => unredacted(each, seed[name], masked[name]);
  if (Array.isArray(value)) return value.map(inner);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, inner(each, name)]));
}

function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

function membersOf({ data = {}, scenarioData = {} }: SavedDatabase): [string, unknown][] {
  return [...Object.entries(data), ...Object.entries(scenarioData)];
}

function hasAllOf(saved: SavedDatabase, database: Database): boolean {
  return membersOf(saved).length > 0 && !misfitOf(saved, database);
}

function formLacking(value: unknown, seed: unknown): string | undefined {
  if (isObject(seed)) return isObject(value) ? undefined : 'an object';
  if (!Array.isArray(seed)) return undefined;
  // A seed may also hold a list of plain values, such as names.
  if (!seed.every(isObject)) return Array.isArray(value) ? undefined : 'an array';
  return Array.isArray(value) && value.every(isObject) ? undefined : 'an array of records';
}
