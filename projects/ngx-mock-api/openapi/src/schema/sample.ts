import { generateSync } from 'json-schema-faker';
import type { Schema, SchemaGraph } from './json-schema';
import { plausibleValues, type Spot } from './plausible';

type Schemas = readonly (Schema | boolean | undefined)[];

/** Past either of these, a sample holds only what is required. */
const RICH_DEPTH = 7;
const RICH_VALUES = 400;
/** Past either of these it is cut off, even if that leaves it invalid. */
const MOST_DEPTH = 40;
const MOST_VALUES = 3000;

interface Place {
  readonly name: string;
  readonly index: number;
  /** The schemas of each value around this one, by which a cycle is seen. */
  readonly around: readonly (readonly Schema[])[];
  /** A discriminator's value for this member. */
  readonly tag?: string;
}

/**
 * A small, plausible value for a schema, the same for the same seed. The structure is walked here, where cycles,
 * discriminators and size can be handled; json-schema-faker supplies the strings and numbers that need a generator.
 */
export function sampleOf(graph: SchemaGraph, seed: number, name = ''): unknown {
  const place = { name, index: 0, around: [] };
  const rich = new Sampler(graph, seed, RICH_VALUES).sample([graph.root], place);
  if (graph.accepts(rich, [graph.root])) return rich;
  const bare = new Sampler(graph, seed, 0).sample([graph.root], place);
  return graph.accepts(bare, [graph.root]) ? bare : rich;
}

class Sampler {
  readonly #graph: SchemaGraph;
  readonly #seed: number;
  readonly #richValues: number;
  #count = 0;

  constructor(graph: SchemaGraph, seed: number, richValues: number) {
    this.#graph = graph;
    this.#seed = seed;
    this.#richValues = richValues;
  }

