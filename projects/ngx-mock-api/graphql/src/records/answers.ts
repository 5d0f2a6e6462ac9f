import { getNamedType, type GraphQLNamedType, type GraphQLObjectType, isObjectType } from 'graphql';
import { follows, ROW_COUNT, wordsOf } from 'ngx-mock-api/internal/conventions';
import type { Entity } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { typeOfOne } from './concrete-types';
import { leafOf } from './leaves';
import {
  compositeOf,
  type Field,
  fieldsOf,
  idFieldOf,
  isAboutErrors,
  isList,
  isRecord,
  mayBe,
  nodeFieldOf,
  referencesOf,
} from './model';
import { cursorOf } from './paging';
import { referredBy } from './relations';
import { Row } from './row';
import { fits, idIn, referenceIn } from './sent-values';
import type { World } from './store';

/** What a mutation or an event is about. */
export interface Subject {
  readonly rows: readonly Row[];
  readonly sent: Values;
}

const MOST_WRAPPERS = 2;

/** A row in the edge that holds it, or as it is where the type is no edge. */
export function inEdge(type: GraphQLNamedType, row: Row): Row {
  const node = nodeFieldOf(type);
  const values = node && { [node.name]: row, cursor: cursorOf(row) };
  return values ? new Row(type as GraphQLObjectType, row.number, row.entity, { values }) : row;
}

/** The value of a field that tells of some records: they themselves, their ids, or a payload that has them. */
export function answerAbout(world: World, field: Field, subject: Subject, depth = 0): unknown {
  const { rows, sent } = subject;
  const [first] = rows;
  const declared = compositeOf(field);
  const asDeclared = <T>(values: readonly T[]): unknown => (isList(field) ? values : values[0]);
  if (!declared) return leafAbout(world, field, subject, depth === 0);
  const node = nodeFieldOf(declared);
  const isAnother = depth > 0 && referenceIn(sent, undefined, field.name) !== undefined && !isObjectType(declared);
  if (first && !isAnother && mayBe(world.store.schema, node ? compositeOf(node) : declared, first.type)) {
    return asDeclared(rows.map((row) => inEdge(declared, row)));
  }
  const id = idIn(sent, isObjectType(declared) ? declared : undefined, field.name);
  const type = typeOfOne(world, declared, field.name, depth ? id : undefined);
  if (!type || (isList(field) && depth)) return undefined;
  if (isRecord(type)) return asDeclared([otherRecord(world, type, field, subject)]);
  if (depth >= MOST_WRAPPERS) return undefined;
  const members = fieldsOf(type)
    .filter((member) => !isAboutErrors(member))
    .map((member) => [member.name, answerAbout(world, member, subject, depth + 1)])
    .filter(([, value]) => value !== undefined);
  const { number, entity } = first ?? world.store.at(type, 1);
  return asDeclared([
    new Row(type, number, first ? withIdentity(world, first) : entity, { values: Object.fromEntries(members) }),
  ]);
}

/** What is made up beside a record, such as a token, has that record's id. */
function withIdentity(world: World, row: Row): Entity {
  const idField = idFieldOf(row.type);
  const known = new Map(row.entity.known);
  return { ...row.entity, known: idField ? known.set('id', `${leafOf(world, row, idField)}`) : known };
}

/** Such as the post to which a comment was added. */
function otherRecord(world: World, type: GraphQLObjectType, field: Field, { rows: [row], sent }: Subject): Row {
  const id = (row ? referenceIn : idIn)(sent, type, field.name);
  if (id !== undefined) return world.store.withId(type, id);
  const reference = row && referencesOf(row.type).find((each) => compositeOf(each) === type);
  return (reference && referredBy(world, row, reference)) ?? world.store.usual(type);
}

function leafAbout(world: World, field: Field, { rows, sent }: Subject, isWhole: boolean): unknown {
  const name = wordsOf(field.name);
  const { name: scalar } = getNamedType(field.type);
  if (!isWhole && field.name in sent && fits(field, sent[field.name])) return sent[field.name];
  if (name === 'client_mutation_id') return null;
  if (scalar === 'Boolean' && !isList(field)) return true;
  if (scalar === 'Int' && follows(ROW_COUNT, name)) return rows.length;
  const ids = rows.flatMap((row) => {
    const idField = idFieldOf(row.type);
    return idField ? [leafOf(world, row, idField)] : [];
  });
  const id = isList(field) ? ids : ids[0];
  const isId = scalar === 'ID' || /(^|_)ids?$/.test(name) || (isWhole && scalar === 'Int');
  return isId && ids.length && fits(field, id) ? id : undefined;
}
