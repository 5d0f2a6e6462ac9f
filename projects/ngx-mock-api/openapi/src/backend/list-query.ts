import { isObject } from 'ngx-mock-api/internal';
import { wordsOf } from 'ngx-mock-api/internal/made-up';
import { contentIn } from '../answers/layout';
import { roleOf } from '../answers/paging';
import { type Filter, filterNamed } from '../resources/filter-names';
import type { Resource } from '../resources/model';
import { memberNamed } from '../sample/records';
import type { Row } from './rows';

const SEARCH = /^(q|query|search(_(term|text|query|string))?|full_text_search|keywords?|term|filter)$/;
const SORT = /^(sort|sorting|ordering|(sort|order)_?(by|field|column|key))$|^order$/;
const DIRECTION = /^((sort|order)_?)?(order|dir|direction|type)$/;
const DESCENDING = /^desc(ending)?$/i;
const collator = /* @__PURE__ */ new Intl.Collator('en', { numeric: true });

/** The rows that a query asks for, in its order. A parameter that names nothing is passed over. */
export function selected(rows: readonly Row[], query: URLSearchParams, resource: Resource): Row[] {
  let found = [...rows];
  for (const name of new Set(query.keys())) {
    const [words, values] = [wordsOf(name), query.getAll(name).filter(Boolean)];
    const isDirection = DIRECTION.test(words) && values.every((value) => /^(asc|desc)(ending)?$/i.test(value));
    if (!values.length || roleOf(name) || isDirection || SORT.test(words)) continue;
    const filter = filterNamed(name, resource);
    if (filter) found = filtered(found, filter, values, resource);
    else if (SEARCH.test(words)) found = found.filter((row) => values.every((text) => holds(row, text)));
  }
  const orders = ordersIn(query, resource);
  return found.sort(
    (a, b) => orders.map(({ path, sign }) => sign * compare(contentIn(a, path), contentIn(b, path))).find(Boolean) ?? 0,
  );
}

function filtered(
  rows: readonly Row[],
  { member, comparison }: Filter,
  values: readonly string[],
  resource: Resource,
): Row[] {
  const { usual } = resource.record.member(member);
  const where = (test: (value: unknown) => boolean): Row[] =>
    rows.filter((row) => plainValuesOf(row[member]).some(test));
  const containing = (): Row[] => where((value) => values.some((text) => holds(value, text)));
  // Any other value, as in favorited=ada, asks for those that have the flag.
  if (usual.type === 'boolean') return rows.filter((row) => !!row[member] !== /^(false|0|no)$/i.test(values[0]));
  if (comparison === 'contains') return containing();
  if (comparison !== 'is') {
    const signs = { from: [0, 1], 'up to': [-1, 0], above: [1], below: [-1] }[comparison];
    return where((value) =>
      signs.includes(Math.sign(compare(value, typeof value === 'number' ? Number(values[0]) : values[0]))),
    );
  }
  const wanted = values.flatMap((text) => [text, ...text.split(',')]).map((text) => text.toLowerCase());
  const equal = where((value) => wanted.includes(`${value}`.toLowerCase()));
  // Servers differ in whether a name has to be whole, and a search box sends each letter.
  return equal.length || usual.listed || !/name|title|description/i.test(member) ? equal : containing();
}

/** A value, the items of a list, or what an embedded record goes by. */
function plainValuesOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(plainValuesOf);
  if (!isObject(value)) return value === undefined || value === null ? [] : [value];
  return Object.keys(value)
    .filter((name) => /^(id|uuid|slug|key|code|name|user_?name|login)$/.test(wordsOf(name)))
    .map((name) => value[name]);
}

function holds(value: unknown, text: string): boolean {
  if (typeof value === 'string') return !value.startsWith('data:') && value.toLowerCase().includes(text.toLowerCase());
  return !!value && typeof value === 'object' && Object.values(value).some((inner) => holds(inner, text));
}

/** From `name,desc`, `-name`, `name:desc` and `name desc`, or with the direction in a parameter of its own. */
function ordersIn(query: URLSearchParams, { record }: Resource): { path: string[]; sign: number }[] {
  const valuesOf = (names: RegExp): string[] =>
    [...query].filter(([name]) => names.test(wordsOf(name))).map(([, value]) => value);
  const isReversed =
    valuesOf(DIRECTION).some((value) => DESCENDING.test(value)) ||
    valuesOf(/^(is_|sort_)?desc(ending)?$/).includes('true');
  const words = valuesOf(SORT).flatMap((value) => value.split(/[,:\s]+/));
  return words.flatMap((word, at) => {
    const [first, ...rest] = word.replace(/^[-+]/, '').split('.');
    const member = first && memberNamed(record, first, `${first}_at`);
    const isDescending = isReversed || word.startsWith('-') || DESCENDING.test(words[at + 1] ?? '');
    return member ? { path: [member, ...rest], sign: isDescending ? -1 : 1 } : [];
  });
}

function compare(one: unknown, other: unknown): number {
  if (typeof one === 'number' && typeof other === 'number') return one - other;
  const [a, b] = [one, other].map((value) => (typeof value === 'object' ? '' : `${value ?? ''}`));
  return collator.compare(a, b);
}
