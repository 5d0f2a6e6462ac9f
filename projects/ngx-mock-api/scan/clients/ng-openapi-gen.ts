import ts from 'typescript';
import type { Sources } from '../code/sources';
import { assignmentTo, callOn, nameOf, receiverOf } from '../code/syntax';
import { once } from '../code/look-ups';
import { ownScopeOf } from '../values/enter';
import { joined, textsOf } from '../values/texts';
import type { Scope } from '../values/value';
import type { Client, StatedParameter } from './client';
import { RequestOptions, settingOf } from './request-options';

/** `http.request(rb.build(…))`, after `const rb = new RequestBuilder(rootUrl, listPets.PATH, 'get')`. */
export const ngOpenApiGen: Client = {
  transport: 'HttpClient',

  recognises: (call, sources) => nameOf(call.expression) === 'request' && !!builderOf(call, sources),

  sentBy(call, scope) {
    const { sources } = scope.app;
    const builder = builderOf(call, sources) as Builder;
    const [, path, method] = builder.initializer.arguments ?? [];
    const given = (name: string): ts.CallExpression[] =>
      sources.usesOf(builder).flatMap((use) => callOn(use, new RegExp(`^${name}$`)) ?? []);
    const typeOf = (node: ts.Node): StatedParameter['typed'] => ({
      type: sources.checker.getTypeAtLocation(node).getNonNullableType(),
      scope,
    });
    const parameters = (['path', 'query'] as const).flatMap((place) =>
      given(place).map(({ arguments: [name, value] }) => ({
        in: place,
        name: nameOf(name) ?? '',
        typed: typeOf(value),
      })),
    );
    const body = given('body').at(0)?.arguments[0];
    const { responseType } = new RequestOptions(given('build').at(0)?.arguments[0], scope).details;
    const urls = joined([rootUrlsOf(scope.root), textsOf(assignedTo(path, sources), scope)]);
    const stated = { parameters, body: body && typeOf(body) };
    return [{ methods: textsOf(method, scope), urls, params: [], responseType, stated }];
  },

  // It asks for a Blob wherever the contract says "*/*", whatever type it then gives that.
  answerOf: (call, types) => types.declaredAround(call),
};

type Builder = ts.VariableDeclaration & { readonly initializer: ts.NewExpression };

function builderOf({ arguments: [request] }: ts.CallExpression, sources: Sources): Builder | undefined {
  const isBuilt = request && ts.isCallExpression(request) && nameOf(request.expression) === 'build';
  const receiver = isBuilt ? receiverOf(request) : undefined;
  const variable = receiver && sources.declarationOf(receiver);
  const creation = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  const isBuilder = creation && ts.isNewExpression(creation) && nameOf(creation.expression) === 'RequestBuilder';
  return isBuilder && creation.arguments?.length === 3 ? (variable as Builder) : undefined;
}

/** The right side of `listPets.PATH = '/pets'`. Older versions have a static field, which needs no help. */
function assignedTo(path: ts.Expression, sources: Sources): ts.Node {
  const declaration = sources.declarationOf(path);
  if (!declaration) return path;
  return (ts.isBinaryExpression(declaration) ? declaration : assignmentTo(declaration))?.right ?? path;
}

/** What the app configures, or else the server of the contract that the client was made from. */
const rootUrlsOf = once((root: Scope): string[] => {
  const { sources } = root.app;
  const provided = sources.calls.filter((call) => /^provide\w*Configuration$/.test(nameOf(call.expression) ?? ''));
  const isByTheApp = (value: ts.Node): boolean => !/^(params\.)?rootUrl$/.test(value.getText());
  const configured = [
    ...provided.flatMap(({ arguments: [url] }) => (url ? textsOf(url, ownScopeOf(url, root)) : [])),
    ...settingOf('rootUrl', root, isByTheApp),
  ];
  if (configured.length) return configured;
  const fields = sources
    .named('rootUrl')
    .flatMap(({ parent }) => (ts.isPropertyDeclaration(parent) && parent.initializer) || []);
  return fields.length ? textsOf(fields[0], root) : [''];
});
