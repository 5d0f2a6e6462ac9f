import ts from 'typescript';
import { addTo, once } from '../code/look-ups';
import type { Sources } from '../code/sources';

/** The types that extend a type, and that the app casts a value of that type to: `shape as Circle`. */
export function subtypesCastFrom(type: ts.Type, sources: Sources): readonly ts.Type[] {
  return castsIn(sources).get(type) ?? [];
}

const castsIn = once(({ checker, assertions }: Sources): Map<ts.Type, ts.Type[]> => {
  const casts = new Map<ts.Type, ts.Type[]>();
  for (const { type: written, expression } of assertions) {
    const target =
      ts.isTypeReferenceNode(written) && !ts.isConstTypeReference(written) && checker.getTypeFromTypeNode(written);
    const bases = (target && target.getBaseTypes()) || [];
    const source = bases.length ? checker.getTypeAtLocation(expression).getNonNullableType() : undefined;
    if (target && source && bases.includes(source) && !casts.get(source)?.includes(target))
      addTo(casts, source, target);
  }
  return casts;
});
