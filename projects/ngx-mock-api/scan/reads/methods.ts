import type { Reads } from '../uses/reads';

/** These give what they are called on, or what is inside it: a stream, a promise and a signal all stand for their value. */
export const HANDS_ON = /^(asObservable|asReadonly|toPromise|catch|finally|getValue|value)$/;
export const KEEPS_LIST = /^(filter|slice|sort|toSorted|reverse|toReversed|concat)$/;
export const PICKS_ITEM = /^(find|findLast|at|pop|shift)$/;
/** Texts have `slice`, `concat`, `at` and `includes` too. */
const ONLY_OF_LISTS =
  /^(filter|sort|toSorted|reverse|toReversed|find\w*|map|flatMap|forEach|some|every|reduce|join|push|unshift)$/;

const ONLY_OF_TEXTS =
  /^(to(Locale)?(Lower|Upper)Case|trim|split|charAt|substr(ing)?|(starts|ends)With|replace(All)?|localeCompare|padStart)$/;

/** Takes note of what a value has to be for this method to be there. */
export function noteMethod(name: string, reads: Reads): void {
  if (ONLY_OF_LISTS.test(name)) reads.item();
  else if (ONLY_OF_TEXTS.test(name)) reads.takeFor('string');
  else if (name === 'toFixed') reads.takeFor('number');
}
