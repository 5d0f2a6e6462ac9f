import { CURSOR, follows, meaningOf, OUTCOME_FACTS, PAGE_FACTS } from 'ngx-mock-api/internal/conventions';
import { cursorAt, type Page } from './paging';

/** What an answer's wrapping and headers may say of it. */
export interface Facts {
  readonly status: number;
  readonly url: URL;
  readonly page?: Page;
  /** The URL of what it has created. */
  readonly location?: string;
  /** Why it failed. */
  readonly reason?: string;
  /** What is wrong with each property that was sent. */
  readonly fields?: Readonly<Record<string, unknown>>;
}

/** What stands for "there is none", as for the page after the last. */
export const NONE = [null, false, ''];

const REASONS: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
};

/**
 * The values that a property could have for its name, best first, so that its schema can take the one of its type.
 * `undefined` where the name says nothing that is known.
 */
export function factsNamed(words: string, facts: Facts, owner = ''): readonly unknown[] | undefined {
  return (facts.page && pageFacts(words, facts.page, owner)) ?? outcomeFacts(words, facts);
}

export function phraseOf(status: number): string {
  return status < 400 ? 'OK' : (REASONS[status] ?? (status < 500 ? 'Request refused' : 'Internal Server Error'));
}

/** The URLs of the pages that can be reached from one, by their relation to it. */
export function linksOf({ offset, size, total, urlAt }: Page): Record<string, URL> {
  return {
    first: urlAt(0),
    ...(offset > 0 && { prev: urlAt(Math.max(0, offset - size)) }),
    ...(offset + size < total && { next: urlAt(offset + size) }),
    last: urlAt(Math.max(0, Math.ceil(total / size) - 1) * size),
  };
}

function outcomeFacts(
  words: string,
  { status, url, reason = phraseOf(status) }: Facts,
): readonly unknown[] | undefined {
  const isSuccess = status < 400;
  if (!isSuccess && words === 'type') return ['about:blank'];
  if (!isSuccess && words === 'title') return [phraseOf(status)];
  const fact = meaningOf(OUTCOME_FACTS, words);
  const outcomes = isSuccess ? ['success', 'ok', 'OK', 'SUCCESS', 'UP', 'healthy'] : ['error', 'fail', 'ERROR'];
  const values = {
    'is success': [isSuccess],
    'is failure': [!isSuccess],
    code: [status, `${status}`],
    status: [status, ...outcomes, isSuccess],
    message: [reason, [reason]],
    url: [url.href],
    path: [url.pathname],
    'is truncated': [false],
  };
  return fact && values[fact];
}

function pageFacts(words: string, page: Page, owner: string): readonly unknown[] | undefined {
  const { offset, size, total, firstPage, urlAt } = page;
  const rows = Math.max(0, Math.min(size, total - offset));
  const pages = Math.ceil(total / size);
  const [hasNext, hasPrevious] = [offset + size < total, offset > 0];
  const pageAt = (start: number): unknown[] => {
    if (follows(CURSOR, words) || owner.includes('cursor')) return [cursorAt(start), start];
    const { href } = urlAt(start);
    const number = words.endsWith('offset') ? start : Math.floor(start / size) + firstPage;
    return owner === 'links' ? [href, { href }, number] : [number, href, { href }, true];
  };

  switch (meaningOf(PAGE_FACTS, words)) {
    case 'pages':
      return [pages];
    case 'rows':
      return [rows];
    case 'size':
      return [size];
    case 'current':
      return owner === 'links' ? pageAt(offset) : [Math.floor(offset / size) + firstPage];
    case 'offset':
      return [offset];
    case 'total':
      return [total];
    case 'next':
      return hasNext ? pageAt(offset + size) : NONE;
    case 'previous':
      return hasPrevious ? pageAt(Math.max(0, offset - size)) : NONE;
    case 'first':
      return [!hasPrevious, ...pageAt(0)];
    case 'last':
      return [!hasNext, ...pageAt(Math.max(0, pages - 1) * size)];
    case 'from':
      return rows ? [offset + 1] : [null, 0];
    case 'to':
      return rows ? [offset + rows] : [null, 0];
    case 'is empty':
      return [owner === 'sort' || !rows];
    case 'yes':
      return [true];
    case 'no':
      return [false];
    case 'sort':
      return [[]];
    default:
      return undefined;
  }
}
