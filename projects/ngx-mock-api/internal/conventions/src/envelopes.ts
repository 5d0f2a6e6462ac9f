import type { Convention, Conventions } from './convention';

// What the properties around the content of an answer say.

export const ABOUT_PAGES: Convention = {
  name: 'a property that speaks of pages',
  pattern:
    /(^|_)(total|count|pages?|paging|pagination|pageable|limit|offset|skip|take|cursor|next|prev|previous|more|continuation)(_|$)|^(size|start(_(at|index))?|max_results|view|is_last|is_first|records_filtered)$/,
  examples: ['totalElements', 'hasMore', 'size', 'recordsFiltered'],
  counterExamples: ['country', 'subtotal'],
};

export const ABOUT_THE_ANSWER: Convention = {
  name: 'a property that speaks of the answer',
  pattern:
    /^((is_)?(success|successful|succeeded|ok|error|truncated)|(http_)?status(_code)?|(result|response|error)_code|code|msg|messages?|detail|timestamp|(request|trace|correlation)_id|meta|metadata|links|included|object|url|self|href|(api_)?version|took|number|number_of_elements|first|last|empty|sort|sort_by|order|filters?|query|search|from|to|path|facets|incomplete_results|draw)$/,
  examples: ['isSuccess', '_links', 'traceId'],
  counterExamples: ['firstName', 'ownerId'],
};

export const CONTENT: Convention = {
  name: 'the property that holds the content',
  pattern: /^(data|items|results?|content|records|rows|list|values?)$/,
  examples: ['data', 'results'],
  counterExamples: ['lineItems'],
};

export const NO_CONTENT: Convention = {
  name: 'a list that is never the content',
  pattern: /error|warning|^(sort|links)$/,
  examples: ['errors', 'links'],
  counterExamples: ['messages'],
};

export const SIGN_OF_A_RECORD: Convention = {
  name: 'a property that no mere wrapper has',
  pattern: /^(id|uuid|name|title)$/,
  examples: ['id', 'title'],
  counterExamples: ['requestId'],
};

export const REASON: Convention = {
  name: 'where a failure gives its reason',
  pattern: /^(errors?|error_(message|description)|messages?|msg|details?|reason|description|body|non_field_errors)$/,
  examples: ['error_description', 'detail'],
  counterExamples: ['title'],
};

export const CURSOR: Convention = {
  name: 'a way to another page that is no number or link',
  pattern: /cursor|token|after|before|marker/,
  examples: ['nextCursor', 'nextPageToken'],
  counterExamples: ['nextPage'],
};

export type PageFact =
  | 'pages'
  | 'rows'
  | 'size'
  | 'current'
  | 'offset'
  | 'total'
  | 'next'
  | 'previous'
  | 'first'
  | 'last'
  | 'from'
  | 'to'
  | 'is empty'
  | 'yes'
  | 'no'
  | 'sort';

