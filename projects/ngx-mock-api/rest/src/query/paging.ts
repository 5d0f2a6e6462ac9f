import type { Dialect } from '../model/dialects';
import type { ListQuery } from './list-query';

/** A list as `envelope` gets it. */
export interface RestPage<Item = Record<string, unknown>> {
  /** The collection's name. */
  readonly name: string;
  readonly items: readonly Item[];
  /** The records that match, on all pages. */
  readonly total: number;
  readonly page: number;
  readonly pages: number;
  /** URLs, where there is such a page. */
  readonly next: string | null;
  readonly previous: string | null;
}

/** The part of a list that a query asks for. */
export interface Window {
  readonly style: 'whole' | 'slice' | 'headers' | 'object';
  readonly start: number;
  readonly end: number;
  readonly page: number;
  readonly pages: number;
}

const DEFAULT_SIZE = 10;

export function windowOf({ page, perPage, limit, start, end }: ListQuery, total: number, dialect: Dialect): Window {
  // json-server 1 takes a page that is no number for none.
  if (page !== undefined && !(isNaN(page) && dialect.pageStyle === 'object')) {
    const shown = perPage === undefined ? 'headers' : 'object';
    const style = (perPage === undefined) === (limit === undefined) ? dialect.pageStyle : shown;
    const size =
      style === 'object' ? Math.max(1, isNaN(perPage ?? NaN) ? DEFAULT_SIZE : Number(perPage)) : limit || DEFAULT_SIZE;
    const pages = Math.max(1, Math.ceil(total / size));
    const asked = page >= 1 ? page : 1;
    const current = style === 'object' ? Math.min(asked, pages) : asked;
    return { style, start: (current - 1) * size, end: current * size, page: current, pages };
  }
  if (end === undefined && limit === undefined) return { style: 'whole', start: 0, end: total, page: 1, pages: 1 };
  const from = start || 0;
  const to = end ?? from + Number(limit);
  const size = to - from >= 1 ? to - from : Infinity;
  return {
    style: 'slice',
    start: from,
    end: to,
    page: Math.ceil(from / size) + 1,
    pages: Math.max(1, Math.ceil(total / size)),
  };
}
