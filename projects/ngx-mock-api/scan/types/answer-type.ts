/*
 * A call without a type argument often has its type further on: in a cast, a callback or the result of its method. This
 * follows the answer from the call to the first place that says what it is.
 */
import ts from 'typescript';
import { firstOf } from '../code/look-ups';
import {
  assignmentTo,
  type Callable,
  callOn,
  enclosingFunction,
  initializerIn,
  isCallable,
  isWrapping,
  nameOf,
  resultsOf,
  unwrapped,
} from '../code/syntax';
import { ownScopeOf } from '../values/enter';
import type { Located, Scope, Typed } from '../values/value';
import { isVague, objectOf, propertiesOf, type Schema, wrappedIn } from './schema';
import type { Schemas } from './schemas';
import { carriedBy, isNothing } from './type-parts';

/** Operators and functions that hand on the value that they get. */
const HANDS_ON =
  /^(catchError|retry(When)?|tap|finalize|share(Replay)?|take(Until(Destroyed)?|Last)?|first|last|timeout|delay|filter|distinctUntilChanged|observeOn|catch|finally|toPromise|(first|last)ValueFrom|toSignal|from)$/;
const LOOKS_AT = /^(tap|subscribe|then|map|filter|(switch|merge|concat|exhaust)Map)$/;
const MAPS = /^(map|then)$/;
/** What a model class calls the function that makes it from an answer. */
const REVIVES = /^from(JSON|JS|Dto|Response)$/i;
const FURTHEST_CALLER = 3;

/** An answer without a body. */
export const NOTHING: Schema = { not: {} };

