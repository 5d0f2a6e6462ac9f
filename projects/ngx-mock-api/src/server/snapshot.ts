import { badValue, isObject, mockError, reasonOf, repairText, show, withoutModule } from 'ngx-mock-api/internal';
import type { SavedSignIn } from './accounts';
import type { SavedDatabase } from './database';
import type { StatedOverride } from './stated-override';

export const SNAPSHOT_FORMAT = 'ngx-mock-api snapshot';
export const SNAPSHOT_VERSION = 1;
const MOST_MEGABYTES = 32;

/** A stored format: the state of the mocks, as `snapshot()` gives it and `restore()` takes it. */
export interface MockSnapshot extends Partial<SavedSignIn> {
  readonly format: string;
  readonly version: number;
  readonly scenario: string | null;
  /** Milliseconds, in place of the config's `delay`. */
  readonly latency: number | null;
  readonly overrides: readonly StatedOverride[];
  readonly databases: readonly SavedDatabase[];
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isTextOrNull = (value: unknown): boolean => value === null || isText(value);
const optional = (value: unknown, test: (value: unknown) => boolean): boolean => value === undefined || test(value);
const listOf =
  (test: (item: Record<string, unknown>) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every((item) => isObject(item) && test(item));

/** Any part may be left out. Other properties, such as a note to a colleague, are passed over. */
const PARTS: Readonly<Record<string, readonly [test: (value: unknown) => boolean, wanted: string]>> = {
  scenario: [isTextOrNull, 'a name or null'],
  overrides: [listOf(() => true), 'a list of objects'],
  user: [isTextOrNull, 'a username or null'],
  addedUsers: [
    listOf(({ username, name, email, roles }) => [username, name, email].every(isText) && Array.isArray(roles)),
    'a list of users, each with a username, a name, an email and roles',
  ],
  appStorage: [
    listOf(({ storage, key, value }) => /^(local|session)Storage$/.test(`${storage}`) && isText(key) && isText(value)),
    'a list of entries, each with a storage, a key and a value',
  ],
  databases: [
    listOf(
      ({ name, data, scenarioData }) => optional(name, isText) && isObject(data) && optional(scenarioData, isObject),
    ),
    'a list of objects, each with its collections in "data"',
  ],
};

/** Before a file is read. */
export function checkSnapshotSize(bytes: number): void {
  if (bytes <= MOST_MEGABYTES * 2 ** 20) return;
  throw mockError(
    `The snapshot has ${Math.ceil(bytes / 2 ** 20)} MB, and the limit is ${MOST_MEGABYTES} MB. Take one with less data.`,
  );
}

/** A checked copy of a snapshot, of its text, or of the module that imports it. */
export function readSnapshot(given: unknown): MockSnapshot {
  const read = parsed(given);
  if (!isObject(read) || read['format'] !== SNAPSHOT_FORMAT)
    throw mockError(`This is ${kindOf(read)}. Give what Export in the panel has saved, or what snapshot() gave.`);
  if (typeof read['version'] !== 'number') throw badValue(`The snapshot's "version"`, read['version'], 'a number');
  if (read['version'] !== SNAPSHOT_VERSION) {
    throw mockError(
      `The snapshot has the version ${show(read['version'])}, and this release reads version ${SNAPSHOT_VERSION}. Update ngx-mock-api.`,
    );
  }
  for (const [name, [test, wanted]] of Object.entries(PARTS))
    if (!optional(read[name], test)) throw badValue(`The snapshot's "${name}"`, read[name], wanted);
  return {
    scenario: null,
    latency: null,
    overrides: [],
    databases: [],
    ...(read as object),
  } as unknown as MockSnapshot;
}

function parsed(given: unknown): unknown {
  if (typeof given === 'string') checkSnapshotSize(given.length);
  const text = reading(() => (typeof given === 'string' ? repairText(given) : JSON.stringify(withoutModule(given))));
  checkSnapshotSize(text?.length ?? 0);
  return reading(() => JSON.parse(text, (key, value: unknown) => (key === '__proto__' ? undefined : value)));
}

function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw mockError(`The snapshot is no valid JSON: ${reasonOf(error)}. Export it again.`);
  }
}

/** The panel saves two other files of JSON. */
function kindOf(read: unknown): string {
  if (isObject(read) && isObject(read['log'])) return 'a HAR recording, and no snapshot';
  return 'no snapshot of ngx-mock-api';
}
