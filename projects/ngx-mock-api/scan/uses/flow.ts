import ts from 'typescript';
import { addTo } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { assignmentTo, callOn, isCallable, isFallback, nameOf, receiverOf, resultsOf, unwrapped } from '../code/syntax';
import type { Origin } from './use';

const KEEPS_RECEIVER = /^(toString|trim|to(Lower|Upper)Case|asReadonly)$/;
const KEEPS_ARGUMENT = /^(String|computed|bypassSecurityTrust(Resource)?Url)$/;
/** How many assignments and calls a value is followed back through. */
const FURTHEST = 5;

/** Follows a value back from where it is used to the properties that it was read from. */
export class Flow {
  readonly #sources: Sources;
  readonly #fromTemplates = new Map<ts.Declaration, Origin[]>();
  readonly #feeders = new Map<ts.Declaration, Origin[]>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** A template hands these to an input, a pipe or a method. */
  feed(target: ts.Declaration, origins: readonly Origin[]): void {
    for (const origin of origins) addTo(this.#fromTemplates, target, origin);
  }

  /** What an expression names itself. */
  originsOf(given: ts.Node): Origin[] {
    const node = unwrapped(given);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((each) => this.originsOf(each));
    if (isFallback(node)) return [node.left, node.right].flatMap((each) => this.originsOf(each));
    if (isCallable(node)) return resultsOf(node).flatMap((each) => this.originsOf(each));
    if (ts.isCallExpression(node)) {
      const inner = handedOnBy(node);
      return inner ? this.originsOf(inner) : [];
    }
    const isProperty = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    if (!isProperty && !ts.isIdentifier(node)) return [];
    const origin = this.#sources.declarationOf(node) ?? (isProperty ? nameOf(node) : undefined);
    return origin ? [origin] : [];
  }

  /** These, and all whose values get to them. */
  traced(start: readonly Origin[]): Set<Origin> {
    const found = new Set(start);
    let newest = [...found];
    for (let level = 0; level < FURTHEST && newest.length; level++) {
      newest = newest.flatMap((origin) => this.#feedersOf(origin)).filter((origin) => !found.has(origin));
      newest = [...new Set(newest)];
      for (const origin of newest) found.add(origin);
    }
    return found;
  }

  #feedersOf(origin: Origin): Origin[] {
    if (typeof origin === 'string' || !this.#sources.isOwn(origin)) return [];
    const feeders = this.#feeders.get(origin) ?? [...this.#inCode(origin), ...(this.#fromTemplates.get(origin) ?? [])];
    this.#feeders.set(origin, feeders);
    return feeders;
  }

  #inCode(declaration: ts.Declaration): Origin[] {
    if (ts.isBindingElement(declaration)) return this.#destructured(declaration);
    return this.#givenTo(declaration).flatMap((each) => this.originsOf(each));
  }

  #givenTo(declaration: ts.Declaration): ts.Node[] {
    const sources = this.#sources;
    if (isCallable(declaration)) return [declaration];
    if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
    if (ts.isPropertyAssignment(declaration)) return [declaration.initializer];
    if (ts.isParameter(declaration) && isCallable(declaration.parent)) {
      const at = declaration.parent.parameters.indexOf(declaration);
      return sources.callsOf(declaration.parent).flatMap((call) => call.arguments?.[at] ?? []);
    }
    if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration)) return [];
    const writes = sources
      .usesOf(declaration)
      .flatMap((use) => assignmentTo(use)?.right ?? callOn(use, /^(set|next)$/)?.arguments[0] ?? []);
    return declaration.initializer ? [declaration.initializer, ...writes] : writes;
  }

  #destructured(element: ts.BindingElement): Origin[] {
    const name = nameOf(element.propertyName ?? element) ?? '';
    const property = this.#sources.checker.getTypeAtLocation(element.parent).getProperty(name);
    return property?.declarations?.slice() ?? [name];
  }
}

/** A call without arguments reads a signal or a getter. Any other may well make something else of what it gets. */
function handedOnBy(call: ts.CallExpression): ts.Node | undefined {
  const name = nameOf(call.expression) ?? '';
  if (KEEPS_RECEIVER.test(name)) return receiverOf(call);
  if (KEEPS_ARGUMENT.test(name)) return call.arguments[0];
  return call.arguments.length ? undefined : call.expression;
}
