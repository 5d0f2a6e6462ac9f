import type ts from 'typescript';
import { initializerIn, nameOf } from '../code/syntax';
import { ownScopeOf } from '../values/enter';
import { textsOf } from '../values/texts';
import type { Scope } from '../values/value';
import type { Client } from './client';
import { below, RequestOptions } from './request-options';

/** A `{ method, url }` that is given to a package, as to ABP's `RestService`. The app's own wrappers are followed instead. */
export const requestObject: Client = {
  transport: 'HttpClient',

  recognises(call, sources) {
    if (!requestIn(call) || /^(clone|push|next|emit|log|set|assign|stringify)$/.test(nameOf(call.expression) ?? ''))
      return false;
    const declaration = sources.declarationOf(call.expression);
    return !declaration || !sources.isOwn(declaration);
  },

  sentBy(call, scope) {
    const options = new RequestOptions(requestIn(call), scope);
    return [
      { ...options.details, methods: options.methods, urls: below(apiUrlsFor(call, scope), options.textsOf('url')) },
    ];
  },

  answerOf(call, types, { responseType }) {
    if (responseType) return undefined;
    const { checker } = call.scope.app.sources;
    const stated = types.known({ type: checker.getTypeAtLocation(call.node), scope: call.scope });
    return stated ?? types.after(call) ?? {};
  },
};

function requestIn(call: ts.CallExpression): ts.Expression | undefined {
  return call.arguments.find((each) => initializerIn(each, 'url') && initializerIn(each, 'method'));
}

/** ABP looks a call's `apiName` up among the `apis` of the environment. */
export function apiUrlsFor(call: ts.CallExpression | undefined, scope: Scope): string[] {
  const [name = 'default'] = new RequestOptions(call?.arguments.at(-1), scope).textsOf('apiName');
  const [apis] = scope.app.sources.settingsNamed('apis').filter((each) => initializerIn(each, 'default'));
  const url = apis && initializerIn(initializerIn(apis, name) ?? initializerIn(apis, 'default'), 'url');
  return url ? textsOf(url, ownScopeOf(url, scope.root)) : [];
}