  /** `chosen` are the `oneOf` and `anyOf` lists of which `schemas` holds a branch already. */
  sample(schemas: Schemas, place: Place, chosen: readonly Schema[][] = []): unknown {
    if (++this.#count > MOST_VALUES || place.around.length > MOST_DEPTH) return null;
    const parts = this.#graph.flatten(schemas);
    const fits = (value: unknown): boolean => value !== undefined && this.#graph.accepts(value, schemas);
    const stated = this.#statedValues(parts, place).find(fits);
    if (stated !== undefined) return stated;

    const branches = parts
      .flatMap(({ oneOf, anyOf }) => [oneOf, anyOf])
      .find((list) => list?.length && !chosen.includes(list));
    if (branches) {
      const isLastResort = (branch: Schema): number =>
        Number(this.#isCycle([branch], place) || `${branch.type}` === 'null');
      const tried: unknown[] = [];
      for (const branch of [...branches].sort((a, b) => isLastResort(a) - isLastResort(b))) {
        tried.push(this.sample([...schemas, branch], place, [...chosen, branches]));
        if (fits(tried.at(-1))) return tried.at(-1);
      }
      return tried[0];
    }

    const type = typeOf(parts);
    if (this.#isCycle(schemas, place) && fits(null)) return null;
    if (type === 'object') return this.#object(parts, place);
    if (type === 'array') return this.#array(parts, place);
    const merged: Schema = Object.assign({}, ...[...parts].reverse());
    const candidates = plausibleValues(type, merged, this.#spotOf(place));
    return candidates.find(fits) ?? this.#generated(type, merged, place, fits) ?? candidates[0] ?? null;
  }

  #statedValues(parts: readonly Schema[], place: Place): unknown[] {
    const hints = parts.flatMap((part) => this.#graph.hints.get(part) ?? []);
    const examples = hints.flatMap((each) => each.examples ?? []);
    const listed = parts
      .flatMap((part) => ('const' in part ? [part.const] : (part.enum ?? [])))
      .filter((value) => value !== null);
    const { index } = place;
    const [first] = examples;
    // Items of a list must not share an id, or the app's `track` breaks.
    const isRepeatedId = index >= examples.length && /(^|_)(id|uuid)$/.test(this.#spotOf(place).words);
    const ids =
      typeof first === 'number' ? [first + index] : typeof first === 'string' ? [`${first.slice(0, -1)}${index}`] : [];
    const defaults = hints
      .map((each) => each.default)
      .filter((value) => value !== null && value !== '' && typeof value !== 'object');
    return [
      place.tag,
      ...(isRepeatedId ? ids : []),
      examples[index],
      ...examples,
      ...defaults,
      listed[index],
      ...listed,
    ];
  }

  #object(parts: readonly Schema[], place: Place): object {
    const required = new Set(parts.flatMap((part) => part.required ?? []));
    const names = new Set([...parts.flatMap((part) => Object.keys(part.properties ?? {})), ...required]);
    const least = Math.max(0, ...parts.map((part) => part.minProperties ?? 0));
    const most = Math.min(...parts.map((part) => part.maxProperties ?? Infinity));
    const isMap = !names.size && parts.some((part) => typeof part.additionalProperties === 'object');
    for (let count = 1; names.size < Math.min(Math.max(least, isMap ? 2 : 0), 100); count++) names.add(`key${count}`);

    const members = new Map<string, unknown>();
    const around = [...place.around, parts];
    for (const name of names) {
      const schemas = parts.map(({ properties, additionalProperties }) =>
        properties && Object.hasOwn(properties, name) ? properties[name] : additionalProperties,
      );
      const inner = { name, index: place.index, around, tag: this.#tagFor(name, parts) };
      const isNeeded = required.has(name) || members.size < least;
      const hasRoom = members.size + required.size < most;
      if (!isNeeded && (!hasRoom || !this.#isRich(inner) || this.#isCycle(schemas, inner))) continue;
      const value = this.sample(schemas, inner);
      if (isNeeded || this.#graph.accepts(value, schemas)) members.set(name, value);
    }
    return Object.fromEntries(members);
  }

  #array(parts: readonly Schema[], place: Place): unknown[] {
    const around = [...place.around, parts];
    const schemasAt = (index: number): Schemas => parts.map(({ prefixItems, items }) => prefixItems?.[index] ?? items);
    const least = Math.min(
      Math.max(0, ...parts.map((part) => Math.max(part.minItems ?? 0, part.prefixItems?.length ?? 0))),
      1000,
    );
    const isTuple = parts.some((part) => part.prefixItems);
    const usual =
      isTuple || !this.#isRich(place) || this.#isCycle(schemasAt(0), { ...place, around })
        ? 0
        : place.around.length < 2
          ? 3
          : 2;
    const count = Math.min(Math.max(least, usual), ...parts.map((part) => part.maxItems ?? Infinity));
    const items: unknown[] = [];
    const seen = new Set<string>();
    for (let index = 0; index < count; index++) {
      const item = this.sample(schemasAt(index), { name: place.name, index, around });
      if (items.length < least || !seen.has(JSON.stringify(item))) items.push(item);
      seen.add(JSON.stringify(item));
    }
    return items;
  }

  /** A schema that inherits a discriminator names itself in it. */
  #tagFor(property: string, parts: readonly Schema[]): string | undefined {
    const hints = parts.flatMap((part) => this.#graph.hints.get(part) ?? []);
    const discriminator = hints.find((each) => each.discriminator?.property === property)?.discriminator;
    if (!discriminator) return undefined;
    const names = hints.flatMap(({ name }) => name ?? []);
    const tags = [...discriminator.namesByValue];
    return (tags.find(([, name]) => names.includes(name)) ?? (names.length > 1 ? undefined : tags[0]))?.[0] ?? names[0];
  }

  #generated(type: string, schema: Schema, place: Place, fits: (value: unknown) => boolean): unknown {
    const keywords = Object.entries(schema).filter(([key]) =>
      /^(pattern|format|multipleOf|(min|max)(Length|imum))$/.test(key),
    );
    for (let attempt = 0; attempt < 5 && (schema.minLength ?? 0) <= 10_000; attempt++) {
      try {
        const value = generateSync(
          { type, ...Object.fromEntries(keywords) },
          { seed: this.#spotOf(place).luck + attempt },
        );
        if (fits(value)) return value;
      } catch {
        // It knows no such pattern or format.
      }
    }
    return undefined;
  }

  #isRich({ around }: Place): boolean {
    return this.#count < this.#richValues && around.length < RICH_DEPTH;
  }

  /** Whether the value would be of a kind that it is already inside. A base that both merely inherit does not count. */
  #isCycle(schemas: Schemas, { around }: Place): boolean {
    const own = this.#graph
      .flatten(schemas)
      .find(
        (part) =>
          !part.$ref && (part.properties || part.items || part.oneOf || part.anyOf || (part.allOf?.length ?? 0) > 1),
      );
    return !!own && around.some((parts) => parts.includes(own));
  }

  #spotOf({ name, index }: Place): Spot {
    const words = name
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .replace(/[^a-z\d]+/gi, '_')
      .replace(/^_|_$/g, '')
      .toLowerCase();
    const luck = [...`${this.#seed}${words}`].reduce(
      (sum, character) => (Math.imul(sum, 31) + character.charCodeAt(0)) >>> 0,
      7,
    );
    return { words, index, luck: (luck % 2 ** 31) + index };
  }
}

function typeOf(parts: readonly Schema[]): string {
  const lists = parts.flatMap(({ type }) => (type ? [type] : []));
  const allows = (list: string[], type: string): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  const common = lists.flat().filter((type) => lists.every((list) => allows(list, type)));
  const stated = common.find((type) => type !== 'null') ?? common[0] ?? lists[0]?.[0];
  if (stated) return stated;
  const has = (keyword: RegExp): boolean => parts.some((part) => Object.keys(part).some((key) => keyword.test(key)));
  if (has(/[iI]tems$/)) return 'array';
  if (has(/imum$|^multipleOf$/)) return 'number';
  return has(/Length$|^(pattern|format)$/) ? 'string' : 'object';
}
