import { foldCase } from './template';

/** Longer texts are compared by their start: the distance costs the product of the lengths. */
const COMPARED_LENGTH = 120;
const MOST_NAMES_LISTED = 12;

/** Letter case does not count. */
export function editDistance(first: string, second: string): number {
  const [a, b] = [first, second].map((text) => foldCase(text.slice(0, COMPARED_LENGTH)));
  if (a === b) return 0;
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

/** A sentence that says which of the known names a wrong one may have meant. */
export function nearestAmong(name: string, known: readonly string[]): string {
  if (!known.length) return 'There is none.';
  const [nearest, ...others] = [...known].sort((a, b) => editDistance(name, a) - editDistance(name, b));
  const listed = others.slice(0, MOST_NAMES_LISTED).join(', ') + (others.length > MOST_NAMES_LISTED ? ', …' : '');
  return `The nearest is "${nearest}".${others.length ? ` Others: ${listed}.` : ''}`;
}
