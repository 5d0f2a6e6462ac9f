import type { Operation } from '../document/operation';
import { type Shape, shapeAt } from '../schema/shape';

/** The query parameters of an operation by name. An object, such as Spring's `pageable`, stands for its members. */
export function queryFieldsOf({ contract, parameters }: Operation): Map<string, Shape> {
  const fields = parameters.flatMap(({ name, in: place, schema, style }): (readonly [string, Shape])[] => {
    if ((place !== 'query' && place !== 'querystring') || !schema) return [];
    const { usual } = shapeAt(contract, schema, 'request');
    if (usual.type !== 'object') return [[name, usual]];
    return [...usual.members].map(([inner, member]) => [
      style === 'deepObject' ? `${name}[${inner}]` : inner,
      member.usual,
    ]);
  });
  return new Map(fields);
}
