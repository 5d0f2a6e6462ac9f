// What names mean, for OpenAPI and GraphQL alike. Nothing here carries a promise.
export {
  ACCOUNT_PATHS,
  ADMIN_ROLE,
  OWN_SESSION,
  OWN_USER,
  SESSION_CHECK,
  SESSION_HOLDER,
  SIGNED_IN_FLAG,
  PERSONAL_FLAG,
  PLAIN_SIGN_IN,
  SECRET_WORD,
  TOKEN_PROPERTIES,
  type TokenPart,
  USER_PROPERTIES,
  type UserPart,
} from './accounts';
export { LINE_PARTS, LOWER_BOUND, upperBoundFor } from './amounts';
export { compareValues, type Condition, isYes, passes } from './conditions';
export { follows, meaningOf, subjectOf } from './convention';
export { changesBy, type Effect, effectOf } from './effects';
export {
  API_ROOT,
  CHILDREN,
  COUNTER,
  GENERIC_NOUN,
  kindOfType,
  LABEL_TEXT,
  LOOKUP,
  OVERVIEW,
  PARENT,
  TALLY,
} from './entities';
export {
  ABOUT_PAGES,
  ABOUT_THE_ANSWER,
  CONTENT,
  CURSOR,
  NO_CONTENT,
  OUTCOME_FACTS,
  PAGE_FACTS,
  REASON,
  SIGN_OF_A_RECORD,
} from './envelopes';
export { conditionOf, type Filter, filterNamed, isExpression, searchTermsOf } from './filters';
export { ERRORS, FILLER, PAGE_ITEMS, PAGE_TYPE, PLAIN_OPERATOR, ROW_COUNT, SIGN_OF_A_PAGE } from './graphql-names';
export { CONFIGURATION, DETOUR, FLAGS_OF_A_READY_APP, HEALTHY, NAMES_ONE_RECORD, TROUBLE } from './happy-path';
export {
  ACCOUNT_NAME,
  CREATOR,
  CURRENT_USER_PATHS,
  isPerson,
  isUser,
  PASSWORD,
  SIGN_IN,
  SIGN_IN_PATH,
  USER_BY_DEFAULT,
} from './identity';
export { inEnglish } from './in-english';
export { SCREEN_STATE, USUAL_TYPES } from './untyped';
export { FOREIGN_KEY, ID, IDENTIFIER, KEY_IN_A_RECEIPT, NATURAL_FOREIGN_KEY } from './keys';
export {
  COUNTED_FROM_ZERO,
  PAGING_PARAMETERS,
  type PagingParameter,
  SEARCH_PARAMETER,
  SORTING_PARAMETERS,
} from './list-parameters';
export { readODataFilter } from './odata-filter';
export type { Property } from './property';
export { signOf, type SortKey, sortKeysIn } from './sorting';
export { initialChoiceOf, OPENING_STATE, STATUS } from './states';
export { isDate, isInstant, TIME_OF_A_LATER_STEP, TIME_OF_AN_EVENT, TIMESTAMPS } from './timestamps';
export { FILE_FACTS, FILE_NOUN, type FileFact, PICTURE_NOUN } from './uploads';
export { MANY_AT_ONCE, METHOD_SEGMENTS, SEARCH_SEGMENT, type Verb, VERBS } from './verbs';
export { bareLettersOf, camelCaseOf, capitalised, nounOf, pluralOf, remembering, slugOf, wordsOf } from './words';
