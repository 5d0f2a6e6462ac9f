/*
 * An answer of type `any` is known only by what the app does with it. This follows one forwards, through operators,
 * variables, fields, functions and templates, and notes each property that is read on the way.
 */
import ts from 'typescript';
import type { Sources } from '../code/sources';
import {
  assignmentTo,
  type Callable,
  callOn,
  enclosingFunction,
  initializerIn,
  type Invocation,
  isCallable,
  isWrapping,
  nameOf,
  receiverOf,
  unwrapped,
} from '../code/syntax';
import type { Schema } from '../types/schema';
import { isBranchOf, isValueOfMember, objectAround, partAt } from './containers';
import { controlNamesOf, dialogDataOf, readingsOfStored } from './detours';
import { HANDS_ON, KEEPS_LIST, noteMethod, PICKS_ITEM } from './methods';
import { noteOperand } from './operands';
import { Reads, type TemplateReads } from '../uses/reads';

export interface Surroundings {
  readonly sources: Sources;
  readonly templates: TemplateReads;
  /** The type inside a stream or a promise. */
  readonly carriedBy: (type: ts.Type) => ts.Type;
  /** `undefined` for a type that says nothing. */
  readonly schemaOf: (type: ts.Type) => Schema | undefined;
}

/** A value on its way, and the calls by which it has got into the functions that it is in. */
interface Flowing {
  readonly reads: Reads;
  readonly callers: readonly ts.Node[];
}

const PASSES_ARGUMENT_ON =
  /^((first|last)ValueFrom|toSignal|toObservable|signal|of|from|forkJoin|combineLatest|all|resolve|structuredClone|stringify|parse|MatTableDataSource|BehaviorSubject)$/;
/** What their callback returns is what they give. */
const GIVES_RESULT = /^(then|computed|linkedSignal|(switch|merge|concat|exhaust)Map)$/;
const TRANSFORMS = /^(map|(switch|merge|concat|exhaust)Map)$/;
const LOOKS_AT = /^(tap|filter|takeWhile|skipWhile)$/;
/** Ends a circle such as `node = node.parent`. */
const MOST_VISITS = 6;
const MOST_STEPS = 4000;

/** `callers` are the calls by which a request in a wrapper was reached. */
export function readsOfAnswer(call: ts.Node, callers: readonly ts.Node[], surroundings: Surroundings): Reads {
  const reads = new Reads();
  new Follower(surroundings).follow(call, { reads, callers });
  return reads;
}

class Follower {
  readonly #sources: Sources;
  readonly #surroundings: Surroundings;
  readonly #visits = new Map<ts.Node, Set<Reads>>();
  #stepsLeft = MOST_STEPS;

  constructor(surroundings: Surroundings) {
    this.#sources = surroundings.sources;
    this.#surroundings = surroundings;
  }