export const PAGE_FACTS: Conventions<PageFact> = [
  {
    name: 'the number of pages',
    means: 'pages',
    pattern: /^(total_pages?|page_count|pages|num(ber_of)?_pages)(_count)?$/,
    examples: ['totalPages', 'pageCount'],
    counterExamples: ['page'],
  },
  {
    name: 'the rows on this page',
    means: 'rows',
    pattern: /^(number_of_elements|item_count|(current_)?page_items|returned(_count)?)$/,
    examples: ['numberOfElements', 'itemCount'],
    counterExamples: ['totalItems'],
  },
  {
    name: 'the size of this page',
    means: 'size',
    pattern: /^(size|page_size|limit|take|top|max_results|(items_|results_)?per_page)$/,
    examples: ['size', 'itemsPerPage'],
    counterExamples: ['totalSize'],
  },
  {
    name: 'this page',
    means: 'current',
    pattern: /^(page|number|page_(number|index|no|num)|current(_page)?)$/,
    examples: ['number', 'current'],
    counterExamples: ['nextPage'],
  },
  {
    name: 'the rows before this page',
    means: 'offset',
    pattern: /^(offset|skip|start|start_at|start_index)$/,
    examples: ['offset', 'StartIndex'],
    counterExamples: ['startCursor'],
  },
  {
    name: 'the rows on all pages',
    means: 'total',
    pattern: /(^|_)(total|count)(_|$)|^records_filtered$/,
    examples: ['totalElements', 'articlesCount', 'recordsFiltered'],
    counterExamples: ['country'],
  },
  {
    name: 'the next page',
    means: 'next',
    pattern: /^(has_)?(next|more)|^(end_cursor|cursor|after|continuation)/,
    examples: ['next', 'hasMore', 'endCursor'],
    counterExamples: ['previous'],
  },
  {
    name: 'the page before',
    means: 'previous',
    pattern: /^(has_)?prev|^(start_cursor|before)$/,
    examples: ['previous', 'hasPreviousPage'],
    counterExamples: ['next'],
  },
  {
    name: 'the first page',
    means: 'first',
    pattern: /^(is_)?first(_page)?(_url)?$/,
    examples: ['first', 'first_page_url'],
    counterExamples: ['firstName'],
  },
  {
    name: 'the last page',
    means: 'last',
    pattern: /^(is_)?last(_page)?(_url)?$/,
    examples: ['isLast', 'lastPage'],
    counterExamples: ['lastModified'],
  },
  {
    name: 'the place of the first row',
    means: 'from',
    pattern: /^from$/,
    examples: ['from'],
    counterExamples: ['fromDate'],
  },
  { name: 'the place of the last row', means: 'to', pattern: /^to$/, examples: ['to'], counterExamples: ['toDate'] },
  {
    name: 'whether the page is empty',
    means: 'is empty',
    pattern: /^empty$/,
    examples: ['empty'],
    counterExamples: ['emptyText'],
  },
  {
    name: "a flag of Spring's that is on",
    means: 'yes',
    pattern: /^(paged|unsorted)$/,
    examples: ['paged', 'unsorted'],
    counterExamples: ['unpaged'],
  },
  {
    name: "a flag of Spring's that is off",
    means: 'no',
    pattern: /^(unpaged|sorted)$/,
    examples: ['unpaged', 'sorted'],
    counterExamples: ['unsorted'],
  },
  { name: 'the order of the page', means: 'sort', pattern: /^sort$/, examples: ['sort'], counterExamples: ['resort'] },
];

export type OutcomeFact = 'is success' | 'is failure' | 'code' | 'status' | 'message' | 'url' | 'path' | 'is truncated';

export const OUTCOME_FACTS: Conventions<OutcomeFact> = [
  {
    name: 'whether it went well',
    means: 'is success',
    pattern: /^(is_)?(success|successful|succeeded|ok)$/,
    examples: ['isSuccess', 'ok'],
    counterExamples: ['successor'],
  },
  {
    name: 'whether it failed',
    means: 'is failure',
    pattern: /^((is|has)_errors?|failed)$/,
    examples: ['hasErrors', 'failed'],
    counterExamples: ['errors'],
  },
  {
    name: 'the status as a number',
    means: 'code',
    pattern: /^(http_)?status_code$|^(result_|response_)?code$/,
    examples: ['statusCode', 'code'],
    counterExamples: ['zipCode'],
  },
  {
    name: 'the status as a number or a word',
    means: 'status',
    pattern: /^(http_)?status$/,
    examples: ['status'],
    counterExamples: ['orderStatus'],
  },
  {
    name: 'the outcome in words',
    means: 'message',
    pattern: /^(message|msg|detail)$/,
    examples: ['msg', 'detail'],
    counterExamples: ['messageId'],
  },
  {
    name: 'the URL that was asked for',
    means: 'url',
    pattern: /^(self|url|href|instance)$/,
    examples: ['self', 'href'],
    counterExamples: ['imageUrl'],
  },
  {
    name: 'the path that was asked for',
    means: 'path',
    pattern: /^path$/,
    examples: ['path'],
    counterExamples: ['filePath'],
  },
  {
    name: 'whether something is missing',
    means: 'is truncated',
    pattern: /^(is_)?truncated$|^incomplete_results$/,
    examples: ['IsTruncated', 'incomplete_results'],
    counterExamples: ['results'],
  },
];
