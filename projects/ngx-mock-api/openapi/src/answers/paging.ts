import { wordsOf } from 'ngx-mock-api/internal/made-up';
import { memberNamed } from '../sample/records';
import type { Shape } from '../schema/shape';
import { contentIn, type Layout } from './layout';

type Role = 'page' | 'size' | 'offset' | 'cursor';

const ROLES: Readonly<Record<Role, RegExp>> = {
  page: /^(page|page_?(number|index|no|num)|current_page)$/,
  size: /^(size|(page_?)?(size|limit)|(items_|results_)?per_?page|take|top|count|first|max_(results?|items)(_count)?)$/,
  offset: /^((page_)?offset|skip(_count)?|start(_at|_index)?)$/,
  cursor: /^((page_|next_)?(cursor|after)|(page|next|next_page|continuation|skip)_?token|marker)$/,
};

/** Where the document states no size. */
const USUAL_SIZE = 20;
const CURSOR = /^row-(\d+)$/;

/** How an operation's list is cut into pages. */
export interface Paging {
  /** The documented parameter for each role. */
  readonly names: Partial<Record<Role, string>>;
  readonly firstPage: 0 | 1;
  /** Where none is asked for. Absent where that gives the whole list. */
  readonly size?: number;
}

/** The part of a list that one answer holds. */
export interface Page {
  readonly offset: number;
  readonly size: number;
  readonly total: number;
  readonly firstPage: number;
  /** The URL of the page that starts at an offset. */
  readonly urlAt: (offset: number) => URL;
}

export function roleOf(parameter: string): Role | undefined {
  const words = wordsOf(parameter);
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(words));
}

export function pagingOf(fields: ReadonlyMap<string, Shape>, layout: Layout): Paging {
  const names = namesAmong(
    [...fields].filter(([, { listed }]) => !listed?.some((value) => isNaN(Number(value)))).map(([name]) => name),
  );
  const [page, size] = [names.page, names.size].map((name) => fields.get(name ?? ''));
  const statedFirst = [page?.default, page?.range[0]]
    .map((value) => Number(value ?? NaN))
    .find((value) => value === 0 || value === 1);
  const wrapper = layout.path.slice(0, -1).reduce((shape, name) => shape.usual.member(name), layout.body).usual;
  const isSpring =
    !!memberNamed(wrapper, 'pageable', 'total_elements') ||
    !!memberNamed(wrapper.member('page').usual, 'total_elements');
  const firstPage = statedFirst ?? (isSpring || /index/i.test(names.page ?? '') ? 0 : 1);
  // Without a total or a link, an app could not know that a page is not all.
  const isAlwaysPaged = layout.isPaged && Object.keys(names).length > 0;
  return {
    names,
    firstPage: firstPage as 0 | 1,
    size: Number(size?.default) > 0 ? Number(size?.default) : isAlwaysPaged ? USUAL_SIZE : undefined,
  };
}

/** The page that a request asks for, in its query or else in the body of a search. */
export function pageOf(paging: Paging, url: URL, sent: unknown, total: number): Page {
  const inBody = Object.keys(sent ?? {}).map((name): [string, string] => [name, `${contentIn(sent, [name])}`]);
  const asked = new Map([...inBody, ...url.searchParams]);
  const names = { ...paging.names, ...namesAmong([...asked.keys()]) };
  const numberOf = (role: Role, form = /^(\d+)$/): number | undefined => {
    const digits = form.exec(asked.get(names[role] ?? '') ?? '')?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  const page = numberOf('page');
  const size = numberOf('size') || (paging.size ?? (page === undefined ? Math.max(total, 1) : USUAL_SIZE));
  const firstPage = page === 0 ? 0 : paging.firstPage;
  const offset =
    numberOf('cursor', CURSOR) ?? (page === undefined ? (numberOf('offset') ?? 0) : (page - firstPage) * size);

  const urlAt = (start: number): URL => {
    const other = new URL(url);
    if (names.cursor && page === undefined) other.searchParams.set(names.cursor, cursorAt(start));
    else if (names.offset && page === undefined) other.searchParams.set(names.offset, `${start}`);
    else other.searchParams.set(names.page ?? 'page', `${Math.floor(start / size) + firstPage}`);
    return other;
  };
  return { offset, size, total, firstPage, urlAt };
}

export function cursorAt(offset: number): string {
  return `row-${offset}`;
}

function namesAmong(names: readonly string[]): Paging['names'] {
  return Object.fromEntries(names.flatMap((name) => (roleOf(name) ? [[roleOf(name), name]] : [])));
}
