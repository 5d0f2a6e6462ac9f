import ts from 'typescript';
import { nameOf, receiverOf, unwrapped } from '../code/syntax';
import { textsOf } from '../values/texts';
import { isUnknown, type Scope, type Value } from '../values/value';
import type { Client, Sent } from './client';
import { RequestOptions } from './request-options';

const METHODS = /^(get|post|put|patch|delete|head|options|request|jsonp)$/;

export const httpClient: Client = {
  transport: 'HttpClient',

  recognises(call, sources) {
    const [receiver, name] = [receiverOf(call), nameOf(call.expression)];
    if (!receiver || !call.arguments.length) return false;
    if (name === undefined) return sources.checker.getTypeAtLocation(receiver).symbol?.name === 'HttpClient';
    const method = METHODS.test(name) ? sources.declarationOf(call.expression) : undefined;
    return !!method && nameOf(method.parent) === 'HttpClient' && !sources.isOwn(method);
  },

  sentBy(call, scope) {
    const callee = unwrapped(call.expression);
    const name = nameOf(callee);
    const [first, second, third] = call.arguments;
    if (name === 'request' && !second) return scope.valuesOf(first).map((request) => sentAs(request, first, scope));
    if (name === 'request') return [sentWith(textsOf(first, scope), second, undefined, third, scope)];
    const methods = ts.isElementAccessExpression(callee) ? textsOf(callee.argumentExpression, scope) : [name ?? ''];
    return methods.map((method) => sentByMethod(method, call, scope));
  },

  answerOf(call, types, { responseType }) {
    // NSwag's clients ask for every answer as a Blob, and parse it themselves.
    if (responseType === 'blob' && nameOf(call.node.expression) === 'request') return types.declaredAround(call);
    return responseType ? undefined : types.of(call);
  },
};

/** For `get(url, options)` and `post(url, body, options)`, as axios has them too. */
export function sentByMethod(method: string, call: ts.CallExpression, scope: Scope): Sent {
  const [url, second, third] = call.arguments;
  return /^(post|put|patch)$/.test(method)
    ? sentWith([method], url, second, third, scope)
    : sentWith([method], url, undefined, second, scope);
}

function sentWith(
  methods: readonly string[],
  url: ts.Node,
  body: ts.Node | undefined,
  options: ts.Node | undefined,
  scope: Scope,
): Sent {
  const { details } = new RequestOptions(options, scope);
  return { ...details, methods, urls: textsOf(url, scope), ...(body && { body: { node: body, scope } }) };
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
