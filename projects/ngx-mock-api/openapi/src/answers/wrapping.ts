import type { Thing } from 'ngx-mock-api/internal/made-up';
import { ABSENT, isSignOfTrouble, Verbatim } from '../sample/fill';
import { sampleOf } from '../sample/sampler';
import type { Shape } from '../schema/shape';
import { type Facts, factsNamed, NONE, phraseOf } from './facts';
import { type Layout, plainWordsOf } from './layout';

const DEEPEST_FACT = 4;

/** A whole body: the content, and around it what is true of this answer. */
export function wrapped({ body, path }: Layout, content: unknown, facts: Facts, thing: Thing): unknown {
  const givenFor = (shape: Shape, [name, ...rest]: readonly string[]): unknown =>
    name === undefined
      ? new Verbatim(content)
      : { ...factsFor(shape, facts, name), [name]: givenFor(shape.usual.member(name), rest) };
  return sampleOf(body, { thing, given: givenFor(body, path) });
}

/** The members of an object that the facts decide. */
export function factsFor(
  { usual }: Shape,
  facts: Facts,
  skipped?: string,
  owner = '',
  depth = 0,
): Record<string, unknown> {
  const entries = [...usual.members].flatMap(([name, member]): [string, unknown][] => {
    if (name === skipped) return [];
    const words = name === '@id' ? 'self' : plainWordsOf(name);
    const candidates = factsNamed(words, facts, owner);
    // A member without a type would take the first, whichever that is.
    const value = candidates?.find((each) => member.accepts(each) && (each !== '' || usual.requires(name)));
    if (value !== undefined) return [[name, value]];
    if (candidates === NONE) return [[name, ABSENT]];
    const hasInner =
      member.usual.type === 'object' && member.usual.members.size && depth < DEEPEST_FACT && !isSignOfTrouble(words);
    return hasInner ? [[name, factsFor(member, facts, undefined, words, depth + 1)]] : [];
  });
  return Object.fromEntries(entries);
}

/** The body of a failure, with its reason wherever the shape has room for one. */
export function failureOf(body: Shape, facts: Facts, thing: Thing): unknown {
  return sampleOf(body, { thing, given: troubleFor(body, facts, 0), fill: 'required' });
}

function troubleFor({ usual }: Shape, facts: Facts, depth: number): unknown {
  const { status, reason = phraseOf(status) } = facts;
  if (depth > DEEPEST_FACT) return undefined;
  // The document's own words say more than the name of a status.
  if (facts.reason === undefined && usual.type !== 'object' && usual.examples.length) return undefined;
  if (usual.type === 'array') return [troubleFor(usual.item(), facts, depth + 1)];
  if (usual.type !== 'object' && (depth || !usual.isOpen)) return usual.type === 'boolean' ? true : reason;
  if (!usual.members.size) return { error: troubleFor(usual.member('error'), facts, depth + 1) };
  const isReason = (name: string): boolean =>
    /^(errors?|error_(message|description)|messages?|msg|details?|reason|description|body|non_field_errors)$/.test(
      plainWordsOf(name),
    );
  const reasons = [...usual.members]
    .filter(([name]) => isReason(name))
    .map(([name, member]) => [name, troubleFor(member, facts, depth + 1)]);
  return { ...factsFor(usual, facts), ...Object.fromEntries(reasons) };
}
