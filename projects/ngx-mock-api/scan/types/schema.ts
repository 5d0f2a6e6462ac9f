/** A JSON Schema. The empty one says that nothing is known. */
export type Schema = Readonly<Record<string, unknown>>;

export const REFERENCE_START = '#/components/schemas/';

export function referenceTo(name: string): Schema {
  return { $ref: REFERENCE_START + name };
}

/** The name that a schema refers to, or an empty text. */
export function nameIn({ $ref }: Schema): string {
  return typeof $ref === 'string' ? $ref.replace(REFERENCE_START, '') : '';
}

export function objectOf(members: Iterable<readonly [name: string, schema: Schema]>): Schema {
  const properties = Object.fromEntries(members);
  return { type: 'object', properties, required: Object.keys(properties) };
}

/** `undefined` for what is no object, or only refers to one. */
export function propertiesOf(schema: Schema): Readonly<Record<string, Schema>> | undefined {
  return schema['properties'] as Record<string, Schema> | undefined;
}

export function isVague(schema: Schema | undefined): boolean {
  return !schema || !Object.keys(schema).length;
}

/** `{ a: { b: schema } }` for the path `a`, `b`. */
export function wrappedIn(path: readonly string[], schema: Schema): Schema {
  return path.reduceRight((inner, name) => objectOf([[name, inner]]), schema);
}
