import ts from 'typescript';
import type { Sources } from '../code/sources';
import type { TemplateReads } from '../uses/reads';
import type { Use } from '../uses/use';
import type { ValueUses } from '../uses/value-uses';
import type { Scope, Typed } from '../values/value';
import { refinedByUse, textsOf } from './by-use';
import { withFirstPage } from './first-page';
import { scalarByName, scalarOf } from './scalars';
import { subtypesCastFrom } from './subtypes';
import { isVague, nameIn, propertiesOf, referenceTo, type Schema } from './schema';
import {
  borrowedTitleOf,
  type ExportedType,
  exportedTypeOf,
  hasOwnName,
  Identities,
  nestingOf,
  titleOf,
} from './type-names';
import { isNothing, resolved, typeNameOf } from './type-parts';

const { TypeFlags: Flags } = ts;

/** Types without a name are written out, and a type can make new ones of itself for ever. */
const DEEPEST = 12;
/** Of a generic type inside itself, as `Page<T[]>` is inside `Page<T>`. */
const DEEPEST_NESTING = 2;
const LONGEST_NAME = 120;
const MOST_NAMED = 5000;
/** In characters of JSON. A longer one gets a name, so that it is written only once. */
const LONGEST_UNNAMED = 6000;

export interface Member {
  readonly name: string;
  readonly schema: Schema;
  readonly isRequired: boolean;
}

/** A type that has its name, and is still to be written. */
interface Waiting {
  readonly name: string;
  readonly typed: Typed;
  /** The generic types through which it was reached. */
  readonly generics: readonly ts.Symbol[];
}

/** Turns the app's types into JSON Schemas. Those with a name are written once, and referred to. */
export class Schemas {
  readonly named = new Map<string, Schema>();
  /** By the name of its schema. */
  readonly exported = new Map<string, ExportedType>();
  readonly #names = new Map<string, string>();
  readonly #identities = new Identities();
  /** `undefined` while one is being written. */
  readonly #unnamed = new Map<string, Schema | undefined>();
  /** One is written after the other, since a long chain of types would overflow the stack. */
  readonly #waiting: Waiting[] = [];
  readonly #typesOfObjects = new WeakMap<object, ts.Type>();
  readonly #sources: Sources;
  readonly #uses: ValueUses;
  #writing?: Waiting;

  constructor(sources: Sources, uses: ValueUses) {
    this.#sources = sources;
    this.#uses = uses;
  }

