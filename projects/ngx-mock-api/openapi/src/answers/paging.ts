import {
  COUNTED_FROM_ZERO,
  follows,
  meaningOf,
  PAGING_PARAMETERS,
  type PagingParameter,
} from 'ngx-mock-api/internal/conventions';
import type { Operation } from '../document/operation';
import { propertyNamed } from '../sample/records';
import type { Shape } from '../schema/shape';
import { contentIn, type Layout } from './layout';

/** Where the document states no size. */
const USUAL_SIZE = 20;
const CURSOR = /^row-(\d+)$/;

const askedFromZero = /* @__PURE__ */ new WeakSet<Paging>();

/** How an operation's list is cut into pages. */
export interface Paging {
  /** The documented name of each parameter. */
  readonly names: Partial<Record<PagingParameter, string>>;
  readonly firstPage: 0 | 1;
  /** An app's code seldom says where it starts to count, but it asks for its first page first. */
  readonly learnsFirstPage?: boolean;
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

export function pagingOf(fields: ReadonlyMap<string, Shape>, layout: Layout): Paging {
  const mayPage = ({ type, listed }: Shape): boolean =>
    type !== 'boolean' && !listed?.some((value) => isNaN(Number(value)));
  const names = namesAmong([...fields].filter(([, shape]) => mayPage(shape)).map(([name]) => name));
  const [page, size] = [names.page, names.size].map((name) => fields.get(name ?? ''));
  const statedFirst = [page?.default, page?.range[0]]
    .map((value) => Number(value ?? NaN))
    .find((value) => value === 0 || value === 1);
  const wrapper = layout.path.slice(0, -1).reduce((shape, name) => shape.primary.property(name), layout.body).primary;
  const isSpring =
    !!propertyNamed(wrapper, 'pageable', 'total_elements') ||
    !!propertyNamed(wrapper.property('page').primary, 'total_elements');
  const firstPage = statedFirst ?? (isSpring || follows(COUNTED_FROM_ZERO, names.page ?? '') ? 0 : 1);
  // Without a total or a link, an app could not know that a page is not all.
  const isAlwaysPaged = layout.isPaged && Object.keys(names).length > 0;
  const unstatedSize = isAlwaysPaged ? USUAL_SIZE : undefined;
  return {
    names,
    firstPage: firstPage as 0 | 1,
    learnsFirstPage: statedFirst === undefined && !!layout.body.parts[0]?.contract.isScanned,
    size: Number(size?.default) > 0 ? Number(size?.default) : unstatedSize,
  };
}

/** Whether a request may get less than the whole list. An app that sends a page has pages, whatever their size. */
export function hasPages({ size, names }: Paging, { contract }: Operation): boolean {
  return size !== undefined || (contract.isScanned && (names.page ?? names.offset) !== undefined);
}

/** The page that a request asks for, in its query or else in the body of a search. */
export function pageOf(paging: Paging, url: URL, sent: unknown, total: number): Page {
  const inBody = Object.keys(sent ?? {}).map((name): [string, string] => [name, `${contentIn(sent, [name])}`]);
  const asked = new Map([...inBody, ...url.searchParams]);
  // OData's $count=true is no size.
  const amounts = [...asked].filter(([, value]) => value !== 'true' && value !== 'false').map(([name]) => name);
  const names = { ...paging.names, ...namesAmong(amounts) };
  const numberOf = (parameter: PagingParameter, form = /^(\d+)$/): number | undefined => {
    const digits = form.exec(asked.get(names[parameter] ?? '') ?? '')?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  const page = numberOf('page');
  const size = numberOf('size') || (paging.size ?? (page === undefined ? Math.max(total, 1) : USUAL_SIZE));
  if (page === 0 && paging.learnsFirstPage) askedFromZero.add(paging);
  const firstPage = page === 0 || askedFromZero.has(paging) ? 0 : paging.firstPage;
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
  return Object.fromEntries(
    names.map((name) => [meaningOf(PAGING_PARAMETERS, name), name]).filter(([meaning]) => meaning),
  );
}
