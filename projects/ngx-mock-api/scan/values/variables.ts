import ts from 'typescript';
import { assignmentTo, isCallable, isInside, nameOf } from '../code/syntax';
import { isReached } from './conditions';
import { injectedInto } from './injection';
import { memberOf } from './members';
import { isText, isUnknown, type Located, type Scope, unknown, type Value } from './value';

/** What a name stands for, at the place where it is read. */
export function valuesOfName(at: Located, declaration: ts.Declaration | undefined): Value[] {
  const { scope } = at;
  const name = nameOf(at.node) ?? '';
  if (!declaration || !scope.app.sources.isOwn(declaration) || isAmbient(declaration)) return definedAs(name, at);
  const home = ts.findAncestor(declaration.parent, ts.isFunctionLike) ? scope : scope.root;
  if (isCallable(declaration) || ts.isClassLike(declaration))
    return [{ kind: 'written', node: declaration, scope: home }];
  if (ts.isExportAssignment(declaration)) return [...home.valuesOf(declaration.expression)];
  if (!isVariable(declaration)) return [unknown(at, name)];
  const values = afterAssignments(declaration, { node: at.node, scope: home });
  // In `const ownerId = pet.owner.id`, the variable has the better name.
  return values.map((value) => (isUnknown(value) && !ts.isParameter(declaration) ? { ...value, name } : value));
}

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export function isVariable(node: ts.Node): node is Variable {
  return ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
}

/** What a variable or a parameter is before anything is assigned to it. */
export function firstValuesOf(node: Variable, scope: Scope): Value[] {
  const [at, name] = [{ node, scope }, nameOf(node)];
  const defaults = (): readonly Value[] => (node.initializer ? scope.valuesOf(node.initializer) : [undefined]);
  const orDefaults = (values: readonly Value[]): Value[] =>
    values.flatMap((value) => (value === undefined ? defaults() : [value]));
  if (ts.isVariableDeclaration(node))
    return node.initializer || ts.isVariableStatement(node.parent.parent) ? [...defaults()] : [unknown(at, name)];
  if (ts.isBindingElement(node)) {
    const key = ts.isObjectBindingPattern(node.parent)
      ? nameOf(node.propertyName ?? node)
      : `${node.parent.elements.indexOf(node)}`;
    if (node.dotDotDotToken || key === undefined) return [unknown(at, name)];
    return orDefaults(scope.valuesOf(node.parent.parent).flatMap((owner) => memberOf(owner, key, at)));
  }
  const argument = scope.argumentFor(node);
  if (argument !== undefined) return orDefaults(argument?.scope.valuesOf(argument.node).map(asGiven) ?? [undefined]);
  return injectedInto(node, scope) ?? [unknown(at, name, node), ...(node.initializer ? defaults() : [])];
}

function asGiven(value: Value): Value {
  if (!isUnknown(value) || !value.parameter) return value;
  const { questionToken, initializer, type } = value.parameter;
  const mayBeAbsent = questionToken || initializer || (type && ts.isUnionTypeNode(type));
  const isRecordId = value.node !== value.parameter && value.name === 'id';
  return mayBeAbsent || (value.node !== value.parameter && !isRecordId) ? value : { ...value, isGiven: true };
}

function afterAssignments(declaration: Variable, { node, scope }: Located): Value[] {
  let values = [...scope.valuesOf(declaration)];
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return values;
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  for (const write of scope.app.sources.usesOf(declaration).flatMap((use) => assignmentTo(use) ?? [])) {
    if (owner && write.end > node.pos) break;
    const around = ts.findAncestor(write, (each) => isInside(node, each));
    const isSure = owner ? isReached(write, scope, around) : undefined;
    if (isSure === false || isInOtherBranch(write, node, around)) continue;
    const written = scope.valuesOf(write);
    // A query that is added to under many conditions would else give a text for each mix of them.
    const addsToQuery = write.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken && written.every(hasQuery);
    const earlier = isYetToBeChosen(declaration, write) ? values.filter((value) => value !== '') : values;
    values = isSure || addsToQuery ? [...written] : [...earlier, ...written];
  }
  return values;
}

/** The first value of `let url = ''; if (…) url = …` is never sent. */
function isYetToBeChosen(declaration: Variable, { operatorToken }: ts.BinaryExpression): boolean {
  const isAddress = /(url|uri|path|endpoint)$/i.test(nameOf(declaration) ?? '');
  return isAddress && operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function hasQuery(value: Value): boolean {
  return isText(value) && /[?&]/.test(value);
}

function isInOtherBranch(write: ts.Node, read: ts.Node, around: ts.Node | undefined): boolean {
  return (
    !!around &&
    ts.isIfStatement(around) &&
    isInside(write, around.thenStatement) &&
    !isInside(read, around.thenStatement)
  );
}

function isAmbient(declaration: ts.Declaration): boolean {
  return !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient);
}

/** A global name, for which the build's `define` may have a text. */
function definedAs(name: string, at: Located): Value[] {
  if (name === 'undefined') return [undefined];
  return [/^(["'`])(.*)\1$/.exec(`${at.scope.app.defines[name]}`)?.[2] ?? unknown(at, name)];
}
