import { isObject } from 'ngx-mock-api/internal';
import {
  FLAGS_OF_A_READY_APP,
  follows,
  meaningOf,
  NAMES_ONE_RECORD,
  TROUBLE,
  USER_PROPERTIES,
} from 'ngx-mock-api/internal/conventions';
import type ts from 'typescript';
import { FORM_LIMITS } from '../../openapi/src/document/contract';
import type { Use } from '../uses/use';
import { isVague, type Schema } from './schema';

const MOST_EXAMPLES = 60;
const AN_INSTANT = Date.UTC(2025, 10, 20, 9);

export interface Usage {
  readonly name: string;
  readonly uses: readonly Use[];
  readonly language: () => string;
  readonly schemaOf: (type: ts.Type) => Schema;
}

/** Adds what the app's use of a property says to what its type says, as ordinary formats and examples. */
export function refinedByUse(schema: Schema, usage: Usage): Schema {
  const refined = withFormat(schema, usage);
  const limits = Object.assign({}, ...usage.uses.map((use) => (use.kind === 'validated' ? use.limits : {})));
  const isPlain = [schema['type']].flat().some((type) => type === 'string' || type === 'number');
  return isPlain && !isVague(limits) && !refined['format'] && !refined['enum']
    ? { ...refined, [FORM_LIMITS]: limits }
    : refined;
}

function withFormat(schema: Schema, usage: Usage): Schema {
  if (!usage.uses.length || schema['format'] || schema['enum']) return schema;
  const types = [schema['type']].flat();
  if (types.includes('number')) return hasUse(usage, 'date') ? { ...schema, examples: [AN_INSTANT] } : schema;
  if (types.includes('array')) return withItems(schema, textsOf(usage.uses, 'has item'));
  if (types.includes('object')) return withKeys(schema, textsOf(usage.uses, 'has key'));
  const refinement = types.includes('string') || isVague(schema) ? ofText(usage) : undefined;
  // Something of type `any` that is compared with a text may be anything else as well.
  const isKnown = !isVague(schema) || refinement?.['format'] || refinement?.['contentMediaType'];
  return refinement && isKnown ? { type: 'string', ...schema, ...refinement } : schema;
}

function ofText(usage: Usage): Schema | undefined {
  const { name, uses, language, schemaOf } = usage;
  if (hasUse(usage, 'day')) return { format: 'date' };
  if (hasUse(usage, 'date')) return { format: /birth|dob/i.test(name) ? 'date' : 'date-time' };
  if (hasUse(usage, 'number')) return { format: 'decimal' };
  if (hasUse(usage, 'picture in base64')) return { format: 'byte', contentMediaType: 'image/png' };
  if (hasUse(usage, 'picture')) return { format: 'uri-reference', examples: ['https://example.com/picture.png'] };
  // An app compares a language with each but its own.
  const isLanguage =
    meaningOf(USER_PROPERTIES, name) === 'language' && textsOf(uses, 'compared').some((text) => text.length === 2);
  if (isLanguage || hasUse(usage, 'language')) return { format: 'language', examples: [language()] };
  if (hasUse(usage, 'json')) {
    const parsed = uses.map((use) => (use.kind === 'json' && use.parsed ? schemaOf(use.parsed) : {}));
    return { contentMediaType: 'application/json', contentSchema: parsed.find((each) => !isVague(each)) ?? {} };
  }
  // That one id is special to the app, as "new" may be, does not make it a good one for a record.
  // A form that edits a record shows its value only if that is one of its own.
  const offered = textsOf(uses, 'offered');
  const known = offered.length > 1 ? offered : textsOf(uses, 'compared');
  const compared = follows(NAMES_ONE_RECORD, name) ? [] : known;
  const texts = [...new Set([...textsOf(uses, 'finds a row'), ...compared])].slice(0, MOST_EXAMPLES);
  // The first is what a single record gets.
  const usual = texts.filter((text) => !follows(TROUBLE, text));
  return usual.length ? { examples: [...usual, ...texts.filter((text) => !usual.includes(text))] } : undefined;
}

/** A list of switches gets those that the app looks for, but for any that would send it another way. */
function withItems(schema: Schema, texts: readonly string[]): Schema {
  const wanted = texts.filter((text) => meaningOf(FLAGS_OF_A_READY_APP, text) !== false && !follows(TROUBLE, text));
  const isOfTexts = isObject(schema['items']) && schema['items']['type'] === 'string';
  return isOfTexts && wanted.length ? { ...schema, examples: [wanted.slice(0, MOST_EXAMPLES)] } : schema;
}

/** A map gets the keys that the app looks up. */
function withKeys(schema: Schema, keys: readonly string[]): Schema {
  const values = schema['additionalProperties'];
  if (!keys.length || schema['properties'] || !isObject(values)) return schema;
  return { ...schema, properties: Object.fromEntries(keys.slice(0, MOST_EXAMPLES).map((key) => [key, values])) };
}

function hasUse({ uses }: Usage, kind: Use['kind']): boolean {
  return uses.some((use) => use.kind === kind);
}

export function textsOf(uses: readonly Use[], kind: Use['kind']): string[] {
  return [...new Set(uses.flatMap((use) => (use.kind === kind && 'text' in use ? use.text : [])))];
}
