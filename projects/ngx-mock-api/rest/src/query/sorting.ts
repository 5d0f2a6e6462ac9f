import type { Dialect } from '../model/dialects';
import { fieldReader, type Row, textOf } from '../model/row';
import type { SortKey } from './list-query';

type Compare<T = unknown> = (a: T, b: T) => number;

/** Stable, and on a copy. */
export function sortRows(rows: readonly Row[], keys: readonly SortKey[], dialect: Dialect): readonly Row[] {
  if (!keys.length) return rows;
  const compare = dialect.sortsByLocale ? byLocale() : byCodeUnits;
  const byKeys = keys
    .map(({ path, descending }): Compare<number> => {
      const read = fieldReader(path);
      const values = rows.map((row) => comparable(read(row)));
      return descending ? (a, b) => compare(values[b], values[a]) : (a, b) => compare(values[a], values[b]);
    })
    .reduce((first, second) => (a, b) => first(a, b) || second(a, b));
  return rows
    .map((_, at) => at)
    .sort(byKeys)
    .map((at) => rows[at]);
}

function comparable(value: unknown): unknown {
  return value && typeof value === 'object' ? textOf(value) : value;
}

/** Values, then `null`, then absent ones. */
function byCodeUnits(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return absence(a) - absence(b) || Number((a as string) > (b as string)) - Number((a as string) < (b as string));
}

function absence(value: unknown): number {
  return value === undefined ? 2 : Number(value === null);
}

/** As json-server 1 sorts: whatever is blank comes last, `false` and the empty text too. */
function byLocale(): Compare {
  const collator = new Intl.Collator();
  const isBlank = (value: unknown): boolean => !value && value !== 0;
  return (a, b) => {
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b));
    return typeof a === 'string' && typeof b === 'string' ? collator.compare(a, b) : byCodeUnits(a, b);
  };
}
