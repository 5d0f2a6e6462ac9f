import { COUNTED_FROM_ZERO, follows, meaningOf, PAGING_PARAMETERS } from 'ngx-mock-api/internal/conventions';
import ts from 'typescript';
import type { Sources } from '../code/sources';
import { nameOf } from '../code/syntax';
import type { Schema } from './schema';

/** A `pageIndex` starts at 0, unless the app mostly starts it at 1. */
export function withFirstPage(name: string, schema: Schema, sources: Sources): Schema {
  if (meaningOf(PAGING_PARAMETERS, name) !== 'page' || !follows(COUNTED_FROM_ZERO, name)) return schema;
  const starts = sources.named(name.replace(/.*\./, '')).flatMap(({ parent }) => {
    const given = ts.hasOnlyExpressionInitializer(parent) ? parent.initializer : undefined;
    const isSignal = given && ts.isCallExpression(given) && nameOf(given.expression) === 'signal';
    const value = isSignal ? given.arguments[0] : given;
    return value && ts.isNumericLiteral(value) ? Number(value.text) : [];
  });
  const countOf = (first: number): number => starts.filter((start) => start === first).length;
  return countOf(1) > 2 * countOf(0) ? { ...schema, type: 'number', minimum: 1 } : schema;
}
