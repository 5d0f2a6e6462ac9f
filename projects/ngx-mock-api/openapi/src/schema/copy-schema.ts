import { isObject, mockError } from 'ngx-mock-api/internal';
import { childOf, type Contract, type Json, keysOf, type Part } from '../document/contract';
import { type Hints, type Schema, SchemaGraph } from './json-schema';
import { plainKeywords, usablePattern } from './keywords';

/** Which way a value travels. A request leaves out `readOnly` members, and an answer `writeOnly` ones. */
export type Direction = 'request' | 'response';

const ONE = [
  'items',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'contains',
  'not',
  'if',
  'then',
  'else',
];
const MANY = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
/** Deeper schemas move to `$defs`, where they are copied from a queue rather than by recursion. */
const DEEPEST_INLINE = 30;

/** A fresh JSON Schema 2020-12 for a schema of any OpenAPI version, with its targets under `$defs`. */
export function copySchema(contract: Contract, part: Part, direction: Direction): SchemaGraph {
  return new SchemaCopier(contract, direction === 'request' ? 'readOnly' : 'writeOnly').run(part);
}

class SchemaCopier {
  readonly #contract: Contract;
  readonly #hiddenBy: string;
  readonly #hints = new Map<Schema, Hints>();
  readonly #queue = new Map<Json, { readonly key: string; readonly part: Part }>();
  readonly #inlined = new Set<Json>();

  constructor(contract: Contract, hiddenBy: string) {
    this.#contract = contract;
    this.#hiddenBy = hiddenBy;
  }

