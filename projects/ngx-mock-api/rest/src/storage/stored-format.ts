import { isObject } from 'ngx-mock-api/internal';
import { parseData } from '../model/row';
import type { Data } from './seed';
import type { SeedFingerprint } from './seed-fingerprint';

const FORMAT_VERSION = 1;

/** A stored format: a persisted database, with the fingerprint of the seed that it grew from. */
export interface Stored extends SeedFingerprint {
  /** Random names of the latest writes, by which a tab sees whether another wrote over its own. */
  readonly writes: readonly string[];
  readonly data: Data;
}

export function storedText(stored: Stored): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...stored });
}

/** `undefined` for what is corrupt, or of another version. */
export function parseStored(text: string): Stored | undefined {
  try {
    const { version, ...stored } = parseData(text.replace(/^\ufeff/, '')) as Stored & { version: unknown };
    const isWhole = typeof stored.seed === 'string' && Array.isArray(stored.writes) && isObject(stored.data);
    return version === FORMAT_VERSION && isWhole ? stored : undefined;
  } catch {
    return undefined;
  }
}
