import ts from 'typescript';
import { extendedBy } from '../code/sources';
import { type Callable, enclosingFunction, type Invocation, isCallable, receiverOf, resultsOf } from '../code/syntax';
import { isReached } from './conditions';
import { type Instance, isInstance, type Located, Scope, type Value } from './value';

/** The scope of one call of a function, which was written in `callee.scope`. */
export function enter(callee: Located<Callable>, call?: Located<Invocation>): Scope {
  const scope = new Scope(callee.scope.app, callee.scope, Math.max(callee.scope.depth, call?.scope.depth ?? 0) + 1);
  scope.call = { callable: callee.node, from: call?.scope };
  if (call) {
    bindArguments(scope, callee.node, call);
    bindTypeArguments(scope, callee.node, call);
  }
  return scope;
}

/** What a function gives in the scope of a call. */
export function resultsIn(callable: Callable, scope: Scope): Value[] {
  const results = resultsOf(callable).filter((result) => isReached(result, scope) !== false);
  return results.flatMap((result) => scope.valuesOf(result));
}

/** A `new`, or a generic class that is injected with its type arguments, as in `inject(Store<Pet>)`. */
type Creation = Invocation | ts.ExpressionWithTypeArguments;

/** An instance as its creation makes it, or without one as injection does. */
export function instanceOf(node: ts.ClassLikeDeclaration, from: Scope, creation?: Located<Creation>): Instance {
  const { app } = from;
  const known = creation ? undefined : app.injected.get(node);
  if (known) return known;
  const scope = new Scope(app, from.root, creation ? creation.scope.depth + 1 : 0);
  const instance: Instance = { kind: 'instance', node, scope };
  scope.self = instance;
  if (!creation) app.injected.set(node, instance);

  // What each class is given by the one that extends it.
  let call = creation && ts.isCallOrNewExpression(creation.node) ? { ...creation, node: creation.node } : undefined;
  let typed: Located<ts.NodeWithTypeArguments | Invocation> | undefined = creation;
  for (const each of app.sources.lineageOf(node)) {
    if (typed) bindWrittenTypes(scope, each, typed);
    const extended = extendedBy(each);
    typed = extended && { node: extended, scope };
    const constructor = each.members.filter(isCallable).find(ts.isConstructorDeclaration);
    if (!constructor) continue;
    if (call) bindArguments(scope, constructor, call);
    const superCall = superCallIn(constructor);
    call = superCall && { node: superCall, scope };
  }
  return instance;
}

/** The scope of each instance that runs a piece of code: one for each subclass and each `new`. */
export function scopesOf(node: ts.Node, root: Scope): Scope[] {
  const { sources } = root.app;
  const owner = ts.findAncestor(node, ts.isClassLike);
  if (!owner) return [root];
  const subclasses = sources.subclassesOf(owner);
  const member = ts.findAncestor(node, (each) => each.parent === owner) as ts.ClassElement;
  const runners = [owner, ...subclasses].filter((each) => !isAbstract(each) && !overrides(each, member, root));
  const instances = runners.flatMap((each) => {
    const creations = sources.usesOf(each).flatMap(creationAt);
    if (!creations.length) return instanceOf(each, root);
    return creations.map((creation) => instanceOf(each, root, { node: creation, scope: ownScopeOf(creation, root) }));
  });
  return (instances.length ? instances : [instanceOf(owner, root)]).map(({ scope }) => scope);
}

function creationAt(use: ts.Node): Creation[] {
  const { parent } = use;
  if (ts.isNewExpression(parent) && parent.expression === use) return [parent];
  return ts.isExpressionWithTypeArguments(parent) && ts.isCallExpression(parent.parent) ? [parent] : [];
}

/** The scope of a function as one of its callers calls it. */
export function enterFrom(callable: Callable, call: Located<Invocation>): Scope[] {
  const receiver = receiverOf(call.node);
  const instances = receiver ? call.scope.valuesOf(receiver).filter(isInstance) : [];
  const homes = instances.length ? instances.map(({ scope }) => scope) : [ownScopeOf(callable, call.scope.root)];
  // A function inside another sees the arguments of that one.
  const isLocal = !!enclosingFunction(callable);
  const scopes = (isLocal ? [call.scope] : homes).map((scope) => enter({ node: callable, scope }, call));
  if (receiver) for (const scope of scopes) bindTypesOfReceiver(scope, { node: receiver, scope: call.scope });
  return scopes;
}

