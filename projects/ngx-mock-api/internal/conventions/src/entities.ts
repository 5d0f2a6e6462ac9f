import { type Convention, follows, subjectOf } from './convention';
import { nounOf, remembering, wordsOf } from './words';

export const TYPE_IN_ONE_USE: Convention = {
  name: 'a type that is named after its use',
  pattern:
    /^(?:new|create|update|patched|paginated|paged|simple|basic|get|i|api)_(.+)$|^(.+?)_(?:dto|vm|model|entity|resource|response|request|result|summary|details?|read|public|out|in|base|fields|view|info|full|brief|short|minimal|ref|create|update|schema|data|json(?:ld|hal)?|list_item|collection_item|lookup|v\d+)$/,
  examples: { NewPet: 'pet', PetDto: 'pet', PetListItem: 'pet' },
  counterExamples: ['Newsletter', 'Review'],
};

export const GENERIC_NOUN: Convention = {
  name: 'a noun for any record, or for a part of one',
  pattern:
    /^(data|metadata|meta|attribute|property|field|detail|info|spec|setting|content|item|result|value|record|row|entry|element|node|edge|object|list|payload|response|embedded|child|parent|hydra_member|)$/,
  examples: ['data', 'item', 'hydra:member'],
  counterExamples: ['orderItem'],
};

export const LOOKUP: Convention = {
  name: 'a path that lists records for a form to choose from',
  pattern: /(^|_)(lookup|dropdown|select_list)$/,
  examples: ['author-lookup', 'dropdown'],
  counterExamples: ['lookups', 'select'],
};

export const API_ROOT: Convention = {
  name: 'a segment below which any resource may stand',
  pattern: /^(api|rest|odata|public|private|internal|admin|app|services?|v?\d+(_\d+)*)$/,
  examples: ['api', 'v2', '1.0'],
  counterExamples: ['livros', 'apiKeys'],
};

export const PARENT: Convention = {
  name: 'the one above, in a tree',
  pattern: /parent|manager|reply_?to/,
  examples: ['parent', 'manager', 'replyTo'],
  counterExamples: ['friend'],
};

export const CHILDREN: Convention = {
  name: 'those below, in a tree',
  pattern: /child|sub|repl|report/,
  examples: ['children', 'subtasks', 'replies', 'directReports'],
  counterExamples: ['friends'],
};

export const LABEL_TEXT: Convention = {
  name: 'a text that people search by its start',
  pattern: /name|title|description/,
  examples: ['lastName', 'title'],
  counterExamples: ['status'],
};

export const COUNTER: Convention = {
  name: 'a number of things',
  pattern: /^(.+)_count$|^(?:total|num|number_of)_(.+)$/,
  examples: { likesCount: 'likes', totalComments: 'comments' },
  counterExamples: ['discount', 'total'],
};

export const TALLY: Convention = {
  name: 'a path or a property that says how many there are of what it follows',
  pattern: /^(count|total|total_count)$/,
  examples: ['count', 'totalCount'],
  counterExamples: ['account', 'unreadCount'],
};

export const OVERVIEW: Convention = {
  name: 'a path that sums up others',
  pattern: /(^|_)(dashboard|stats|statistics|summary|overview|metrics|counts?|totals|analytics)(_|$)/,
  examples: ['dashboard', 'admin-stats', 'getSummary'],
  counterExamples: ['countries'],
};

/** What kind of entity a type stands for: `pet` for `Pet`, `NewPet` and `PetSummaryDto`. */
export const kindOfType = /* @__PURE__ */ remembering((name) => {
  let words = wordsOf(name.replace(/^([A-Za-z]\w*\.){2,}/, ''));
  while (follows(TYPE_IN_ONE_USE, words)) words = subjectOf(TYPE_IN_ONE_USE, words) ?? '';
  return nounOf(words);
});
