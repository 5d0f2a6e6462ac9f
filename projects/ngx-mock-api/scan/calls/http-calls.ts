import ts from 'typescript';
import type { Sources } from '../code/sources';
import { initializerIn, nameOf, receiverOf, unwrapped } from '../code/syntax';
import { resultOf } from '../values/invocations';
import { memberOf } from '../values/members';
import { textsOf } from '../values/texts';
import { isText, isUnknown, isWritten, type Located, type Scope, type Value } from '../values/value';

/** What one call of `HttpClient` or `httpResource` is given. */
export interface Sent {
  /** Texts, which have a hole where they are not known. */
  readonly methods: readonly string[];
  readonly urls: readonly string[];
  readonly body?: Located;
  readonly params: readonly Value[];
  readonly responseType?: string;
}

const CLIENT_METHODS = /^(get|post|put|patch|delete|head|options|request|jsonp)$/;

export function findHttpCalls(sources: Sources): ts.CallExpression[] {
  return sources.calls.filter((call) => isResource(call) || isOfClient(call, sources));
}

function isResource(call: ts.CallExpression): boolean {
  return nameOf(receiverOf(call) ?? call.expression) === 'httpResource';
}

function isOfClient(call: ts.CallExpression, sources: Sources): boolean {
  const [receiver, name] = [receiverOf(call), nameOf(call.expression)];
  if (!receiver || !call.arguments.length) return false;
  if (name === undefined) return sources.checker.getTypeAtLocation(receiver).symbol?.name === 'HttpClient';
  const method = CLIENT_METHODS.test(name) ? sources.declarationOf(call.expression) : undefined;
  return !!method && nameOf(method.parent) === 'HttpClient' && !sources.isOwn(method);
}

export function sentBy(call: ts.CallExpression, scope: Scope): Sent[] {
  if (isResource(call)) return sentByResource(call, scope);
  const callee = unwrapped(call.expression);
  const name = nameOf(callee);
  const [first, second, third] = call.arguments;
  if (name === 'request' && !second) return scope.valuesOf(first).map((request) => sentAs(request, first, scope));
  if (name === 'request') return [sentWith(textsOf(first, scope), second, undefined, third, scope)];
  const methods = ts.isElementAccessExpression(callee) ? textsOf(callee.argumentExpression, scope) : [name ?? ''];
  return methods.map((method) =>
    /^(post|put|patch)$/.test(method)
      ? sentWith([method], first, second, third, scope)
      : sentWith([method], first, undefined, second, scope),
  );
}

function sentWith(
  methods: readonly string[],
  url: ts.Node,
  body: ts.Node | undefined,
  options: ts.Node | undefined,
  scope: Scope,
): Sent {
  const given = options ? fromOptions(scope.valuesOf(options), { node: options, scope }) : { params: [] };
  return { ...given, methods, urls: textsOf(url, scope), ...(body && { body: { node: body, scope } }) };
}

/** For `request(new HttpRequest(method, url, …))`. */
function sentAs(request: Value, node: ts.Node, scope: Scope): Sent {
  const creation = isUnknown(request) && ts.isNewExpression(request.node) ? request.node : undefined;
  const [method, url, third, fourth] = creation?.arguments ?? [];
  if (!isUnknown(request) || !url) return { methods: ['GET'], urls: textsOf(node, scope), params: [] };
  const methods = textsOf(method, request.scope);
  const hasBody = !!fourth || methods.some((each) => /^(post|put|patch)$/i.test(each));
  return sentWith(methods, url, hasBody ? third : undefined, hasBody ? fourth : third, request.scope);
}

function sentByResource(call: ts.CallExpression, scope: Scope): Sent[] {
  const [first] = call.arguments;
  if (!first) return [];
  const at = { node: first, scope };
  const responseType = receiverOf(call) && nameOf(call.expression)?.toLowerCase();
  const requests = scope
    .valuesOf(first)
    .flatMap((given) => (isText(given) ? given : resultOf(given, at, null)))
    .filter(Boolean);
  return requests.map((request): Sent => {
    if (!isWritten(request))
      return { methods: ['GET'], urls: textsOf(first, scope, [request]), params: [], responseType };
    const methods = memberOf(request, 'method', at).map((method) => method ?? 'GET');
    const urls = textsOf(first, scope, memberOf(request, 'url', at));
    return { ...fromOptions([request], at), methods: textsOf(first, scope, methods), urls, responseType };
  });
}

function fromOptions(options: readonly Value[], at: Located): Pick<Sent, 'body' | 'params' | 'responseType'> {
  const literals = options.filter(isWritten);
  const member = (name: string): Value[] => literals.flatMap((each) => memberOf(each, name, at));
  const [body] = literals.flatMap(({ node, scope }) => {
    const written = initializerIn(node, 'body');
    return written ? { node: written, scope } : [];
  });
  // Where the code chooses among several, JSON is the usual one.
  const types = member('responseType').map((type) => (isText(type) ? type : 'json'));
  return { body, params: member('params'), responseType: types.includes('json') ? undefined : types[0] };
}
