/** One made-up record. All its values follow from these, so it is the same wherever it turns up. */
export interface Thing {
  /** What it is one of, in singular words: `pet`, `todo_item`. */
  readonly kind: string;
  /** From 1. */
  readonly number: number;
  readonly seed: number;
  /** Texts that it has been given, by the words of their names. The others agree with them. */
  readonly known?: ReadonlyMap<string, string>;
}

/** So many of each kind can be counted on to exist. */
export const COMMON_COUNT = 10;

/** Whoever plays one of these parts is a user of the app, and the same one under any of the names. */
const USER =
  /(^|_)(user|profile|author|account|me|creator|assignee|reporter|sender|recipient|reviewer|commenter|follower|editor|admin|by)$/;
const OTHER_PERSON =
  /(^|_)(person|owner|member|customer|client|contact|employee|staff|student|teacher|instructor|patient|doctor|vet|driver|guest|manager|lead|agent|player|actor|artist|friend|subscriber|participant|attendee|candidate|buyer|seller|speaker|writer|hero)$/;

export function isUser(kind: string): boolean {
  return USER.test(kind);
}

export function isPerson(kind: string): boolean {
  return USER.test(kind) || OTHER_PERSON.test(kind);
}

/** The thing of some kind that another refers to under a name, as its `author` or its `category`. */
export function relatedTo(thing: Thing, name: string, kind: string, position = 0): Thing {
  // A stride that shares no factor with the count gives neighbouring rows different ones.
  const number = 1 + ((hashOf(`${thing.seed} ${thing.kind} ${name}`) + thing.number * 3 + position) % COMMON_COUNT);
  return { kind, number, seed: thing.seed };
}

/** A whole number that looks random, and is the same on every run. */
export function luckOf({ kind, number, seed }: Thing, topic: string): number {
  return hashOf(`${seed} ${isUser(kind) ? 'user' : kind} ${number} ${topic}`);
}

/** An item of a list. Things with neighbouring numbers get different ones, until the list is used up. */
export function turnOf<T>(list: readonly T[], { kind, number, seed }: Thing, topic: string, position = 0): T {
  return list[(hashOf(`${seed} ${isUser(kind) ? 'user' : kind} ${topic}`) + number + position) % list.length];
}

export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return (hash ^ (hash >>> 13)) >>> 1;
}

/** So many hex digits that belong to a thing. */
export function hexOf(thing: Thing, topic: string, length: number): string {
  let hex = '';
  for (let part = 0; hex.length < length; part++)
    hex += (luckOf(thing, topic + part) & 0xffffff).toString(16).padStart(6, '0');
  return hex.slice(0, length);
}
