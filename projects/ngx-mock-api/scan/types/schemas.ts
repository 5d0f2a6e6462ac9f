import ts from 'typescript';
import type { Sources } from '../code/sources';
import type { Scope, Typed } from '../values/value';
import { isVague, REFERENCE_START, type Schema } from './schema';
import { isNothing, resolved, typeArgumentsOf, typeNameOf } from './type-parts';

const { TypeFlags: Flags } = ts;

/** What these are once they have been through JSON. */
const BY_NAME: readonly [RegExp, Schema][] = [
  [/^(Date|Dayjs|Moment|DateTime)$/, { type: 'string', format: 'date-time' }],
  [/^(Blob|File|ArrayBuffer|Uint8Array)$/, { type: 'string', format: 'binary' }],
  [/^(String|URL)$/, { type: 'string' }],
  [/^Number$/, { type: 'number' }],
  [/^Boolean$/, { type: 'boolean' }],
  [/^Object$/, {}],
];

/** Types without a name are written out, and a type can make new ones of itself for ever. */
const DEEPEST = 8;
const LONGEST_NAME = 120;

/** Turns the app's types into JSON Schemas. Those with a name are written once, and referred to. */
export class Schemas {
  readonly named = new Map<string, Schema>();
  readonly #names = new Map<string, string>();
  readonly #ids = new Map<object, number>();
  readonly #sources: Sources;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  of(given: Typed, depth = 0): Schema {
    const typed = resolved(given);
    const { type, scope } = typed;
    if (depth > DEEPEST) return {};
    if (type.isTypeParameter()) return this.#ofAny(type.getConstraint(), scope, depth);
    const scalar = scalarOf(type) ?? this.#byName(type);
    if (scalar) return scalar;
    const name = this.#hasOwnName(typed) ? this.#titleOf(typed) : undefined;
    if (name === undefined) return this.#written(typed, depth);
    return name.length > LONGEST_NAME ? {} : this.#referenceTo(typed, name);
  }

  /** The members that an object of this type has in JSON. */
  membersOf({ type, scope }: Typed, depth = 0): { name: string; schema: Schema; isRequired: boolean }[] {
    const { checker } = this.#sources;
    return checker.getPropertiesOfType(type).flatMap((member) => {
      const memberType = checker.getTypeOfSymbol(member);
      if (!isData(member) || checker.getNonNullableType(memberType).getCallSignatures().length) return [];
      const description = ts.displayPartsToString(member.getDocumentationComment(checker)).replaceAll('\r', '');
      const schema = { ...this.of({ type: memberType, scope }, depth + 1), ...(description && { description }) };
      const mayBeAbsent = memberType.isUnion() && memberType.types.some(({ flags }) => flags & Flags.Undefined);
      return { name: member.name, schema, isRequired: !(member.flags & ts.SymbolFlags.Optional) && !mayBeAbsent };
    });
  }

  #ofAny(type: ts.Type | undefined, scope: Scope, depth: number): Schema {
    return type ? this.of({ type, scope }, depth + 1) : {};
  }

  #byName(type: ts.Type): Schema | undefined {
    const { symbol } = type;
    if (!symbol?.declarations?.some((each) => this.#sources.isForeign(each))) return undefined;
    return BY_NAME.find(([name]) => name.test(symbol.name))?.[1];
  }

  #referenceTo(typed: Typed, title: string): Schema {
    const identity = this.#identityOf(typed);
    let name = this.#names.get(identity);
    if (name === undefined) {
      name = title;
      for (let count = 2; this.named.has(name); count++) name = `${title}${count}`;
      this.#names.set(identity, name);
      // Taken first, since its members may refer to it.
      this.named.set(name, {});
      this.named.set(name, this.#written(typed, 0));
    }
    return { $ref: REFERENCE_START + name };
  }

  #written({ type, scope }: Typed, depth: number): Schema {
    const { checker } = this.#sources;
    if (type.isUnion()) return this.#union(type, scope, depth);
    const branded = type.isIntersection() ? type.types.map(scalarOf).find(Boolean) : undefined;
    if (branded) return branded;
    if (!(type.flags & (Flags.Object | Flags.Intersection))) return {};
    const [first, second] = (type as ts.TypeReference).typeArguments ?? [];
    if (checker.isArrayLikeType(type) || /^(Readonly)?Set$/.test(type.symbol?.name ?? ''))
      return { type: 'array', items: this.#ofAny(type.getNumberIndexType() ?? first, scope, depth) };
    if (/^(Readonly)?Map$/.test(type.symbol?.name ?? ''))
      return { type: 'object', additionalProperties: this.#ofAny(second, scope, depth) };
    if (type.isClass() && type.symbol.declarations?.some((each) => this.#sources.isForeign(each))) return {};

    const members = this.membersOf({ type, scope }, depth);
    const others = type.getStringIndexType() ?? type.getNumberIndexType();
    if (!members.length && !others) return this.#ofMapped({ type, scope }, depth);
    const required = members.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    const additional = this.#ofAny(others, scope, depth);
    return {
      type: 'object',
      ...(members.length && { properties: Object.fromEntries(members.map(({ name, schema }) => [name, schema])) }),
      ...(required.length && { required }),
      ...(!isVague(additional) && { additionalProperties: additional }),
    };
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

  /** Whether a reader would know it by a name: one of the app's, or a `Partial` of such a one. */
  #hasOwnName({ type, scope }: Typed): boolean {
    const symbol = type.aliasSymbol ?? type.symbol;
    if (!typeNameOf(type) || (!type.aliasSymbol && this.#sources.checker.isArrayLikeType(type))) return false;
    if (!symbol.declarations?.some((each) => this.#sources.isForeign(each)) || !typeArgumentsOf(type).length)
      return true;
    const [subject] = typeArgumentsOf(type);
    return /^(Partial|Required)$/.test(symbol.name) && this.#hasOwnName(resolved({ type: subject, scope }));
  }

  #titleOf(given: Typed): string {
    const { type, scope } = resolved(given);
    const inner = typeArgumentsOf(type).map((each) => this.#titleOf({ type: each, scope }));
    const name = typeNameOf(type) ?? `${scalarOf(type)?.['type'] ?? ''}`.replace(/^./, (start) => start.toUpperCase());
    if (/^(Readonly)?Array$/.test(name)) return `${inner[0]}List`;
    const title = /^(Partial|Required)$/.test(name)
      ? name + inner[0]
      : [inner.length ? name.replace(/Of$/, '') : name, inner.join('')].filter(Boolean).join('Of');
    return title.replace(/[^\w.-]/g, '_');
  }

  /** The same for one type however it was reached, and another for a namesake. */
  #identityOf(given: Typed): string {
    const { type, scope } = resolved(given);
    const idOf = (thing: object): number => this.#ids.get(thing) ?? this.#ids.set(thing, this.#ids.size).size - 1;
    const inner = typeArgumentsOf(type).map((each) => this.#identityOf({ type: each, scope }));
    if (inner.length) return `${idOf(type.aliasSymbol ?? type.symbol)}<${inner.join()}>`;
    return typeNameOf(type) || scalarOf(type) ? `${idOf(type)}` : `${idOf(type)}@${idOf(scope)}`;
  }
}

function scalarOf(type: ts.Type): Schema | undefined {
  if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
  if (type.isNumberLiteral()) return { type: 'number', enum: [type.value] };
  if (type.flags & Flags.StringLike) return { type: 'string' };
  if (type.flags & Flags.Number) return { type: 'number' };
  if (type.flags & Flags.BigIntLike) return { type: 'integer' };
  if (type.flags & Flags.BooleanLike) return { type: 'boolean' };
  return type.flags & Flags.Null ? { type: 'null' } : undefined;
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
