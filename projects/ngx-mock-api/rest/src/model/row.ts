/** A stored record. It is replaced and never changed, so rows can be shared with the seed and between answers. */
export type Row = Readonly<Record<string, unknown>>;

/** A copy as JSON would carry it, without `__proto__` keys. */
export function copyOf<T>(value: T): T {
  const text = JSON.stringify(value) as string | undefined;
  return text === undefined ? (undefined as T) : (parseData(text) as T);
}

export function parseData(text: string): unknown {
  // A reviver is several times slower, and hardly ever needed.
  const isSuspect = text.includes('__proto__') || text.includes('\\u');
  return isSuspect
    ? JSON.parse(text, (key, value: unknown) => (key === '__proto__' ? undefined : value))
    : JSON.parse(text);
}

/** Reads an own property. Data holds no functions, and all that it inherits is one, but for `__proto__`. */
export function memberOf(value: unknown, key: string): unknown {
  const member = (value as Row | null | undefined)?.[key];
  return typeof member === 'function' || key === '__proto__' ? undefined : member;
}

/** Reads `author.name` or `tags.0`. A key with a dot in it comes first. */
export function fieldReader(path: string): (row: unknown) => unknown {
  const keys = path.split('.');
  if (keys.length === 1) return (row) => memberOf(row, path);
  return (row) => memberOf(row, path) ?? keys.reduce(memberOf, row);
}

/** As `String` would give it, but safe for a record that has a property named `toString`. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((item) => textOf(item ?? '')).join();
  return value && typeof value === 'object' ? '[object Object]' : `${value}`;
}

/** An id or foreign key as the text by which it is matched. */
export function keyOf(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : textOf(value);
}
