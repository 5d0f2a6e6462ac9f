import { badValue, isObject, mockError, reasonOf, show } from 'ngx-mock-api/internal';
import { copyOf, memberOf, type Row } from '../model/row';

/** Collections and singular resources by name, as in `db.json`. */
export type Data = Readonly<Record<string, unknown>>;

/** What a database starts from. */
export interface Seed {
  /** The members that it has from the start. */
  readonly data: Data;
  /** Makes a member that is filled at its first use. `undefined` for a name that it does not know. */
  fill?(name: string): unknown;
  /** The members that it gets only by a write, as they are while empty. */
  readonly extras?: Data;
  /** The names that `fill` knows. */
  fillable?(): readonly string[];
  /** The members that this value of one points at. */
  pointedAtBy?(name: string, value: unknown): readonly string[];
  /** For collections that go by several names. */
  readonly aliases?: {
    of(name: string): readonly string[];
    join(name: string, parts: readonly (readonly Row[])[]): readonly Row[];
  };
  idKeyOf(name: string): string;
  readonly madeAt: number;
  /** The function that made it, if one did. */
  readonly maker?: { readonly code: string; runAgain(): Seed };
  /** A text that changes when the seed does. */
  signature(): string;
  /** The same seed with some of its members replaced. */
  replacing(members: Data): Seed;
}

export const SCHEMA_KEY = '$schema';

export function seedOf(data: Data, idKeys: Readonly<Record<string, unknown>>): Seed {
  return {
    data,
    madeAt: Date.now(),
    idKeyOf: (name) => (memberOf(idKeys, name) as string | undefined) ?? 'id',
    signature: () => JSON.stringify(data),
    replacing: (members) => {
      checkReplacements(
        members,
        (name) => (Object.hasOwn(data, name) ? Array.isArray(data[name]) : undefined),
        () => Object.keys(data),
      );
      return seedOf({ ...data, ...members }, idKeys);
    },
  };
}

/** Refuses data for a member that a database does not have, or has in another form. */
export function checkReplacements(
  members: Data,
  isCollection: (name: string) => boolean | undefined,
  names: () => readonly string[],
): void {
  for (const [name, value] of Object.entries(members)) {
    const wantsRows = isCollection(name);
    if (wantsRows === undefined) {
      throw mockError(
        `There is data for "${name}", which the database lacks. It has: ${names().join(', ') || 'nothing'}.`,
      );
    }
    if (wantsRows ? !Array.isArray(value) || !value.every(isObject) : !isObject(value)) {
      throw badValue(`The data for "${name}"`, value, wantsRows ? 'an array of records' : 'an object');
    }
  }
}

/** Checks a seed and gives a copy of it, so that the seed itself is never touched. */
export function readSeed(seed: unknown, idKeys: Readonly<Record<string, unknown>>): Data {
  if (!isObject(seed) || typeof seed['then'] === 'function' || typeof seed['subscribe'] === 'function') {
    const given = isObject(seed) ? 'asynchronous' : show(seed);
    throw mockError(`The seed is ${given}. Give an object such as { posts: [] }, or a function that returns one.`);
  }
  const members = Object.entries(seed).filter(([name]) => name !== '__proto__');
  const data = Object.fromEntries(members.map(([name, value]) => [name, readMember(name, value)]));
  for (const [name, key] of Object.entries(idKeys)) {
    if (!Array.isArray(data[name])) {
      throw mockError(
        `The "id" option names "${name}", which is no collection of the seed. Name one that is an array.`,
      );
    }
    if (typeof key !== 'string' || !key)
      throw mockError(`The id key of "${name}" is ${show(key)}. Give a property's name.`);
  }
  return data;
}

function readMember(name: string, value: unknown): unknown {
  if (!name || name.includes('/')) {
    throw mockError(
      `The seed's ${show(name)} cannot be a segment of a URL. Rename it, and reach it through "rewrites".`,
    );
  }
  try {
    const copy = copyOf(value);
    if (copy === undefined) throw mockError(`it is ${show(value)}`);
    return copy;
  } catch (error) {
    throw mockError(`The seed's "${name}" is no JSON (${reasonOf(error)}). Give an array or an object of plain data.`);
  }
}

export function refuseScalars(data: Data): void {
  for (const [name, value] of Object.entries(data)) {
    if (name !== SCHEMA_KEY && (typeof value !== 'object' || value === null)) {
      throw mockError(`The seed's "${name}" is ${show(value)}. Give an array for a collection, or an object.`);
    }
  }
}
