import pluralize from 'pluralize-esm';

const MOST_KNOWN = 10_000;

/** A name in lower-case words: `page_size` for `pageSize`, `PageSize` and `page-size`. */
export const wordsOf = /* @__PURE__ */ remembering((name) =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1_$2')
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase(),
);

/** What a name stands for one of: `todo_item` for `TodoItems`, and `tag` for `tagList`. */
export const nounOf = /* @__PURE__ */ remembering((name) =>
  wordsOf(name)
    .replace(/_(list|array|set)$/, '')
    .replace(/[a-z]+$/, (word) =>
      /^(data|metadata|media|series|status)$/.test(word) ? word : pluralize.singular(word),
    ),
);

/** What all the spellings of a name have in common. */
export const bareLettersOf = /* @__PURE__ */ remembering((name) => name.toLowerCase().replace(/[^\p{L}\d]/gu, ''));

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function slugOf(text: string): string {
  return wordsOf(text.toLowerCase().replaceAll("'", '')).replaceAll('_', '-');
}

export function camelCaseOf(words: string): string {
  return words.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

export const pluralOf = /* @__PURE__ */ remembering((words) =>
  words.replace(/[a-z]+$/, (word) => pluralize.plural(word)),
);

/** The same few names come again for each row. */
export function remembering<Result>(work: (name: string) => Result): (name: string) => Result {
  const known = new Map<string, Result>();
  return (name) => {
    const earlier = known.get(name);
    if (earlier !== undefined) return earlier;
    const result = work(name);
    if (known.size < MOST_KNOWN) known.set(name, result);
    return result;
  };
}
