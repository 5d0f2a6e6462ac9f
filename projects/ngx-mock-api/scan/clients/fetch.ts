import ts from 'typescript';
import { firstOf } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { callOn, enclosingFunction, isCallable, isWrapping, nameOf, receiverOf, resultsOf } from '../code/syntax';
import { textsOf } from '../values/texts';
import { isUnknown, type Located, type Scope } from '../values/value';
import type { Client, Sent } from './client';
import { RequestOptions } from './request-options';

const READERS = /^(json|text|blob|arrayBuffer)$/;
const FURTHEST = 8;

/** The platform's `fetch`, and the `fromFetch` of RxJS. */
export const plainFetch: Client = {
  transport: 'network',

  recognises(call, sources) {
    const name = nameOf(call.expression);
    if (!call.arguments.length || !/^(fetch|fromFetch)$/.test(name ?? '')) return false;
    const receiver = receiverOf(call);
    if (receiver) return /^(window|globalThis|self)$/.test(nameOf(receiver) ?? '');
    const declaration = sources.declarationOf(call.expression);
    return !declaration || sources.isForeign(declaration);
  },

  sentBy(call, scope) {
    const reader = readerOf(call, scope.app.sources);
    const kind = reader && nameOf(reader.expression);
    return [{ ...sentToFetch(call, scope), responseType: kind === 'json' ? undefined : kind }];
  },

  answerOf(call, types, { responseType }) {
    if (responseType) return undefined;
    const reader = readerOf(call.node, call.scope.app.sources);
    const stated = reader && types.after({ node: reader, scope: call.scope });
    const declared = stated ? undefined : types.declaredAround(call);
    return stated ?? (declared && !/\/Response$/.test(`${declared['$ref']}`) ? declared : {});
  },
};

export function sentToFetch(call: ts.CallExpression, scope: Scope): Sent {
  const [url, init] = argumentsOf(call, scope);
  const options = new RequestOptions(init?.node, init?.scope ?? scope);
  // Options that a caller has yet to give may have any method.
  const methods = init && options.isUnknown ? textsOf(init.node, init.scope) : options.methods;
  return { methods, urls: textsOf(url.node, url.scope), body: options.expressionOf('body'), params: queryOf(url) };
}

/** Those of the call, or of the `new Request(…)` that it is given. */
function argumentsOf(call: ts.CallExpression, scope: Scope): Located[] {
  const [request] = scope.valuesOf(call.arguments[0]).filter(isUnknown);
  const isRequest = request && ts.isNewExpression(request.node) && nameOf(request.node.expression) === 'Request';
  const given = isRequest ? (request.node as ts.NewExpression).arguments : undefined;
  return given?.length
    ? given.map((node) => ({ node, scope: request.scope }))
    : call.arguments.map((node) => ({ node, scope }));
}

/** What `url.searchParams.set(…)` adds to a `URL`. */
function queryOf({ node, scope }: Located): Sent['params'] {
  const { sources } = scope.app;
  const url = sources.declarationOf(ts.isCallExpression(node) ? (receiverOf(node) ?? node) : node);
  const settings = (url && ts.isVariableDeclaration(url) ? sources.usesOf(url) : []).flatMap(({ parent }) =>
    nameOf(parent) === 'searchParams' ? (callOn(parent, /^(set|append)$/)?.arguments[0] ?? []) : [],
  );
  return settings.flatMap((name) => scope.valuesOf(name));
}

/** The `response.json()`, or the like, that reads the answer. */
function readerOf(node: ts.Node, sources: Sources, depth = 0): ts.CallExpression | undefined {
  const { parent } = node;
  const among = (nodes: readonly ts.Node[]): ts.CallExpression | undefined => {
    const readers = depth < FURTHEST ? nodes.flatMap((each) => readerOf(each, sources, depth + 1) ?? []) : [];
    // A failure is often read as text.
    return readers.filter((each) => nameOf(each.expression) === 'json').at(-1) ?? readers.at(-1);
  };
  const reader = callOn(node, READERS);
  if (reader) return reader;
  if (isWrapping(parent)) return among([parent]);
  if (ts.isVariableDeclaration(parent)) return among(sources.usesOf(parent));
  const next = callOn(node, /^(then|pipe)$/);
  const callback = next && firstOf(next.arguments, callbackIn);
  if (callback) return among(callback.parameters.slice(0, 1).flatMap((response) => sources.usesOf(response)));
  const around = enclosingFunction(node);
  const isHandedOn = around && resultsOf(around).includes(node as ts.Expression) && ts.isCallExpression(around.parent);
  return isHandedOn ? among([around.parent]) : undefined;
}

function callbackIn(node: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const given = ts.isCallExpression(node) ? node.arguments[0] : node;
  return given && isCallable(given) ? given : undefined;
}
