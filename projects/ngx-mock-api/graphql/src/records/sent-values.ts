import { getNamedType, type GraphQLObjectType, isLeafType } from 'graphql';
import { classOf } from 'ngx-mock-api/internal';
import { follows, meaningOf, PLAIN_OPERATOR, SORTING_PARAMETERS } from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { type Field, fieldNamed, idFieldOf, isList, isNullable, kindOf } from './model';

export function isInput(value: unknown): value is Values {
  return classOf(value) === 'Object';
}

/** The arguments of a field as one flat record, out of the `input`, `where` or `filter` that they came in. */
export function sentValues(args: Values, type: GraphQLObjectType | undefined): Values {
  const entries = Object.entries(args).flatMap(([name, given]): [string, unknown][] => {
    const isField = !!type && !!fieldNamed(type, name);
    if (given === undefined || (meaningOf(SORTING_PARAMETERS, name) === 'properties' && !isField)) return [];
    const value = withoutOperator(given);
    return isInput(value) && !isField ? Object.entries(sentValues(value, type)) : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** The id of the record that some values are about. `role` is what the answer calls it. */
export function idIn(values: Values, type: GraphQLObjectType | undefined, role = ''): unknown {
  const names = [(type && idFieldOf(type)?.name) ?? 'id', 'id', `${type && kindOf(type)}id`, `${role}id`];
  const bare = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const key = names.map((name) => Object.keys(values).find((each) => bare(each) === bare(name))).find(Boolean);
  const id = key && values[key];
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** The id that some values give under a name such as `postId`. A bare `id` is not that. */
export function referenceIn(values: Values, type: GraphQLObjectType | undefined, role: string): unknown {
  return idIn(Object.fromEntries(Object.entries(values).filter(([name]) => name !== 'id')), type, role);
}

/** Whether an answer can have this value in a field of scalars or enums. */
export function fits(field: Field, value: unknown): boolean {
  const type = getNamedType(field.type);
  if (value === null) return isNullable(field);
  if (!isLeafType(type) || (Array.isArray(value) !== isList(field) && !/json/i.test(type.name))) return false;
  try {
    for (const item of [value].flat()) if (item !== null) type.serialize(item);
    return classOf(value) !== 'File';
  } catch {
    return false;
  }
}

function withoutOperator(value: unknown): unknown {
  const [first, ...others] = isInput(value) ? Object.entries(value) : [];
  return first && !others.length && follows(PLAIN_OPERATOR, first[0]) ? first[1] : value;
}
