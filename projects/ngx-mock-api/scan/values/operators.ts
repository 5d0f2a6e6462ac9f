import ts from 'typescript';
import { truthOf } from './conditions';
import { joined, textsOf } from './texts';
import { isText, isUnknown, PLACEHOLDER, type Scope, unknown, type Value } from './value';

const { SyntaxKind: Kind } = ts;

const COMPARISONS = new Map<ts.SyntaxKind, (a: Value, b: Value) => boolean>([
  [Kind.EqualsEqualsEqualsToken, (a, b) => a === b],
  [Kind.ExclamationEqualsEqualsToken, (a, b) => a !== b],
  [Kind.EqualsEqualsToken, (a, b) => (a ?? null) === (b ?? null)],
  [Kind.ExclamationEqualsToken, (a, b) => (a ?? null) !== (b ?? null)],
  [Kind.LessThanToken, (a, b) => Number(a) < Number(b)],
  [Kind.LessThanEqualsToken, (a, b) => Number(a) <= Number(b)],
  [Kind.GreaterThanToken, (a, b) => Number(a) > Number(b)],
  [Kind.GreaterThanEqualsToken, (a, b) => Number(a) >= Number(b)],
]);

export function valuesOfBinary(node: ts.BinaryExpression, scope: Scope): Value[] {
  const left = (): readonly Value[] => scope.valuesOf(node.left);
  const right = (): readonly Value[] => scope.valuesOf(node.right);
  switch (node.operatorToken.kind) {
    case Kind.EqualsToken:
    case Kind.CommaToken:
      return [...right()];
    case Kind.PlusToken:
    case Kind.PlusEqualsToken:
      if (![...left(), ...right()].some(isText) && isNumber(node, scope)) return [unknown({ node, scope })];
      return joined([textsOf(node.left, scope), textsOf(node.right, scope)]);
    case Kind.BarBarToken:
    case Kind.BarBarEqualsToken:
      return truthOf(left()) ? [...left()] : [...left().filter(Boolean), ...right()];
    case Kind.AmpersandAmpersandToken: {
      const truth = truthOf(left());
      if (truth === false || truthOf(right()) === false) return [false];
      return truth ? [...right()] : [undefined, ...right()];
    }
    case Kind.QuestionQuestionToken:
    case Kind.QuestionQuestionEqualsToken:
      return left().flatMap((value) => (isUnknown(value) ? [value, ...right()] : [value ?? right()].flat()));
  }
  const compare = COMPARISONS.get(node.operatorToken.kind);
  const isNullTest = right().every((value) => value === null || value === undefined);
  const isKnown = (value: Value): boolean => isCertain(value) || (isNullTest && isUnknown(value) && !!value.isGiven);
  if (!compare || ![...left(), ...right()].every(isKnown)) return [unknown({ node, scope })];
  return left().flatMap((a) => right().map((b) => compare(a, b)));
}

export function valuesOfUnary(node: ts.PrefixUnaryExpression | ts.TypeOfExpression, scope: Scope): Value[] {
  if (ts.isTypeOfExpression(node))
    return scope.valuesOf(node.expression).map((value) => (isUnknown(value) ? value : typeof value));
  const values = scope.valuesOf(node.operand);
  if (node.operator !== Kind.ExclamationToken)
    return values.map((value) => (typeof value === 'number' && node.operator === Kind.MinusToken ? -value : value));
  const truth = truthOf(values);
  return [truth === undefined ? unknown({ node, scope }) : !truth];
}

function isCertain(value: Value): boolean {
  return isText(value) ? value.search(PLACEHOLDER) < 0 : !isUnknown(value);
}

function isNumber(node: ts.Node, { app }: Scope): boolean {
  return !!(app.sources.checker.getTypeAtLocation(node).flags & ts.TypeFlags.NumberLike);
}
