import type { Convention } from './convention';

// What only GraphQL's schemas have.

export const PAGE_TYPE: Convention = {
  name: 'the type of a page',
  pattern: /(^|_)(connection|page|paginator|list|results?|collection|feed)$|^paginated/,
  examples: ['PostConnection', 'PaginatedUsers'],
  counterExamples: ['Playlist'],
};

export const PAGE_ITEMS: Convention = {
  name: 'the field with the items of a page',
  pattern: /^(items|results|data|records|docs|content|rows|entries|hits)$/,
  examples: ['items', 'docs'],
  counterExamples: ['facets'],
};

export const SIGN_OF_A_PAGE: Convention = {
  name: 'a field that only a page has',
  pattern: /^(total|count|page_?info|pagination)|(count|total)$/,
  examples: ['pageInfo', 'postsCount'],
  counterExamples: ['status'],
};

export const ERRORS: Convention = {
  name: 'a field for what went wrong',
  pattern: /(^|_)(errors?|warnings?|problems|failures?)(_(message|code)s?)?$/,
  examples: ['userErrors', 'errorMessage'],
  counterExamples: ['terror'],
};

export const PLAIN_OPERATOR: Convention = {
  name: "an operator that says no more than its value, as Hasura's and Prisma's do",
  pattern: /^(eq|equals|equal_to|is|in|set|connect|contains|i?like)$/,
  examples: ['_eq', 'set', 'equalTo'],
  counterExamples: ['_gte'],
};

export const FILLER: Convention = {
  name: 'a word in the name of a mutation that names no type',
  pattern: /^(on|one|many|by|pk|id)$/,
  examples: ['by', 'pk'],
  counterExamples: ['post'],
};

export const ROW_COUNT: Convention = {
  name: 'how many records a mutation has written',
  pattern: /^(affected_rows|count|(deleted|updated)_count)$/,
  examples: ['affected_rows', 'deletedCount'],
  counterExamples: ['likeCount'],
};