  of(given: Typed, depth = 0): Schema {
    const typed = resolved(given);
    const { type, scope } = typed;
    if (depth > DEEPEST) return {};
    if (type.isTypeParameter()) return this.#ofAny(type.getConstraint(), scope, depth);
    const scalar = scalarOf(type) ?? scalarByName(type, this.#sources);
    if (scalar) return scalar;
    return hasOwnName(typed, this.#sources) ? this.#ofNamed(typed) : this.#ofUnnamed(typed, depth);
  }

  /** The members that an object of this type has in JSON. */
  membersOf({ type, scope }: Typed, depth = 0): Member[] {
    const { checker } = this.#sources;
    return checker.getPropertiesOfType(type).flatMap((member) => {
      const memberType = checker.getTypeOfSymbol(member);
      if (!isData(member) || checker.getNonNullableType(memberType).getCallSignatures().length) return [];
      const description = ts.displayPartsToString(member.getDocumentationComment(checker)).replaceAll('\r', '');
      const stated = withFirstPage(member.name, this.of({ type: memberType, scope }, depth + 1), this.#sources);
      const schema = refinedByUse(stated, {
        name: member.name,
        uses: this.#uses.of(member),
        language: () => this.#uses.language,
        schemaOf: (parsed) => this.of({ type: parsed, scope }, depth + 1),
      });
      const mayBeAbsent = memberType.isUnion() && memberType.types.some(({ flags }) => flags & Flags.Undefined);
      const isRequired = !(member.flags & ts.SymbolFlags.Optional) && !mayBeAbsent;
      return { name: member.name, schema: { ...schema, ...(description && { description }) }, isRequired };
    });
  }

  /** For a property whose owner has no type. `texts` are what it is compared with. */
  asUsed(schema: Schema, name: string, texts: readonly string[]): Schema {
    const uses = [...this.#uses.ofAnyNamed(name), ...texts.map((text): Use => ({ kind: 'compared', text }))];
    return refinedByUse(schema, { name, uses, language: () => this.#uses.language, schemaOf: () => ({}) });
  }

  get templateReads(): TemplateReads {
    return this.#uses.templateReads;
  }

  /** What a reference stands for, or else the schema itself. */
  opened(schema: Schema): Schema {
    return this.named.get(nameIn(schema)) ?? schema;
  }

  /** Has an object require the optional properties that the app cannot do without. The backend leaves out the others. */
  asConfiguration(schema: Schema): Schema {
    const object = this.opened(schema);
    const properties = propertiesOf(object) ?? {};
    const type = this.#typesOfObjects.get(properties);
    if (!type) return schema;
    const isNeeded = (name: string): boolean => {
      const member = type.getProperty(name);
      return properties[name]['type'] === 'boolean' || (!!member && this.#uses.isNeeded(member));
    };
    const stated = (object['required'] ?? []) as string[];
    const required = Object.keys(properties).filter((name) => stated.includes(name) || isNeeded(name));
    const configuration = { title: 'Configuration', ...object, required };
    if (object === schema) return configuration;
    this.named.set(nameIn(schema), configuration);
    return schema;
  }

  #ofAny(type: ts.Type | undefined, scope: Scope, depth: number): Schema {
    return type ? this.of({ type, scope }, depth + 1) : {};
  }

  #ofNamed(typed: Typed): Schema {
    const identity = this.#identities.of(typed);
    const known = this.#names.get(identity);
    if (known) return referenceTo(known);
    const [title, nesting] = [titleOf(typed), nestingOf(typed)];
    const symbol = typed.type.aliasSymbol ?? typed.type.symbol;
    const generics = this.#writing?.generics ?? [];
    const isEndless = nesting > DEEPEST_NESTING && generics.includes(symbol);
    if (isEndless || title.length > LONGEST_NAME || this.named.size >= MOST_NAMED) return {};
    const name = this.#reserve(identity, title);
    const exported = exportedTypeOf(typed.type, this.#sources);
    if (exported) this.exported.set(name, exported);
    this.#waiting.push({ name, typed, generics: nesting ? [...generics, symbol] : generics });
    if (!this.#writing) this.#writeWaiting();
    return referenceTo(name);
  }

  #writeWaiting(): void {
    try {
      while ((this.#writing = this.#waiting.shift()))
        this.named.set(this.#writing.name, this.#written(this.#writing.typed, 0));
    } finally {
      this.#writing = undefined;
    }
  }

  /** It gets a name if it turns out to contain itself, or to be long. */
  #ofUnnamed(typed: Typed, depth: number): Schema {
    const { type } = typed;
    const isObject = type.flags & (Flags.Object | Flags.Intersection) && !this.#sources.checker.isArrayLikeType(type);
    if (!isObject) return this.#written(typed, depth);
    const identity = this.#identities.of(typed);
    const nameIt = (): string => this.#names.get(identity) ?? this.#reserve(identity, borrowedTitleOf(type));
    if (this.#unnamed.has(identity)) return this.#unnamed.get(identity) ?? referenceTo(nameIt());
    if (this.named.size >= MOST_NAMED) return {};
    this.#unnamed.set(identity, undefined);
    let schema = this.#written(typed, depth);
    if (this.#names.has(identity) || JSON.stringify(schema).length > LONGEST_UNNAMED) {
      this.named.set(nameIt(), schema);
      schema = referenceTo(nameIt());
    }
    this.#unnamed.set(identity, schema);
    return schema;
  }

  #reserve(identity: string, title: string): string {
    let name = title;
    for (let count = 2; this.named.has(name); count++) name = `${title}${count}`;
    this.#names.set(identity, name);
    this.named.set(name, {});
    return name;
  }

  /** An example has a row for each key by which the app finds one. */
  #ofList(item: ts.Type | undefined, scope: Scope, depth: number): Schema {
    const members = item && item.flags & Flags.Object ? item.getProperties() : [];
    const rows = members.flatMap((member) =>
      textsOf(this.#uses.of(member), 'finds a row').map((text) => ({ [member.name]: text })),
    );
    return { type: 'array', items: this.#ofAny(item, scope, depth), ...(rows.length && { examples: [rows] }) };
  }

  #written({ type, scope }: Typed, depth: number): Schema {
    const { checker } = this.#sources;
    if (type.isUnion()) return this.#union(type, scope, depth);
    const branded = type.isIntersection() ? type.types.map(scalarOf).find(Boolean) : undefined;
    if (branded) return branded;
    if (!(type.flags & (Flags.Object | Flags.Intersection))) return {};
    const [first, second] = (type as ts.TypeReference).typeArguments ?? [];
    if (checker.isArrayLikeType(type) || /^(Readonly)?Set$/.test(type.symbol?.name ?? ''))
      return this.#ofList(type.getNumberIndexType() ?? first, scope, depth);
    if (/^(Readonly)?Map$/.test(type.symbol?.name ?? ''))
      return { type: 'object', additionalProperties: this.#ofAny(second, scope, depth) };
    if (type.isClass() && type.symbol.declarations?.some((each) => this.#sources.isForeign(each))) return {};

    const members = this.#withMembersOfSubtypes({ type, scope }, depth);
    const others = type.getStringIndexType() ?? type.getNumberIndexType();
    if (!members.length && !others) return this.#ofMapped({ type, scope }, depth);
    const required = members.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    const additional = this.#ofAny(others, scope, depth);
    const properties = Object.fromEntries(members.map(({ name, schema }) => [name, schema]));
    this.#typesOfObjects.set(properties, type);
    return {
      type: 'object',
      ...(members.length && { properties }),
      ...(required.length && { required }),
      ...(!isVague(additional) && { additionalProperties: additional }),
    };
  }

  /** An app that casts a record to a subtype reads what only that has. */
  #withMembersOfSubtypes({ type, scope }: Typed, depth: number): Member[] {
    const further = subtypesCastFrom(type, this.#sources).flatMap((each) =>
      this.membersOf({ type: each, scope }, depth),
    );
    const all = [
      ...this.membersOf({ type, scope }, depth),
      ...further.map((member) => ({ ...member, isRequired: false })),
    ];
    return further.length ? all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at) : all;
  }

  /** The compiler leaves a `Partial<T>` or an `Omit<T, 'id'>` of a type parameter as it is. It has some of `T`'s members. */
  #ofMapped({ type, scope }: Typed, depth: number): Schema {
    const [subject] = type.aliasTypeArguments ?? [];
    const given = subject?.isTypeParameter() ? resolved({ type: subject, scope }) : undefined;
    const members = given ? this.membersOf(given, depth) : [];
    const properties = Object.fromEntries(members.map(({ name, schema }) => [name, schema]));
    return members.length ? { type: 'object', properties } : {};
  }

  #union(type: ts.UnionType, scope: Scope, depth: number): Schema {
    const isNullable = type.types.some(({ flags }) => flags & Flags.Null);
    const present = this.#sources.checker.getNonNullableType(type);
    const branches = present !== type && (!present.isUnion() || typeNameOf(present)) ? [present] : type.types;
    const schemas = branches.filter((each) => !isNothing(each)).map((each) => this.#ofAny(each, scope, depth));
    if (!schemas.length || schemas.some(isVague)) return {};
    const choices = withEnumsJoined(schemas);
    const [only] = choices;
    if (!isNullable) return choices.length === 1 ? only : { anyOf: choices };
    if (choices.length > 1 || typeof only['type'] !== 'string' || only['enum'])
      return { anyOf: [...choices, { type: 'null' }] };
    return { ...only, type: [only['type'], 'null'] };
  }
}

/** `'open' | 'closed'` is one list of values, and `true | false` one boolean. */
function withEnumsJoined(schemas: readonly Schema[]): Schema[] {
  const joined = new Map<string, Schema>();
  for (const schema of schemas) {
    const values = schema['enum'] as unknown[] | undefined;
    const key = values ? `${schema['type']}` : JSON.stringify(schema);
    const earlier = (joined.get(key)?.['enum'] ?? []) as unknown[];
    joined.set(key, values ? { ...schema, enum: [...earlier, ...values] } : schema);
  }
  return [...joined.values()];
}

/** No server sends a class's methods, getters or private members. */
function isData({ flags, name, valueDeclaration }: ts.Symbol): boolean {
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  const isHidden = modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || /^(#|__[@#])/.test(name);
  return !isHidden && !(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor));
}
