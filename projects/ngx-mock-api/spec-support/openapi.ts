export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: unknown, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
export const says = (example: unknown) => ({ responses: { 200: json(undefined, { example }) } });
export const contract = (paths: object, schemas = {}, more = {}) => ({
  openapi: '3.0.3',
  paths,
  components: { schemas },
  ...more,
});

/** A document whose one operation, `GET /a`, answers with this schema. */
export const answering = (schema: unknown, schemas = {}, more = {}) =>
  contract({ '/a': { get: { responses: { 200: json(schema) } } } }, schemas, more);

export const object = (properties: Record<string, unknown>, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});

export function deepFreeze<T>(value: T): T {
  if (value && typeof value === 'object' && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
