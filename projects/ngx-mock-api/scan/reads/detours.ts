// Ways on for a value that no declaration shows.
import ts from 'typescript';
import type { Sources } from '../code/sources';
import { assignmentTo, type Invocation, nameOf, unwrapped } from '../code/syntax';

/** The controls of a form group, by the literal that it is made from. A password is never answered. */
export function controlNamesOf(form: ts.Node, sources: Sources): string[] {
  const declaration = sources.declarationOf(form);
  if (!declaration || !sources.isOwn(declaration)) return [];
  const values = [
    ...(ts.hasOnlyExpressionInitializer(declaration) ? [declaration.initializer] : []),
    ...sources.usesOf(declaration).map((use) => assignmentTo(use)?.right),
  ];
  return values
    .map((value) => value && unwrapped(value))
    .flatMap((value) => (value && ts.isCallOrNewExpression(value) && value.arguments?.[0]) || [])
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.flatMap((control) => nameOf(control) ?? []))
    .filter((name) => !/password/i.test(name));
}

/** For `dialog.open(Editor, { data })`: where `Editor` has that data injected. */
export function dialogDataOf(call: Invocation, sources: Sources): ts.NamedDeclaration | undefined {
  const [first] = nameOf(call.expression) === 'open' ? (call.arguments ?? []) : [];
  const component = first && sources.declarationOf(first);
  if (!component || !ts.isClassLike(component)) return undefined;
  return component.members
    .flatMap<ts.NamedDeclaration>((member) => (ts.isConstructorDeclaration(member) ? member.parameters : member))
    .find((each) => !ts.isMethodDeclaration(each) && each.getText().includes('DIALOG_DATA'));
}

/** For `localStorage.setItem(key, …)`: the calls that get that item. */
export function readingsOfStored(call: Invocation, sources: Sources): ts.CallExpression[] {
  const keyOf = ({ expression, arguments: given }: Invocation, method: string): string | undefined =>
    nameOf(expression) === method && given?.length ? nameOf(given[0]) : undefined;
  const key = keyOf(call, 'setItem');
  return key === undefined ? [] : sources.calls.filter((other) => keyOf(other, 'getItem') === key);
}
