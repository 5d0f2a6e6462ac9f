import { camelCaseOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { KEY, type Steps } from './endpoints';

/**
 * Names for resources whose paths end in the same word. Users' code and stored data hold these, so the rule is fixed:
 * the last literal segment in camel case, and before it as many earlier ones as it takes to tell them apart. Segments
 * with which all the paths start tell nothing apart, and are never added.
 */
export function namesFor(paths: readonly Steps[], isTakenElsewhere: (name: string) => boolean): string[] {
  const all = paths.map((steps) => steps.filter((step) => step !== KEY).map(wordsOf));
  let common = 0;
  while (all.every((words) => common < words.length - 1 && words[common] === all[0][common])) common++;
  const own = all.map((words) => words.slice(common));
  const nameOf = (words: readonly string[], length: number): string => camelCaseOf(words.slice(-length).join('_'));

  const names: string[] = [];
  for (const words of own) {
    const clashes = (length: number): boolean =>
      own.some((other) => other !== words && nameOf(other, length) === nameOf(words, length)) ||
      (length > 1 && isTakenElsewhere(nameOf(words, length)));
    let length = 1;
    while (length < words.length && clashes(length)) length++;
    const start = nameOf(words, length);
    const isTaken = (name: string): boolean => names.includes(name) || (length > 1 && isTakenElsewhere(name));
    let name = start;
    for (let count = 2; isTaken(name); count++) name = `${start}${count}`;
    names.push(name);
  }
  return names;
}
