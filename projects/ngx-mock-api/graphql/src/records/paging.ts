import { getNamedType, isInputObjectType } from 'graphql';
import {
  COUNTED_FROM_ZERO,
  CURSOR,
  follows,
  meaningOf,
  PAGE_FACTS,
  PAGING_PARAMETERS,
  type PagingParameter,
} from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { type Field, isNullable } from './model';
import type { Page, Row } from './row';
import { sentValues } from './sent-values';

/** Relay's, and a bare cursor. Only these are refused where they name no record. */
const CURSOR_ARGUMENTS = ['after', 'before', 'cursor'];
/** For a page that is asked for by its number alone. */
const USUAL_SIZE = 10;

export function isPaging(name: string): boolean {
  return !!meaningOf(PAGING_PARAMETERS, name) || name === 'last' || name === 'before';
}

export function isPaged({ args }: Field): boolean {
  return args.some(({ name, type }) => {
    const input = getNamedType(type);
    return isPaging(name) || (isInputObjectType(input) && Object.keys(input.getFields()).some(isPaging));
  });
}

export function pageOf(rows: readonly Row[], args: Values): Page {
  const sent = sentValues(args, undefined);
  const nameOf = (parameter: PagingParameter, type: 'number' | 'string'): string | undefined =>
    Object.keys(sent).find((name) => meaningOf(PAGING_PARAMETERS, name) === parameter && typeof sent[name] === type);
  const amountIn = (name = ''): number | undefined => {
    const value = sent[name];
    if (typeof value === 'number' && value < 0) throw new Error(`"${name}" must not be negative.`);
    return typeof value === 'number' ? value : undefined;
  };
  const pageName = nameOf('page', 'number');
  const page = amountIn(pageName);
  const size = amountIn(nameOf('size', 'number')) ?? (page === undefined ? undefined : USUAL_SIZE);
  const last = amountIn('last');
  const pagesBefore = Math.max(0, (page ?? 0) - (follows(COUNTED_FROM_ZERO, pageName ?? '') ? 0 : 1));

  const after = positionOf(rows, sent, nameOf('cursor', 'string')) ?? -1;
  let start = after + 1 + (amountIn(nameOf('offset', 'number')) ?? 0) + pagesBefore * (size ?? 0);
  let end = positionOf(rows, sent, 'before') ?? rows.length;
  if (size !== undefined) end = Math.min(end, start + size);
  if (last !== undefined) start = Math.max(start, end - last);
  const items = rows.slice(start, end);
  return { items, offset: start, count: items.length, total: rows.length, size: size ?? last ?? rows.length };
}

/** It names the record, so that it still holds after others have come or gone. */
export function cursorOf({ type, number }: Row): string {
  return btoa(`cursor:${type.name}:${number}`);
}

/** The value of a field that says something about a page, such as `hasNextPage`. `undefined` for any other. */
export function factOf({ items, offset, count, total, size }: Page, field: Field): unknown {
  const fact = meaningOf(PAGE_FACTS, field.name);
  const { name: scalar } = getNamedType(field.type);
  const hasNext = offset + count < total;
  const none = (empty: unknown): unknown => (isNullable(field) ? null : empty);
  const cursor = (row: Row | undefined): unknown => (row ? cursorOf(row) : none(''));
  const current = size ? Math.floor(offset / size) + 1 : 1;
  const pages = size ? Math.ceil(total / size) : 0;
  if (!fact) return undefined;
  if (scalar === 'Boolean')
    return { next: hasNext, previous: offset > 0, first: offset === 0, last: !hasNext }[fact as string];
  if (follows(CURSOR, field.name) && fact === 'previous') return cursor(items.at(0));
  // The cursor of the last record is there on the last page too, unlike that of the next page.
  if (follows(CURSOR, field.name)) return cursor(hasNext || !field.name.startsWith('next') ? items.at(-1) : undefined);
  if (!['Int', 'Float', 'Long', 'BigInt'].includes(scalar)) return undefined;
  const next = hasNext ? current + 1 : none(0);
  const previous = offset > 0 ? current - 1 : none(0);
  const number = current - Number(follows(COUNTED_FROM_ZERO, field.name));
  return { next, previous, pages, last: pages, current: number, offset, total, rows: total, size }[fact as string];
}

function positionOf(rows: readonly Row[], sent: Values, name = ''): number | undefined {
  const cursor = sent[name];
  if (typeof cursor !== 'string' || !cursor) return undefined;
  const at = rows.findIndex((row) => cursorOf(row) === cursor);
  if (at < 0 && CURSOR_ARGUMENTS.includes(name)) throw new Error(`"${cursor}" is no cursor of this list.`);
  return at < 0 ? undefined : at;
}