export function statedTypeOf({ node, scope }: Located<ts.CallExpression>): Typed {
  const { checker } = scope.app.sources;
  const [written] = node.typeArguments ?? [];
  const typed = carriedBy({
    type: written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(node),
    scope,
  });
  // Options of type `any` fit the first overload of a method of HttpClient, which is that for bytes.
  return !written && typed.type.symbol?.name === 'ArrayBuffer' ? { type: checker.getAnyType(), scope } : typed;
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
    const stated = this.known(statedTypeOf(call));
    if (!stated) return this.after(call) ?? {};
    return isListOfAnything(stated) ? (this.after(call) ?? stated) : this.#asCast(stated, call);
  }

  /** One property of what a call gives, as the `data` of axios. */
  propertyAfter(call: Located, name: string): Schema | undefined {
    const whole = this.after(call);
    return whole && propertiesOf(this.#schemas.opened(whole))?.[name];
  }

  /** The result that the method around a call declares. */
  declaredAround({ node, scope }: Located): Schema | undefined {
    const written = enclosingFunction(node)?.type;
    return written && this.known({ type: scope.app.sources.checker.getTypeFromTypeNode(written), scope });
  }

  after({ node, scope }: Located, level = 0): Schema | undefined {
    const { parent } = node;
    const { checker } = scope.app.sources;
    const onward = (outer: ts.Node): Schema | undefined => this.after({ node: outer, scope }, level);
    if (ts.isAssertionExpression(parent))
      return this.known({ type: checker.getTypeAtLocation(parent), scope }) ?? onward(parent);
    if (isWrapping(parent)) return onward(parent);
    const pipe = callOn(node, /^pipe$/);
    if (pipe) return this.#through(pipe.arguments, scope, () => onward(pipe));
    const method = callOn(node, /./);
    if (method) return this.#through([method], scope, () => onward(method));
    if (ts.isCallExpression(parent) && HANDS_ON.test(nameOf(parent.expression) ?? '')) return onward(parent);
    if (ts.isPropertyAccessExpression(parent)) {
      const inner = parent.name.text === 'length' || assignmentTo(parent) ? undefined : onward(parent);
      return inner && inner !== NOTHING ? wrappedIn([parent.name.text], inner) : undefined;
    }

    const expected = this.#revivedAt({ node, scope }) ?? this.#expectedAt({ node, scope });
    if (expected) return expected;
    if (ts.isVariableDeclaration(parent)) return this.#usedAs(parent, onward, scope);
    const callable = enclosingFunction(node);
    if (!callable || !resultsOf(callable).includes(node as ts.Expression) || level > FURTHEST_CALLER) return undefined;
    if (isCallbackOf(callable, /^then$/)) return onward(callable.parent);
    const known = this.#callers.at(level);
    const callers = known
      ? [known]
      : scope.app.sources.callsOf(callable).map((call) => ({ node: call, scope: ownScopeOf(call, scope.root) }));
    return firstOf(callers, (caller) => this.after(caller, level + 1));
  }

  known(given: Typed): Schema | undefined {
    const typed = carriedBy(given);
    if (isNothing(typed.type)) return NOTHING;
    const schema = this.#schemas.of({ ...typed, type: typed.scope.app.sources.checker.getNonNullableType(typed.type) });
    return isVague(schema) ? undefined : schema;
  }

  /** Where the app casts the answer or a part of it, the cast is what it goes by: `map((page) => page.value as Pet)`. */
  #asCast(stated: Schema, { node, scope }: Located): Schema {
    const [operator] = callOn(node, /^pipe$/)?.arguments ?? [callOn(node, /^then$/)];
    const [callback] = operator && ts.isCallExpression(operator) ? operator.arguments : [];
    if (!callback || !isCallable(callback) || !isCallbackOf(callback, MAPS)) return stated;
    const [result, ...others] = resultsOf(callback);
    const isCast = result && !others.length && ts.isAssertionExpression(result) && callback.parameters.length;
    const path = isCast ? pathFrom(callback.parameters[0], result) : undefined;
    const cast = path && this.known({ type: scope.app.sources.checker.getTypeAtLocation(result), scope });
    return cast && cast !== NOTHING ? this.#replaced(stated, path, cast) : stated;
  }

  #replaced(schema: Schema, [name, ...rest]: readonly string[], by: Schema): Schema {
    if (name === undefined) return by;
    const object = this.#schemas.opened(schema);
    const properties = propertiesOf(object) ?? {};
    const inner = this.#replaced(properties[name] ?? {}, rest, by);
    const isSame = JSON.stringify(inner) === JSON.stringify(properties[name]);
    return isSame ? schema : { ...object, properties: { ...properties, [name]: inner } };
  }

  /** What goes into a list of operators, given a way to find what comes out. */
  #through(operators: readonly ts.Expression[], scope: Scope, atEnd: () => Schema | undefined): Schema | undefined {
    const [operator, ...later] = operators;
    if (!operator) return atEnd();
    if (!ts.isCallExpression(operator)) return undefined;
    const name = nameOf(operator.expression) ?? '';
    const [first] = operator.arguments;
    if (name === 'map' && first && REVIVES.test(nameOf(first) ?? '')) return this.#revivedBy(operator, first, scope);
    const given = LOOKS_AT.test(name) ? (initializerIn(first, 'next') ?? first) : undefined;
    const callback = given && isCallable(given) && given.parameters.length ? given : undefined;
    const parameter = callback?.parameters[0];
    const written = parameter?.type && this.known({ type: typeOf(parameter, scope), scope });
    if (written) return written;

    const [result, ...others] = callback && MAPS.test(name) ? resultsOf(callback) : [];
    const path = HANDS_ON.test(name) ? [] : parameter && result && !others.length && pathFrom(parameter, result);
    const inner = path ? this.#through(later, scope, atEnd) : undefined;
    const handedOn = path && inner && (inner !== NOTHING || !path.length) ? wrappedIn(path, inner) : undefined;
    // A type for the whole says more than what a callback does with some of its properties.
    if (handedOn && handedOn !== NOTHING && path && !path.length) return handedOn;
    const inCallback = (node: ts.Node): Schema | undefined => this.after({ node, scope }, FURTHEST_CALLER + 1);
    const used = parameter && this.#usedAs(parameter, inCallback, scope);
    return used && handedOn && handedOn !== NOTHING ? merged([used, handedOn]) : used || handedOn;
  }

  /** What a variable is taken for: by where it is put, or else by where its properties are. */
  #usedAs(variable: Variable, follow: (use: ts.Node) => Schema | undefined, scope: Scope): Schema | undefined {
    if (ts.isObjectBindingPattern(variable.name)) {
      const members = variable.name.elements.flatMap((element): [string, Schema][] => {
        const schema = this.#usedAs(element, follow, scope);
        return schema && schema !== NOTHING ? [[nameOf(element.propertyName ?? element) ?? '', schema]] : [];
      });
      return members.length ? objectOf(members) : undefined;
    }
    const uses = scope.app.sources.usesOf(variable).filter((use) => use.pos >= variable.end);
    const readsProperty = ({ parent }: ts.Node): boolean => ts.isPropertyAccessExpression(parent) && !callOn(parent);
    const whole = firstOf(uses, (use) => (readsProperty(use) ? undefined : follow(use)));
    if (whole) return whole;
    const parts = uses
      .filter(readsProperty)
      .map(follow)
      .filter((part) => !!part);
    return parts.length ? merged(parts) : undefined;
  }

  /** `Ticket.fromJSON(body)` takes what a `Ticket` has. */
  #revivedAt({ node: { parent }, scope }: Located): Schema | undefined {
    const isRevived = ts.isCallExpression(parent) && REVIVES.test(nameOf(parent.expression) ?? '');
    return isRevived ? this.known({ type: typeOf(parent, scope), scope }) : undefined;
  }

  /** The same for the operator `map(Ticket.fromJSON)`, and for the method of a list. */
  #revivedBy(map: ts.CallExpression, reviver: ts.Node, scope: Scope): Schema | undefined {
    const type = typeOf(reviver, scope).getCallSignatures()[0]?.getReturnType();
    const one = type && this.known({ type, scope });
    return one && ts.isPropertyAccessExpression(map.expression) ? { type: 'array', items: one } : one;
  }

  #expectedAt({ node, scope }: Located): Schema | undefined {
    const { parent } = node;
    // What a callback returns is expected to be whatever it is.
    const callable = enclosingFunction(node);
    if (callable && !callable.type && resultsOf(callable).includes(node as ts.Expression)) return undefined;
    if (ts.isVariableDeclaration(parent) && !parent.type) return undefined;
    if (ts.isNewExpression(parent) && nameOf(parent.expression) === 'Date')
      return { type: 'string', format: 'date-time' };
    const { checker } = scope.app.sources;
    const type = checker.getContextualType(node as ts.Expression);
    // An async function may return its result or a promise of it.
    const schema = type && this.known({ type: checker.getAwaitedType(type) ?? type, scope });
    return schema === NOTHING && !ts.isReturnStatement(parent) ? undefined : schema;
  }
}

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

function typeOf(node: ts.Node, { app }: Scope): ts.Type {
  return app.sources.checker.getTypeAtLocation(node);
}

function isCallbackOf({ parent }: Callable, method: RegExp): boolean {
  return ts.isCallExpression(parent) && method.test(nameOf(parent.expression) ?? '');
}

function isListOfAnything(schema: Schema): boolean {
  return schema['type'] === 'array' && isVague(schema['items'] as Schema);
}

/** Objects that each tell of some properties, as one. Of anything else, the first counts. */
function merged(schemas: readonly Schema[]): Schema {
  const objects = schemas.map(propertiesOf);
  if (schemas.length === 1 || objects.includes(undefined)) return schemas.find(({ $ref }) => $ref) ?? schemas[0];
  const names = new Set(objects.flatMap((properties) => Object.keys(properties ?? {})));
  const partsOf = (name: string): Schema[] => objects.map((properties) => properties?.[name]).filter((part) => !!part);
  return objectOf([...names].map((name) => [name, merged(partsOf(name))]));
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
