import ts from 'typescript';
import { groupBy, once } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { assignmentTo, callOn, decoratorOf, enclosingFunction, isCallable, nameOf } from '../code/syntax';
import { isReached } from './conditions';
import { enter, instanceOf, resultsIn, scopesByCallers } from './enter';
import { type Instance, isUnknown, type Located, type Scope, unknown, type Value, type Written } from './value';

/** A member of one value. `at` is the expression that reads it. */
export function memberOf(owner: Value, name: string, at: Located): Value[] {
  if (owner === undefined || owner === null) return [undefined];
  if (typeof owner !== 'object') return [unknown(at, name)];
  if (owner.kind === 'unknown') return [unknown(at, name, owner.parameter)];
  if (owner.kind === 'instance') return memberOfInstance(owner, name, at);
  if (ts.isClassLike(owner.node)) return memberOfInstance(instanceOf(owner.node, owner.scope), name, at);
  if (ts.isObjectLiteralExpression(owner.node)) return memberOfLiteral(owner.node, owner.scope, name, at);
  const element = ts.isArrayLiteralExpression(owner.node) ? owner.node.elements[Number(name)] : undefined;
  return element ? [...owner.scope.valuesOf(element)] : [unknown(at, name)];
}

function memberOfLiteral(literal: ts.ObjectLiteralExpression, scope: Scope, name: string, at: Located): Value[] {
  const found: Value[] = [];
  for (const member of [...literal.properties].reverse()) {
    if (ts.isSpreadAssignment(member)) {
      const values = scope.valuesOf(member.expression).flatMap((spread) => memberOf(spread, name, at));
      found.push(...values.filter((value) => value !== undefined));
      if (values.length && values.every((value) => value !== undefined && !isUnknown(value))) return found;
    } else if (nameOf(member) === name) {
      const written = ts.isPropertyAssignment(member) ? member.initializer : member.name;
      const values = isCallable(member) ? valuesOfCallable(member, scope) : scope.valuesOf(written);
      return [...found, ...values, ...writtenLater([member], scope, at)];
    }
  }
  return found.length ? found : [undefined];
}

function memberOfInstance({ node, scope }: Instance, name: string, at: Located): Value[] {
  const { sources } = scope.app;
  const lineage = sources.lineageOf(node);
  const declarations = lineage.flatMap((each) => membersByName(each).get(name) ?? []);
  const callable = declarations.filter(isCallable).find((each) => !ts.isSetAccessor(each));
  if (
    callable &&
    !declarations.some(
      (each) => hasOwnValue(each) && lineage.indexOf(classOf(each)) < lineage.indexOf(classOf(callable)),
    )
  )
    return valuesOfCallable(callable, scope);

  const writes = writesTo(declarations, scope);
  const atFirst = lineage.map((each) => firstValuesIn(each, declarations, writes, scope)).find(({ length }) => length);
  const isInput = declarations.some((each) => decoratorOf(each, /^Input$/));
  const values = [...(atFirst ?? []), ...writtenLater(declarations, scope, at)];
  return isInput || !values.length ? [...values, unknown(at, name)] : values;
}

/** What a member is once one class's constructor has run. */
function firstValuesIn(
  owner: ts.ClassLikeDeclaration,
  declarations: readonly ts.NamedDeclaration[],
  writes: readonly ts.BinaryExpression[],
  scope: Scope,
): Value[] {
  const own = writes.filter((write) => isByConstructor(write) && classOf(write) === owner);
  const reached = own.filter((write) => isReached(write, scope) !== false);
  const values = reached.flatMap((write) => scope.valuesOf(write));
  if (reached.some((write) => isReached(write, scope))) return values;
  const declaration = declarations.filter(hasOwnValue).find((each) => classOf(each) === owner);
  const initial = declaration && (ts.isParameter(declaration) ? declaration : declaration.initializer);
  return [...values, ...(initial ? scope.valuesOf(initial) : [])];
}

/** What is assigned to it as the app runs, and, since that may not be all, an unknown value. */
function writtenLater(declarations: readonly ts.NamedDeclaration[], scope: Scope, at: Located): Value[] {
  const lineage = scope.self ? scope.app.sources.lineageOf(scope.self.node) : [];
  const writes = writesTo(declarations, scope).filter(
    (write) => !isByConstructor(write) && (!isToThis(write) || lineage.includes(classOf(write))),
  );
  const values = writes.flatMap((write) => valuesByCallers(write, scope.root));
  return writes.length ? [unknown(at, nameOf(declarations[0])), ...values] : [];
}

/** What a signal holds at first and is set to, and an unknown value for all else that may change it. */
export function valuesOfSignal({ node, scope }: Located<ts.CallExpression>, at: Located, name: string): Value[] {
  const uses = scope.app.sources.usesOf(node.parent as ts.NamedDeclaration);
  const given = uses.flatMap((use) => callOn(use, /^(set|next)$/)?.arguments[0] ?? []);
  const later = given.flatMap((value) => valuesByCallers(value, scope.root));
  return [unknown(at, name), ...node.arguments.slice(0, 1).flatMap((first) => scope.valuesOf(first)), ...later];
}

/** What is written as the app runs. It is worked out once, and a write that depends on itself adds nothing. */
function valuesByCallers(written: ts.Node, root: Scope): Value[] {
  const { laterValues } = root.app;
  const known = laterValues.get(written);
  if (known) return known;
  laterValues.set(written, []);
  const values = scopesByCallers(written, root).flatMap((scope) => scope.valuesOf(written));
  laterValues.set(written, values);
  return values;
}

function valuesOfCallable(node: ts.Node, scope: Scope): Value[] {
  if (isCallable(node) && ts.isGetAccessor(node)) return scope.isTooDeep ? [] : resultsIn(node, enter({ node, scope }));
  return [{ kind: 'written', node, scope } satisfies Written];
}

function writesTo(declarations: readonly ts.NamedDeclaration[], { app }: Scope): ts.BinaryExpression[] {
  return declarations.flatMap((each) => writesOf(each, app.sources));
}

const writesOf = once((declaration: ts.NamedDeclaration, sources: Sources): ts.BinaryExpression[] =>
  sources
    .usesOf(declaration)
    .filter(ts.isPropertyAccessExpression)
    .flatMap((use) => assignmentTo(use) ?? []),
);

const membersByName = once(({ members }: ts.ClassLikeDeclaration) => {
  const parameters = members.filter(ts.isConstructorDeclaration).flatMap((each) => each.parameters);
  const properties = parameters.filter((each) => ts.isParameterPropertyDeclaration(each, each.parent));
  return groupBy<string | undefined, ts.NamedDeclaration>([...members, ...properties], nameOf);
});

function hasOwnValue(node: ts.Node): node is ts.ParameterDeclaration | ts.PropertyDeclaration {
  return ts.isParameter(node) || (ts.isPropertyDeclaration(node) && !!node.initializer);
}

function isByConstructor(write: ts.BinaryExpression): boolean {
  const callable = enclosingFunction(write);
  return isToThis(write) && !!callable && ts.isConstructorDeclaration(callable);
}

function isToThis({ left }: ts.BinaryExpression): boolean {
  return ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
}

function classOf(node: ts.Node): ts.ClassLikeDeclaration {
  return ts.findAncestor(node, ts.isClassLike) as ts.ClassLikeDeclaration;
}
