import { getNullableType, type GraphQLCompositeType, type GraphQLObjectType, isListType } from 'graphql';
import type { Values } from '../operations/handler';
import { inEdge } from './answers';
import { typeOfOne } from './concrete-types';
import { membersOf, pageIn, plainValueOf } from './lists';
import { keyOf, lookUp } from './lookup';
import {
  compositeOf,
  type Field,
  fieldsOf,
  isAboutErrors,
  isList,
  isNullable,
  isRecord,
  itemsFieldOf,
  itemTypeOf,
  NATURAL_KEYS,
  referencesOf,
} from './model';
import { mutate } from './mutations';
import { factOf } from './paging';
import { referredBy } from './relations';
import { Row } from './row';
import { idIn, sentValues } from './sent-values';
import type { World } from './store';

/** The made-up value of a field, with a `Row` for each object in it. */
export function valueOf(world: World, row: Row, field: Field, args: Values): unknown {
  const answer = row.type === world.store.schema.getMutationType() ? mutate(world, field, args) : undefined;
  if (answer !== undefined) return answer;
  const isGiven = Object.hasOwn(row.values, field.name);
  if (isAboutErrors(field) && !isGiven && !row.isRoot && (isList(field) || isNullable(field)))
    return isList(field) ? [] : null;
  const declared = compositeOf(field);
  if (!declared) return nested(field, leafIn(world, row, field));
  // What a mutation has put in its payload.
  if (isGiven && !isRecord(row.type) && !row.isRoot) return row.values[field.name];
  if (itemTypeOf(field)) return nested(field, many(world, row, field, args));
  return one(world, row, field, declared, args);
}

function leafIn(world: World, row: Row, field: Field): unknown {
  if (Object.hasOwn(row.values, field.name)) return row.values[field.name];
  const fact = row.page && factOf(row.page, field);
  if (fact !== undefined) return fact;
  const value = plainValueOf(world, row, field);
  if (NATURAL_KEYS.includes(field.name)) world.store.noteKey(row, keyOf(field, value));
  return value;
}

function many(world: World, row: Row, field: Field, args: Values): Row | Row[] {
  const type = compositeOf(field) as GraphQLObjectType;
  const items = itemsFieldOf(row.type);
  const isOfOwnPage = !!items && itemTypeOf(items) === itemTypeOf(field);
  const page = row.page && isOfOwnPage ? row.page : pageIn(world, row, field, args);
  return isList(field) ? page.items.map((item) => inEdge(type, item)) : new Row(type, row.number, row.entity, { page });
}

function one(world: World, row: Row, field: Field, declared: GraphQLCompositeType, args: Values): Row | null {
  const type = typeOfOne(world, declared, field.name, idIn(sentValues(args, undefined), undefined));
  if (!type) return null;
  if (!isRecord(type) && !(row.isRoot && fieldsOf(type).some(({ name }) => name in args)))
    return partOf(world, row, field, type, args);
  const found = find(world, row, field, type, sentValues(args, type));
  if (!found || world.store.exists(found)) return found;
  if (isNullable(field)) return null;
  if (row.isRoot) throw new Error(`This ${type.name} has been deleted.`);
  return found;
}

function find(world: World, row: Row, field: Field, type: GraphQLObjectType, sent: Values): Row | null {
  const given = row.values[field.name];
  if (row.isRoot && given instanceof Row) return given;
  if (row.isRoot) return lookUp(world, type, sent) ?? world.store.usual(type);
  if (referencesOf(row.type).includes(field)) return referredBy(world, row, field);
  // As in `repository { issue(number: 3) }`, which is one of the repository's own.
  const list = fieldsOf(row.type).find((each) => itemTypeOf(each) === type);
  const back = referencesOf(type).find((each) => compositeOf(each) === row.type);
  const own = back && idIn(sent, type) === undefined ? { ...sent, [back.name]: row } : sent;
  return lookUp(world, type, own, list ? membersOf(world, row, list) : []) ?? referredBy(world, row, field);
}

/** An object that is no record, such as an address or a page's `pageInfo`. It goes with what it is a part of. */
function partOf(world: World, row: Row, field: Field, type: GraphQLObjectType, args: Values): Row {
  const given = row.values[field.name];
  if (given instanceof Row) return given;
  const entity = /address|location/i.test(type.name) ? { ...row.entity, kind: 'address' } : row.entity;
  // A wrapper such as `{ data: Article }` hands on what was asked for.
  const asked = row.isRoot ? fieldsOf(type).flatMap((member) => wrapped(world, member, args)) : [];
  return new Row(type, row.number, entity, {
    page: row.page,
    isRoot: row.isRoot,
    isNew: row.isNew,
    values: Object.fromEntries(asked),
  });
}

function wrapped(world: World, member: Field, args: Values): [string, Row][] {
  const declared = itemTypeOf(member) || isAboutErrors(member) ? undefined : compositeOf(member);
  const type = declared && typeOfOne(world, declared, member.name);
  const found = type && isRecord(type) ? lookUp(world, type, sentValues(args, type)) : undefined;
  return found ? [[member.name, found]] : [];
}

/** A list in as many lists as the field's type has around it. */
function nested({ type }: Field, value: unknown): unknown {
  let result = value;
  let inner = getNullableType(type);
  while (isListType(inner) && isListType((inner = getNullableType(inner.ofType)))) {
    if (Array.isArray(result) && !(Array.isArray(value) && Array.isArray(value[0]))) result = [result];
  }
  return result;
}
