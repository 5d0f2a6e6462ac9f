import type { Convention, Conventions } from './convention';

// How frameworks page, sort and filter. docs/backend.md says whose each spelling is.

export type PagingParameter = 'page' | 'size' | 'offset' | 'cursor';

export const PAGING_PARAMETERS: Conventions<PagingParameter> = [
  {
    name: 'the number of a page',
    means: 'page',
    pattern: /^(page|page_?(number|index|no|num)|current_?page)$/,
    examples: ['page', 'page[number]', 'PageIndex'],
    counterExamples: ['homePage'],
  },
  {
    name: 'the size of a page',
    means: 'size',
    pattern:
      /^(size|(page_?)?(size|limit)|(items_|results_)?per_?page|take|top|count|first|max_(results?|items)(_count)?)$/,
    examples: ['page_size', '$top', 'MaxResultCount', 'first'],
    counterExamples: ['shoeSize', 'maxPrice'],
  },
  {
    name: 'the rows before a page',
    means: 'offset',
    pattern: /^((page_)?offset|skip(_count)?|start(_at|_index)?)$/,
    examples: ['offset', '$skip', 'SkipCount'],
    counterExamples: ['startDate'],
  },
  {
    name: 'the place after which a page starts',
    means: 'cursor',
    pattern: /^((page_|next_)?(cursor|after)|(page|next|next_page|continuation|skip)_?token|marker)$/,
    examples: ['after', 'pageToken', '$skiptoken'],
    counterExamples: ['createdAfter', 'token'],
  },
];

export const COUNTED_FROM_ZERO: Convention = {
  name: 'a page number that starts at 0',
  pattern: /index/,
  examples: ['pageIndex'],
  counterExamples: ['pageNumber'],
};

export type SortingParameter = 'properties' | 'direction' | 'is descending' | 'direction of one';

export const SORTING_PARAMETERS: Conventions<SortingParameter> = [
  {
    name: 'what to sort by',
    means: 'properties',
    pattern: /^(sort|sorting|order|ordering|(sort|order)_?(by|field|column|key))$/,
    examples: ['sort', 'ordering', '$orderby', 'sortBy'],
    counterExamples: ['orders'],
  },
  {
    name: 'the direction of sorting',
    means: 'direction',
    pattern: /^((sort|order)_?)?(order|dir|direction|type)$/,
    examples: ['sortOrder', 'direction'],
    counterExamples: ['petType'],
  },
  {
    name: 'a flag for sorting backwards',
    means: 'is descending',
    pattern: /^((is_|sort_)?desc(ending)?|reverse)$/,
    examples: ['isDescending', 'reverse'],
    counterExamples: ['description'],
  },
  {
    name: 'the direction for one property',
    means: 'direction of one',
    pattern: /^(?:sort|order)_(.+)$/,
    examples: { 'order[name]': 'name' },
    counterExamples: ['sorted'],
  },
];

export const DIRECTIONS: Conventions<1 | -1> = [
  {
    name: 'ascending',
    means: 1,
    pattern: /^(?:(.+)_)?asc(?:ending)?$/,
    examples: { 'name asc': 'name', TITLE_ASC: 'title' },
    counterExamples: ['mascot'],
  },
  {
    name: 'descending',
    means: -1,
    pattern: /^(?:(.+)_)?desc(?:ending)?$/,
    examples: { 'name:DESC': 'name', createdAtDesc: 'created_at' },
    counterExamples: ['description'],
  },
];

export const SEARCH_PARAMETER: Convention = {
  name: 'a text to search for',
  pattern: /^(q|query|search(_?(term|text|query|string))?|full_text_search|keywords?|term|text|filter)$/,
  examples: ['q', 'searchTerm', '$search'],
  counterExamples: ['searchable'],
};

export const FILTER_PREFIX: Convention = {
  name: 'a filter that says that it is one',
  pattern: /^filters?_(.+)$/,
  examples: { 'filter[name]': 'name', 'filter.age': 'age' },
  counterExamples: ['filtered'],
};

