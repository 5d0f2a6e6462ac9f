import ts from 'typescript';
import { groupBy, once } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { decoratorOf, initializerIn, isCallable, nameOf, unwrapped } from '../code/syntax';
import { enter, instanceOf, resultsIn, scopesByCallers } from './enter';
import { isWritten, type Scope, unknown, type Value } from './value';

/** What Angular injects for a token: what the app provides, or else the token's own factory or the class itself. */
export function injected(token: ts.Node, scope: Scope, isOptional = false): Value[] {
  const { sources } = scope.app;
  const declaration = sources.declarationOf(ts.isExpressionWithTypeArguments(token) ? token.expression : token);
  const provided = providersOf(token, scope).flatMap((provider) =>
    scopesByCallers(provider, scope.root).flatMap((each) => providedBy(provider, each)),
  );
  if (provided.length) return provided;
  if (declaration && ts.isClassLike(declaration) && sources.isOwn(declaration)) {
    const typed = ts.isExpressionWithTypeArguments(token) ? { node: token, scope } : undefined;
    return [instanceOf(declaration, scope, typed)];
  }
  const creation = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const factory = creation && ts.isNewExpression(creation) && initializerIn(creation.arguments?.[1], 'factory');
  if (factory) return madeBy(factory, undefined, scope.root);
  return [isOptional ? undefined : unknown({ node: token, scope }, nameOf(token))];
}

/** What a constructor's parameter gets by injection, or `undefined` for any other parameter. */
export function injectedInto(parameter: ts.ParameterDeclaration, scope: Scope): Value[] | undefined {
  if (!ts.isConstructorDeclaration(parameter.parent)) return undefined;
  const { type } = parameter;
  const token =
    decoratorOf(parameter, /^Inject$/)?.arguments[0] ?? (type && ts.isTypeReferenceNode(type) && type.typeName);
  return token ? injected(token, scope, !!decoratorOf(parameter, /^Optional$/)) : undefined;
}

function providersOf(token: ts.Node, { app: { sources } }: Scope): ts.ObjectLiteralExpression[] {
  return providersByToken(sources).get(identityOf(token, sources)) ?? [];
}

const providersByToken = once((sources: Sources) => {
  const settings = sources
    .named('provide')
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAssignment);
  const groups = groupBy(settings, ({ initializer }) => identityOf(unwrapped(initializer), sources));
  return new Map([...groups].map(([token, group]) => [token, group.map(({ parent }) => parent)]));
});

function identityOf(token: ts.Node, sources: Sources): unknown {
  return ts.isStringLiteralLike(token) ? token.text : (sources.declarationOf(token) ?? token);
}

function providedBy(provider: ts.ObjectLiteralExpression, scope: Scope): readonly Value[] {
  const [value, factory, existing, implementation] = ['useValue', 'useFactory', 'useExisting', 'useClass'].map((name) =>
    initializerIn(provider, name),
  );
  if (value) return scope.valuesOf(value);
  if (factory) return madeBy(factory, initializerIn(provider, 'deps'), scope);
  const made = existing ?? implementation;
  const declaration = made && scope.app.sources.declarationOf(made);
  return declaration && ts.isClassLike(declaration) ? [instanceOf(declaration, scope)] : [];
}

function madeBy(factory: ts.Node, deps: ts.Node | undefined, scope: Scope): Value[] {
  return scope.valuesOf(factory).flatMap((value) => {
    if (!isWritten(value) || !isCallable(value.node) || scope.isTooDeep) return unknown({ node: factory, scope });
    const inner = enter({ node: value.node, scope: value.scope });
    const tokens = deps && ts.isArrayLiteralExpression(deps) ? deps.elements : [];
    for (const [at, parameter] of value.node.parameters.slice(0, tokens.length).entries()) {
      // A class stands for its instance wherever a member of it is read.
      inner.given.set(parameter, { node: tokens[at], scope });
    }
    return resultsIn(value.node, inner);
  });
}
