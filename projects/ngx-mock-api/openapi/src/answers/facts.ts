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
 * The values that a member could have for its name, best first, so that its schema can take the one of its type.
 * `undefined` where the name says nothing that is known.
 */
export function factsNamed(words: string, facts: Facts, owner = ''): readonly unknown[] | undefined {
  return (facts.page && pageFacts(words, facts.page, owner)) ?? outcomeFacts(words, facts);
}

export function phraseOf(status: number): string {
  return status < 400 ? 'OK' : (REASONS[status] ?? (status < 500 ? 'Request refused' : 'Internal Server Error'));
}

function outcomeFacts(
  words: string,
  { status, url, reason = phraseOf(status) }: Facts,
): readonly unknown[] | undefined {
  const isSuccess = status < 400;
  const outcomes = isSuccess ? ['success', 'ok', 'OK', 'SUCCESS', 'UP', 'healthy'] : ['error', 'fail', 'ERROR'];
  if (/^(is_)?(success|successful|succeeded|ok)$/.test(words)) return [isSuccess];
  if (/^((is|has)_errors?|failed)$/.test(words)) return [!isSuccess];
  if (/^(http_)?status_code$|^(result_|response_)?code$/.test(words)) return [status, `${status}`];
  if (/^(http_)?status$/.test(words)) return [status, ...outcomes, isSuccess];
  if (/^(message|msg|detail)$/.test(words)) return [reason, [reason]];
  if (/^(self|url|href|path|instance)$/.test(words)) return [words === 'path' ? url.pathname : url.href];
  if (/^(is_)?truncated$|^incomplete_results$/.test(words)) return [false];
  if (isSuccess) return undefined;
  if (words === 'type') return ['about:blank'];
  return words === 'title' ? [phraseOf(status)] : undefined;
}

function pageFacts(words: string, page: Page, owner: string): readonly unknown[] | undefined {
  const { offset, size, total, firstPage, urlAt } = page;
  const rows = Math.max(0, Math.min(size, total - offset));
  const [index, pages] = [Math.floor(offset / size), Math.ceil(total / size)];
  const [hasNext, hasPrevious] = [offset + size < total, offset > 0];
  const pageAt = (start: number): unknown[] => {
    const [number, url] = [Math.floor(start / size) + firstPage, urlAt(start)];
    if (/cursor|token|after|before|marker/.test(words) || /cursor/.test(owner)) return [cursorAt(start), start];
    return [words.endsWith('offset') ? start : number, url.href, { href: url.href }, true];
  };

  if (/^(total_pages?|page_count|pages|num(ber_of)?_pages)(_count)?$/.test(words)) return [pages];
  if (/^(number_of_elements|item_count|(current_)?page_items|returned(_count)?)$/.test(words)) return [rows];
  if (/^(size|page_size|limit|take|top|max_results|(items_|results_)?per_page)$/.test(words)) return [size];
  if (/^(page|number|page_(number|index|no|num)|current(_page)?)$/.test(words)) return [index + firstPage];
  if (/^(offset|skip|start|start_at|start_index)$/.test(words)) return [offset];
  if (/(^|_)(total|count)(_|$)/.test(words)) return [total];
  if (/^(has_)?(next|more)|^(end_cursor|cursor|after|continuation)/.test(words))
    return hasNext ? pageAt(offset + size) : NONE;
  if (/^(has_)?prev|^(start_cursor|before)$/.test(words))
    return hasPrevious ? pageAt(Math.max(0, offset - size)) : NONE;
  if (/^(is_)?first(_page)?(_url)?$/.test(words)) return [!hasPrevious, ...pageAt(0)];
  if (/^(is_)?last(_page)?(_url)?$/.test(words)) return [!hasNext, ...pageAt(Math.max(0, pages - 1) * size)];
  if (words === 'from' || words === 'to') return rows ? [offset + (words === 'to' ? rows : 1)] : [null, 0];
  if (words === 'empty') return [owner === 'sort' || !rows];
  if (/^(paged|unsorted|unpaged|sorted)$/.test(words)) return [/^(paged|unsorted)$/.test(words)];
  return words === 'sort' ? [[]] : undefined;
}
