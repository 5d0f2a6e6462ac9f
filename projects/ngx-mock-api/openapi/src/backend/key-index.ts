type Index<Item> = Map<string, Item[]>;

const indexes = /* @__PURE__ */ new WeakMap<object, Map<unknown, Index<unknown>>>();

/**
 * The items that have a key among their `keysOf`. The index for one `purpose` lasts as long as the array, which a table
 * keeps until its next write, so that each of many parents finds its children at once.
 */
export function withKey<Item>(
  items: readonly Item[],
  purpose: unknown,
  keysOf: (item: Item) => readonly unknown[],
  key: unknown,
): readonly Item[] {
  const byPurpose = indexes.get(items) ?? new Map<unknown, Index<unknown>>();
  const index = (byPurpose.get(purpose) as Index<Item> | undefined) ?? indexOf(items, keysOf);
  indexes.set(items, byPurpose.set(purpose, index));
  return (isKey(key) && index.get(`${key}`)) || [];
}

function indexOf<Item>(items: readonly Item[], keysOf: (item: Item) => readonly unknown[]): Index<Item> {
  const index: Index<Item> = new Map();
  for (const item of items) {
    for (const key of new Set(keysOf(item).filter(isKey).map(String)))
      if (!index.get(key)?.push(item)) index.set(key, [item]);
  }
  return index;
}

function isKey(value: unknown): boolean {
  return value !== undefined && typeof value !== 'object';
}
