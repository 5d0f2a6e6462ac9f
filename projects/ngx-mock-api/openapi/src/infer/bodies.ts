import { kindOfType, wordsOf } from 'ngx-mock-api/internal/conventions';
import { choiceFor, successOf } from '../answers/choice';
import { isWrapping, type Layout, layoutOf } from '../answers/layout';
import { mediaForAccept } from '../document/media-types';
import type { Operation } from '../document/operation';
import { isKindless, isSameKind, type RecordShape } from '../sample/records';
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
  return shape?.primary.type === 'object' && shape.primary.properties.size > 0;
}

/** Whether two shapes are of one record: by the names of their types, or by most of the smaller one's properties. */
export function isAlike(one: Shape, other: Shape): boolean {
  const [a, b] = [one.primary, other.primary];
  if (a.name !== undefined && b.name !== undefined && kindOfType(a.name) === kindOfType(b.name)) return true;
  const [few, many] = [a, b]
    .map(({ properties }) => [...properties.keys()].filter((name) => !isWrapping(name)).map(wordsOf))
    .sort((first, second) => first.length - second.length);
  const shared = few.filter((name) => many.includes(name));
  const isKin = a.name === undefined || b.name === undefined || isSameKind(kindOfType(a.name), kindOfType(b.name));
  // Many unrelated types are just an id and a name.
  return shared.length > (isKin ? 0 : 2) && shared.length * 3 >= few.length * 2;
}

/** Whether two shapes are one record by their names alone, which says so even of paths that are far apart. */
export function isSameNamedType({ primary: one }: Shape, { primary: other }: Shape): boolean {
  if (one.name === undefined || other.name === undefined) return false;
  return kindOfType(one.name) === kindOfType(other.name) && !isKindless(kindOfType(one.name));
}

/** Each use of a named schema is a shape of its own, and one of them is enough. */
export function distinct(shapes: readonly Shape[]): Shape[] {
  const identityOf = (shape: Shape): unknown => shape.parts.find((part) => !part.target) ?? shape;
  return shapes.filter((shape, at) => shapes.findIndex((other) => identityOf(other) === identityOf(shape)) === at);
}

/** What a reason calls a shape. */
export function typeNameOf(shape: Shape): string {
  return shape.primary.name ?? 'the record';
}

/** Several shapes of one record as one. The first that has a property speaks for it. */
export function unionOf(shapes: readonly Shape[]): RecordShape {
  const properties = new Map<string, Shape>();
  for (const { primary } of shapes.flatMap((shape) => [shape, ...shape.alternatives])) {
    for (const [name, property] of primary.properties) if (!properties.has(name)) properties.set(name, property);
  }
  return { properties, property: (name) => properties.get(name) ?? shapes[0].primary.property(name) };
}

/** An operation with a broken schema is sampled, and fails there with a message that names the fault. */
export function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
