/** Where the servers that we stand in for disagree. */
export interface Dialect {
  /** A number or a string in the seed answers `GET`, rather than being refused. */
  readonly servesScalars: boolean;
  /** Answers carry ids as strings, and every record has one. */
  readonly textIds: boolean;
  readonly keepsPostedId: boolean;
  /** `POST` and `PUT` both create or replace, `PUT` may go to the collection, and replacing gives 204. */
  readonly savesByBodyId: boolean;
  readonly deleteAnswer: 'empty object' | 'record' | 'no content';
  readonly cascade: 'delete' | 'nullify' | 'none';
  readonly notFound: object;
  /** What a plain `name=value` means. */
  readonly plainFilter: 'eq' | 'everyLike';
  readonly matchesNull: boolean;
  /** Whether `gte` and its kin read the operand by its own look, so that 20 compares with "100" as a number. */
  readonly typesOperands: boolean;
  readonly ignoresUnknownFields: boolean;
  readonly sortsByLocale: boolean;
  /** For `_page` alone, or with both sizes. */
  readonly pageStyle: 'headers' | 'object';
  readonly embedsUnknownNames: boolean;
  /** Filters and sorting see embedded children, as in `_sort=-comments.length`. */
  readonly embedsBeforeQuerying: boolean;
}

const classic: Dialect = {
  servesScalars: false,
  textIds: false,
  keepsPostedId: true,
  savesByBodyId: false,
  deleteAnswer: 'empty object',
  cascade: 'delete',
  notFound: {},
  plainFilter: 'eq',
  matchesNull: false,
  typesOperands: false,
  ignoresUnknownFields: true,
  sortsByLocale: false,
  pageStyle: 'headers',
  embedsUnknownNames: true,
  embedsBeforeQuerying: false,
};

export const DIALECTS = {
  '0.17': classic,
  '1': {
    ...classic,
    servesScalars: true,
    textIds: true,
    keepsPostedId: false,
    deleteAnswer: 'record',
    cascade: 'nullify',
    notFound: { error: 'Not Found' },
    matchesNull: true,
    typesOperands: true,
    ignoresUnknownFields: false,
    sortsByLocale: true,
    pageStyle: 'object',
    embedsUnknownNames: false,
    embedsBeforeQuerying: true,
  },
  'in-memory-web-api': {
    ...classic,
    savesByBodyId: true,
    deleteAnswer: 'no content',
    cascade: 'none',
    notFound: { error: 'Not Found' },
    plainFilter: 'everyLike',
    ignoresUnknownFields: false,
  },
} satisfies Record<string, Dialect>;
