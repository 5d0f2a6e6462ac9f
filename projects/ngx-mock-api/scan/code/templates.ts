import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { readText } from '../../workspace/read-text';
import { once } from './look-ups';
import type { Sources } from './sources';
import { decoratorOf, initializerIn } from './syntax';

export interface Template {
  readonly component: ts.ClassLikeDeclaration;
  readonly text: string;
}

/** The properties in which a node of any version of Angular has further nodes. */
const NESTED = ['children', 'branches', 'groups', 'cases', 'empty', 'placeholder', 'loading', 'error'];

export function nodesInside(node: object): object[] {
  return NESTED.flatMap((name) => (node as Record<string, object[] | object | null>)[name] ?? []);
}

export const templatesOf = once((sources: Sources): Template[] =>
  sources.classes.flatMap((component) => {
    const text = templateOf(component);
    return text ? { component, text } : [];
  }),
);

function templateOf(component: ts.ClassLikeDeclaration): string | undefined {
  const settings = decoratorOf(component, /^Component$/)?.arguments[0];
  const [inline, url] = ['template', 'templateUrl'].map((name) => initializerIn(settings, name));
  if (inline) return ts.isStringLiteralLike(inline) ? inline.text : inline.getText();
  if (!url || !ts.isStringLiteralLike(url)) return undefined;
  return readText(resolve(dirname(component.getSourceFile().fileName), url.text));
}
