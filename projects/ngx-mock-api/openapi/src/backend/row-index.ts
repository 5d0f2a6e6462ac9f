import type { Row } from './rows';

const indexes = /* @__PURE__ */ new WeakMap<readonly Row[], Map<unknown, Map<string, Row[]>>>();

/**
 * The rows that have a key among their `keysOf`. The index for one `purpose` lasts as long as the array, which a table
 * keeps until its next write, so that each of many parents finds its children at once.
 */
export function rowsWithKey(
  rows: readonly Row[],
  purpose: unknown,
  keysOf: (row: Row) => readonly unknown[],
  key: unknown,
): readonly Row[] {
  const byPurpose = indexes.get(rows) ?? new Map<unknown, Map<string, Row[]>>();
  const index = byPurpose.get(purpose) ?? indexOf(rows, keysOf);
  indexes.set(rows, byPurpose.set(purpose, index));
  return (isKey(key) && index.get(`${key}`)) || [];
}

function indexOf(rows: readonly Row[], keysOf: (row: Row) => readonly unknown[]): Map<string, Row[]> {
  const index = new Map<string, Row[]>();
  for (const row of rows) {
    for (const key of new Set(keysOf(row).filter(isKey).map(String)))
      if (!index.get(key)?.push(row)) index.set(key, [row]);
  }
  return index;
}

function isKey(value: unknown): boolean {
  return value !== undefined && typeof value !== 'object';
}
