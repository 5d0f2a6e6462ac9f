import { follows, subjectOf } from './convention';
import { DIRECTIONS } from './list-parameters';

/** One property to sort by. It has no sign where the request gives it no direction. */
export interface SortKey<Own> {
  readonly property: Own;
  readonly sign?: 1 | -1;
}

/** The sign for a word such as `DESC`, which names no property. */
export function signOf(word: string): 1 | -1 | undefined {
  return DIRECTIONS.find((direction) => follows(direction, word) && subjectOf(direction, word) === undefined)?.means;
}

/** From `-name`, `name:desc`, `NAME_DESC` and `name desc,age`. As in Spring, `age,name,desc` sorts both backwards. */
export function sortKeysIn<Own>(text: string, find: (name: string) => Own | undefined): SortKey<Own>[] {
  let keys: SortKey<Own>[] = [];
  for (const term of text.split(',').map((each) => each.trim())) {
    const sign = signOf(term);
    if (sign) keys = keys.map((key) => ({ ...key, sign: key.sign ?? sign }));
    else keys.push(...sortKeyIn(term, find));
  }
  return keys;
}

function sortKeyIn<Own>(term: string, find: (name: string) => Own | undefined): SortKey<Own>[] {
  const [name, word = ''] = term.replace(/^[-+]/, '').split(/[:\s]+/);
  const property = find(name);
  if (property) return [{ property, sign: term.startsWith('-') ? -1 : signOf(word) }];
  return DIRECTIONS.flatMap((direction) => {
    const named = follows(direction, name) && find(subjectOf(direction, name) ?? '');
    return named ? { property: named, sign: direction.means } : [];
  });
}
