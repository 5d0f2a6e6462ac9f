import ts from 'typescript';
import { callOn, nameOf, receiverOf, unwrapped } from '../code/syntax';
import type { Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import { isNothing, typeNameOf } from '../types/type-parts';
import { isText, type Located, type Typed } from '../values/value';
import { QueryFields } from './query-fields';

export interface Content {
  readonly mediaType: string;
  readonly schema: Schema;
}

/** `undefined` where nothing is sent, or only the `{}` that `post` asks for. */
export function bodyOf(given: Located, schemas: Schemas): Content | undefined {
  const { node, scope } = sourceOf(given);
  const { checker } = scope.app.sources;
  const type = checker.getTypeAtLocation(node);
  const isEmpty = ts.isObjectLiteralExpression(node) ? !node.properties.length : nameOf(node) === '';
  const isLeftOut = scope.valuesOf(node).every((value) => value === undefined);
  if (isNothing(type) || isEmpty || isLeftOut) return undefined;
  const name = typeNameOf(checker.getNonNullableType(type));
  if (name === 'FormData') return { mediaType: 'multipart/form-data', schema: formOf({ node, scope }, schemas) };
  if (name === 'HttpParams' || name === 'URLSearchParams') {
    const query = new QueryFields(schemas);
    query.addValues(scope.valuesOf(node), scope);
    return { mediaType: 'application/x-www-form-urlencoded', schema: objectOf(query.fields) };
  }
  const schema = schemas.of({ type: checker.getWidenedType(checker.getBaseTypeOfLiteralType(type)), scope });
  // Text may be JSON, a form or anything else.
  if (schema['type'] === 'string') return { mediaType: '*/*', schema: schema['format'] ? schema : {} };
  return { mediaType: 'application/json', schema };
}

/** For the type that a generated client gives its body. One that has a file is a form. */
export function statedBodyOf(typed: Typed, schemas: Schemas): Content {
  const schema = schemas.of(typed);
  if (schema['format'] === 'binary' || schema['type'] === 'string') return { mediaType: '*/*', schema };
  const isForm = JSON.stringify(schemas.opened(schema)).includes('"format":"binary"');
  return { mediaType: isForm ? 'multipart/form-data' : 'application/json', schema };
}

/** Follows a body back through wrappers and `JSON.stringify`, to where it has its own type. */
function sourceOf({ node: given, scope }: Located, depth = 0): Located {
  const node = ts.isAssertionExpression(given) ? given : unwrapped(given);
  const inner = innerOf({ node, scope });
  return inner && depth < 10 ? sourceOf(inner, depth + 1) : { node, scope };
}

function innerOf({ node, scope }: Located): Located | undefined {
  if (ts.isCallExpression(node)) {
    const name = nameOf(node.expression);
    if (name !== 'stringify' && name !== 'toString') return undefined;
    const inner = name === 'stringify' ? node.arguments[0] : receiverOf(node);
    return inner && { node: inner, scope };
  }
  const declaration = ts.isIdentifier(node) ? scope.app.sources.declarationOf(node) : undefined;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (initializer && ts.isCallExpression(initializer) && nameOf(initializer.expression) === 'stringify')
    return { node: initializer, scope };
  const argument = declaration && scope.argumentFor(declaration);
  if (argument === null) return { node: (declaration as ts.ParameterDeclaration).initializer ?? node, scope };
  const type = scope.app.sources.checker.getNonNullableType(scope.app.sources.checker.getTypeAtLocation(node));
  const saysLittle = !type.getProperties().length || type.isTypeParameter() || typeNameOf(type) === 'Object';
  return saysLittle ? argument : undefined;
}

function formOf({ node, scope }: Located, schemas: Schemas): Schema {
  const { sources } = scope.app;
  const declaration = sources.declarationOf(node);
  const settings = (declaration ? sources.usesOf(declaration) : []).flatMap(
    (use) => callOn(use, /^(append|set)$/) ?? [],
  );
  const fields = settings.flatMap(({ arguments: [key, value] }) => {
    const schema = value ? schemas.of({ type: sources.checker.getTypeAtLocation(value), scope }) : {};
    const field = schema['format'] === 'binary' ? schema : { type: 'string' };
    return (key ? scope.valuesOf(key) : []).filter(isText).map((name): [string, Schema] => [name, field]);
  });
  return objectOf(new Map(fields));
}

function objectOf(fields: ReadonlyMap<string, Schema>): Schema {
  return { type: 'object', ...(fields.size && { properties: Object.fromEntries(fields) }) };
}
