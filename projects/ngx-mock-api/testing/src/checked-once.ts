import { defineMocks, type Mocks } from 'ngx-mock-api';

/** Spares each spec the checking of a plain table that an earlier one has used. */
const checked = /* @__PURE__ */ new WeakMap<object, { readonly set: Mocks; readonly contents: unknown[] }>();

type Sets = Mocks | readonly Sets[];

export function checkedOnce(sets: Sets): Sets {
  return Array.isArray(sets) ? sets.map(checkedOnce) : checkedTable(sets as Mocks);
}

function checkedTable(table: Mocks): Mocks {
  if (!table || typeof table !== 'object' || 'ɵdefined' in table) return table;
  const earlier = checked.get(table);
  const contents = contentsOf(table, 4, []);
  const isUnchanged =
    earlier?.contents.length === contents.length && contents.every((part, at) => part === earlier.contents[at]);
  if (isUnchanged) return earlier.set;
  const set = defineMocks(table);
  checked.set(table, { set, contents });
  return set;
}

/** The keys and values down to those of a route in a list, by which a table is seen to have changed. */
function contentsOf(value: unknown, depth: number, contents: unknown[]): unknown[] {
  if (!depth || typeof value !== 'object') return contents;
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    contents.push(key, member);
    contentsOf(member, depth - 1, contents);
  }
  return contents;
}
