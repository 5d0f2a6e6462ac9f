import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import { initializerIn, nameOf, unwrapped } from '../code/syntax';
import { nodesInside } from '../code/templates';
import { type Control, limitFor } from './forms';
import type { AngularCompiler } from './template-values';

const OPTION = /(^|-)(option|radio-button|button-toggle)$/;

export function controlsInTemplate(
  ng: AngularCompiler,
  nodes: readonly object[],
  component: ts.ClassLikeDeclaration,
): Control[] {
  const elements = descendantsOf(nodes).filter((node) => node instanceof ng.TmplAstElement);
  return elements.flatMap((element) => {
    const name = controlNameOf(element);
    const limits = Object.assign({}, ...element.attributes.map((each) => limitFor(each.name, each.value)));
    return name ? { name, choices: offeredBy(element, ng, component), limits } : [];
  });
}

function descendantsOf(nodes: readonly object[]): object[] {
  return nodes.flatMap((node) => [node, ...descendantsOf(nodesInside(node))]);
}

function controlNameOf(element: Compiler.TmplAstElement): string | undefined {
  const binding = ['ngModel', 'formField', 'field'].map((name) => sourceOf(element, name)).find(Boolean);
  return attributeOf(element, 'formControlName') ?? /\.(\w+)$/.exec(binding ?? '')?.[1];
}

function offeredBy(
  control: Compiler.TmplAstElement,
  ng: AngularCompiler,
  component: ts.ClassLikeDeclaration,
): string[] {
  const inside = descendantsOf(control.children);
  const options = inside.filter((node) => node instanceof ng.TmplAstElement).filter(({ name }) => OPTION.test(name));
  const isRadio = attributeOf(control, 'type') === 'radio';
  const written = (isRadio ? [control] : options).flatMap(
    (option) => attributeOf(option, 'value') ?? /^'(.+)'$/.exec(sourceOf(option, 'value') ?? '')?.[1] ?? [],
  );
  const looped = inside.flatMap((node) => {
    if (node instanceof ng.TmplAstForLoopBlock) return node.expression.source ?? [];
    return (node instanceof ng.TmplAstTemplate && sourceOf({ inputs: node.templateAttrs }, 'ngForOf')) || [];
  });
  const listed = [...looped, sourceOf(control, 'options')].flatMap((field) => textsInField(field, component));
  return [...written, ...listed].filter((text) => text && !/^(all|null|undefined)$/i.test(text));
}

/** Of a field such as `sizes = ['S', 'M']`, or `[{ value: 'S', label: 'Small' }]`. */
function textsInField(name: string | undefined, { members }: ts.ClassLikeDeclaration): string[] {
  const field = members.filter(ts.isPropertyDeclaration).find((each) => nameOf(each) === name?.trim());
  const list = field?.initializer && unwrapped(field.initializer);
  return (list && ts.isArrayLiteralExpression(list) ? list.elements : [])
    .map((element) => initializerIn(element, 'value') ?? element)
    .filter(ts.isStringLiteralLike)
    .map(({ text }) => text);
}

function attributeOf({ attributes }: Compiler.TmplAstElement, name: string): string | undefined {
  return attributes.find((attribute) => attribute.name === name)?.value;
}

/** The expression of a binding, as it is written. */
function sourceOf(
  { inputs }: { readonly inputs: readonly (Compiler.TmplAstBoundAttribute | Compiler.TmplAstTextAttribute)[] },
  name: string,
): string | undefined {
  const value = inputs.find((input) => input.name === name)?.value;
  return (value as Compiler.ASTWithSource | undefined)?.source?.trim();
}
