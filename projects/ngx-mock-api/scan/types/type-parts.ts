import ts from 'typescript';
import type { Typed } from '../values/value';

/** Types that only carry a value to whoever waits for it. */
const CARRIERS =
  /^(Observable|Promise(Like)?|(Writable)?Signal|(Strict)?HttpResponse|HttpEvent|HttpResourceRef|Resource(Ref)?)$/;

export function typeNameOf(type: ts.Type): string | undefined {
  const name = (type.aliasSymbol ?? type.symbol)?.name;
  return name?.startsWith('__') ? undefined : name;
}

export function typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  // A class or an interface has its `this` as one more argument.
  const { typeArguments = [], target } = type as ts.TypeReference;
  return typeArguments.slice(0, target?.typeParameters?.length ?? 0);
}

/** Puts in what a type parameter stands for. */
export function resolved(typed: Typed): Typed {
  const given = typed.type.isTypeParameter() ? typed.scope.typeFor(typed.type) : undefined;
  return given && given.type !== typed.type ? resolved(given) : typed;
}

/** The `Ticket` of an `Observable<HttpResponse<Ticket>>`. */
export function carriedBy(given: Typed): Typed {
  const { type, scope } = resolved(given);
  const present = type.isUnion() && !type.aliasSymbol ? scope.app.sources.checker.getNonNullableType(type) : type;
  const isCarrier = CARRIERS.test(typeNameOf(present) ?? '') || CARRIERS.test(present.symbol?.name ?? '');
  const [inner] = isCarrier ? typeArgumentsOf(present) : [];
  return inner ? carriedBy({ type: inner, scope }) : { type, scope };
}

export function isNothing({ flags }: ts.Type): boolean {
  return !!(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null | ts.TypeFlags.Never));
}

/** The type parameters in a type for which nothing has been given. */
export function openParametersOf(given: Typed, depth = 0): ts.Declaration[] {
  const { type, scope } = resolved(given);
  if (type.flags & ts.TypeFlags.TypeParameter) return type.symbol?.declarations ?? [];
  const isLiteral = !typeNameOf(type) && type.flags & ts.TypeFlags.Object;
  const members = isLiteral ? type.getProperties().map((each) => scope.app.sources.checker.getTypeOfSymbol(each)) : [];
  const inner = [...typeArgumentsOf(type), ...members, ...(type.isUnion() ? type.types : [])];
  return depth > 3 ? [] : inner.flatMap((each) => openParametersOf({ type: each, scope }, depth + 1));
}
