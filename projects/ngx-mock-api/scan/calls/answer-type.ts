/*
 * A call without a type argument often has its type further on: in a cast, a callback or the result of its method. This
 * follows the answer from the call to the first place that says what it is.
 */
import ts from 'typescript';
import {
  callOn,
  enclosingFunction,
  initializerIn,
  isCallable,
  isWrapping,
  nameOf,
  resultsOf,
  unwrapped,
} from '../code/syntax';
import { isVague, type Schema, wrappedIn } from '../types/schema';
import type { Schemas } from '../types/schemas';
import { carriedBy, isNothing } from '../types/type-parts';
import { ownScopeOf } from '../values/enter';
import type { Located, Scope, Typed } from '../values/value';

/** Operators and functions that hand on the value that they get. */
const HANDS_ON =
  /^(catchError|retry(When)?|tap|finalize|share(Replay)?|take(Until(Destroyed)?|Last)?|first|last|timeout|delay|filter|distinctUntilChanged|observeOn|catch|finally|toPromise|(first|last)ValueFrom|toSignal|from)$/;
const LOOKS_AT = /^(tap|subscribe|then|map|filter|(switch|merge|concat|exhaust)Map)$/;
const FURTHEST_CALLER = 3;

/** An answer without a body. */
export const NOTHING: Schema = { not: {} };

export function statedTypeOf({ node, scope }: Located<ts.CallExpression>): Typed {
  const { checker } = scope.app.sources;
  const [written] = node.typeArguments ?? [];
  return carriedBy({ type: written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(node), scope });
}

export class AnswerType {
  readonly #schemas: Schemas;
  /** The calls by which this request was reached, the nearest first. */
  readonly #callers: readonly Located[];

  constructor(schemas: Schemas, callers: readonly Located[]) {
    this.#schemas = schemas;
    this.#callers = callers;
  }

  of(call: Located<ts.CallExpression>): Schema {
    return this.#known(statedTypeOf(call)) ?? this.after(call) ?? {};
  }

  /** The result that the method around a call declares. */
  declaredAround({ node, scope }: Located): Schema | undefined {
    const written = enclosingFunction(node)?.type;
    return written && this.#known({ type: scope.app.sources.checker.getTypeFromTypeNode(written), scope });
  }

  after({ node, scope }: Located, level = 0): Schema | undefined {
    const { parent } = node;
    const { checker } = scope.app.sources;
    const onward = (outer: ts.Node): Schema | undefined => this.after({ node: outer, scope }, level);
    if (ts.isAssertionExpression(parent))
      return this.#known({ type: checker.getTypeAtLocation(parent), scope }) ?? onward(parent);
    if (isWrapping(parent)) return onward(parent);
    const pipe = callOn(node, /^pipe$/);
    if (pipe) return this.#through(pipe.arguments, scope, () => onward(pipe));
    const method = callOn(node, /./);
    if (method) return this.#through([method], scope, () => onward(method));
    if (ts.isCallExpression(parent) && HANDS_ON.test(nameOf(parent.expression) ?? '')) return onward(parent);

    const expected = this.#expectedAt({ node, scope });
    if (expected) return expected;
    if (ts.isVariableDeclaration(parent)) {
      const uses = scope.app.sources.usesOf(parent);
      return firstOf(uses, (use) => (use.pos >= parent.end ? onward(use) : undefined));
    }
    const callable = enclosingFunction(node);
    if (!callable || !resultsOf(callable).includes(node as ts.Expression) || level > FURTHEST_CALLER) return undefined;
    const known = this.#callers.at(level);
    const callers = known
      ? [known]
      : scope.app.sources.callsOf(callable).map((call) => ({ node: call, scope: ownScopeOf(call, scope.root) }));
    return firstOf(callers, (caller) => this.after(caller, level + 1));
  }

  /** What goes into a list of operators, given a way to find what comes out. */
  #through(operators: readonly ts.Expression[], scope: Scope, atEnd: () => Schema | undefined): Schema | undefined {
    const [operator, ...later] = operators;
    if (!operator) return atEnd();
    if (!ts.isCallExpression(operator)) return undefined;
    const name = nameOf(operator.expression) ?? '';
    const [first] = operator.arguments;
    const given = LOOKS_AT.test(name) ? (initializerIn(first, 'next') ?? first) : undefined;
    const callback = given && isCallable(given) && given.parameters.length ? given : undefined;
    const stated = callback && this.#statedIn(callback.parameters[0], scope);
    if (stated) return stated;
    if (HANDS_ON.test(name)) return this.#through(later, scope, atEnd);
    const [result, ...others] = callback && /^(map|then)$/.test(name) ? resultsOf(callback) : [];
    const path = callback && result && !others.length ? pathFrom(callback.parameters[0], result) : undefined;
    const inner = path && this.#through(later, scope, atEnd);
    return path && inner && inner !== NOTHING ? wrappedIn(path, inner) : undefined;
  }

  /** What a callback takes its argument for: by a type, or by where it puts the argument or its members. */
  #statedIn(parameter: ts.ParameterDeclaration, scope: Scope): Schema | undefined {
    const { sources } = scope.app;
    const written = parameter.type && this.#known({ type: sources.checker.getTypeFromTypeNode(parameter.type), scope });
    if (written) return written;
    const members = new Map<string, Schema>();
    for (const use of sources.usesOf(parameter)) {
      const isMember = ts.isPropertyAccessExpression(use.parent);
      const expected = this.#expectedAt({ node: isMember ? use.parent : use, scope });
      if (expected && !isMember) return expected;
      if (expected) members.set(nameOf(use.parent) ?? '', expected);
    }
    if (!members.size) return undefined;
    return { type: 'object', properties: Object.fromEntries(members), required: [...members.keys()] };
  }

  #expectedAt({ node, scope }: Located): Schema | undefined {
    const { parent } = node;
    // What a callback returns is expected to be whatever it is.
    const callable = enclosingFunction(node);
    if (callable && !callable.type && resultsOf(callable).includes(node as ts.Expression)) return undefined;
    if (ts.isVariableDeclaration(parent) && !parent.type) return undefined;
    const type = scope.app.sources.checker.getContextualType(node as ts.Expression);
    const schema = type && this.#known({ type, scope });
    return schema === NOTHING && !ts.isReturnStatement(parent) ? undefined : schema;
  }

  #known(given: Typed): Schema | undefined {
    const typed = carriedBy(given);
    if (isNothing(typed.type)) return NOTHING;
    const schema = this.#schemas.of({ ...typed, type: typed.scope.app.sources.checker.getNonNullableType(typed.type) });
    return isVague(schema) ? undefined : schema;
  }
}

/** The members that lead from a parameter to an expression: `data` and `items` for `answer.data.items`. */
function pathFrom(parameter: ts.ParameterDeclaration, given: ts.Node): string[] | undefined {
  const node = unwrapped(given);
  if (ts.isIdentifier(node)) {
    if (ts.isIdentifier(parameter.name)) return parameter.name.text === node.text ? [] : undefined;
    const element = parameter.name.elements.find((each) => nameOf(each) === node.text) as ts.BindingElement | undefined;
    return element && [nameOf(element.propertyName ?? element) ?? ''];
  }
  const name = nameOf(node);
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  const start = isAccess && name !== undefined ? pathFrom(parameter, node.expression) : undefined;
  return start && [...start, name ?? ''];
}

function firstOf<Item>(items: readonly Item[], find: (item: Item) => Schema | undefined): Schema | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
