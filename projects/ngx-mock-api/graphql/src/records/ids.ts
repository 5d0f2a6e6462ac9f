import { getNamedType, type GraphQLObjectType } from 'graphql';
import { hexOf, uuidOf } from 'ngx-mock-api/internal/made-up';
import { idFieldOf } from './model';

// An id holds its record's number, so that a link still leads to the same record after a reload.

export function idOf(type: GraphQLObjectType, number: number): string | number {
  const field = idFieldOf(type);
  const scalar = field ? getNamedType(field.type).name : '';
  const entity = { kind: type.name, number, seed: 0 };
  const ending = number.toString(16).padStart(8, '0');
  if (/^(Int|Float|Long)$/.test(scalar)) return number;
  if (/[ug]uid/i.test(scalar + field?.name)) return uuidOf(entity).slice(0, -ending.length) + ending;
  if (/ObjectId/i.test(scalar) || field?.name === '_id') return hexOf(entity, 'id', 16) + ending;
  // `node(id:)` has to tell the type from the id.
  return type.getInterfaces().some(({ name }) => name === 'Node') ? btoa(`${type.name}:${number}`) : `${number}`;
}

/** `undefined` for an id that is none of ours. */
export function numberIn(type: GraphQLObjectType, id: unknown): number | undefined {
  const text = `${id}`;
  const candidates = [Number(text), parseInt(text.slice(-8), 16), Number(globalIdIn(id)?.[1])];
  return candidates.find((number) => Number.isSafeInteger(number) && number > 0 && `${idOf(type, number)}` === text);
}

/** The type's name and the rest, for an id as Relay writes it. */
export function globalIdIn(id: unknown): string[] | undefined {
  try {
    return /^(\w+):(.+)$/.exec(atob(`${id}`))?.slice(1);
  } catch {
    return undefined;
  }
}
