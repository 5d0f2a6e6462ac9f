import { isObject } from 'ngx-mock-api/internal';
import { nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { type Entity } from 'ngx-mock-api/internal/made-up';
import { dependentNames } from '../schema/container-rules';
import { fromText } from '../schema/from-text';
import { canonical } from '../schema/scalar-rules';
import type { Schema } from '../schema/schema';
import { Shape } from '../schema/shape';
import { makeAgree } from './agreement';
import { branchesInOrder } from './branches';
import { cutToFit, keysOfMap, meetConditions } from './conditions';
import { ABSENT, absentValueFor, type Fill, hasSwitches, isOffTheHappyPath, Verbatim } from './fill';
import { perShape } from './per-shape';
import { isCycle, type Place, placeOfItem, placeOfProperty, withKnownTexts } from './place';
import { idPropertyOf, isContainer, keysToFindIn } from './records';
import { scalarForForms } from './scalars';

/** A record with more values than this is made again with fewer levels. */
const MOST_IN_A_RECORD = 300;
const RICH_LEVELS = [5, 3, 2, 1];
/** A record with more properties than this has no room for more than the last level, so no other is tried. */
const VERY_WIDE = 100;
/** At the last level, an object has this many of its optional properties. */
const FEW_PROPERTIES = 4;
/** Past either of these a value is cut off, even if that leaves it invalid. */
const MOST_DEPTH = 40;
const MOST_VALUES = 2000;

/** What is asked of a sample. */
export interface SampleOptions {
  readonly entity: Entity;
  /** The name that it stands under. */
  readonly name?: string;
  /** What it has to hold, as far as its shape has a place for that. A property may be `ABSENT` or `Verbatim`. */
  readonly given?: unknown;
  readonly example?: unknown;
  readonly fill?: Fill;
  /** Its place in a list of plain values. */
  readonly position?: number;
  /** Of an object, only this property is wanted. It is the same as in the whole. */
  readonly only?: string;
}

/** A plausible value of a shape, the same for the same options. It is valid unless no valid one was found. */
export function sampleOf(shape: Shape, options: SampleOptions): unknown {
  const { entity, name = '', given, example, fill = 'everything', position = 0 } = options;
  const place = { entity, name: wordsOf(name), given, example, fill, position, around: [], depth: 0 };
  const isWhole =
    fill === 'everything' && options.only === undefined && shape.primary.type === 'object' && !holdsVerbatim(given);
  const richest = isWhole ? richestLevelsOf(shape) : Infinity;
  for (const levels of RICH_LEVELS.filter((each) => each <= richest)) {
    const sampler = new Sampler(levels, mostValuesIn(shape, levels), options.only);
    const value = sampler.sample(shape, place);
    if (!sampler.hasRunOut || levels === 1) return value;
  }
  return null;
}

/** The most levels with which one record of a shape stays small enough. Its rows then need not each find that out. */
const richestLevelsOf = /* @__PURE__ */ perShape((shape) => {
  if (shape.primary.properties.size > VERY_WIDE) return 1;
  const place: Place = {
    entity: { kind: '', number: 1, seed: 1 },
    name: '',
    given: undefined,
    fill: 'everything',
    position: 0,
    around: [],
    depth: 0,
  };
  const fits = (levels: number): boolean => {
    const sampler = new Sampler(levels, mostValuesIn(shape, levels));
    sampler.sample(shape, place);
    return !sampler.hasRunOut;
  };
  const isFlat = ![...shape.primary.properties.values()].some(isContainer);
  return isFlat ? Infinity : (RICH_LEVELS.slice(0, -1).find(fits) ?? 1);
});

function mostValuesIn({ primary }: Shape, levels: number): number {
  return MOST_IN_A_RECORD + (primary.type === 'object' ? primary.properties.size : 0) + (levels > 1 ? 0 : MOST_VALUES);
}

/** The properties that an object declares, and whether it must have each. */
const declaredIn = /* @__PURE__ */ perShape(
  (shape) => new Map([...shape.properties.keys()].map((name) => [name, shape.requires(name)])),
);

class Sampler {
  readonly #levels: number;
  readonly #only?: string;
  #valuesLeft: number;

  constructor(levels: number, mostValues: number, only?: string) {
    this.#only = only;
    this.#levels = levels;
    this.#valuesLeft = mostValues;
  }

  get hasRunOut(): boolean {
    return this.#valuesLeft < 0;
  }

  sample(shape: Shape, place: Place): unknown {
    const { given } = place;
    if (given instanceof Verbatim) return given.value;
    if ((given === null || typeof given !== 'object') && shape.accepts(given)) return given;
    // What was given is never cut off.
    if ((given === undefined && --this.#valuesLeft < 0) || place.depth > MOST_DEPTH) return null;
    if (shape.alternatives.length) return this.#choose(shape, place);
    if (shape.isOpen && given !== undefined) return given;
    if (given === undefined && shape.text('contentMediaType') === 'application/json') return this.#json(shape, place);
    if (shape.type === 'object' && !shape.listed) return this.#object(shape, place);
    if (shape.type === 'array' && !shape.listed) return this.#array(shape, place);
    const converted = given === undefined || typeof given === 'object' ? undefined : fromText(shape, [`${given}`]);
    return shape.accepts(converted) ? converted : scalarForForms(shape, place);
  }

  /** A text that holds JSON. */
  #json(shape: Shape, place: Place): string {
    const schema = shape.parts.map((part) => part.child('contentSchema')).find(Boolean);
    const content = schema && new Shape([schema], shape.direction);
    if (content && !content.isOpen) return JSON.stringify(this.sample(content, place));
    return nounOf(place.name) === place.name ? '{}' : '[]';
  }

  #choose(shape: Shape, place: Place): unknown {
    let first: unknown;
    for (const branch of branchesInOrder(shape, place)) {
      const value = this.sample(branch, place);
      if (shape.accepts(value) || this.hasRunOut) return value;
      first ??= value;
    }
    return first;
  }

  #object(shape: Shape, outer: Place): unknown {
    const given = isObject(outer.given) ? outer.given : {};
    const [example = {}] = [outer.example, outer.entity.number === 1 ? shape.examples[0] : undefined].filter(isObject);
    const entity = withKnownTexts(outer.entity, shape, given, example);
    const idName = idPropertyOf(shape, entity.kind);
    const self = { parts: shape.parts, entity, id: idName && given[idName] };
    const place = { ...outer, entity, depth: outer.depth + 1, around: [...outer.around, self] };
    const sampleProperty = (name: string, property = shape.property(name)): unknown => {
      const [tag, stated] = [shape.tag(name), ownValue(given, name)];
      const inner = placeOfProperty(name, shape, place, given);
      const untagged = stated === undefined || stated === ABSENT ? inner.given : stated;
      const wanted = property.accepts(tag) ? tag : untagged;
      return this.sample(property, { ...inner, given: wanted, example: ownValue(example, name) });
    };

    if (this.#only !== undefined && !outer.depth) return { [this.#only]: sampleProperty(this.#only) };
    const properties = new Map<string, unknown>();
    const isConfiguration = place.fill === 'everything' && hasSwitches(shape, entity.kind);
    for (const [name, isNeeded] of this.#namesIn(shape, place, example)) {
      // It will be made again with fewer levels.
      if (this.hasRunOut && this.#levels > 1) return null;
      const property = shape.property(name);
      const own = ownValue(given, name);
      if (typeof own !== 'object' && own !== ABSENT && property.accepts(own) && shape.tag(name) === undefined) {
        properties.set(name, own);
        continue;
      }
      // A null that is not allowed still says that there is nothing.
      const stated = own === null && !property.accepts(null) ? ABSENT : own;
      const isOpen = stated === undefined && shape.tag(name) === undefined;
      if (isOpen && isConfiguration && !isNeeded && !Object.hasOwn(example, name)) continue;
      const standIn = isOpen ? this.#standIn(name, property, isNeeded, properties.size, place) : undefined;
      if (standIn === ABSENT || (stated === ABSENT && !isNeeded)) continue;
      const value = standIn === undefined ? sampleProperty(name) : standIn;
      // An optional property that cannot be made valid is better left out.
      if (isNeeded || holdsVerbatim(stated) || standIn !== undefined || property.accepts(value))
        properties.set(name, value);
    }
    for (const name of shape.parts.flatMap((part) => dependentNames(part, Object.fromEntries(properties)))) {
      if (!properties.has(name)) properties.set(name, sampleProperty(name));
    }
    const isMadeUp = (name: string): boolean => ownValue(given, name) === undefined && !Object.hasOwn(example, name);
    if (place.fill === 'everything') makeAgree(shape, properties, isMadeUp);
    return meetConditions(shape, Object.fromEntries(properties), sampleProperty);
  }

  /** The properties that an object may get, and whether it must have each. */
  #namesIn(shape: Shape, { given, entity, fill, around }: Place, example: object): ReadonlyMap<string, boolean> {
    if (!shape.isFreeForm && shape.limit('minProperties') === 0) return declaredIn(shape);
    const model = isObject(given) ? given : example;
    const others = shape.isFreeForm ? Object.keys(model).filter((name) => !shape.hides(name)) : [];
    const names = new Set([...shape.properties.keys(), ...others]);
    const wantsEntries = !names.size && !isObject(given) && fill === 'everything' && around.length <= this.#levels;
    const invented = keysOfMap(shape, entity, wantsEntries ? 2 : 0, names.size);
    return new Map([...names, ...invented].map((name) => [name, shape.requires(name) || invented.includes(name)]));
  }

  /** What a property that was not given gets in place of a made-up value, if anything. */
  #standIn(name: string, property: Shape, isNeeded: boolean, count: number, place: Place): unknown {
    const words = wordsOf(name);
    if (place.fill !== 'everything' || isOffTheHappyPath(words))
      return absentValueFor(words, property, isNeeded, place.fill);
    const level = place.around.length;
    const isTooDeep =
      level > this.#levels + 1 || (level > this.#levels && (isContainer(property) || count >= FEW_PROPERTIES));
    if (!isTooDeep && !isCycle(property, place)) return undefined;
    // In place of a blank, an empty list or a null says that there is nothing more.
    if (property.primary.type === 'array' && property.accepts([])) return [];
    if (property.accepts(null)) return null;
    return isNeeded ? undefined : ABSENT;
  }

  #array(shape: Shape, outer: Place): unknown[] {
    const { entity, name } = outer;
    const given = Array.isArray(outer.given) ? outer.given : undefined;
    const keys = keysToFindIn(shape);
    const [example] = [outer.example, entity.number === 1 ? shape.examples[0] : undefined].filter(Array.isArray);
    const isPlain = !isContainer(shape.item());
    if (!given && example?.length && isPlain && shape.accepts(example)) return example;

    const place = { ...outer, name: nounOf(name), depth: outer.depth + 1 };
    const contained = given ? [] : containedIn(shape);
    const least = Math.min(
      Math.max(shape.limit('minItems'), given ? 0 : shape.tupleLength, contained.length),
      MOST_VALUES,
    );
    const isBare = shape.tupleLength > 0 || outer.fill !== 'everything' || isCycle(shape.item(), place);
    const usualLength = isPlain ? 2 + (entity.number % 2) : 2;
    // At the last level the record is a large one, in which one of each will do.
    const wanted = given?.length ?? (isBare ? 0 : Math.max(keys.length, this.#levels > 1 ? usualLength : 1));
    const count = Math.min(Math.max(least, wanted), shape.limit('maxItems'));
    const mustDiffer = !given || shape.parts.some(({ keywords }) => keywords['uniqueItems']);

    const items = new Map<string, unknown>();
    const isEnough = (tries: number): boolean => items.size >= (tries < (given?.length ?? count * 2) ? count : least);
    for (let at = 0; !isEnough(at) && (given || !this.hasRunOut); at++) {
      const plain = shape.item(items.size);
      const item = contained[items.size] ? plain.narrowed(contained[items.size]) : plain;
      const inner = { ...placeOfItem(item, place, at), given: (given ?? keys)[at], example: example?.[at] };
      const value = this.sample(item, inner);
      // Where there are too few different values, the length matters more.
      items.set(mustDiffer && at < count * 2 ? canonical(value) : `#${at}`, value);
    }
    return cutToFit(shape, [...items.values()]);
  }
}

function ownValue(owner: Record<string, unknown>, name: string): unknown {
  return Object.hasOwn(owner, name) ? owner[name] : undefined;
}

function holdsVerbatim(given: unknown): boolean {
  return (
    given instanceof Verbatim || (isObject(given) && Object.values(given).some((inner) => inner instanceof Verbatim))
  );
}

/** A schema for each item that `contains` asks for. */
function containedIn({ parts }: Shape): Schema[] {
  return parts.flatMap((part) => {
    const schema = part.child('contains');
    return schema ? Array<Schema>(Math.min(part.number('minContains') ?? 1, 100)).fill(schema) : [];
  });
}
