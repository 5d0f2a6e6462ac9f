import {
  getNamedType,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import {
  bareLettersOf,
  COUNTER,
  ERRORS,
  follows,
  isPerson,
  kindOfType,
  PAGE_ITEMS,
  PAGE_TYPE,
  pluralOf,
  type Property,
  SIGN_OF_A_PAGE,
  subjectOf,
} from 'ngx-mock-api/internal/conventions';

// What the names and shapes in a schema say about its records.

export type Field = GraphQLField<unknown, unknown>;

export const NATURAL_KEYS = ['login', 'username', 'slug', 'handle', 'code', 'key', 'email', 'name', 'title'];

/** Works a fact about a type out once. */
function perType<T>(work: (type: GraphQLObjectType) => T): (type: GraphQLObjectType) => T {
  const known = new WeakMap<GraphQLObjectType, { readonly fact: T }>();
  return (type) => {
    const entry = known.get(type) ?? { fact: work(type) };
    known.set(type, entry);
    return entry.fact;
  };
}

export const fieldsOf = /* @__PURE__ */ perType((type): readonly Field[] => Object.values(type.getFields()));

const byLetters = /* @__PURE__ */ perType(
  (type) => new Map([...fieldsOf(type)].reverse().map((field) => [bareLettersOf(field.name), field])),
);

/** The first of these that the type has, in any spelling. */
export function fieldNamed(type: GraphQLObjectType, ...names: string[]): Field | undefined {
  for (const name of names) {
    const field = type.getFields()[name] ?? byLetters(type).get(bareLettersOf(name));
    if (field) return field;
  }
  return undefined;
}

/** `user` for `User`, `UserType` and `users`. */
export function kindOf({ name }: GraphQLNamedType): string {
  return kindOfType(name.replace(/(?<=[a-z])(Type|Node|Object)$/, ''));
}

/** What the generator takes a record for. Only its description tells a programming language from a spoken one. */
export const madeUpKindOf = /* @__PURE__ */ perType((type) => {
  const isAboutCode = /programming|repositor|source code/i.test(type.description ?? '');
  return kindOf(type) === 'language' && isAboutCode ? 'programming_language' : kindOf(type);
});

export const idFieldOf = /* @__PURE__ */ perType((type) => {
  const field = fieldNamed(type, 'id', `${kindOf(type)}_id`, 'uuid', 'documentId');
  return field && isLeafType(getNullableType(field.type)) ? field : undefined;
});

/** Whether it stands by itself, unlike an address or a payload, which is a part of something else. */
export const isRecord = /* @__PURE__ */ perType(
  (type) =>
    !!idFieldOf(type) || isPerson(kindOf(type)) || !!fieldNamed(type, 'login', 'username', 'slug', 'name', 'title'),
);

const PROPERTY_TYPES: Readonly<Record<string, Property['type']>> = {
  Boolean: 'boolean',
  Int: 'number',
  Float: 'number',
  String: 'text',
};

/** A field as the conventions see it. */
export function describeField({ name, type }: Field): Property {
  const named = getNamedType(type);
  const choices = isEnumType(named) ? named.getValues().map((value) => value.name) : undefined;
  return { name, type: PROPERTY_TYPES[named.name] ?? 'other', choices };
}

export function isList({ type }: Field): boolean {
  return isListType(getNullableType(type));
}

export function isNullable({ type }: Field): boolean {
  return !isNonNullType(type);
}

export function isAboutErrors({ name }: Field): boolean {
  return follows(ERRORS, name);
}

export function compositeOf({ type }: Field): GraphQLCompositeType | undefined {
  const named = getNamedType(type);
  return isCompositeType(named) ? named : undefined;
}

/** For a connection or another page of a list: the field with its items. */
export const itemsFieldOf = /* @__PURE__ */ perType((type) => {
  const lists = fieldsOf(type).filter((field) => isList(field) && compositeOf(field) && !isAboutErrors(field));
  const ofConnection = lists.find(({ name }) => name === 'nodes') ?? lists.find(({ name }) => name === 'edges');
  if (ofConnection || isRecord(type) || /Payload$/.test(type.name)) return ofConnection;
  const named = lists.find(({ name }) => follows(PAGE_ITEMS, name));
  const isPage = follows(PAGE_TYPE, type.name) || fieldsOf(type).some(({ name }) => follows(SIGN_OF_A_PAGE, name));
  return named ?? (isPage && lists.length === 1 ? lists[0] : undefined);
});

/** For an edge of a connection: the field with its record. */
export function nodeFieldOf(type: GraphQLNamedType): Field | undefined {
  return isObjectType(type) && /edge$/i.test(type.name) ? fieldNamed(type, 'node') : undefined;
}

/** What a field has many of: as a list, as a page, or behind edges. */
export function itemTypeOf(field: Field): GraphQLCompositeType | undefined {
  const type = compositeOf(field);
  const inPage = (): Field | undefined => (isObjectType(type) ? itemsFieldOf(type) : undefined);
  const list = isList(field) ? field : inPage();
  const item = list && compositeOf(list);
  const node = item && nodeFieldOf(item);
  return node ? compositeOf(node) : item;
}

/** `comments` for `commentCount` and `totalComments`. */
export function listCountedBy(type: GraphQLObjectType, field: Field): Field | undefined {
  const counted = getNamedType(field.type).name === 'Int' ? subjectOf(COUNTER, field.name) : undefined;
  const list = counted === undefined ? undefined : fieldNamed(type, pluralOf(counted));
  return list && itemTypeOf(list) ? list : undefined;
}

/** The fields that each lead to one other record. */
export const referencesOf = /* @__PURE__ */ perType((type) =>
  fieldsOf(type).filter((field) => {
    const target = compositeOf(field);
    const needsArguments = field.args.some((argument) => isNonNullType(argument.type));
    return target && !itemTypeOf(field) && !needsArguments && (!isObjectType(target) || isRecord(target));
  }),
);

export function mayBe(schema: GraphQLSchema, declared: GraphQLNamedType | undefined, type: GraphQLObjectType): boolean {
  return declared === type || (isAbstractType(declared) && schema.isSubType(declared, type));
}
