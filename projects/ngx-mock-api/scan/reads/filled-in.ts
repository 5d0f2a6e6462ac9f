import {
  CONTENT,
  follows,
  meaningOf,
  nounOf,
  SCREEN_STATE,
  USUAL_TYPES,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { isVague, nameIn, objectOf, propertiesOf, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import type { Reads } from '../uses/reads';

const DEEPEST = 6;
/** Of envelopes around the content. */
const DEEPEST_GAP = 3;

/** Whether an answer is untyped, or its content is, as in `Page<any>`. */
export function hasGap(schema: Schema, schemas: Schemas, depth = 0): boolean {
  if (isVague(schema) || isBareObject(schema)) return true;
  if (depth >= DEEPEST_GAP) return false;
  if (schema['type'] === 'array') return isVague(schema['items'] as Schema);
  const properties = Object.entries(propertiesOf(schemas.opened(schema)) ?? {});
  const mayBeContent = (name: string): boolean => !nameIn(schema) || follows(CONTENT, name);
  return properties.some(([name, property]) => mayBeContent(name) && hasGap(property, schemas, depth + 1));
}

/** Puts what the app reads from an answer where its type says nothing. */
export class GapFiller {
  readonly #schemas: Schemas;
  readonly #path: string;

  /** `path` is that of the request. */
  constructor(schemas: Schemas, path: string) {
    this.#schemas = schemas;
    this.#path = path;
  }

  fill(schema: Schema, reads: Reads, name = '', depth = 0): Schema {
    if (depth > DEEPEST) return schema;
    const isBareList = schema['type'] === 'array' && isVague(schema['items'] as Schema);
    const isOfUse = isBareObject(schema) && dataIn(reads).length > 0;
    if (isVague(schema) || isOfUse || (isBareList && isEnvelope(reads))) return this.#schemaOf(reads, name, depth);
    if (schema['type'] === 'array') {
      const items = reads.items && this.fill(schema['items'] as Schema, reads.items, nounOf(name), depth + 1);
      return items ? { ...schema, items: this.#withKey(items) } : schema;
    }
    const object = this.#schemas.opened(schema);
    const stated = propertiesOf(object);
    if (!stated || (object !== schema && !hasGap(schema, this.#schemas))) return schema;
    const filled = dataIn(reads)
      .filter(([key]) => object === schema || Object.hasOwn(stated, key))
      .map(([key, inner]) => [key, this.fill(Object.hasOwn(stated, key) ? stated[key] : {}, inner, key, depth + 1)]);
    const properties = { ...stated, ...Object.fromEntries(filled) };
    return JSON.stringify(properties) === JSON.stringify(stated) ? schema : { ...object, properties };
  }

  #schemaOf(reads: Reads, name: string, depth: number): Schema {
    const members = dataIn(reads);
    const isPlain = /^(string|number|boolean)$/.test(`${reads.schema?.['type']}`);
    const declared = reads.schema && propertiesOf(this.#schemas.opened(reads.schema));
    const isBelied = !!declared && contentIn(reads).some(([key]) => !Object.hasOwn(declared, key));
    if (reads.schema && !isPlain && !isBelied) return reads.schema;
    const isList = !isEnvelope(reads) && (!!reads.items || (reads.isDeclaredAList && !members.length));
    if (isList) return this.fill({ type: 'array', items: {} }, reads, name, depth);
    if (members.length) {
      const object = objectOf(members.map(([key, inner]) => [key, this.fill({}, inner, key, depth + 1)]));
      // A server has more than what one screen reads, and gives back whatever it was sent.
      return { ...object, additionalProperties: true };
    }
    if (!name || follows(CONTENT, name)) return reads.schema ?? {};
    const isCounted = !isPlain && !reads.texts.size && reads.properties.has('length');
    if (isCounted && nounOf(name) !== wordsOf(name)) return { type: 'array', items: {} };
    const type = reads.texts.size ? 'string' : (meaningOf(USUAL_TYPES, name) ?? 'string');
    return this.#schemas.asUsed(reads.schema ?? { type }, name, [...reads.texts]);
  }

  /** A screen that only shows rows reads no key, and a collection needs one. */
  #withKey(row: Schema): Schema {
    const properties = row['additionalProperties'] === true ? propertiesOf(row) : undefined;
    const isKey = (name: string): boolean => {
      const words = wordsOf(name).split('_');
      return (
        words.includes('id') &&
        words.every((word) => word === 'id' || this.#path.toLowerCase().includes(word.slice(0, -1)))
      );
    };
    if (!properties || Object.keys(properties).some(isKey)) return row;
    return { ...row, ...objectOf([['id', { type: 'number' }], ...Object.entries(properties)]) };
  }
}

function isBareObject(schema: Schema): boolean {
  return schema['type'] === 'object' && Object.keys(schema).length === 1;
}

/** Whether its content is in a property. An app that takes `answer.data ?? answer` is content with the bare list. */
function isEnvelope(reads: Reads): boolean {
  const isReadAsList = !!reads.items && (reads.items.properties.size > 0 || !!reads.items.schema);
  return !isReadAsList && contentIn(reads).length > 0;
}

function contentIn(reads: Reads): [string, Reads][] {
  const hasParts = ({ items, properties, isDeclaredAList }: Reads): boolean =>
    !!items || isDeclaredAList || properties.size > 0;
  return dataIn(reads).filter(
    ([name, inner]) => follows(CONTENT, name) && (hasParts(inner) || !!inner.schema?.['items']),
  );
}

function dataIn({ properties }: Reads): [string, Reads][] {
  return [...properties].filter(([name]) => name !== 'length' && !follows(SCREEN_STATE, name));
}
