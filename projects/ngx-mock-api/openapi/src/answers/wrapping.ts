import { follows, REASON } from 'ngx-mock-api/internal/conventions';
import type { Entity } from 'ngx-mock-api/internal/made-up';
import { ABSENT, isSignOfTrouble, Verbatim } from '../sample/fill';
import { sampleOf } from '../sample/sampler';
import type { Shape } from '../schema/shape';
import { type Facts, factsNamed, linksOf, NONE, phraseOf } from './facts';
import { type Layout, plainWordsOf } from './layout';

const DEEPEST_FACT = 4;

/** A whole body: the content, and around it what is true of this answer. */
export function wrapped({ body, path }: Layout, content: unknown, facts: Facts, entity: Entity): unknown {
  const givenFor = (shape: Shape, [name, ...rest]: readonly string[]): unknown =>
    name === undefined
      ? new Verbatim(content)
      : { ...factsFor(shape, facts, name), [name]: givenFor(shape.primary.property(name), rest) };
  return sampleOf(body, { entity, given: givenFor(body, path) });
}

/** The properties of an object that the facts decide. */
export function factsFor(
  { primary }: Shape,
  facts: Facts,
  skipped?: string,
  owner = '',
  depth = 0,
): Record<string, unknown> {
  const entries = [...primary.properties].flatMap(([name, property]): [string, unknown][] => {
    if (name === skipped) return [];
    const words = name === '@id' ? 'self' : plainWordsOf(name);
    const candidates = words === 'links' ? mapsOfLinks(property, facts) : factsNamed(words, facts, owner);
    // A property without a type would take the first, whichever that is.
    const value = candidates?.find((each) => property.accepts(each) && (each !== '' || primary.requires(name)));
    if (value !== undefined) return [[name, value]];
    if (candidates === NONE) return [[name, ABSENT]];
    const hasInner =
      property.primary.type === 'object' &&
      property.primary.properties.size &&
      depth < DEEPEST_FACT &&
      !isSignOfTrouble(words);
    return hasInner ? [[name, factsFor(property, facts, undefined, words, depth + 1)]] : [];
  });
  return Object.fromEntries(entries);
}

/** HAL's `_links` is a map, so its schema names no link. Each is an object there, and a bare URL in JSON:API. */
function mapsOfLinks({ primary }: Shape, facts: Facts): unknown[] | undefined {
  if (primary.type !== 'object' || primary.properties.size) return undefined;
  const links = Object.entries({ self: facts.url, ...(facts.page && linksOf(facts.page)) });
  return [links.map(([name, { href }]) => [name, { href }]), links.map(([name, { href }]) => [name, href])].map(
    Object.fromEntries,
  );
}

/** The body of a failure, with its reason wherever the shape has room for one. */
export function failureOf(body: Shape, facts: Facts, entity: Entity): unknown {
  return sampleOf(body, { entity, given: troubleFor(body, facts, 0), fill: 'required' });
}

/** A text for each property, or a list of them, as ASP.NET and Laravel have it. */
function formsOf(fields: Readonly<Record<string, unknown>>): object[] {
  const lists = Object.entries(fields).map(([name, reason]) => [name, [reason].flat()]);
  return [fields, Object.fromEntries(lists)];
}

function troubleFor({ primary }: Shape, facts: Facts, depth: number): unknown {
  const { status, reason = phraseOf(status) } = facts;
  if (depth > DEEPEST_FACT) return undefined;
  const fields =
    depth && facts.fields && !primary.properties.size
      ? formsOf(facts.fields).find((each) => primary.accepts(each))
      : undefined;
  if (fields) return fields;
  // The document's own words say more than the name of a status.
  if (facts.reason === undefined && primary.type !== 'object' && primary.examples.length) return undefined;
  if (primary.type === 'array') return [troubleFor(primary.item(), facts, depth + 1)];
  if (primary.type !== 'object' && (depth || !primary.isOpen)) return primary.type === 'boolean' ? true : reason;
  if (!primary.properties.size) return { error: troubleFor(primary.property('error'), facts, depth + 1) };
  const reasons = [...primary.properties]
    .filter(([name]) => follows(REASON, plainWordsOf(name)))
    .map(([name, property]) => [name, troubleFor(property, facts, depth + 1)]);
  return { ...factsFor(primary, facts), ...Object.fromEntries(reasons) };
}
