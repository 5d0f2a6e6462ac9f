import pluralize from 'pluralize-esm';

/** What a collection's name may be the plural of. The first is json-server's choice, made by the same rules. */
export function singularsOf(name: string): string[] {
  const ofLastWord = name.replace(/[A-Z]?[a-z]+$/, (word) => pluralize.singular(word));
  const regular = [name.replace(/s$/, ''), name.replace(/es$/, ''), name.replace(/ies$/, 'y')];
  return [...new Set([pluralize.singular(name), ofLastWord, ...regular])];
}
