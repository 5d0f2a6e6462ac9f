import { dereference, type OutputUnit, type Schema as ValidatorSchema, validate } from '@cfworker/json-schema';

/** JSON Schema 2020-12, as far as `SchemaCopier` writes it. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string[];
  enum?: unknown[];
  const?: unknown;
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema | boolean>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  if?: Schema;
  else?: Schema;
}

/** What helps a sample and means nothing to a validator. It stays apart, since the validator would read ids in it. */
export interface Hints {
  readonly examples?: readonly unknown[];
  readonly default?: unknown;
  /** The name under which the document defines it. */
  readonly name?: string;
  /** A wrapper that adds null to its `else`. */
  readonly isNullable?: boolean;
  readonly discriminator?: { readonly property: string; readonly namesByValue: ReadonlyMap<string, string> };
}

/** One schema with all that it refers to. */
export class SchemaGraph {
  #lookup?: ReturnType<typeof dereference>;

  constructor(
    readonly root: Schema,
    readonly hints: ReadonlyMap<Schema, Hints>,
  ) {}

  target({ $ref }: Schema): Schema | undefined {
    return $ref === undefined ? undefined : this.root.$defs?.[$ref.slice('#/$defs/'.length)];
  }

  /** The schemas that all hold for a value, outermost first, with `$ref` and `allOf` opened. */
  flatten(schemas: readonly (Schema | boolean | undefined)[]): Schema[] {
    const found = new Set(schemas.filter((schema) => typeof schema === 'object'));
    for (const schema of found) {
      const inner = [this.target(schema), this.hints.get(schema)?.isNullable && schema.else, ...(schema.allOf ?? [])];
      for (const each of inner) if (each) found.add(each);
    }
    return [...found];
  }

  errors(value: unknown, schema: Schema = this.root, stopEarly = false): OutputUnit[] {
    this.#lookup ??= dereference(this.root as ValidatorSchema);
    return validate(value, schema as ValidatorSchema, '2020-12', this.#lookup, stopEarly).errors;
  }

  accepts(value: unknown, schemas: readonly (Schema | boolean | undefined)[]): boolean {
    try {
      return schemas.every((schema) =>
        typeof schema === 'object' ? !this.errors(value, schema, true).length : schema !== false,
      );
    } catch {
      // A schema that holds itself through allOf has no end.
      return false;
    }
  }
}
