import { matcherOf } from '../ui/text';

/** A stored record is replaced and never changed, so its text is worked out once. */
const texts = /* @__PURE__ */ new WeakMap<object, string>();

/** The rows that have every word of a filter somewhere in their values. */
export function search(rows: readonly unknown[], filter: string): readonly unknown[] {
  const matches = matcherOf(filter);
  // Also without a filter, so that the work is done before the first key is pressed.
  return rows.filter((row) => matches(textOf(row)));
}

function textOf(row: unknown): string {
  if (typeof row !== 'object' || !row) return valuesIn(row).toLowerCase();
  const text = texts.get(row) ?? valuesIn(row).toLowerCase();
  texts.set(row, text);
  return text;
}

function valuesIn(value: unknown): string {
  return typeof value === 'object' && value ? Object.values(value).map(valuesIn).join('\n') : `${value}`;
}
