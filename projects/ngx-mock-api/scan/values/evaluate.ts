/*
 * Works out what an expression may be, without running it. It follows names, members, calls and injection through the
 * app's own code. What it cannot follow is an unknown value, and in a text a hole.
 */
import ts from 'typescript';
import type { Sources } from '../code/sources';
import { decoratorOf, isCallable, isWrapping, nameOf, unwrapped } from '../code/syntax';
import { Budget } from './budget';
import { truthOf } from './conditions';
import { instanceOf } from './enter';
import { valuesOfCall, valuesOfNew } from './invocations';
import { memberOf } from './members';
import { valuesOfBinary, valuesOfUnary } from './operators';
import { valuesOfPage } from './page';
import { joined, textsOf } from './texts';
import { type App, Holes, isText, isUnknown, Scope, unknown, type Value } from './value';
import { firstValuesOf, isVariable, valuesOfName } from './variables';

const KEYWORDS = new Map<ts.SyntaxKind, Value>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

export function rootScope(sources: Sources, { defines, baseHref }: Pick<App, 'defines' | 'baseHref'>): Scope {
  const [holes, budget] = [new Holes(), new Budget()];
  return new Scope({
    sources,
    defines,
    baseHref,
    evaluate,
    holes,
    budget,
    injected: new Map(),
    laterValues: new Map(),
  });
}

function evaluate(node: ts.Node, scope: Scope): Value[] {
  if (isWrapping(node)) return [...scope.valuesOf(node.expression)];
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isNumericLiteral(node)) return [Number(node.text)];
  if (KEYWORDS.has(node.kind)) return [KEYWORDS.get(node.kind)];
  if (node.kind === ts.SyntaxKind.ThisKeyword) return [scope.self ?? unknown({ node, scope })];
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap(({ expression, literal }) => [textsOf(expression, scope), [literal.text]]);
    return joined([[node.head.text], ...spans]);
  }
  if (ts.isBinaryExpression(node)) return valuesOfBinary(node, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isTypeOfExpression(node)) return valuesOfUnary(node, scope);
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(scope.valuesOf(node.condition));
    const branches = truth === undefined ? [node.whenTrue, node.whenFalse] : [truth ? node.whenTrue : node.whenFalse];
    return branches.flatMap((branch) => scope.valuesOf(branch));
  }
  if (ts.isIdentifier(node)) return valuesOfName({ node, scope }, scope.app.sources.declarationOf(node));
  if (isVariable(node)) return firstValuesOf(node, scope);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return valuesOfAccess(node, scope);
  if (ts.isCallExpression(node)) return valuesOfCall(node, scope);
  if (ts.isNewExpression(node)) return valuesOfNew(node, scope);
  const isWritten = [
    isCallable,
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isRegularExpressionLiteral,
  ];
  return [isWritten.some((test) => test(node)) ? { kind: 'written', node, scope } : unknown({ node, scope })];
}

function valuesOfAccess(node: ts.PropertyAccessExpression | ts.ElementAccessExpression, scope: Scope): Value[] {
  const { sources } = scope.app;
  const at = { node, scope };
  const ofPage = valuesOfPage(node, scope);
  if (ofPage) return ofPage;
  const owners = scope.valuesOf(node.expression);
  if (owners.every(isText) && nameOf(node) === 'href') return [...owners];

  const declaration = owners.every(isUnknown) ? sources.declarationOf(node) : undefined;
  if (declaration && ts.isEnumMember(declaration))
    return [sources.checker.getConstantValue(declaration) ?? unknown(at, nameOf(node))];
  // A member of a namespace, or of a module that is imported whole.
  if (declaration && (ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)))
    return valuesOfName(at, declaration);
  // However a service got here, it is the one that injection made.
  const home = declaration && ts.findAncestor(declaration, ts.isClassLike);
  const isService = home && sources.isOwn(home) && (decoratorOf(home, /^Injectable$/) || isSuper(node.expression));
  const names = ts.isPropertyAccessExpression(node) ? [node.name.text] : scope.valuesOf(node.argumentExpression);
  return (isService ? [instanceOf(home, scope)] : owners).flatMap((owner) =>
    names.flatMap((name) =>
      typeof name === 'object' ? unknown(at, nameOf(node.expression)) : memberOf(owner, `${name}`, at),
    ),
  );
}

function isSuper(node: ts.Node): boolean {
  return unwrapped(node).kind === ts.SyntaxKind.SuperKeyword;
}
