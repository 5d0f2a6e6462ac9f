import ts from 'typescript';

export type Callable = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
export type Invocation = ts.CallExpression | ts.NewExpression;

export function isCallable(node: ts.Node): node is Callable {
  return ts.isFunctionLike(node) && 'body' in node && !!node.body;
}

type Wrapping = ts.Expression & { readonly expression: ts.Expression };

/** Whether it leaves the value inside it as it is. */
export function isWrapping(node: ts.Node): node is Wrapping {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

export function unwrapped(node: ts.Node): ts.Node {
  return isWrapping(node) ? unwrapped(node.expression) : node;
}

/** The name by which an expression refers to something, or by which something is declared. */
export function nameOf(given: ts.Node): string | undefined {
  const node = unwrapped(given);
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
  const { name } = node as ts.NamedDeclaration;
  return name && nameOf(name);
}

/** What a method is called on. */
export function receiverOf({ expression }: Invocation): ts.Expression | undefined {
  const callee = unwrapped(expression);
  return ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee.expression : undefined;
}

/** The call of which this is the function, or with `method` the call of that method on it. */
export function callOn(node: ts.Node, method?: RegExp): ts.CallExpression | undefined {
  const { parent } = node;
  if (!method) return ts.isCallExpression(parent) && parent.expression === node ? parent : undefined;
  const isIt = ts.isPropertyAccessExpression(parent) && parent.expression === node && method.test(parent.name.text);
  return isIt ? callOn(parent) : undefined;
}

/** The assignment of which this is the left side. */
export function assignmentTo(node: ts.Node): ts.BinaryExpression | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return undefined;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? parent : undefined;
}

export function enclosingFunction(node: ts.Node): Callable | undefined {
  return ts.findAncestor(node.parent, isCallable);
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => each === outer);
}

/** What a function may give. */
export function resultsOf({ body }: Callable): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  return results;
}

export function decoratorOf(node: ts.Node, name: RegExp): ts.CallExpression | undefined {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  const calls = decorators.map(({ expression }) => expression).filter(ts.isCallExpression);
  return calls.find((call) => name.test(nameOf(call.expression) ?? ''));
}

/** The value that an object literal itself gives a member. */
export function initializerIn(literal: ts.Node | undefined, name: string): ts.Expression | undefined {
  const members = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const member = members.find((each) => nameOf(each) === name);
  if (member && ts.isShorthandPropertyAssignment(member)) return member.name;
  return member && ts.isPropertyAssignment(member) ? member.initializer : undefined;
}

/** A short quotation for a message. */
export function quoted(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** `a || b` or `a ?? b`. */
export function isFallback(node: ts.Node): node is ts.BinaryExpression {
  const kinds = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken];
  return ts.isBinaryExpression(node) && kinds.includes(node.operatorToken.kind);
}
