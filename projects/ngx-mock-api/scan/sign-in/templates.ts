import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { readText } from '../../workspace/read-text';
import { decoratorOf, initializerIn } from '../code/syntax';

/** The text of each component's template. */
export function templatesAmong(nodes: readonly ts.Node[]): string[] {
  return nodes.filter(ts.isClassDeclaration).flatMap((component) => {
    const settings = decoratorOf(component, /^Component$/)?.arguments[0];
    const [inline, url] = ['template', 'templateUrl'].map((name) => initializerIn(settings, name));
    if (inline) return ts.isStringLiteralLike(inline) ? inline.text : inline.getText();
    const path = url && ts.isStringLiteralLike(url) && resolve(dirname(component.getSourceFile().fileName), url.text);
    return (path && readText(path)) || [];
  });
}
