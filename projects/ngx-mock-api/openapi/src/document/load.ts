import { defineMocks, type Mocks, ɵwithLifecycle as withLifecycle } from 'ngx-mock-api';
import { mockError, reasonOf, repairText } from 'ngx-mock-api/internal';
import { Contract } from './contract';

/** Written out, no real contract comes near this many values. */
const MOST_VALUES = 5_000_000;

/** Builds a set from a document. For YAML text the set comes later, because the parser is loaded only then. */
export function fromDocument(document: string | object, build: (contract: Contract) => Mocks): Mocks {
  if (typeof document !== 'string') return build(new Contract(document));
  const text = repaired(document);
  if (/^\s*(\{\s*"|[[<])/.test(text)) return build(new Contract(parseJson(text)));
  if (!/(openapi|swagger)["']?\s*:/.test(text)) return build(new Contract(text));
  let loading: Promise<Mocks> | undefined;
  const load = (): Promise<Mocks> => (loading ??= parseYaml(text).then((parsed) => build(new Contract(parsed))));
  return withLifecycle(defineMocks({}), { load });
}

function repaired(text: string): string {
  try {
    return repairText(text);
  } catch (error) {
    throw mockError(`The document cannot be read: ${reasonOf(error)}.`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw mockError(`This is no OpenAPI document: it is not valid JSON (${reasonOf(error)}).`);
  }
}

async function parseYaml(text: string): Promise<unknown> {
  const yaml = await import('yaml');
  // In a server bundle the package is CommonJS, and has only a default export.
  const { parse } = yaml.default ?? yaml;
  let parsed: unknown;
  try {
    // The parser's own limit refuses a plain alias that is used a hundred times, so the size is checked below instead.
    parsed = parse(text.replace(/\r\n?/g, '\n'), { merge: true, maxAliasCount: 100_000, logLevel: 'error' });
  } catch (error) {
    throw mockError(`The document is not valid YAML: ${reasonOf(error)}`);
  }
  if (sizeWrittenOut(parsed, new Map()) > MOST_VALUES) {
    throw mockError(
      `The YAML aliases expand to more than ${MOST_VALUES.toLocaleString('en')} values. Use $ref for what repeats.`,
    );
  }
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