  /** Goes on from an expression that has the value. */
  follow(node: ts.Node, value: Flowing): void {
    const { parent } = node;
    const { reads } = value;
    if (!this.#isFirstVisit(node, reads) || assignmentTo(node)) return;
    const assertion = ts.isAssertionExpression(parent) ? parent.type : undefined;
    if (assertion && this.#endsIn(this.#sources.checker.getTypeFromTypeNode(assertion), reads)) return;
    const isCalled = ts.isCallOrNewExpression(parent) && parent.expression === node;
    if (isWrapping(parent) || isBranchOf(parent, node) || isCalled) return this.follow(parent, value);
    if (ts.isPropertyAccessExpression(parent)) return this.#intoMember(parent, value);
    if (ts.isElementAccessExpression(parent) && parent.expression === node) return this.#intoElement(parent, value);
    if (ts.isCallOrNewExpression(parent)) return this.#intoCall(parent, node, value);
    if (ts.isSpreadElement(parent) || ts.isArrayLiteralExpression(parent)) return this.#intoList(node, value);
    if (isValueOfMember(parent)) return this.follow(parent.parent, { ...value, reads: objectAround(parent, reads) });
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return this.#bind(parent.initializer.declarations[0], { ...value, reads: reads.item() });
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return this.#bind(parent, value);
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      return this.#store(parent.left, value);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.#leave(enclosingFunction(node), value);
    noteOperand(node, reads);
  }

  #intoElement(access: ts.ElementAccessExpression, value: Flowing): void {
    const { reads } = value;
    const [name, index] = [nameOf(access), access.argumentExpression];
    if (name !== undefined) this.follow(access, { ...value, reads: reads.property(name) });
    else if (ts.isNumericLiteral(index)) this.follow(access, { ...value, reads: partAt(Number(index.text), reads) });
  }

  #intoMember(access: ts.PropertyAccessExpression, value: Flowing): void {
    const { reads } = value;
    const name = access.name.text;
    const call = callOn(access);
    // As the `data` of a table's data source and the `value` of a subject do.
    const isOfHolder = /^(data|filteredData|value)$/.test(name) && this.#isOfAPackage(access);
    if (isOfHolder) return this.follow(access, value);
    if (!call) return assignmentTo(access) ? undefined : this.follow(access, { ...value, reads: reads.property(name) });
    if (name === 'pipe') return this.#through(call, 0, value);
    if (/^(subscribe|then|update)$/.test(name)) return this.#callBack(call.arguments[0], [value]);
    noteMethod(name, reads);
    if (HANDS_ON.test(name) || KEEPS_LIST.test(name)) this.follow(call, value);
    const item = reads.items && { ...value, reads: reads.items };
    if (!item) return;
    if (PICKS_ITEM.test(name)) this.follow(call, item);
    this.#callBack(call.arguments[0], [
      name === 'reduce' ? undefined : item,
      /sort|reduce/i.test(name) ? item : undefined,
    ]);
  }

  /** Hands the value to the operators of a pipe, from this one on. */
  #through(pipe: ts.CallExpression, start: number, value: Flowing): void {
    for (const operator of pipe.arguments.slice(start).filter(ts.isCallExpression)) {
      const name = nameOf(operator.expression) ?? '';
      if (TRANSFORMS.test(name) || LOOKS_AT.test(name)) this.#callBack(operator.arguments[0], [value]);
      if (TRANSFORMS.test(name)) return;
    }
    this.follow(pipe, value);
  }

  #callBack(given: ts.Expression | undefined, values: readonly (Flowing | undefined)[]): void {
    const node = initializerIn(given, 'next') ?? given;
    const callback = node && (isCallable(node) ? node : this.#callableNamed(node));
    for (const [at, value] of values.entries()) {
      const parameter = callback?.parameters[at];
      if (parameter && value && node) this.#bind(parameter, { ...value, callers: [node, ...value.callers] });
    }
  }

  #intoCall(call: Invocation, argument: ts.Node, value: Flowing): void {
    const { reads } = value;
    const [name = '', receiver] = [nameOf(call.expression), receiverOf(call)];
    const callee = this.#callableNamed(call.expression);
    const parameter = callee?.parameters[call.arguments?.indexOf(argument as ts.Expression) ?? 0];
    if (parameter) return this.#bind(parameter, { reads, callers: [call, ...value.callers] });
    if (name === 'stringify') reads.isWrittenOut = true;
    if (PASSES_ARGUMENT_ON.test(name)) return this.follow(call, value);
    if (receiver && /^(set|next)$/.test(name) && call.arguments?.length === 1) return this.#store(receiver, value);
    if (receiver && /^(push|unshift)$/.test(name))
      return this.#store(receiver, { ...value, reads: Reads.listOf(reads) });
    if (receiver && /^(patchValue|setValue|reset)$/.test(name))
      return controlNamesOf(receiver, this.#sources).forEach((control) => reads.property(control));
    for (const reading of readingsOfStored(call, this.#sources)) this.follow(reading, value);
    const dialogData = dialogDataOf(call, this.#sources);
    if (dialogData) return this.#bind(dialogData, { ...value, reads: reads.property('data') });
    const expected = this.#sources.checker.getContextualType(argument as ts.Expression);
    if (expected && !reads.isWrittenOut && expected.getNonNullableType().flags & ts.TypeFlags.String)
      reads.takeFor('string');
  }

  /** An element may be one of a list, or the first of the streams that are joined. */
  #intoList(node: ts.Node, value: Flowing): void {
    const { parent } = node;
    if (!ts.isArrayLiteralExpression(parent)) {
      value.reads.item();
      return ts.isArrayLiteralExpression(parent.parent) ? this.follow(parent.parent, value) : undefined;
    }
    const isTuple =
      ts.isCallExpression(parent.parent) && PASSES_ARGUMENT_ON.test(nameOf(parent.parent.expression) ?? '');
    const list = isTuple ? new Reads() : Reads.listOf(value.reads);
    if (isTuple)
      parent.elements.forEach((each, at) => list.properties.set(`${at}`, each === node ? value.reads : new Reads()));
    this.follow(parent, { ...value, reads: list });
  }

  /** Goes on from a function that returns the value. */
  #leave(callable: Callable | undefined, value: Flowing): void {
    if (
      !callable ||
      (callable.type && this.#endsIn(this.#sources.checker.getTypeFromTypeNode(callable.type), value.reads))
    )
      return;
    const isIt = (node: ts.Node): boolean =>
      this.#callableNamed(ts.isCallOrNewExpression(node) ? node.expression : node) === callable;
    const caller = ts.isCallExpression(callable.parent) ? callable : value.callers.find(isIt);
    if (caller && ts.isCallOrNewExpression(caller)) return this.follow(caller, value);
    if (caller) return this.#leaveCallback(caller.parent, value);
    // The name of a method or a getter stands for its result, as that of a signal does.
    this.#bind((callable.name ? callable : callable.parent) as ts.NamedDeclaration, value);
  }

  #leaveCallback(call: ts.Node, value: Flowing): void {
    if (!ts.isCallExpression(call)) return;
    const [name = '', receiver] = [nameOf(call.expression), receiverOf(call)];
    const pipe =
      ts.isCallExpression(call.parent) && nameOf(call.parent.expression) === 'pipe' ? call.parent : undefined;
    if (pipe && TRANSFORMS.test(name)) this.#through(pipe, pipe.arguments.indexOf(call) + 1, value);
    else if (name === 'map') this.follow(call, { ...value, reads: Reads.listOf(value.reads) });
    else if (name === 'update' && receiver) this.#store(receiver, value);
    else if (GIVES_RESULT.test(name)) this.follow(call, value);
  }

  #store(target: ts.Node, value: Flowing): void {
    const node = unwrapped(target);
    if (ts.isPropertyAccessExpression(node) && node.name.text === 'data' && this.#isOfAPackage(node))
      return this.#store(node.expression, value);
    const declaration = this.#sources.declarationOf(node);
    if (declaration && this.#sources.isOwn(declaration)) this.#bind(declaration, value);
  }

  /** Goes on from each place where a variable, a parameter or a field is read. */
  #bind(declaration: ts.NamedDeclaration, value: Flowing): void {
    const { name } = declaration;
    const { reads } = value;
    if (!name || !this.#isFirstVisit(declaration, reads)) return;
    if (!isCallable(declaration) && this.#endsIn(this.#sources.checker.getTypeAtLocation(declaration), reads)) return;
    if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) {
      for (const [at, element] of name.elements.entries()) {
        if (!ts.isBindingElement(element)) continue;
        const key = nameOf(element.propertyName ?? element) ?? '';
        const part = (): Reads => (ts.isArrayBindingPattern(name) ? partAt(at, reads) : reads.property(key));
        this.#bind(element, element.dotDotDotToken ? value : { ...value, reads: part() });
      }
      return;
    }
    for (const use of this.#sources.usesOf(declaration)) this.follow(use, value);
    this.#adopt(this.#surroundings.templates.of(declaration), value);
  }

  /** Adds what a template does. */
  #adopt(shown: Reads, value: Flowing): void {
    const { reads } = value;
    reads.schema ??= shown.schema;
    for (const text of shown.texts) reads.texts.add(text);
    for (const receiver of shown.receivers) this.#bind(receiver, value);
    if (shown.items) this.#adopt(shown.items, { ...value, reads: reads.item() });
    for (const [name, property] of shown.properties) {
      if (!property.isCalled) this.#adopt(property, { ...value, reads: reads.property(name) });
      else if (KEEPS_LIST.test(name)) this.#adopt(property, value);
      if (property.isCalled) noteMethod(name, reads);
    }
  }

  /** Says whether the type tells all that there is to know. */
  #endsIn(given: ts.Type, reads: Reads): boolean {
    const type = this.#surroundings.carriedBy(given);
    if (reads.isBuilt) return this.#partsEndIn(type, reads);
    // On its way through storage, an object is a text for a while.
    if (type.flags & ts.TypeFlags.String && reads.isWrittenOut) return false;
    const schema = this.#surroundings.schemaOf(type);
    const isBareList = schema?.['type'] === 'array' && !Object.keys(schema['items'] as Schema).length;
    if (isBareList) reads.isDeclaredAList = true;
    else if (schema) reads.schema ??= schema;
    return !!schema && !isBareList;
  }

  #partsEndIn(type: ts.Type, { items, spread, properties }: Reads): boolean {
    const itemType = type.getNumberIndexType();
    if (items) return !!itemType && this.#endsIn(itemType, items);
    const ends = [...properties].map(([name, part]) => {
      const property = type.getProperty(name);
      return !!property && this.#endsIn(this.#sources.checker.getTypeOfSymbol(property), part);
    });
    return spread ? this.#endsIn(type, spread) : !ends.includes(false);
  }

  #callableNamed(node: ts.Node): Callable | undefined {
    const declaration = this.#sources.declarationOf(node);
    const callable =
      declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : declaration;
    return callable && isCallable(callable) && this.#sources.isOwn(callable) ? callable : undefined;
  }

  #isOfAPackage(access: ts.PropertyAccessExpression): boolean {
    const declaration = this.#sources.declarationOf(access);
    return !!declaration && this.#sources.isForeign(declaration);
  }

  #isFirstVisit(node: ts.Node, reads: Reads): boolean {
    const visits = this.#visits.get(node) ?? new Set();
    if (visits.has(reads) || visits.size >= MOST_VISITS || --this.#stepsLeft < 0) return false;
    this.#visits.set(node, visits.add(reads));
    return true;
  }
}
