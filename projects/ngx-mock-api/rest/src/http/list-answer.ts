import { respond } from 'ngx-mock-api';
import { filterRows } from '../query/filtering';
import { type RestPage, type Window, windowOf } from '../query/paging';
import { sortRows } from '../query/sorting';
import { copyOf, type Row } from '../model/row';
import type { Table } from '../storage/table';
import type { RestAnswer, RestCall } from './rest-call';

/** `belongs` narrows the list to the children of a nested route. */
export function answerList(call: RestCall, table: Table, belongs?: (row: Row) => boolean): RestAnswer {
  const { query, dialect, relations, envelope } = call;
  const found = filterRows(relations.rowsOf(table), query, dialect);
  const rows = sortRows(belongs ? found.filter(belongs) : found, query.sort, dialect);
  const total = rows.length;
  const window = windowOf(query, total, dialect);
  const { style, page, pages } = window;
  const items = relations.present(table, rows.slice(window.start, window.end));
  const urls = neighbours(call, window, total);

  const headers: Record<string, string | number> = {};
  if (style === 'slice' || style === 'headers') headers['X-Total-Count'] = total;
  if (style === 'headers' && items.length && items.length < total) {
    const links = Object.entries(urls).filter(([, url]) => url);
    headers['Link'] = links.map(([relation, url]) => `<${url}>; rel="${relation}"`).join(', ');
  }
  if (envelope) {
    const { next, prev: previous } = urls;
    const facts = { items: copyOf(items), total, page, pages, next, previous };
    // Not enumerable, so that an envelope that spreads the page does not send it.
    const named = Object.defineProperty(facts, 'name', { value: table.name }) as RestPage;
    return respond(envelope(named), { headers });
  }
  if (style !== 'object') return respond(items, { headers });
  const [prev, next] = [page > 1 ? page - 1 : null, page < pages ? page + 1 : null];
  return respond({ first: 1, prev, next, last: pages, pages, items: total, data: items });
}

type Neighbours = Record<'first' | 'prev' | 'next' | 'last', string | null>;

function neighbours(
  { request: { url }, query }: RestCall,
  { style, start, end, page, pages }: Window,
  total: number,
): Neighbours {
  const size = end - start;
  const urlOf = (target: number): string => {
    if (style !== 'slice') return withParameter(url.href, '_page', target);
    const from = Math.max(0, start + (target - page) * size);
    const moved = withParameter(url.href, '_start', from);
    return query.end === undefined ? moved : withParameter(moved, '_end', from + size);
  };
  if (style === 'whole' || !(size > 0)) return { first: null, prev: null, next: null, last: null };
  return {
    first: urlOf(1),
    prev: start > 0 ? urlOf(page - 1) : null,
    next: end < total ? urlOf(page + 1) : null,
    last: urlOf(pages),
  };
}

/** Leaves the rest of the URL exactly as the app wrote it. */
function withParameter(url: string, name: string, value: number): string {
  const present = new RegExp(`(?<=[?&]${name}=)[^&]*`);
  return present.test(url)
    ? url.replace(present, `${value}`)
    : `${url}${url.includes('?') ? '&' : '?'}${name}=${value}`;
}
