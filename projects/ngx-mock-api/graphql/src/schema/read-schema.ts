import {
  buildASTSchema,
  buildClientSchema,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLError,
  GraphQLSchema,
  type IntrospectionQuery,
  isTypeDefinitionNode,
  Kind,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  parse,
  PossibleTypeExtensionsRule,
  Source,
  UniqueDirectiveNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
  validate,
  validateSchema,
  type ValidationRule,
} from 'graphql';
import { badValue, isObject, mockError, reasonOf, repairText, withoutModule } from 'ngx-mock-api/internal';
import { isDocument } from '../operations/operation';

/** Those of `buildSchema`, which tells no line, but for the rules on directives: a server's own often go undeclared. */
const SDL_RULES = [
  LoneSchemaDefinitionRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueDirectiveNamesRule,
  KnownTypeNamesRule,
  PossibleTypeExtensionsRule,
] as unknown as ValidationRule[];

/** A server may answer these at once and whole, as this one does. graphql 17 will not run a schema that declares them. */
export const INCREMENTAL_DIRECTIVES = ['defer', 'stream'];
const MOST_LISTED = 5;

/** Throws for a broken schema, with the line of each mistake. */
export function readSchema(given: unknown): GraphQLSchema {
  const parts = [withoutModule(given)].flat().map(withoutModule).map(readPart);
  const [first] = parts;
  const schema = parts.every(isDocument) ? fromSdl(parts) : fromIntrospection(parts.length === 1 ? first : parts);
  refuseAny(validateSchema(schema).filter(({ message }) => !/is not deprecated, so/.test(message)));
  const config = schema.toConfig();
  const directives = config.directives.filter(({ name }) => !INCREMENTAL_DIRECTIVES.includes(name));
  return new GraphQLSchema({ ...config, directives, assumeValid: true });
}

function readPart(part: unknown, at: number, all: readonly unknown[]): unknown {
  if (typeof part !== 'string') return part;
  try {
    const text = repairText(part);
    if (/^\s*\{\s*"/.test(text)) return JSON.parse(text);
    return parse(new Source(text, all.length > 1 ? `part ${at + 1}, ` : ''));
  } catch (error) {
    const isPath = /^\S+\.(graphqls?|gql|json)$|^https?:\S+$/i.test(part);
    throw isPath ? badValue('The schema', part, 'the content of the file, and not where it is') : broken([error]);
  }
}

function fromSdl(parts: readonly DocumentNode[]): GraphQLSchema {
  const definitions = withFirstExtensionsAsTypes(parts.flatMap((part) => part.definitions));
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
  refuseAny(validate(new GraphQLSchema({ assumeValid: true }), document, SDL_RULES));
  return built(() => buildASTSchema(document, { assumeValidSDL: true }));
}

/** The files of a modular or federated schema all write `extend type Query`, and none defines it. */
function withFirstExtensionsAsTypes(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const defined = new Set(definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  return definitions.map((definition) => {
    if (definition.kind !== Kind.OBJECT_TYPE_EXTENSION || defined.has(definition.name.value)) return definition;
    defined.add(definition.name.value);
    return { ...definition, kind: Kind.OBJECT_TYPE_DEFINITION };
  });
}

function fromIntrospection(given: unknown): GraphQLSchema {
  const result = isObject(given) && isObject(given['data']) ? given['data'] : given;
  if (isObject(result) && '__schema' in result)
    return built(() => buildClientSchema(result as unknown as IntrospectionQuery));
  const isBuilt = isObject(given) && 'getTypeMap' in given;
  throw badValue('The schema', given, isBuilt ? 'printSchema() of it' : 'SDL, or the result of an introspection query');
}

function built(build: () => GraphQLSchema): GraphQLSchema {
  try {
    return build();
  } catch (error) {
    throw broken([error]);
  }
}

function refuseAny(errors: readonly GraphQLError[]): void {
  if (errors.length) throw broken(errors);
}

function broken(errors: readonly unknown[]): Error {
  const lines = errors.slice(0, MOST_LISTED).map((error) => {
    const { source, locations } = error as Partial<GraphQLError>;
    // Of two definitions that clash, the later one is the mistake.
    const line = locations?.at(-1)?.line;
    const part = source?.name.startsWith('part ') ? source.name : '';
    return `  - ${line ? `${part}line ${line}: ` : ''}${reasonOf(error)}`;
  });
  if (errors.length > MOST_LISTED) lines.push(`  - and ${errors.length - MOST_LISTED} more`);
  return mockError(`The GraphQL schema is broken:\n${lines.join('\n')}`);
}
