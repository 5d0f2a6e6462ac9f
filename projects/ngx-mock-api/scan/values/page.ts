import ts from 'typescript';
import { nameOf } from '../code/syntax';
import { type Scope, unknown, type Value } from './value';

/** Stands for the host that the app is served from. */
export const OWN_HOST = 'own.invalid';

const PARTS_OF_LOCATION = new Map([
  ['protocol', 'http:'],
  ['host', OWN_HOST],
  ['hostname', OWN_HOST],
  ['port', ''],
]);

/**
 * What the page's own address gives to a URL, or `undefined` for any other property. Each part is also an unknown value,
 * since nothing can be said of a comparison with it.
 */
export function valuesOfPage(
  node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
  scope: Scope,
): Value[] | undefined {
  const name = nameOf(node) ?? '';
  if (isBaseOfDocument(node, name, scope)) return [new URL(scope.app.baseHref, `http://${OWN_HOST}`).href];
  if (nameOf(node.expression) !== 'location') return undefined;
  if (name === 'origin') return [''];
  const part = PARTS_OF_LOCATION.get(name);
  return part === undefined ? undefined : [unknown({ node, scope }, name), part];
}

function isBaseOfDocument(
  node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
  name: string,
  { app: { sources } }: Scope,
): boolean {
  if (name !== 'href') return name === 'baseURI';
  const { checker } = sources;
  return checker.getNonNullableType(checker.getTypeAtLocation(node.expression)).symbol?.name === 'HTMLBaseElement';
}
