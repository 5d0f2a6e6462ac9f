import { getNamedType, type GraphQLObjectType, isObjectType } from 'graphql';
import {
  changesBy,
  CREATOR,
  effectOf,
  follows,
  FOREIGN_KEY,
  isInstant,
  meaningOf,
  subjectOf,
  TIMESTAMPS,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { globalIdIn } from './ids';
import { plainValueOf } from './lists';
import { compositeOf, describeField, type Field, fieldNamed, fieldsOf, isRecord, kindOf, referencesOf } from './model';
import type { Row } from './row';
import { fits } from './sent-values';
import type { World } from './store';

// What a mutation sets without having been sent it.

/** The records that arguments such as `subjectId` name. A new row is in their lists, with or without a field for them. */
export function ownersIn({ store }: World, type: GraphQLObjectType, sent: Values): Values {
  const records = Object.values(store.schema.getTypeMap()).filter(isObjectType).filter(isRecord);
  const owners = Object.entries(sent).flatMap(([name, id]) => {
    const role = Array.isArray(id) ? undefined : subjectOf(FOREIGN_KEY, name);
    if (!role || id === null || fieldNamed(type, role)) return [];
    const owner =
      records.find((each) => each.name === globalIdIn(id)?.[0]) ?? records.find((each) => kindOf(each) === role);
    const field = referencesOf(type).find((each) => compositeOf(each) === owner);
    return owner ? [[field?.name ?? `owner by ${name}`, store.withId(owner, id)]] : [];
  });
  return Object.fromEntries(owners);
}

/** Whoever is signed in, for each field such as `author` that the mutation was not sent. */
export function creatorsOf({ store }: World, type: GraphQLObjectType, sent: Values): Values {
  const isSent = (name: string): boolean =>
    Object.keys(sent).some((each) => subjectOf(FOREIGN_KEY, each) === wordsOf(name));
  const creators = referencesOf(type).flatMap((field) => {
    const person = compositeOf(field);
    return follows(CREATOR, field.name) && isObjectType(person) && !isSent(field.name)
      ? [[field.name, store.usual(person)]]
      : [];
  });
  return Object.fromEntries(creators);
}

/** `closeIssue` sets the state `CLOSED`, `likePost` sets `liked` and counts it, and `unpublishPost` clears `published`. */
export function changesByVerb(world: World, { name }: Field, row: Row): Values {
  const { type } = row;
  const typeWords = kindOf(type).split('_');
  const phrase = wordsOf(name)
    .split('_')
    .filter((word) => !typeWords.includes(word))
    .join('_');
  const effect = effectOf(
    phrase,
    fieldsOf(type)
      .filter((field) => !compositeOf(field))
      .map(describeField),
  );
  if (!effect) return {};
  const read = (field: string): unknown => plainValueOf(world, row, type.getFields()[field]);
  return {
    ...changesBy(effect, read),
    ...presentTimeFor(
      world,
      fieldsOf(type).filter((field) => field.name === effect.timestamp),
    ),
  };
}

export function timestampsFor(world: World, type: GraphQLObjectType, writes: readonly ('create' | 'update')[]): Values {
  return presentTimeFor(
    world,
    fieldsOf(type).filter(
      ({ name }) => isInstant(name) && writes.some((write) => meaningOf(TIMESTAMPS, name) === write),
    ),
  );
}

function presentTimeFor({ store }: World, fields: readonly Field[]): Values {
  const now = store.statedNow() ?? Date.now();
  const byScalar: Values = { Int: Math.floor(now / 1000), Float: now, Long: now };
  const entries = fields.flatMap((field) => {
    const value = byScalar[getNamedType(field.type).name] ?? new Date(now).toISOString();
    return fits(field, value) ? [[field.name, value]] : [];
  });
  return Object.fromEntries(entries);
}
