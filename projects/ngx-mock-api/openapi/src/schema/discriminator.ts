import { isObject } from 'ngx-mock-api/internal';
import { anyChildOf } from '../document/part';
import { type Schema, schemaAt } from './schema';

/** The property whose value, the tag, says which schema an object has. */
export class Discriminator {
  readonly property: string;
  readonly #owner: Schema;
  readonly #mapping: Readonly<Record<string, unknown>>;
  readonly #fallback: unknown;

  constructor(owner: Schema, property: string, { mapping, defaultMapping }: Record<string, unknown>) {
    this.property = property;
    this.#owner = owner;
    this.#mapping = isObject(mapping) ? mapping : {};
    this.#fallback = defaultMapping;
  }

  /** The schemas that its mapping names. */
  get mapped(): Schema[] {
    return [...new Set(Object.values(this.#mapping).flatMap((target) => this.#schemaNamed(target) ?? []))];
  }

  /** For a tag that is missing or unknown. */
  get fallback(): Schema | undefined {
    return this.#schemaNamed(this.#fallback);
  }

  /** The tags that stand for a schema: those mapped to it, or else those that it lists itself, or else its name. */
  tagsOf(schema: Schema): unknown[] {
    const own = schema.family.find((part) => part.name !== undefined);
    const mapped = Object.keys(this.#mapping).filter((tag) => own && this.#schemaNamed(this.#mapping[tag]) === own);
    const members = schema.family.flatMap((part) => part.properties.get(this.property)?.family ?? []);
    const listed = members.find((member) => member.listed)?.listed;
    if (mapped.length) return mapped.map((tag) => listed?.find((each) => `${each}` === tag) ?? tag);
    if (listed && !listed.includes(own?.name)) return [...listed];
    return own ? [own.name] : [];
  }

  /** The schema that a tag names among those that extend the owner. */
  heirFor(tag: string): Schema | undefined {
    const heir = this.#schemaNamed(Object.hasOwn(this.#mapping, tag) ? this.#mapping[tag] : tag.replace(/\W/g, '_'));
    return heir?.family.includes(this.#owner) ? heir : undefined;
  }

  #schemaNamed(target: unknown): Schema | undefined {
    if (typeof target !== 'string') return undefined;
    const { contract } = this.#owner;
    const named = anyChildOf(contract.schemas, target);
    if (named) return schemaAt(contract, contract.resolve(named));
    try {
      return /[#/.]/.test(target) ? this.#owner.at(target) : undefined;
    } catch {
      // Generators leave mappings to schemas that they have dropped, which costs only that tag.
      return undefined;
    }
  }
}

export function discriminatorOf(schema: Schema): Discriminator | undefined {
  const { discriminator } = schema.keywords;
  // In 2.0 it is the bare name.
  const settings = isObject(discriminator) ? discriminator : { propertyName: discriminator };
  const property = settings['propertyName'];
  return typeof property === 'string' ? new Discriminator(schema, property, settings) : undefined;
}

/** The one that decides among a schema's branches: its own, or that of a parent which they all extend. */
export function discriminatorAmong(schema: Schema, branches: readonly Schema[]): Discriminator | undefined {
  const objects = branches.filter(({ types }) => `${types}` !== 'null');
  const isShared = (part: Schema): boolean => objects.every(({ family }) => family.includes(part));
  const parent =
    objects.length > 1 ? objects[0].family.find((part) => part.keywords['discriminator'] && isShared(part)) : undefined;
  return discriminatorOf(schema) ?? (parent && discriminatorOf(parent));
}
