import { isObject } from 'ngx-mock-api/internal';
import { compareValues, type Condition, passes } from 'ngx-mock-api/internal/conventions';
import { contentIn } from '../answers/layout';
import type { Column, ListFilter, ListQuery } from '../infer/list-query';
import type { Row } from './rows';

/** The rows that a query asks for, in its order. */
export function select(rows: readonly Row[], { filters, terms, order }: ListQuery): Row[] {
  const found = filters.reduce(applyFilter, rows).filter((row) => terms.every((term) => mentions(row, term)));
  return found.sort((one, other) => {
    for (const { property, sign = 1 } of order) {
      const difference = compareValues(contentIn(one, property.path), contentIn(other, property.path));
      if (difference) return sign * difference;
    }
    return 0;
  });
}

/** Whether a query reads a property. One that it does not need be computed only for the rows of the page. */
export function dependsOn({ filters, terms, order }: ListQuery, name: string): boolean {
  const isRead = (part: unknown): boolean => {
    if (!part || typeof part !== 'object') return false;
    return 'path' in part ? (part as Column).path[0] === name : Object.values(part).some(isRead);
  };
  return terms.length > 0 || isRead([filters, order]);
}

function applyFilter(rows: readonly Row[], { condition, fallback }: ListFilter): readonly Row[] {
  const where = (wanted: Condition<Column>): Row[] =>
    rows.filter((row) => passes(wanted, (column) => plainValuesOf(contentIn(row, column.path), column)));
  const found = where(condition);
  return found.length || !fallback ? found : where(fallback);
}

/** A value, the items of a list, or what an embedded record goes by. */
function plainValuesOf(value: unknown, column: Column): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => plainValuesOf(item, column));
  if (isObject(value)) return column.identifiers.flatMap((name) => value[name] ?? []);
  return value === undefined || value === null ? [] : [value];
}

function mentions(value: unknown, term: string): boolean {
  if (typeof value === 'string') return !value.startsWith('data:') && value.toLowerCase().includes(term);
  return !!value && typeof value === 'object' && Object.values(value).some((inner) => mentions(inner, term));
}
