import ts from 'typescript';
import type { Sources } from '../code/sources';
import { nameOf } from '../code/syntax';
import type { Typed } from '../values/value';
import { scalarOf } from './scalars';
import { resolved, typeArgumentsOf, typeNameOf } from './type-parts';

/** Whether a reader would know it by a name: one of the app's, or a `Partial` of such a one. */
export function hasOwnName({ type, scope }: Typed, sources: Sources): boolean {
  const symbol = type.aliasSymbol ?? type.symbol;
  if (!typeNameOf(type) || (!type.aliasSymbol && sources.checker.isArrayLikeType(type))) return false;
  if (!symbol.declarations?.some((each) => sources.isForeign(each)) || !typeArgumentsOf(type).length) return true;
  const [subject] = typeArgumentsOf(type);
  return /^(Partial|Required)$/.test(symbol.name) && hasOwnName(resolved({ type: subject, scope }), sources);
}

export function titleOf(given: Typed): string {
  const { type, scope } = resolved(given);
  const inner = typeArgumentsOf(type).map((each) => titleOf({ type: each, scope }));
  const name = typeNameOf(type) ?? `${scalarOf(type)?.['type'] ?? ''}`.replace(/^./, (start) => start.toUpperCase());
  if (/^(Readonly)?Array$/.test(name)) return `${inner[0]}List`;
  const title = /^(Partial|Required)$/.test(name)
    ? name + inner[0]
    : [inner.length ? name.replace(/Of$/, '') : name, inner.join('')].filter(Boolean).join('Of');
  return title.replace(/[^\w.-]/g, '_');
}

/** For a type without a name, such as `Json<Ticket>`: that of the type whose properties it has. */
export function borrowedTitleOf(type: ts.Type): string {
  const declaration = type.getProperties()[0]?.declarations?.[0];
  const owner = ts.findAncestor(declaration?.parent, (each) => nameOf(each) !== undefined);
  return ((owner && nameOf(owner)) ?? 'Value').replace(/[^\w.-]/g, '_');
}

/** How deep its type arguments go: 2 for `Page<Ticket[]>`. */
export function nestingOf(given: Typed): number {
  const { type, scope } = resolved(given);
  return Math.max(0, ...typeArgumentsOf(type).map((each) => 1 + nestingOf({ type: each, scope })));
}

/** A type that another file of the workspace can import. */
export interface ExportedType {
  readonly name: string;
  readonly file: string;
}

export function exportedTypeOf(type: ts.Type, sources: Sources): ExportedType | undefined {
  const symbol = type.aliasSymbol ?? type.symbol;
  const declaration = symbol.declarations?.find((each) => sources.isOwn(each) && ts.isSourceFile(each.parent));
  const flags = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
  const isExported = flags & ts.ModifierFlags.Export && !(flags & ts.ModifierFlags.Default);
  return declaration && isExported && !typeArgumentsOf(type).length
    ? { name: symbol.name, file: declaration.getSourceFile().fileName }
    : undefined;
}

export class Identities {
  readonly #ids = new Map<object, number>();

  /** The same for one type however it was reached, and another for a namesake. */
  of(given: Typed): string {
    const { type, scope } = resolved(given);
    const inner = typeArgumentsOf(type).map((each) => this.of({ type: each, scope }));
    if (inner.length) return `${this.#idOf(type.aliasSymbol ?? type.symbol)}<${inner.join()}>`;
    const isSameEverywhere = typeNameOf(type) || scalarOf(type) || !scope.hasTypes;
    return isSameEverywhere ? `${this.#idOf(type)}` : `${this.#idOf(type)}@${this.#idOf(scope)}`;
  }

  #idOf(thing: object): number {
    return this.#ids.get(thing) ?? this.#ids.set(thing, this.#ids.size).size - 1;
  }
}
