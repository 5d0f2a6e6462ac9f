/** Written out, since V8 searches for that many times faster than for `{16}`. */
const LONG_NUMBER = /* @__PURE__ */ new RegExp('[\\d.]'.repeat(16));

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/** The parsed JSON, or the text itself where it is none. */
export function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A socket's message as a mock reads it: a JSON object or array parsed, and anything else as it came. */
export function parseMessage(data: string | Uint8Array): unknown {
  return typeof data === 'string' && /^\s*[[{]/.test(data) ? parseOrKeep(data) : data;
}

/** Under jsdom and Jest there are two of each built-in class, so `instanceof` cannot tell. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Whether JSON text has a number that parsing would change, such as a 64-bit id. */
export function losesDigits(json: string): boolean {
  if (!mayLoseDigits(json)) return false;
  const digitsOf = (number: string): string => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  const numbers =
    json
      .replace(/\\./g, '')
      .replace(/"[^"]*"/g, '')
      .match(/-?\d[\d.e+-]*/gi) ?? [];
  return numbers.some((number) => digitsOf(number) !== digitsOf(`${Number(number)}`));
}

/** Why `value`, which was read from the text `sent`, must not be stored: it has a whole number of that text rounded. */
export function roundingIn(value: unknown, sent: string): string | undefined {
  if (!mayLoseDigits(sent)) return undefined;
  const kept = new Set<number>();
  JSON.stringify(value, (_, each: unknown) => (typeof each === 'number' ? kept.add(Math.abs(each)) : each));
  const wholeNumbers = sent.match(/(?<![\d.])(?:\d[\d.]{0,30}e\+?\d{3,}|\d{16,}(?![\d.]))/gi) ?? [];
  const rounded = wholeNumbers.find((number) => kept.has(Number(number)) && losesDigits(number));
  return rounded && `${rounded} has more digits than JavaScript keeps, and would become ${Number(rounded)}.`;
}

function mayLoseDigits(text: string): boolean {
  return LONG_NUMBER.test(text) || /\de\+?\d\d\d/i.test(text);
}

/** The content of a file, out of the module that `import * as` or `import()` wraps it in. */
export function withoutModule(loaded: unknown): unknown {
  if (!isObject(loaded) || !('default' in loaded)) return loaded;
  // TypeScript's CommonJS output copies the properties of a JSON file beside it, and defines `default` as fixed.
  const isCompiled =
    Object.getOwnPropertyDescriptor(loaded, 'default')?.writable === false && Object.isExtensible(loaded);
  const isModule =
    Symbol.toStringTag in loaded || '__esModule' in loaded || isCompiled || Object.keys(loaded).length === 1;
  return isModule ? loaded['default'] : loaded;
}
