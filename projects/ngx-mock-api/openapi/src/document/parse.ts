import { mockError, reasonOf, repairText } from 'ngx-mock-api/internal';

/** Written out, no real contract comes near this many values. */
const MOST_VALUES = 5_000_000;
const MOST_REMEMBERED = 4;

/** A guard and its mocks are given the same text, and so is each spec. */
const remembered = /* @__PURE__ */ new Map<string, unknown>();

export function readableText(text: string): string {
  try {
    return repairText(text);
  } catch (error) {
    throw mockError(`The document cannot be read: ${reasonOf(error)}.`);
  }
}

export function isJsonText(text: string): boolean {
  return /^\s*(\{\s*["}]|[[<])/.test(text);
}

export function parseJson(text: string): unknown {
  return once(text, () => {
    try {
      return JSON.parse(text);
    } catch (error) {
      throw mockError(`This is no OpenAPI document: it is not valid JSON (${reasonOf(error)}).`);
    }
  });
}

/** The parser is loaded only now. */
export function parseYaml(text: string): Promise<unknown> {
  return once(text, async () => {
    const yaml = await import('yaml');
    // In a server bundle the package is CommonJS, and has only a default export.
    const { parse } = yaml.default ?? yaml;
    let parsed: unknown;
    try {
      // The parser's own limit refuses a plain alias that is used a hundred times, so the size is checked below instead.
      // Its search for repeated keys would double the time, and JSON has none either: the last one wins.
      const options = { merge: true, maxAliasCount: 100_000, uniqueKeys: false, logLevel: 'error' } as const;
      parsed = parse(text.replace(/\r\n?/g, '\n'), options);
    } catch (error) {
      throw mockError(`The document is not valid YAML: ${reasonOf(error)}`);
    }
    if (sizeWrittenOut(parsed, new Map()) > MOST_VALUES) {
      throw mockError(
        `The YAML aliases expand to more than ${MOST_VALUES.toLocaleString('en')} values. Use $ref for what repeats.`,
      );
    }
    return parsed;
  });
}

function once<T>(text: string, parse: () => T): T {
  if (!remembered.has(text)) remembered.set(text, parse());
  const parsed = remembered.get(text) as T;
  if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
  return parsed;
}

/** An alias gives the same object again, so each is counted once and remembered. */
function sizeWrittenOut(value: unknown, sizes: Map<object, number>): number {
  if (!value || typeof value !== 'object') return 1;
  if (!sizes.has(value)) {
    sizes.set(value, 1);
    sizes.set(
      value,
      Object.values(value).reduce<number>((sum, member) => sum + sizeWrittenOut(member, sizes), 1),
    );
  }
  return sizes.get(value) ?? 1;
}
