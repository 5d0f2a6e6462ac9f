import ts from 'typescript';
import { type QueryHelper, queryHelperOf } from '../code/query-helpers';
import { assignmentTo, callOn, initializerIn, isCallable, nameOf, receiverOf, unwrapped } from '../code/syntax';
import { isVague, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import { resolved } from '../types/type-parts';
import { scopesByCallers } from '../values/enter';
import { isInstance, isText, type Located, PLACEHOLDER, type Scope, type Value } from '../values/value';

/** Finds the names and types of a request's query parameters, in its URL and in whatever its `params` may be. */
export class QueryFields {
  readonly fields = new Map<string, Schema>();
  readonly #seen = new Map<Scope, Set<ts.Node>>();
  /** Those for which the callers have been asked. */
  readonly #traced = new Set<ts.Node>();
  readonly #schemas: Schemas;

  constructor(schemas: Schemas) {
    this.#schemas = schemas;
  }

  addText(query: string, { app: { holes } }: Scope): void {
    for (const pair of query.split(/[?&]/)) {
      const [name, value = ''] = pair.split('=');
      const [whole] = holes.allIn(name);
      const [given] = holes.allIn(value);
      if (whole) this.addValues([...whole.hole.unknowns, ...whole.hole.usually], whole.hole.unknowns[0].scope);
      else if (name) this.#add(name, given && !given.before && !given.after ? given.hole.unknowns[0] : undefined);
    }
  }

  addValues(values: readonly Value[], scope: Scope): void {
    for (const value of values) {
      if (isText(value)) this.addText(value, scope);
      else if (value && typeof value === 'object' && !isCallable(value.node))
        this.#addSource(value, value.kind === 'unknown' ? value.parameter : undefined);
    }
  }

  #addExpression(node: ts.Node | undefined, scope: Scope): void {
    if (node) this.addValues(scope.valuesOf(node), scope);
  }

  #addSource({ node, scope }: Located, parameter: ts.Node | undefined): void {
    const seen = this.#seen.get(scope) ?? new Set();
    if (seen.has(node)) return;
    this.#seen.set(scope, seen.add(node));
    const [method = '', receiver] = ts.isCallExpression(node) ? [nameOf(node.expression), receiverOf(node)] : [];
    const helper = ts.isCallExpression(node) ? helperCalledBy(node, scope) : undefined;
    if (ts.isCallExpression(node) && helper) {
      const [query, key, value] = [helper.query, helper.key, helper.value].map((at) => node.arguments.at(at));
      this.#addExpression(query, scope);
      const names = key ? scope.valuesOf(key).filter(isText) : [];
      for (const name of names) this.#add(name, value && { node: unwrapped(value), scope });
      if (!names.length) this.#addExpression(value, scope);
    } else if (ts.isObjectLiteralExpression(node)) {
      for (const member of node.properties) {
        if (ts.isSpreadAssignment(member)) this.#addExpression(member.expression, scope);
        else
          this.#add(nameOf(member), {
            node: ts.isPropertyAssignment(member) ? member.initializer : member.name,
            scope,
          });
      }
    } else if (ts.isNewExpression(node)) {
      const [options] = node.arguments ?? [];
      const given = initializerIn(options, 'fromObject') ?? initializerIn(options, 'fromString');
      this.#addExpression(nameOf(node.expression) === 'HttpParams' ? given : options, scope);
    } else if (ts.isCallExpression(node) && /^(set|append|appendAll)$/.test(method)) {
      this.#addExpression(receiver, scope);
      this.#addSetting(node, scope);
    } else if (!this.#addMembersOfType({ node, scope })) {
      // What a call such as `Object.keys(filter).reduce(…)` starts from is what it makes parameters of.
      const isOfService = !!receiver && scope.valuesOf(receiver).some(isInstance);
      const inputs = ts.isCallExpression(node) ? [isOfService ? undefined : receiver, ...node.arguments] : [];
      for (const each of inputs) this.#addExpression(each, scope);
      if (parameter && !this.#traced.has(node)) {
        this.#traced.add(node);
        for (const each of scopesByCallers(parameter, scope.root)) this.#addExpression(node, each);
      }
    }
    this.#addChanges(node, scope);
  }

  /** What is set on an object after it is made, as on `URLSearchParams`. */
  #addChanges({ parent }: ts.Node, scope: Scope): void {
    for (const use of ts.isVariableDeclaration(parent) ? scope.app.sources.usesOf(parent) : []) {
      const setting = callOn(use, /^(set|append)$/);
      const write = assignmentTo(use.parent);
      if (setting && ts.isExpressionStatement(setting.parent)) this.#addSetting(setting, scope);
      if (write) this.#add(nameOf(write.left), { node: write.right, scope });
    }
  }

  #addSetting(call: ts.CallExpression, scope: Scope): void {
    const [key, value] = call.arguments;
    if (!value) return this.#addExpression(key, scope);
    const names = scope.valuesOf(key).filter(isText);
    for (const name of names) this.#add(name, { node: value, scope });
    if (!names.length) this.#addExpression(loopedOver(call), scope);
  }

  #addMembersOfType({ node, scope }: Located): boolean {
    const { checker } = scope.app.sources;
    const typed = resolved({ type: checker.getNonNullableType(checker.getTypeAtLocation(node)), scope });
    const isPlain =
      typed.type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayLikeType(typed.type);
    const isForeign =
      typed.type.isClassOrInterface() &&
      typed.type.symbol.declarations?.some((each) => scope.app.sources.isForeign(each));
    const members = isPlain && !isForeign ? this.#schemas.membersOf(typed) : [];
    for (const { name, schema } of members) this.#set(name, schema);
    return members.length > 0;
  }

  #add(name: string | undefined, value: Located | undefined): void {
    if (name === undefined || name.search(PLACEHOLDER) >= 0) return;
    if (!value) return this.#set(name, {});
    const { checker } = value.scope.app.sources;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(beforeConversion(value.node)));
    // One value says nothing of the others that a server takes.
    const widened = type.isUnion() ? type : checker.getBaseTypeOfLiteralType(type);
    this.#set(name, this.#schemas.of({ type: widened, scope: value.scope }));
  }

  #set(name: string, schema: Schema): void {
    if (isVague(this.fields.get(name))) this.fields.set(name, schema);
  }
}

function helperCalledBy(call: ts.CallExpression, { app: { sources } }: Scope): QueryHelper | undefined {
  const declaration = sources.declarationOf(call.expression);
  return declaration && isCallable(declaration) ? queryHelperOf(declaration) : undefined;
}

/** The `page` of `page.toString()` and of `String(page)`. */
function beforeConversion(given: ts.Node): ts.Node {
  const node = unwrapped(given);
  if (!ts.isCallExpression(node)) return node;
  const name = nameOf(node.expression);
  if (name === 'toString') return receiverOf(node) ?? node;
  return name === 'String' ? (node.arguments[0] ?? node) : node;
}

/** The object over whose members a loop around this node goes. */
function loopedOver(node: ts.Node): ts.Node | undefined {
  for (let outer: ts.Node | undefined = node; outer; outer = outer.parent) {
    if (ts.isForInStatement(outer)) return outer.expression;
    const callback = isCallable(outer) && ts.isCallExpression(outer.parent) ? outer.parent : undefined;
    let list = ts.isForOfStatement(outer) ? unwrapped(outer.expression) : callback && receiverOf(callback);
    for (; list && ts.isCallExpression((list = unwrapped(list))); list = receiverOf(list)) {
      if (/^(keys|entries)$/.test(nameOf(list.expression) ?? '')) return list.arguments[0];
    }
  }
  return undefined;
}