/** Injection makes one `Store` for all, and only the type of `pets: Store<Pet>` says what it is used for. */
function bindTypesOfReceiver(scope: Scope, receiver: Located): void {
  const { target, typeArguments = [] } = scope.app.sources.checker.getTypeAtLocation(receiver.node) as ts.TypeReference;
  for (const [at, parameter] of (target?.typeParameters ?? []).entries()) {
    const type = typeArguments[at];
    if (type && type !== parameter && !scope.typeFor(parameter))
      scope.types.set(parameter, { type, scope: receiver.scope });
  }
}

/** The scopes of the function around a node, one for each call of it. Where none is known, it is the node's own. */
export function scopesByCallers(node: ts.Node, root: Scope): Scope[] {
  const callable = enclosingFunction(node);
  const calls = callable ? root.app.sources.callsOf(callable) : [];
  if (!callable || !calls.length) return [ownScopeOf(node, root)];
  return calls.flatMap((call) => enterFrom(callable, { node: call, scope: ownScopeOf(call, root) }));
}

/** Where a node stands, with nothing known of who runs it. */
export function ownScopeOf(node: ts.Node, root: Scope): Scope {
  const owner = ts.findAncestor(node, ts.isClassLike);
  return owner ? instanceOf(owner, root).scope : root;
}

function isAbstract(node: ts.ClassLikeDeclaration): boolean {
  return !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);
}

/** Whether a class has a method of its own in place of this one, which does not call it. */
function overrides(runner: ts.ClassLikeDeclaration, member: ts.ClassElement, { app }: Scope): boolean {
  const lineage = app.sources.lineageOf(runner);
  const name = member.name?.getText();
  return lineage
    .slice(0, lineage.indexOf(member.parent as ts.ClassLikeDeclaration))
    .flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
    .some((method) => method.name.getText() === name && !method.getText().includes(`super.${name}`));
}

export function superCallIn({ body }: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  const expressions = body?.statements.filter(ts.isExpressionStatement).map(({ expression }) => expression) ?? [];
  return expressions
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}

function bindArguments(scope: Scope, { parameters }: ts.SignatureDeclaration, call: Located<Invocation>): void {
  const given = call.node.arguments ?? [];
  for (const [at, parameter] of parameters.entries()) {
    if (parameter.dotDotDotToken || (given[at] && ts.isSpreadElement(given[at]))) return;
    scope.given.set(parameter, given[at] ? { node: given[at], scope: call.scope } : null);
  }
}

function bindWrittenTypes(
  scope: Scope,
  { typeParameters }: Callable | ts.ClassLikeDeclaration,
  from: Located<ts.NodeWithTypeArguments | Invocation>,
): void {
  const { checker } = scope.app.sources;
  for (const [at, written] of (from.node.typeArguments ?? []).entries()) {
    const typed = { type: checker.getTypeFromTypeNode(written), scope: from.scope };
    if (typeParameters?.[at]) scope.types.set(checker.getTypeAtLocation(typeParameters[at]), typed);
  }
}

function bindTypeArguments(scope: Scope, callable: Callable, call: Located<Invocation>): void {
  if (!callable.typeParameters) return;
  if (call.node.typeArguments) return bindWrittenTypes(scope, callable, call);
  // What the compiler inferred shows where the declared result and that of this call differ.
  const { checker } = scope.app.sources;
  const own = callable.typeParameters.map((each) => checker.getTypeAtLocation(each));
  const argumentsOf = (type: ts.Type): readonly ts.Type[] =>
    type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments ?? [];
  const match = (declared: ts.Type, type: ts.Type | undefined, depth: number): void => {
    if (!type || depth > 5) return;
    if (own.includes(declared)) scope.types.set(declared, { type, scope: call.scope });
    else argumentsOf(declared).forEach((each, at) => match(each, argumentsOf(type)[at], depth + 1));
  };
  const declared = checker.getSignatureFromDeclaration(callable)?.getReturnType();
  if (declared) match(declared, checker.getTypeAtLocation(call.node), 0);
}
