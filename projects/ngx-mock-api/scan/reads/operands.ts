import ts from 'typescript';
import type { Reads } from '../uses/reads';

const ARITHMETIC = /^([-*/%]=?|[<>]=?)$/;

/** Takes note of what an operator or a `switch` says of a value. */
export function noteOperand(node: ts.Node, reads: Reads): void {
  const { parent } = node;
  if (ts.isSwitchStatement(parent))
    for (const clause of parent.caseBlock.clauses.filter(ts.isCaseClause)) noteComparison(clause.expression, reads);
  if (!ts.isBinaryExpression(parent)) return;
  const operator = parent.operatorToken.getText();
  const other = parent.left === node ? parent.right : parent.left;
  // Dates are put in order too.
  const isCounted = ARITHMETIC.test(operator) && (!/[<>]/.test(operator) || ts.isNumericLiteral(other));
  if (isCounted) reads.takeFor('number');
  else if (/^[!=]==?$/.test(operator)) noteComparison(other, reads);
}

function noteComparison(other: ts.Node, reads: Reads): void {
  if (ts.isStringLiteralLike(other) && other.text) reads.texts.add(other.text);
  else if (ts.isNumericLiteral(other)) reads.takeFor('number');
  else if ([ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword].includes(other.kind)) reads.takeFor('boolean');
}
