import ts from 'typescript';
import { isUnknown, type Scope, type Value } from './value';

/** `undefined` where it may go either way. */
export function truthOf(values: readonly Value[]): boolean | undefined {
  if (!values.length || values.some(isUnknown)) return undefined;
  if (values.every(Boolean)) return true;
  return values.some(Boolean) ? undefined : false;
}

/** Whether a run of the code around a node gets to it, by the conditions on the way. `undefined` if it may. */
export function isReached(node: ts.Node, scope: Scope, from?: ts.Node): boolean | undefined {
  let isSure = true;
  for (let inner = node; inner.parent && inner !== from; inner = inner.parent) {
    const { parent } = inner;
    if (!from && ts.isFunctionLike(parent)) break;
    if (ts.isFunctionLike(parent) || ts.isIterationStatement(parent, false) || ts.isCaseOrDefaultClause(parent))
      isSure = false;
    for (const [condition, wanted] of conditionsFor(inner, from === undefined)) {
      const truth = truthOf(scope.valuesOf(condition));
      if (truth === !wanted) return false;
      if (truth === undefined) isSure = false;
    }
  }
  return isSure || undefined;
}

/** What has to hold for its parent to run a node. */
function conditionsFor(node: ts.Node, heedsReturns: boolean): [condition: ts.Node, wanted: boolean][] {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [[parent.expression, node === parent.thenStatement]];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [[parent.condition, node === parent.whenTrue]];
  if (!ts.isBlock(parent) || !heedsReturns) return [];
  const earlier = parent.statements.filter((each) => each.end <= node.pos).filter(ts.isIfStatement);
  return earlier.filter(({ thenStatement }) => returns(thenStatement)).map(({ expression }) => [expression, false]);
}

function returns(statement: ts.Statement | undefined): boolean {
  return (
    !!statement && (ts.isBlock(statement) ? returns(statement.statements.at(-1)) : ts.isReturnStatement(statement))
  );
}
