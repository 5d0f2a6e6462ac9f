import { pluralOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { memberNamed } from '../sample/records';
import type { Resource } from './model';

export type Comparison = 'is' | 'contains' | 'from' | 'up to' | 'above' | 'below';

/** What a parameter asks of one member. */
export interface Filter {
  readonly member: string;
  readonly comparison: Comparison;
}

/** By the words of a parameter. The group of each is the member's name. */
const COMPARISONS: readonly (readonly [RegExp, Comparison])[] = [
  [/^(.+)$/, 'is'],
  [/^filters?_(.+)$/, 'is'],
  [/^(.+)_(?:in|eq|equals|i?exact)$/, 'is'],
  [/^(.+)_(?:i?contains|like|pattern|search)$/, 'contains'],
  [/^(?:min|from)_(.+)$|^(.+)_(?:gte|min|from)$/, 'from'],
  [/^(?:max|to)_(.+)$|^(.+)_(?:lte|max|to)$/, 'up to'],
  [/^(.+)_(?:gt|after)$/, 'above'],
  [/^(.+)_(?:lt|before)$/, 'below'],
];

/** The filter that a parameter stands for, if it names a member. */
export function filterNamed(parameter: string, { record, references }: Resource): Filter | undefined {
  for (const [form, comparison] of COMPARISONS) {
    const words = form.exec(wordsOf(parameter))?.slice(1).find(Boolean);
    if (!words) continue;
    const role = words.replace(/_ids?$/, '');
    const reference = references.find((each) => each.role === role);
    const spellings = [words, pluralOf(words), `${words}_list`, `${words}_at`, `is_${words}`];
    const member = memberNamed(record, parameter, ...spellings) ?? reference?.keyMember ?? reference?.embedded;
    if (member !== undefined) return { member, comparison };
  }
  return undefined;
}
