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
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { bareLettersOf, isPerson, kindOfType, pluralOf, wordsOf } from 'ngx-mock-api/internal/made-up';

// What the names and shapes in a schema say about its records.

export type Field = GraphQLField<unknown, unknown>;

const PAGE_NAME = /(Connection|Page|Paginator|List|Results?|Collection|Feed)$|^Paginated/;
const ITEMS_NAME = /^(items|results|data|records|docs|content|rows|entries|hits)$/;
const PAGE_FACT = /^(total|count|page_?info|pagination)|(count|total)$/i;
const ERRORS_NAME = /(^|_)(errors?|warnings?|problems|failures?)(_(message|code)s?)?$/;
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

export function isList({ type }: Field): boolean {
  return isListType(getNullableType(type));
}

export function isNullable({ type }: Field): boolean {
  return !isNonNullType(type);
}

export function isAboutErrors({ name }: Field): boolean {
  return ERRORS_NAME.test(wordsOf(name));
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
  const named = lists.find(({ name }) => ITEMS_NAME.test(name));
  const isPage = PAGE_NAME.test(type.name) || fieldsOf(type).some(({ name }) => PAGE_FACT.test(name));
  return named ?? (isPage && lists.length === 1 ? lists[0] : undefined);
});

/** For an edge of a connection: the field with its record. */
export function nodeFieldOf(type: GraphQLNamedType): Field | undefined {
  return isObjectType(type) && /edge$/i.test(type.name) ? fieldNamed(type, 'node') : undefined;
}

/** What a field has many of: as a list, as a page, or behind edges. */
export function itemTypeOf(field: Field): GraphQLCompositeType | undefined {
  const type = compositeOf(field);
  const list = isList(field) ? field : isObjectType(type) ? itemsFieldOf(type) : undefined;
  const item = list && compositeOf(list);
  const node = item && nodeFieldOf(item);
  return node ? compositeOf(node) : item;
}

/** `comments` for `commentCount` and `totalComments`. */
export function listCountedBy(type: GraphQLObjectType, field: Field): Field | undefined {
  const [, before, after] = /^(.+)_count$|^(?:total|num|number_of)_(.+)$/.exec(wordsOf(field.name)) ?? [];
  const list =
    (before ?? after) && getNamedType(field.type).name === 'Int'
      ? fieldNamed(type, pluralOf(before ?? after))
      : undefined;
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
