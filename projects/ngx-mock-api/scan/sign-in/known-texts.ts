import ts from 'typescript';
import { settled } from '../calls/urls';
import { ownScopeOf } from '../values/enter';
import { isText, isWritten, PLACEHOLDER, type Scope } from '../values/value';

/** The texts that an expression is known to be, or that a list has. */
export function knownTextsOf(node: ts.Node, root: Scope, scope = ownScopeOf(node, root), depth = 0): string[] {
  return scope.valuesOf(ts.isSpreadElement(node) ? node.expression : node).flatMap((value) => {
    if (isText(value)) return settled(value, root.app.holes).filter((text) => text && text.search(PLACEHOLDER) < 0);
    const items = isWritten(value) && ts.isArrayLiteralExpression(value.node) && depth < 3 ? value.node.elements : [];
    return items.flatMap((item) => knownTextsOf(item, root, isWritten(value) ? value.scope : scope, depth + 1));
  });
}

export function nodesOf(file: ts.SourceFile): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return nodes;
}
