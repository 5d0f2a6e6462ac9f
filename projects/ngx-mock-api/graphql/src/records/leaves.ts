import { getNamedType, type GraphQLEnumType, type GraphQLScalarType, isEnumType, isLeafType } from 'graphql';
import { bareLettersOf, isDate, initialChoiceOf, isPerson, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { isChoice, hashFor, relatedTo, type Entity, turnOf, withHistoryUpTo } from 'ngx-mock-api/internal/made-up';
import { idOf } from './ids';
import { type Field, fieldNamed, fieldsOf, idFieldOf, isList, isNullable, NATURAL_KEYS, referencesOf } from './model';
import { isShared, ownerFieldOf, referredBy } from './relations';
import { chooserOf, roundOf, ROUNDS, type Row } from './row';
import { scalarFor } from './scalars';
import type { World } from './store';

const NEVER_HAPPENED = /^(deleted|removed|archived|banned|suspended|discarded)_(at|on|date)$/;
const NO_CHOICE = /UNKNOWN|UNSPECIFIED|^NONE$/;

const MOST_OWNERS = 4;

/** The value of a field whose type is a scalar or an enum, or a list of one. */
export function leafOf(world: World, row: Row, field: Field): unknown {
  if (Object.hasOwn(row.values, field.name)) return row.values[field.name];
  return withHistoryUpTo(world.store.statedNow(), () => madeUpLeafOf(world, row, field));
}

function madeUpLeafOf(world: World, row: Row, field: Field): unknown {
  if (field === idFieldOf(row.type)) return idOf(row.type, row.number);
  const name = wordsOf(field.name);
  if (isList(field)) {
    const count = row.isNew ? 0 : 2 + (hashFor(row.entity, name) % 2);
    return [...new Set(Array.from({ length: count }, (_, at) => itemOf(row, field, at)))];
  }
  const reference = referenceBehind(row, name);
  if (reference) return idValueOf(world, referredBy(world, row, reference), field);

  const type = getNamedType(field.type) as GraphQLScalarType | GraphQLEnumType;
  if (isEnumType(type))
    return row.isNew ? initialChoiceOf(choicesOf(type)) : turnOf(choicesOf(type), chooserOf(row), name);
  if (type.name === 'Boolean')
    return (
      isInState(world, row, name.replace(/^is_/, '')) ??
      (row.isNew && !/success|^ok$|^can_/.test(name) ? false : scalarFor(type, name, chooserOf(row)))
    );
  if (type.name === 'String' && isChoice(name, row.entity)) return scalarFor(type, name, chooserOf(row));
  const qualified = type.name === 'String' && qualifiedName(world, row, name);
  if (qualified) return qualified;
  if (row.isNew && type.name === 'Int' && /count$|^(total|num)_|^(likes|views|votes)$/.test(name)) return 0;
  if (!isDate(name) || /birth|^dob$/.test(name)) return scalarFor(type, name, entityOf(row, name));
  if (isNullable(field) && !hasHappened(world, row, name)) return null;
  return scalarFor(type, name, { ...row.entity, number: Math.round(ageOf(world, row)) });
}

/** The field that tells a row's state, such as `status`. */
function stateFieldOf({ type }: Row): { readonly field: Field; readonly choices: readonly string[] } | undefined {
  const field = fieldNamed(type, 'state', 'status');
  const states = field && getNamedType(field.type);
  return field && isEnumType(states) ? { field, choices: choicesOf(states) } : undefined;
}

function choicesOf(type: GraphQLEnumType): string[] {
  const usual = type.getValues().filter(({ name, deprecationReason }) => !deprecationReason && !NO_CHOICE.test(name));
  return (usual.length ? usual : type.getValues()).map(({ name }) => name);
}

function itemOf(row: Row, field: Field, at: number): unknown {
  const { entity } = row;
  const type = getNamedType(field.type) as GraphQLScalarType | GraphQLEnumType;
  const name = nounOf(field.name);
  if (isEnumType(type)) return turnOf(choicesOf(type), chooserOf(row), name, at);
  const isText = type.name === 'String' && !/(^|_)(id|url|email|image|photo)$/.test(name);
  return scalarFor(type, name, isText ? entity : relatedTo(entity, name, entity.kind, at), at);
}

/** `ada/engine` for `nameWithOwner`. */
function qualifiedName(world: World, row: Row, name: string): string | undefined {
  const role = /^name_with_(.+)/.exec(name)?.[1];
  const reference = role && referencesOf(row.type).find((field) => wordsOf(field.name) === role);
  const owner = reference && referredBy(world, row, reference);
  if (!owner) return undefined;
  const [ownName, ownerName] = [fieldNamed(row.type, 'name'), fieldNamed(owner.type, ...NATURAL_KEYS)];
  return ownName && ownerName && `${leafOf(world, owner, ownerName)}/${leafOf(world, row, ownName)}`;
}

/** `author` for `authorId`. */
function referenceBehind({ type }: Row, name: string): Field | undefined {
  const field = name.endsWith('_id') ? fieldNamed(type, name.slice(0, -'_id'.length)) : undefined;
  return field && referencesOf(type).includes(field) ? field : undefined;
}

function idValueOf(world: World, other: Row | null, field: Field): unknown {
  const idField = other && idFieldOf(other.type);
  const id = other && (idField ? leafOf(world, other, idField) : other.number);
  return other && getNamedType(field.type).name === 'Int' ? other.number : id;
}

/** Whose value it is: the row's own, or for `authorName` and a bare `userId` another's. */
function entityOf({ entity }: Row, name: string): Entity {
  const role = /^(.+)_(id|name|email)$/.exec(name)?.[1];
  const isOwn =
    !role ||
    role === entity.kind ||
    !(isPerson(role) || name.endsWith('_id')) ||
    (/^(database|user)$/.test(role) && isPerson(entity.kind));
  return isOwn || role === 'database' ? entity : relatedTo(entity, role, role);
}

/** Whether the row's state is this one, where it has such a state. So `closed` agrees with `state: CLOSED`. */
function isInState(world: World, row: Row, name: string): boolean | undefined {
  const state = stateFieldOf(row);
  const choice = state?.choices.find((each) => bareLettersOf(each) === bareLettersOf(name));
  return state && choice ? leafOf(world, row, state.field) === choice : undefined;
}

/** `closedAt` has a value only where the row is closed. */
function hasHappened(world: World, row: Row, name: string): boolean {
  const event = name.replace(/_(at|on|date)$/, '');
  const flag = fieldsOf(row.type).find((field) => [event, `is_${event}`].includes(wordsOf(field.name)));
  const isFlag = flag && isLeafType(getNamedType(flag.type)) && getNamedType(flag.type).name === 'Boolean';
  return (
    isInState(world, row, event) ?? (isFlag ? !!leafOf(world, row, flag) : !NEVER_HAPPENED.test(name) && !row.isNew)
  );
}

/** In the generator's steps of three days. People were there before what they wrote, and a post before its comments. */
function ageOf(world: World, row: Row, depth = 0): number {
  if (isShared(row.type)) return 200 + (row.entity.number % 200);
  const field = depth < MOST_OWNERS ? ownerFieldOf(world, row.type) : undefined;
  const owner = field && referredBy(world, row, field);
  if (!owner) return 20 + ((row.entity.number * 4) % 179);
  return (ageOf(world, owner, depth + 1) * (ROUNDS - roundOf(row.number))) / (ROUNDS + 1);
}
