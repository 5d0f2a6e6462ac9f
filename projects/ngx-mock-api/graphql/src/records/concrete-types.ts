import { type GraphQLCompositeType, type GraphQLObjectType, isObjectType } from 'graphql';
import { bareLettersOf, isPerson, isUser, nounOf } from 'ngx-mock-api/internal/conventions';
import { globalIdIn } from './ids';
import { fieldsOf, kindOf } from './model';
import type { World } from './store';

const FAILURE = /Error|Problem|Failure|Exception|NotFound|Invalid|Denied|Unauthori[sz]ed|Forbidden/;
/** A list of a union with more members than this has only those that the query can show. */
const MOST_MIXED = 4;

/** The types that the items of a list take turns to have. `hints` are its arguments, of which one may name a type. */
export function typesOfItems(
  world: World,
  declared: GraphQLCompositeType,
  hints: readonly unknown[] = [],
): readonly GraphQLObjectType[] {
  const possible = successesOf(world, declared);
  const names = hints.flat().map((hint) => bareLettersOf(`${typeof hint === 'string' ? hint : ''}`));
  const named = possible.filter(({ name }) => names.includes(bareLettersOf(name)));
  if (named.length) return named;
  const user = isPerson(kindOf(declared)) && possible.find((type) => isUser(kindOf(type)));
  if (user) return [user];
  const wanted = possible.filter(({ name }) => world.wanted.has(name));
  return possible.length > MOST_MIXED && wanted.length ? wanted : possible;
}

/** The type of the one object in a field. It does not depend on the query, unless only an id says what is meant. */
export function typeOfOne(
  world: World,
  declared: GraphQLCompositeType,
  fieldName: string,
  id?: unknown,
): GraphQLObjectType | undefined {
  if (isObjectType(declared)) return declared;
  const possible = successesOf(world, declared);
  const byId = (): GraphQLObjectType | undefined =>
    possible.find(({ name }) => name === globalIdIn(id)?.[0]) ??
    possible.find((type) => world.store.withKey(type, `id ${id}`)) ??
    possible.find(({ name }) => world.wanted.has(name));
  return (
    (id === undefined ? undefined : byId()) ??
    possible.find((type) => kindOf(type) === nounOf(fieldName)) ??
    possible.find((type) => kindOf(type) === 'user') ??
    fullestOf(possible)
  );
}

/** The type with the most fields is as a rule the one that apps are built on. */
function fullestOf(types: readonly GraphQLObjectType[]): GraphQLObjectType | undefined {
  return [...types].sort((a, b) => fieldsOf(b).length - fieldsOf(a).length).at(0);
}

function successesOf({ store }: World, declared: GraphQLCompositeType): readonly GraphQLObjectType[] {
  if (isObjectType(declared)) return [declared];
  const possible = store.schema.getPossibleTypes(declared);
  const successes = possible.filter(({ name }) => !FAILURE.test(name));
  return successes.length ? successes : possible;
}
