import { getNamedType, isInputObjectType } from 'graphql';
import { bareLettersOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { type Field, isNullable } from './model';
import type { Page, Row } from './row';
import { sentValues } from './sent-values';

const SIZE = ['first', 'limit', 'take', 'pagesize', 'perpage', 'size', 'count', 'top'];
const OFFSET = ['offset', 'skip', 'start'];
const PAGE = ['page', 'pagenumber', 'currentpage'];
const PAGING = [...SIZE, ...OFFSET, ...PAGE, 'last', 'after', 'cursor', 'before'];
/** For a page that is asked for by its number alone. */
const USUAL_SIZE = 10;

export function isPaging(name: string): boolean {
  return PAGING.includes(bareLettersOf(name));
}

export function isPaged({ args }: Field): boolean {
  return args.some(({ name, type }) => {
    const input = getNamedType(type);
    return isPaging(name) || (isInputObjectType(input) && Object.keys(input.getFields()).some(isPaging));
  });
}

export function pageOf(rows: readonly Row[], args: Values): Page {
  const sent = new Map(
    Object.entries(sentValues(args, undefined)).map(([name, value]) => [bareLettersOf(name), value]),
  );
  const amount = (names: readonly string[]): number | undefined => {
    const name = names.find((each) => typeof sent.get(each) === 'number');
    const value = name && (sent.get(name) as number);
    if (typeof value === 'number' && value < 0) throw new Error(`"${name}" must not be negative.`);
    return name ? Number(value) : undefined;
  };
  const page = amount(PAGE);
  const size = amount(SIZE) ?? (page === undefined ? undefined : USUAL_SIZE);
  const last = amount(['last']);

  const after = positionOf(rows, sent.get('after') ?? sent.get('cursor'));
  let start =
    (after === undefined ? 0 : after + 1) + (amount(OFFSET) ?? 0) + Math.max(0, (page ?? 1) - 1) * (size ?? 0);
  let end = positionOf(rows, sent.get('before')) ?? rows.length;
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
  const name = wordsOf(field.name);
  const { name: scalar } = getNamedType(field.type);
  const hasNext = offset + count < total;
  const current = size ? Math.floor(offset / size) + 1 : 1;
  const none = (empty: unknown): unknown => (isNullable(field) ? null : empty);
  const cursor = (row: Row | undefined): unknown => (row ? cursorOf(row) : none(''));
  if (scalar === 'Boolean') return /next|more/.test(name) ? hasNext : /prev/.test(name) ? offset > 0 : undefined;
  if (/^next_(cursor|token|page_token)$/.test(name)) return cursor(hasNext ? items.at(-1) : undefined);
  if (name.endsWith('cursor')) return cursor(/^(start|before|prev)/.test(name) ? items.at(0) : items.at(-1));
  if (!/Int|Float|Long/i.test(scalar)) return undefined;
  if (/^next(_page)?$/.test(name)) return hasNext ? current + 1 : none(0);
  if (/^prev(ious)?(_page)?$/.test(name)) return offset > 0 ? current - 1 : none(0);
  if (/^(total_)?pages$|^(page_count|last_page)$/.test(name)) return size ? Math.ceil(total / size) : 0;
  if (PAGE.includes(bareLettersOf(name))) return current;
  if (OFFSET.includes(name)) return offset;
  if (/count$|^total/.test(name)) return total;
  return SIZE.includes(bareLettersOf(name)) ? size : undefined;
}

function positionOf(rows: readonly Row[], cursor: unknown): number | undefined {
  if (typeof cursor !== 'string' || !cursor) return undefined;
  const at = rows.findIndex((row) => cursorOf(row) === cursor);
  if (at < 0) throw new Error(`"${cursor}" is no cursor of this list.`);
  return at;
}
