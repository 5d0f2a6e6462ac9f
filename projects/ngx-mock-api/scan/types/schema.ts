/** A JSON Schema. The empty one says that nothing is known. */
export type Schema = Readonly<Record<string, unknown>>;

export const REFERENCE_START = '#/components/schemas/';

export function isVague(schema: Schema | undefined): boolean {
  return !schema || !Object.keys(schema).length;
}

/** `{ a: { b: schema } }` for the path `a`, `b`. */
export function wrappedIn(path: readonly string[], schema: Schema): Schema {
  return path.reduceRight(
    (inner, name): Schema => ({ type: 'object', properties: { [name]: inner }, required: [name] }),
    schema,
  );
}
