import { type GraphQLCompositeType, type GraphQLObjectType, isObjectType } from 'graphql';
import { CHILDREN, CREATOR, follows, isPerson, PARENT } from 'ngx-mock-api/internal/conventions';
import { CATEGORY, hashOf, LABEL, hashFor } from 'ngx-mock-api/internal/made-up';
import { typeOfOne } from './concrete-types';
import { compositeOf, type Field, fieldsOf, isNullable, itemTypeOf, kindOf, mayBe, referencesOf } from './model';
import { LISTED, roundOf, ROUNDS, Row } from './row';
import type { World } from './store';

// Who refers to whom follows from the numbers alone, and can be worked out in both directions. Each block of 24 owners
// has 12 rounds of 24 children, and in each round every owner has one. So a post's author has that post among theirs.

/** Numbers go round before they outgrow GraphQL's `Int`. */
const BLOCKS = 7_000_000;
/**
 * None of them makes the distance between siblings a multiple of the length of one of the generator's lists of words.
 * None leaves 2 when divided by 3, which would undo the spread that `chooserOf` gives to three choices.
 */
const STEPS = [1, 4, 6, 0, 9, 21, 16, 18];

/** The record that a field of a row leads to. */
export function referredBy(world: World, row: Row, field: Field): Row | null {
  const { store } = world;
  const given = row.values[field.name];
  if (given instanceof Row) return store.at(given.type, given.number);
  const id = idValueFor(row, field);
  const declared = compositeOf(field);
  const type = declared && typeOfOne(world, declared, field.name, id ?? undefined);
  if (!type || given === null || id === null) return null;
  if (id !== undefined) return store.withId(type, id);
  if (row.isNew && follows(CREATOR, field.name)) return store.at(type, 1);
  const isAtTheTop = type === row.type && row.number <= LISTED;
  if ((row.isNew || isAtTheTop) && isNullable(field)) return null;
  const at = row.number - 1;
  const slot = (at + shiftOf(row.type, field, roundOf(row.number))) % LISTED;
  return store.at(type, Math.floor(at / (LISTED * ROUNDS)) * LISTED + slot + 1);
}

/** The records of a type that a row has in one of its lists, deleted ones included. */
export function childrenOf(world: World, owner: Row, list: Field, type: GraphQLObjectType, count: number): Row[] {
  const { store } = world;
  const back = wayBack(world, owner.type, list, type);
  const rounds = Array.from({ length: owner.isNew ? 0 : count }, (_, round) => round);
  const numbers = rounds.map((round) =>
    !back && isShared(type)
      ? sharedNumber(owner, list, round)
      : ownedNumber(owner, round, back ? shiftOf(type, back, round) : 0),
  );
  const madeUp = numbers.map((number) => store.at(type, number)).filter((row) => !row.is(owner));
  const isOwned = (row: Row): boolean =>
    back
      ? owner.is(referredBy(world, row, back))
      : Object.values(row.values).some((value) => value instanceof Row && owner.is(value));
  const hasMoved = (row: Row): boolean => !back || row.isNew || back.name in row.values;
  const joined = store.changed(type).filter((row) => !numbers.includes(row.number) && hasMoved(row) && isOwned(row));
  return [...(back ? madeUp.filter(isOwned) : madeUp), ...joined];
}

/** The field by which a row belongs to another that is no person, as a comment does to a post. */
export function ownerFieldOf({ store }: World, type: GraphQLObjectType): Field | undefined {
  return referencesOf(type).find((field) => {
    const owner = compositeOf(field);
    if (!isObjectType(owner) || owner === type || isShared(owner)) return false;
    return fieldsOf(owner).some((list) => mayBe(store.schema, itemTypeOf(list), type));
  });
}

/** People, tags and categories turn up in many lists. Anything else belongs to one owner. */
export function isShared(type: GraphQLObjectType): boolean {
  const kind = kindOf(type);
  return isPerson(kind) || LABEL.test(kind) || CATEGORY.test(kind);
}

/** What a row has been given under a name such as `authorId`. */
function idValueFor({ values }: Row, { name }: Field): unknown {
  const key = [`${name}Id`, `${name}_id`, `${name}ID`].find((each) => each in values);
  return key && values[key];
}

/** The children's field that leads to the owner of a list: `assignee` for `assignedTickets`, and else `author`. */
function wayBack(world: World, owner: GraphQLObjectType, list: Field, type: GraphQLObjectType): Field | undefined {
  const ways = referencesOf(type).filter(
    (field) => typeOfOne(world, compositeOf(field) as GraphQLCompositeType, field.name) === owner,
  );
  const isNamed = ({ name }: Field): boolean => list.name.toLowerCase().startsWith(name.slice(0, 5).toLowerCase());
  const isParent = ({ name }: Field): boolean => follows(PARENT, name);
  if (type === owner) return follows(CHILDREN, list.name) ? ways.find(isParent) : undefined;
  return (
    ways.find(isNamed) ??
    ways.find(({ name }) => follows(CREATOR, name)) ??
    ways.find((field) => compositeOf(field) === owner)
  );
}

/** Each field turns by another step from round to round, so that the comments of one post have different authors. */
function shiftOf(type: GraphQLObjectType, field: Field, round: number): number {
  const step = STEPS[referencesOf(type).indexOf(field) % STEPS.length];
  return (hashOf(`${type.name} ${field.name}`) + round * step) % LISTED;
}

function ownedNumber({ number }: Row, round: number, shift: number): number {
  const block = Math.floor((number - 1) / LISTED) % BLOCKS;
  return (block * ROUNDS + round) * LISTED + ((number - 1 + LISTED - shift) % LISTED) + 1;
}

/** A step that shares no factor with the count meets none twice. */
function sharedNumber({ entity }: Row, list: Field, round: number): number {
  return 1 + ((hashFor(entity, list.name) + round * 7) % LISTED);
}
