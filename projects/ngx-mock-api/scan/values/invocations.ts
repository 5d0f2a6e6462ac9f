import ts from 'typescript';
import { queryHelperOf } from '../code/query-helpers';
import { type Callable, initializerIn, type Invocation, isCallable, nameOf, receiverOf } from '../code/syntax';
import { enter, instanceOf, resultsIn } from './enter';
import { injected } from './injection';
import { valuesOfSignal } from './members';
import { textMethodResult, textsOf } from './texts';
import { isUnknown, isWritten, type Located, type Scope, unknown, type Value } from './value';

/** Functions and methods whose result goes into a URL as what they were given would. */
const KEEPS_ARGUMENT = /^(encodeURI(Component)?|String|Number|parseInt|freeze)$/;
const KEEPS_RECEIVER = /^(toString|trim|to(Lower|Upper)Case|valueOf|asReadonly|replace(All)?)$/;
const MAKES_SIGNAL = /^(signal|model|input|BehaviorSubject)$/;

export function valuesOfCall(node: ts.CallExpression, scope: Scope): Value[] {
  const [name = '', receiver, first] = [nameOf(node.expression), receiverOf(node), node.arguments.at(0)];
  if (first && name === 'inject') return injected(first, scope, !!initializerIn(node.arguments[1], 'optional'));
  if (first && (name === 'computed' || KEEPS_ARGUMENT.test(name))) return [...scope.valuesOf(first)];
  // The clients of OpenAPI Generator put each parameter of a path through this.
  const parameter = name === 'encodeParam' ? initializerIn(first, 'value') : undefined;
  if (parameter) return [...scope.valuesOf(parameter)];
  const asText = textMethodResult(node, scope);
  if (asText) return asText;
  if (receiver && KEEPS_RECEIVER.test(name)) return [...scope.valuesOf(receiver)];
  return scope.valuesOf(node.expression).flatMap((callee) => resultOf(callee, { node, scope }));
}

/** What calling one value gives. Where `call` is null, nothing is known of its arguments. */
export function resultOf(callee: Value, at: Located, call = at as Located<Invocation> | null): Value[] {
  const name = call ? nameForResult(call) : '';
  if (isWritten(callee) && isCallable(callee.node) && isWorthEntering(callee.node, at.scope)) {
    // A name that makes it a gap in a URL, which is reported, and not a parameter.
    if (at.scope.isTooDeep) return [unknown(at, 'path')];
    const results = resultsIn(callee.node, enter({ node: callee.node, scope: callee.scope }, call ?? undefined));
    if (results.length) return results;
  }
  if (isUnknown(callee) && ts.isCallExpression(callee.node) && MAKES_SIGNAL.test(nameOf(callee.node.expression) ?? ''))
    return valuesOfSignal({ node: callee.node, scope: callee.scope }, at, name);
  return [unknown(at, name)];
}

function isWorthEntering(callable: Callable, scope: Scope): boolean {
  return !scope.isRunning(callable) && !queryHelperOf(callable);
}

export function valuesOfNew(node: ts.NewExpression, scope: Scope): Value[] {
  const declaration = scope.app.sources.declarationOf(node.expression);
  if (declaration && ts.isClassLike(declaration) && scope.app.sources.isOwn(declaration) && !scope.isTooDeep)
    return [instanceOf(declaration, scope, { node, scope })];
  const [path, base] = node.arguments ?? [];
  if (nameOf(node.expression) !== 'URL' || !path) return [unknown({ node, scope })];
  const bases = base ? textsOf(base, scope) : [''];
  return bases.flatMap((start) => textsOf(path, scope).map((end) => resolved(start, end)));
}

/** As `new URL(path, base)`, for texts that may have holes. */
function resolved(base: string, path: string): string {
  if (/^\w+:\/\//.test(path)) return path;
  const origin = /^(\w+:\/\/)?[^/]*/.exec(base)?.[0] ?? '';
  if (path.startsWith('/')) return origin + path;
  return (base && base === origin ? `${base}/` : base.replace(/[^/]*$/, '')) + path;
}

/** The `id` of `params.get('id')`, of `encode({ name: 'id' })`, of `escape(id)` and of `this.id()`. */
function nameForResult({ node }: Located<Invocation>): string {
  const [first] = node.arguments ?? [];
  return (first && nameOf(initializerIn(first, 'name') ?? first)) ?? nameOf(node.expression) ?? '';
}
