import {
  coerceInputValue,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLScalarType,
  type GraphQLSchema,
  isAbstractType,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
} from 'graphql';
import { badValue, isObject, mockError } from 'ngx-mock-api/internal';
import type { OperationContext, Values } from '../operations/handler';

/** Taken from a method, so that a resolver may declare what its parent and its arguments are. */
export type Resolver = {
  resolve(parent: unknown, args: Values, context: OperationContext, info: GraphQLResolveInfo): unknown;
}['resolve'];

interface FieldResolvers {
  readonly resolve?: Resolver;
  /** Gives an observable or an async iterable of events. */
  readonly subscribe?: Resolver;
}

/** By type: its fields' resolvers, or for a custom scalar its implementation or a function that gives a value. */
export type MockResolvers = Readonly<
  Record<string, Readonly<Record<string, Resolver | FieldResolvers>> | GraphQLScalarType | (() => unknown)>
>;

/** graphql 16 reads default values as it builds a schema, when the user's scalars were not yet known. 17 reads them later. */
function parseDefaults(schema: GraphQLSchema): void {
  const inputs = Object.values(schema.getTypeMap()).flatMap((type): (GraphQLArgument | GraphQLInputField)[] => {
    if (isInputObjectType(type)) return Object.values(type.getFields());
    return isObjectType(type) && !isIntrospectionType(type)
      ? Object.values(type.getFields()).flatMap(({ args }) => args)
      : [];
  });
  const withDefaults = inputs.filter(({ defaultValue }) => defaultValue !== undefined);
  // All are parsed before any is set, since one default may hold another.
  const parsed = withDefaults.map(({ defaultValue, type }) => coerceInputValue(defaultValue, type));
  withDefaults.forEach((input, at) => (input.defaultValue = parsed[at]));
}

/** The user's resolvers, checked against the schema. */
export class Resolvers {
  readonly #fields = new Map<string, FieldResolvers>();
  readonly #makers = new Map<string, () => unknown>();
  readonly #implemented = new Set<string>();

  constructor(schema: GraphQLSchema, given: MockResolvers) {
    if (!isObject(given)) throw badValue('"resolvers"', given, 'an object, such as { User: { name: () => "Ada" } }');
    for (const [name, entry] of Object.entries(given)) {
      const type = schema.getType(name);
      if (!type) throw mockError(`"resolvers" names the type ${name}, which the schema does not have.`);
      if (isScalarType(type)) this.#takeScalar(type, entry);
      else this.#takeFields(type, entry);
    }
    if (this.#implemented.size) parseDefaults(schema);
  }

  of({ name }: GraphQLNamedType, field: string): FieldResolvers {
    return this.#fields.get(`${name}.${field}`) ?? {};
  }

  /** What gives the made-up values of a scalar. */
  makerOf({ name }: GraphQLNamedType): (() => unknown) | undefined {
    return this.#makers.get(name);
  }

  /** Whether a scalar's values have another form inside the server than on the wire. */
  implements({ name }: GraphQLNamedType): boolean {
    return this.#implemented.has(name);
  }

  #takeScalar(type: GraphQLScalarType, entry: unknown): void {
    if (typeof entry === 'function') return void this.#makers.set(type.name, entry as () => unknown);
    if (!isObject(entry) || !('serialize' in entry) || isSpecifiedScalarType(type)) {
      throw badValue(`The resolver of ${type.name}`, entry, 'a function that gives a value, or a GraphQLScalarType');
    }
    // Their names differ between versions of graphql.
    Object.assign(type, Object.fromEntries(Object.entries(entry).filter(([, member]) => typeof member === 'function')));
    this.#implemented.add(type.name);
  }

  #takeFields(type: GraphQLNamedType, entry: unknown): void {
    if (!isObjectType(type) && !isAbstractType(type)) {
      throw mockError(`"resolvers" names ${type.name}, an enum or an input, which has none. Leave it out.`);
    }
    if (!isObject(entry)) throw badValue(`The entry for ${type.name}`, entry, 'an object of resolvers by field');
    const known = isObjectType(type) ? [...Object.keys(type.getFields()), '__isTypeOf'] : ['__resolveType'];
    for (const [field, resolver] of Object.entries(entry)) {
      const name = `${type.name}.${field}`;
      if (!known.includes(field)) throw mockError(`"resolvers" names ${name}. Use one of: ${known.join(', ')}.`);
      const parts = isObject(resolver) ? resolver : { resolve: resolver };
      if (typeof (parts['subscribe'] ?? parts['resolve']) !== 'function') {
        throw badValue(`The resolver of ${name}`, resolver, 'a function, such as () => value');
      }
      this.#fields.set(name, parts);
    }
  }
}
