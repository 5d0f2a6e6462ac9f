import { dirname } from 'node:path';
import ts from 'typescript';
import { filesBelow } from '../../workspace/files-below';
import { readText } from '../../workspace/read-text';
import { once } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { enclosingFunction, initializerIn, nameOf } from '../code/syntax';
import { NOTHING } from '../types/answer-type';
import { isNothing } from '../types/type-parts';
import type { Scope } from '../values/value';
import type { Client, StatedParameter } from './client';
import { below, settingOf } from './request-options';

const METHODS = /^(get|post|put|patch|delete|head|options)$/;
const COMPILED_OPERATION =
  /(\w+)\s*=\s*\(?\w*\)?\s*=>[^;]{0,80}?\)\.(?:sse\.)?(get|post|put|patch|delete|head|options)\(/g;

/** What the types of one generated function say. */
interface Operation {
  readonly method: string;
  /** Has `url`, `path`, `query` and `body`. */
  readonly data: ts.Type;
  /** By status. */
  readonly responses?: ts.Type;
}

/** An SDK of `@hey-api/openapi-ts`: as source among the app's files, or compiled into a package. */
export const heyApi: Client = {
  transport: 'network, kept at import',

  recognises: (call, sources) => !!operationOf(call, sources),

  sentBy(call, scope) {
    const { checker } = scope.app.sources;
    const { method, data } = operationOf(call, scope.app.sources) as Operation;
    const partOf = (name: string): ts.Type | undefined => typeOfProperty(data, name, checker);
    const parameters = (['path', 'query'] as const).flatMap((place) =>
      (partOf(place)?.getProperties() ?? []).map((each): StatedParameter => {
        const typed = { type: checker.getTypeOfSymbol(each).getNonNullableType(), scope };
        return { in: place, name: each.name, typed };
      }),
    );
    const body = partOf('body');
    const urls = below(basesOf(scope.root), [(partOf('url') as ts.StringLiteralType).value]);
    return [{ methods: [method], urls, params: [], stated: { parameters, body: body && { type: body, scope } } }];
  },

  answerOf({ node, scope }, types) {
    const { checker } = scope.app.sources;
    const { responses } = operationOf(node, scope.app.sources) as Operation;
    const success = responses?.getProperties().find(({ name }) => /^(2..|default)$/.test(name));
    return success ? (types.known({ type: checker.getTypeOfSymbol(success), scope }) ?? {}) : NOTHING;
  },

  isMachinery: ({ fileName }) => /\/(client|core)\/\w+\.gen\.ts$/.test(fileName),
};

const operationOf = once(
  (call: ts.CallExpression, sources: Sources): Operation | undefined =>
    inSource(call, sources) ?? inPackage(call, sources),
);

/** `(options.client ?? client).get<Responses>({ url, ...options })`, in a function that takes `Options<Data>`. */
function inSource(call: ts.CallExpression, { checker }: Sources): Operation | undefined {
  const method = nameOf(call.expression) ?? '';
  if (!METHODS.test(method) || !initializerIn(call.arguments[0], 'url')) return undefined;
  const data = dataOf(enclosingFunction(call), checker);
  const [responses] = call.typeArguments ?? [];
  return data && { method, data, responses: responses && checker.getTypeFromTypeNode(responses) };
}

/** The typings of a package have all but the method, which only its code has. */
function inPackage(call: ts.CallExpression, sources: Sources): Operation | undefined {
  const imported = sources.importOf(call.expression);
  if (!imported || /^(\.|@angular\/|rxjs)/.test(imported.from)) return undefined;
  const declaration = sources.declarationOf(call.expression);
  const isCompiled = declaration && ts.isVariableDeclaration(declaration) && !sources.isOwn(declaration);
  const signature =
    isCompiled && declaration.type && ts.isFunctionTypeNode(declaration.type) ? declaration.type : undefined;
  const data = dataOf(signature, sources.checker);
  const method =
    data && methodsBeside(data.symbol.declarations?.[0].getSourceFile() ?? call.getSourceFile()).get(imported.name);
  if (!signature || !data || !method) return undefined;
  const [responses] = (signature.type as ts.NodeWithTypeArguments).typeArguments ?? [];
  return { method, data, responses: responses && sources.checker.getTypeFromTypeNode(responses) };
}

function dataOf(signature: ts.SignatureDeclaration | undefined, checker: ts.TypeChecker): ts.Type | undefined {
  const options = signature?.parameters[0]?.type;
  const [written] = (options && ts.isTypeReferenceNode(options) && options.typeArguments) || [];
  const data = written && checker.getTypeFromTypeNode(written);
  return data && typeOfProperty(data, 'url', checker)?.isStringLiteral() ? data : undefined;
}

function typeOfProperty(owner: ts.Type, name: string, checker: ts.TypeChecker): ts.Type | undefined {
  const property = owner.getProperty(name);
  const type = property && checker.getTypeOfSymbol(property).getNonNullableType();
  return type && !isNothing(type) ? type : undefined;
}

const methodsBeside = once(({ fileName }: ts.SourceFile): Map<string, string> => {
  const scripts = filesBelow(dirname(fileName), { name: /\.m?js$/, depth: 1 });
  const found = scripts.flatMap((path) => [...(readText(path) ?? '').matchAll(COMPILED_OPERATION)]);
  return new Map(found.map(([, name, method]) => [name, method]));
});

/** What the app configures, or else what the client was generated with. */
const basesOf = once((root: Scope): string[] => {
  const isGivenTo = (callee: RegExp) => (value: ts.Node) => {
    const call = ts.findAncestor(value, ts.isCallExpression);
    return callee.test(nameOf(call?.expression ?? value) ?? '');
  };
  const isInRuntimeConfig = (value: ts.Node): boolean =>
    nameOf(enclosingFunction(value)?.parent ?? value) === 'createClientConfig';
  const tests = [isGivenTo(/^setConfig$/), isInRuntimeConfig, isGivenTo(/^create(Config|Client)$/)];
  const found = tests.map((test) => ['baseUrl', 'baseURL'].flatMap((name) => settingOf(name, root, test)));
  return found.find(({ length }) => length) ?? [];
});
