import { isObject, mockError, reasonOf, show } from 'ngx-mock-api/internal';
import { copyOf } from '../model/row';

/** Collections and singular resources by name, as in `db.json`. */
export type Data = Readonly<Record<string, unknown>>;

export const SCHEMA_KEY = '$schema';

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
      throw mockError(`The id key of "${name}" is ${show(key)}. Give a member's name.`);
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
