import { kindOfType, wordsOf } from 'ngx-mock-api/internal/made-up';
import { choiceFor, successOf } from '../answers/choice';
import { isWrapping, type Layout, layoutOf } from '../answers/layout';
import { mediaForAccept } from '../document/media-types';
import type { Operation } from '../document/operation';
import { isSameKind, type RecordShape } from '../sample/records';
import { type Shape, shapeAt } from '../schema/shape';

/** The layout of an operation's success, where that has a schema. */
export function answerOf(operation: Operation, subject?: string): Layout | undefined {
  const { shape } = choiceFor(operation, successOf(operation), null);
  return shape && layoutOf(shape, subject);
}

/** The layout of what an operation is sent, where that has a schema. */
export function inputOf(operation: Operation, subject?: string): Layout | undefined {
  const schema = mediaForAccept(operation.requestBody?.media ?? [], '*/*')?.schema;
  const shape = schema && shapeAt(operation.contract, schema, 'request');
  const layout = shape && layoutOf(shape, subject);
  // A new order has no id yet, and is no mere wrapper of its "items".
  return shape && layout?.row ? layoutOf(shape) : layout;
}

export function isRecord(shape: Shape | undefined): shape is Shape & { readonly isOpen: false } {
  return shape?.usual.type === 'object' && shape.usual.members.size > 0;
}

/** Whether two shapes are of one record: by the names of their types, or by most of the smaller one's members. */
export function isAlike(one: Shape, other: Shape): boolean {
  const [a, b] = [one.usual, other.usual];
  if (a.name !== undefined && b.name !== undefined && kindOfType(a.name) === kindOfType(b.name)) return true;
  const [few, many] = [a, b]
    .map(({ members }) => [...members.keys()].filter((name) => !isWrapping(name)).map(wordsOf))
    .sort((first, second) => first.length - second.length);
  const shared = few.filter((name) => many.includes(name));
  const isKin = a.name === undefined || b.name === undefined || isSameKind(kindOfType(a.name), kindOfType(b.name));
  // Many unrelated types are just an id and a name.
  return shared.length > (isKin ? 0 : 2) && shared.length * 3 >= few.length * 2;
}

/** Several shapes of one record as one. The first that has a member speaks for it. */
export function unionOf(shapes: readonly Shape[]): RecordShape {
  const members = new Map<string, Shape>();
  for (const { usual } of shapes.flatMap((shape) => [shape, ...shape.alternatives])) {
    for (const [name, member] of usual.members) if (!members.has(name)) members.set(name, member);
  }
  return { members, member: (name) => members.get(name) ?? shapes[0].usual.member(name) };
}
