import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import { initializerIn, nameOf, unwrapped } from '../code/syntax';
import { nodesInside } from '../code/templates';
import type { AngularCompiler } from './template-values';

/** The controls of one template by name, each with the texts that it offers. */
type Form = ReadonlyMap<string, readonly string[]>;

const OPTION = /(^|-)(option|radio-button|button-toggle)$/;
const LEAST_SHARED_CONTROLS = 2;

/** The values that the app's forms offer for each property. A form names no type, so it is matched by its controls. */
export class FormChoices {
  readonly #forms: Form[] = [];

  read(ng: AngularCompiler, nodes: readonly object[], component: ts.ClassLikeDeclaration): void {
    const elements = descendantsOf(nodes).filter((node) => node instanceof ng.TmplAstElement);
    const form = new Map<string, string[]>();
    for (const element of elements) {
      const name = controlNameOf(element);
      if (name) form.set(name, [...(form.get(name) ?? []), ...offeredBy(element, ng, component)]);
    }
    if ([...form.values()].some((texts) => texts.length)) this.#forms.push(form);
  }

  /** `owner` is the declaration of the type that has the property. */
  choicesFor(name: string, owner: ts.Node): string[] {
    const forms = this.#forms.filter((form) => form.get(name)?.length);
    const members: readonly ts.Node[] = (forms.length && (owner as ts.InterfaceDeclaration).members) || [];
    const isOfOwner = (form: Form): boolean => {
      const shared = members.filter((member) => form.has(nameOf(member) ?? '')).length;
      return shared >= LEAST_SHARED_CONTROLS && shared * 3 >= Math.min(form.size, members.length) * 2;
    };
    return forms.filter(isOfOwner).flatMap((form) => form.get(name) ?? []);
  }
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
