import { isObject } from 'ngx-mock-api/internal';
import type { Contract } from '../document/contract';
import { anyChildOf, type Json, keysOf, type Part } from '../document/part';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const NO_KEYWORDS: Json = {};

const known = /* @__PURE__ */ new WeakMap<Contract, WeakMap<Json, Schema>>();

/** One schema of a document, read on demand and the same in every OpenAPI version. What is malformed counts as absent. */
export class Schema {
  readonly contract: Contract;
  readonly part: Part;
  /** Before 3.1, what stands beside a `$ref` does not count. */
  readonly keywords: Json;
  /** The name under which the document defines it. */
  readonly name?: string;
  readonly types?: readonly string[];
  readonly #maps = new Map<string, ReadonlyMap<string, Schema>>();
  readonly #children = new Map<string, Schema>();
  #target?: Schema;
  #family?: readonly Schema[];

  /** Use `schemaAt`, which gives the same object for the same schema, so that a cycle can be seen. */
  constructor(contract: Contract, part: Part) {
    this.contract = contract;
    this.part = part;
    this.name = nameOf(part);
    this.keywords = typeof part.value['$ref'] === 'string' && contract.version !== '3.1' ? NO_KEYWORDS : part.value;
    const types = [this.keywords['type']].flat().filter((type): type is string => TYPES.includes(type as string));
    this.types = types.length ? types : undefined;
  }

  /** Real documents put these beside a `$ref` in any version, and mean them. */
  has(flag: 'nullable' | 'x-nullable' | 'readOnly' | 'writeOnly'): boolean {
    return this.part.value[flag] === true;
  }

  get isNullable(): boolean {
    return this.has('nullable') || this.has('x-nullable');
  }

  get target(): Schema | undefined {
    const ref = this.part.value['$ref'];
    if (this.#target || typeof ref !== 'string') return this.#target;
    // Throws for references that lead only to each other.
    if (Object.keys(this.part.value).length === 1) this.contract.resolve(this.part);
    return (this.#target = this.at(ref));
  }

  /** Itself and all that holds for the same value through `$ref` and `allOf`, outermost first. */
  get family(): readonly Schema[] {
    if (this.#family) return this.#family;
    const found = new Set<Schema>([this]);
    for (const schema of found)
      for (const inner of [schema.target ?? [], schema.list('allOf')].flat()) found.add(inner);
    return (this.#family = [...found]);
  }

  get properties(): ReadonlyMap<string, Schema> {
    return this.map('properties');
  }

  get required(): readonly string[] {
    const { required } = this.keywords;
    return Array.isArray(required) ? required.map(String) : [];
  }

  /** The schemas of the first items, in the form of 2020-12 or of earlier drafts. */
  get prefixItems(): Schema[] {
    return this.list(Array.isArray(this.keywords['items']) ? 'items' : 'prefixItems');
  }

  get items(): Schema | undefined {
    return this.child(Array.isArray(this.keywords['items']) ? 'additionalItems' : 'items');
  }

  /** The values of `const` or `enum`. */
  get listed(): readonly unknown[] | undefined {
    const { keywords } = this;
    if ('const' in keywords) return [keywords['const']];
    return Array.isArray(keywords['enum']) ? keywords['enum'] : undefined;
  }

  at(ref: string): Schema {
    return schemaAt(this.contract, this.contract.target(ref, this.part));
  }

  number(keyword: string): number | undefined {
    const value = this.keywords[keyword];
    return typeof value === 'number' ? value : undefined;
  }

  text(keyword: string): string | undefined {
    const value = this.keywords[keyword];
    return typeof value === 'string' ? value : undefined;
  }

  child(keyword: string): Schema | undefined {
    const value = this.keywords[keyword];
    if (!isObject(value) && typeof value !== 'boolean') return undefined;
    const part = this.#children.has(keyword) ? undefined : anyChildOf(this.part, keyword);
    if (part) this.#children.set(keyword, schemaAt(this.contract, part));
    return this.#children.get(keyword);
  }

  list(keyword: string): Schema[] {
    return Array.isArray(this.keywords[keyword]) ? [...this.map(keyword).values()] : [];
  }

  map(keyword: string): ReadonlyMap<string, Schema> {
    if (!this.keywords[keyword]) return NO_SCHEMAS;
    let map = this.#maps.get(keyword);
    if (map) return map;
    const owner = anyChildOf(this.part, keyword);
    const entries = Object.keys(owner?.value ?? {}).flatMap((name): [string, Schema][] => {
      const part = anyChildOf(owner, name);
      return part && !Array.isArray(part.value) ? [[name, schemaAt(this.contract, part)]] : [];
    });
    this.#maps.set(keyword, (map = new Map(entries)));
    return map;
  }
}

function nameOf({ at }: Part): string | undefined {
  if (at.endsWith('#')) return /([^/]+)\.\w+#$/.exec(at)?.[1];
  return /\/(schemas|definitions|\$defs)\/[^/]+$|[^#]#\/[^/]+$/.test(at)
    ? keysOf(at.slice(at.indexOf('#'))).at(-1)
    : undefined;
}

const NO_SCHEMAS: ReadonlyMap<string, Schema> = /* @__PURE__ */ new Map();

export function schemaAt(contract: Contract, part: Part): Schema {
  const schemas = known.get(contract) ?? new WeakMap<Json, Schema>();
  known.set(contract, schemas);
  const schema = schemas.get(part.value) ?? new Schema(contract, part);
  schemas.set(part.value, schema);
  return schema;
}

/** Which way a value travels. A request need not have `readOnly` properties, nor an answer `writeOnly` ones. */
export type Direction = 'request' | 'response';

export function isHidden(member: Schema, direction: Direction): boolean {
  return member.family.some((part) => part.has(direction === 'request' ? 'readOnly' : 'writeOnly'));
}
