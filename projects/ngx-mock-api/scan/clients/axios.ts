import ts from 'typescript';
import type { Sources } from '../code/sources';
import { nameOf, receiverOf } from '../code/syntax';
import { typeNameOf } from '../types/type-parts';
import { textsOf } from '../values/texts';
import { isText, isUnknown, type Scope } from '../values/value';
import type { Client, Sent } from './client';
import { sentByMethod } from './http-client';
import { below, RequestOptions, settingOf } from './request-options';

const METHODS = /^(get|delete|head|options|(post|put|patch)(Form)?|request)$/;

export const axios: Client = {
  transport: 'network',

  recognises(call, sources) {
    if (!call.arguments.length || !sources.importedPackage(/^axios$/)) return false;
    // An interceptor that sends a failed request again makes no new one.
    if (/^(original\w*|config)$/.test(nameOf(call.arguments[0]) ?? '') && isInInterceptor(call)) return false;
    return isAxios(instanceIn(call), sources);
  },

  sentBy(call, scope) {
    const name = nameOf(call.expression) ?? '';
    const isByMethod = METHODS.test(name) && name !== 'request';
    const sent = isByMethod ? sentByMethod(name.replace('Form', ''), call, scope) : sentByOptions(call, scope);
    const own = new RequestOptions(call.arguments.at(-1), scope).textsOf('baseURL');
    return [{ ...sent, urls: below(own.length ? own : basesOf(instanceIn(call), scope), sent.urls) }];
  },

  answerOf(call, types, { responseType }) {
    if (responseType) return undefined;
    const { checker } = call.scope.app.sources;
    const [written] = call.node.typeArguments ?? [];
    const stated = written && types.known({ type: checker.getTypeFromTypeNode(written), scope: call.scope });
    return stated ?? types.propertyAfter(call, 'data') ?? {};
  },
};

function instanceIn(call: ts.CallExpression): ts.Expression {
  return (METHODS.test(nameOf(call.expression) ?? '') && receiverOf(call)) || call.expression;
}

function isAxios(node: ts.Expression, { checker }: Sources): boolean {
  return /^Axios(Instance|Static)?$/.test(typeNameOf(checker.getTypeAtLocation(node).getNonNullableType()) ?? '');
}

function isInInterceptor(call: ts.Node): boolean {
  return !!ts.findAncestor(
    call,
    (each) => ts.isCallExpression(each) && /interceptors\./.test(each.expression.getText()),
  );
}

/** For `axios(options)`, `axios(url, options)` and `request(options)`. */
function sentByOptions({ arguments: [first, second] }: ts.CallExpression, scope: Scope): Sent {
  const hasUrl = !!second || scope.valuesOf(first).some(isText);
  const options = new RequestOptions(hasUrl ? second : first, scope);
  const urls = hasUrl || options.isUnknown ? textsOf(first, scope) : options.textsOf('url');
  return { ...options.details, methods: options.methods, urls };
}

/** What `axios.create` was given for this instance, or else `defaults.baseURL`. */
function basesOf(instance: ts.Expression, scope: Scope): string[] {
  const created = scope
    .valuesOf(instance)
    .filter(isUnknown)
    .flatMap(({ node, scope: where }) =>
      ts.isCallExpression(node) && nameOf(node.expression) === 'create'
        ? new RequestOptions(node.arguments[0], where).textsOf('baseURL')
        : [],
    );
  if (created.length) return created;
  const isDefault = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent) && /defaults/.test(parent.left.getText());
  return settingOf('baseURL', scope, isDefault);
}
