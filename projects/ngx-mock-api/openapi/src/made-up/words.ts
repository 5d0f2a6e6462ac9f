import pluralize from 'pluralize-esm';

const known = /* @__PURE__ */ new Map<string, string>();
const MOST_KNOWN = 10_000;

/** A name in lower-case words: `page_size` for `pageSize`, `PageSize` and `page-size`. */
export function wordsOf(name: string): string {
  let words = known.get(name);
  if (words !== undefined) return words;
  words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1_$2')
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase();
  if (known.size < MOST_KNOWN) known.set(name, words);
  return words;
}

/** What a name stands for one of: `todo_item` for `TodoItems`, and `tag` for `tagList`. */
export function nounOf(name: string): string {
  return wordsOf(name)
    .replace(/_(list|array|set)$/, '')
    .replace(/[a-z]+$/, (word) =>
      /^(data|metadata|media|series|status)$/.test(word) ? word : pluralize.singular(word),
    );
}

/** Words in a type's name that say how a record is used, not what it is. */
const AROUND_A_KIND =
  /^(new|create|update|patched|paginated|paged|simple|basic|get|i|api)_|_(dto|vm|model|entity|resource|response|request|result|summary|details?|read|public|out|in|base|fields|view|info|full|brief|short|minimal|ref|create|update|schema|data|json(ld|hal)?|list_item|collection_item|v\d+)$/;

/** What kind of thing a type stands for: `pet` for `Pet`, `NewPet` and `PetSummaryDto`. */
export function kindOfType(name: string): string {
  let words = wordsOf(name.replace(/^([A-Za-z]\w*\.){2,}/, ''));
  while (AROUND_A_KIND.test(words)) words = words.replace(AROUND_A_KIND, '');
  return nounOf(words);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function slugOf(text: string): string {
  return wordsOf(text.toLowerCase().replaceAll("'", '')).replaceAll('_', '-');
}

export function camelCaseOf(words: string): string {
  return words.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}
