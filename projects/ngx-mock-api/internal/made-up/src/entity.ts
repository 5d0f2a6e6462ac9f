import { isUser } from 'ngx-mock-api/internal/conventions';

/** One made-up record. All its values follow from these, so it is the same wherever it turns up. */
export interface Entity {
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

/** The entity of some kind that another refers to under a name, as its `author` or its `category`. */
export function relatedTo(entity: Entity, name: string, kind: string, position = 0): Entity {
  // A stride that shares no factor with the count gives neighbouring rows different ones.
  const number = 1 + ((hashOf(`${entity.seed} ${entity.kind} ${name}`) + entity.number * 3 + position) % COMMON_COUNT);
  return { kind, number, seed: entity.seed };
}

/** A whole number that looks random, and is the same on every run. */
export function hashFor({ kind, number, seed }: Entity, topic: string): number {
  return hashOf(`${seed} ${isUser(kind) ? 'user' : kind} ${number} ${topic}`);
}

/** An item of a list. Entities with neighbouring numbers get different ones, until the list is used up. */
export function turnOf<T>(list: readonly T[], { kind, number, seed }: Entity, topic: string, position = 0): T {
  return list[(hashOf(`${seed} ${isUser(kind) ? 'user' : kind} ${topic}`) + number + position) % list.length];
}

export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return (hash ^ (hash >>> 13)) >>> 1;
}

/** So many hex digits that belong to an entity. */
export function hexOf(entity: Entity, topic: string, length: number): string {
  let hex = '';
  for (let part = 0; hex.length < length; part++)
    hex += (hashFor(entity, topic + part) & 0xffffff).toString(16).padStart(6, '0');
  return hex.slice(0, length);
}