export const NO_CHOICE: Convention = {
  name: 'the value of a filter that is not set',
  pattern: /^(all|any|null|undefined)$/,
  examples: ['All', 'undefined'],
  counterExamples: ['allowed'],
};

export type Comparison =
  | 'is'
  | 'is not'
  | 'contains'
  | 'lacks'
  | 'starts with'
  | 'ends with'
  | 'from'
  | 'up to'
  | 'above'
  | 'below'
  | 'between'
  | 'is null'
  | 'is set';

/** The operators, wherever they stand: after a name as in `age__gte`, before a value as in `$gte:4`, or in an expression. */
export const OPERATORS: Conventions<Comparison> = [
  {
    name: 'equal',
    means: 'is',
    pattern: /^(in|eq|equals|equal_to|i?exact)$/,
    examples: ['$eq', 'equals', 'in', 'iexact'],
    counterExamples: ['notIn'],
  },
  {
    name: 'not equal',
    means: 'is not',
    pattern: /^(ne|neq|nin|not|not_(in|eq|equals))$/,
    examples: ['ne', 'notEquals', '_nin'],
    counterExamples: ['note'],
  },
  {
    name: 'containing',
    means: 'contains',
    pattern: /^(i?contains|i?like|pattern|search)$/,
    examples: ['icontains', '$ilike'],
    counterExamples: ['likes'],
  },
  {
    name: 'not containing',
    means: 'lacks',
    pattern: /^(does_not_contain|not_contains)$/,
    examples: ['doesNotContain'],
    counterExamples: ['contains'],
  },
  {
    name: 'starting with',
    means: 'starts with',
    pattern: /^(sw|i?starts_?with)$/,
    examples: ['$sw', 'istartswith'],
    counterExamples: ['start'],
  },
  {
    name: 'ending with',
    means: 'ends with',
    pattern: /^i?ends_?with$/,
    examples: ['endswith', 'endsWith'],
    counterExamples: ['end'],
  },
  {
    name: 'at least',
    means: 'from',
    pattern: /^(gte|ge|min|from|greater_than_or_equal)$/,
    examples: ['$gte', 'ge', 'greaterThanOrEqual'],
    counterExamples: ['gt'],
  },
  {
    name: 'at most',
    means: 'up to',
    pattern: /^(lte|le|max|to|less_than_or_equal)$/,
    examples: ['lte', 'to', 'lessThanOrEqual'],
    counterExamples: ['lt'],
  },
  {
    name: 'more than',
    means: 'above',
    pattern: /^(gt|after|greater_than)$/,
    examples: ['gt', 'greaterThan'],
    counterExamples: ['gte'],
  },
  {
    name: 'less than',
    means: 'below',
    pattern: /^(lt|before|less_than)$/,
    examples: ['lt', 'before'],
    counterExamples: ['lte'],
  },
  {
    name: 'between two',
    means: 'between',
    pattern: /^(range|btw|between)$/,
    examples: ['range', '$btw'],
    counterExamples: ['orange'],
  },
  {
    name: 'without a value',
    means: 'is null',
    pattern: /^(is_?)?null$/,
    examples: ['isnull', '$null'],
    counterExamples: ['nullable'],
  },
  {
    name: 'with a value',
    means: 'is set',
    pattern: /^(specified|exists)$/,
    examples: ['specified'],
    counterExamples: ['special'],
  },
];

/** The operators that may also stand before a name. */
export const BOUNDS: Conventions<Comparison> = [
  {
    name: 'a lower bound',
    means: 'from',
    pattern: /^(?:min|from)_(.+)$/,
    examples: { minPrice: 'price', fromDate: 'date' },
    counterExamples: ['minutes'],
  },
  {
    name: 'an upper bound',
    means: 'up to',
    pattern: /^(?:max|to)_(.+)$/,
    examples: { maxPrice: 'price' },
    counterExamples: ['total'],
  },
];
