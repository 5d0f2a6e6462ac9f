import type { Operation } from '../document/operation';
import { type Shape, shapeAt } from '../schema/shape';

/** The same with the properties of a POST's body, which asks for a list as a query does. */
export function searchFieldsOf(operation: Operation): Map<string, Shape> {
  const schema =
    operation.method === 'POST' ? operation.requestBody?.media.find((media) => media.schema)?.schema : undefined;
  const properties = schema ? shapeAt(operation.contract, schema, 'request').primary.properties : [];
  return new Map([
    ...[...properties].map(([name, { primary }]) => [name, primary] as const),
    ...queryFieldsOf(operation),
  ]);
}

/** The query parameters of an operation by name. An object, such as Spring's `pageable`, stands for its properties. */
export function queryFieldsOf({ contract, parameters }: Operation): Map<string, Shape> {
  const fields = parameters.flatMap(({ name, in: place, schema, style }): (readonly [string, Shape])[] => {
    if ((place !== 'query' && place !== 'querystring') || !schema) return [];
    const { primary } = shapeAt(contract, schema, 'request');
    if (primary.type !== 'object') return [[name, primary]];
    return [...primary.properties].map(([inner, property]) => [
      style === 'deepObject' ? `${name}[${inner}]` : inner,
      property.primary,
    ]);
  });
  return new Map(fields);
}