  run(start: Part): SchemaGraph {
    const root = this.#refTo(start);
    root.$defs = {};
    for (const { key, part } of this.#queue.values()) {
      const copy = (root.$defs[key] = this.#copy(part, 0));
      const isNamed = /^#\/(definitions|components\/schemas)\/[^/]+$/.test(part.at);
      if (isNamed) this.#hints.set(copy, { ...this.#hints.get(copy), name: nameOf(part.at) });
    }
    return new SchemaGraph(root, this.#hints);
  }

  #refTo(part: Part): Schema {
    if (!this.#queue.has(part.value)) this.#queue.set(part.value, { key: `d${this.#queue.size}`, part });
    return { $ref: `#/$defs/${this.#queue.get(part.value)?.key}` };
  }

  /** YAML aliases and dereferenced documents share objects and have cycles without any `$ref`. */
  #nested(part: Part, depth: number): Schema {
    if (depth > DEEPEST_INLINE || this.#inlined.has(part.value)) return this.#refTo(part);
    this.#inlined.add(part.value);
    return this.#copy(part, depth + 1);
  }

  #copy(part: Part, depth: number, hiddenOutside: readonly string[] = []): Schema {
    const { value } = part;
    const ref = value['$ref'];
    const hasSiblings = typeof ref !== 'string' || this.#contract.version === '3.1';
    const schema = hasSiblings ? this.#copyKeywords(part, depth, hiddenOutside) : {};
    if (typeof ref === 'string') {
      this.#contract.resolve(part);
      schema.$ref = this.#refTo(this.#contract.target(ref, part.at)).$ref;
    }
    if (value['nullable'] !== true && value['x-nullable'] !== true) return schema;
    const nullable = { if: { type: ['null'] }, else: schema };
    this.#hints.set(nullable, { isNullable: true });
    return nullable;
  }

  #copyKeywords(part: Part, depth: number, hiddenOutside: readonly string[]): Schema {
    const { value } = part;
    const schema: Schema & Record<string, unknown> = plainKeywords(value);
    const subschema = (owner: Part, key: string | number): Schema | boolean | undefined => {
      const child = childOf(owner, key);
      return child ? this.#nested(child, depth) : typeof owner.value[key] === 'boolean' ? owner.value[key] : undefined;
    };
    for (const key of ONE) {
      const copy = subschema(part, key);
      if (copy !== undefined) schema[key] = copy;
    }

    const hidden = [...hiddenOutside, ...this.#hiddenNames(part)];
    for (const key of MANY.filter((each) => Array.isArray(value[each]))) {
      schema[key] = listOf(part, key).map((member) =>
        key === 'allOf' && hidden.length ? this.#withoutHidden(member, depth, hidden) : this.#nested(member, depth),
      );
    }
    for (const key of ['properties', 'patternProperties']) {
      const owner = childOf(part, key);
      if (!owner) continue;
      const entries = Object.keys(owner.value).flatMap((name) => {
        const usable = key === 'properties' ? !hidden.includes(name) && name : usablePattern(name);
        return usable ? [[usable, subschema(owner, name) ?? true]] : [];
      });
      schema[key] = Object.fromEntries(entries);
    }
    if (schema.required) schema.required = schema.required.filter((name) => !hidden.includes(name));
    this.#hints.set(schema, this.#hintsOf(part, hidden));
    this.#tagBranches(part, schema);
    return schema;
  }

  /** One part of an `allOf` may require what another hides, so a shared definition needs a copy of its own here. */
  #withoutHidden(member: Part, depth: number, hidden: readonly string[]): Schema {
    const requiresHidden = this.#withAllOf(member).some(
      ({ value: { required } }) => Array.isArray(required) && hidden.some((name) => required.includes(name)),
    );
    if (!requiresHidden) return this.#nested(member, depth);
    if (depth > DEEPEST_INLINE * 2) throw mockError(`The allOf at ${member.at} holds itself. Take that part out.`);
    return this.#copy(this.#contract.resolve(member), depth + 1, hidden);
  }

  #withAllOf(start: Part): Part[] {
    const found = new Map([[start.value, start]]);
    for (const part of found.values()) {
      const ref = part.value['$ref'];
      const inner = [
        ...(typeof ref === 'string' ? [this.#contract.target(ref, part.at)] : []),
        ...listOf(part, 'allOf'),
      ];
      for (const each of inner) if (!found.has(each.value)) found.set(each.value, each);
    }
    return [...found.values()];
  }

  #propertiesOf(part: Part): [string, Part][] {
    return this.#withAllOf(part).flatMap((each) => {
      const owner = childOf(each, 'properties');
      return Object.keys(owner?.value ?? {}).flatMap((name): [string, Part][] => {
        const property = childOf(owner, name);
        return property ? [[name, property]] : [];
      });
    });
  }

  #hiddenNames(part: Part): string[] {
    const isHidden = ({ value }: Part): boolean =>
      value[this.#hiddenBy] === true && (!('$ref' in value) || this.#contract.version === '3.1');
    return this.#propertiesOf(part).flatMap(([name, property]) =>
      this.#withAllOf(property).some(isHidden) ? name : [],
    );
  }

  #hintsOf({ value }: Part, hidden: readonly string[]): Hints {
    const listed = Array.isArray(value['examples']) ? (value['examples'] as unknown[]) : [];
    const examples = [value['example'], ...listed]
      .filter((example) => example !== undefined)
      .map((example) =>
        isObject(example)
          ? Object.fromEntries(Object.entries(example).filter(([name]) => !hidden.includes(name)))
          : example,
      );
    const { discriminator } = value;
    const { propertyName: property, mapping } = isObject(discriminator)
      ? discriminator
      : { propertyName: discriminator, mapping: {} };
    const namesByValue = new Map(Object.entries(mapping ?? {}).map(([tag, target]) => [tag, nameOf(`${target}`)]));
    return {
      examples,
      default: value['default'],
      discriminator: typeof property === 'string' ? { property, namesByValue } : undefined,
    };
  }

  /** Writes a discriminator into the branches, where both the validator and the sampler then find it. */
  #tagBranches(part: Part, schema: Schema): void {
    const discriminator = this.#hints.get(schema)?.discriminator;
    const key = schema.oneOf ? 'oneOf' : 'anyOf';
    const branches = schema[key];
    if (!discriminator || !branches) return;
    const { property, namesByValue } = discriminator;
    schema[key] = listOf(part, key).map((branch, at) => {
      const ref = branch.value['$ref'];
      const hasOwnTag = this.#propertiesOf(branch).some(
        ([name, tag]) =>
          name === property && this.#withAllOf(tag).some(({ value }) => 'enum' in value || 'const' in value),
      );
      const mapped = [...namesByValue].flatMap(([tag, name]) => (name === nameOf(`${ref}`) ? tag : []));
      if (typeof ref !== 'string' || (hasOwnTag && !mapped.length)) return branches[at];
      return { allOf: [branches[at]], properties: { [property]: { enum: mapped.length ? mapped : [nameOf(ref)] } } };
    });
  }
}

function listOf({ value, at }: Part, key: string): Part[] {
  const list = value[key];
  return (Array.isArray(list) ? list : []).map((member: unknown, index) => ({
    value: isObject(member) ? member : member === false ? { not: {} } : {},
    at: `${at}/${key}/${index}`,
  }));
}

function nameOf(ref: string): string {
  return keysOf(ref).at(-1) ?? ref;
}
