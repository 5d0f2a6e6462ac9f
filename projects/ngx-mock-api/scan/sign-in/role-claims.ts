import ts from 'typescript';
import { nameOf } from '../code/syntax';
import type { Scope } from '../values/value';
import { knownTextsOf } from './known-texts';

/** A claim from which the app reads a user's rights. */
export interface RoleClaim {
  readonly name: string;
  /** Whether the app takes it for one text, and not for a list. */
  readonly isSingle: boolean;
}

const PLAIN_CLAIM = /^(rol|roles?|permissions?|authorities|groups)$/i;
/** Such as Auth0's `https://shop.example/roles`, and Microsoft's long names. */
const NAMESPACED_CLAIM = /^[\w.-]+[:/]\S*(roles?|permissions?|groups)$/i;
const OF_A_TOKEN = /token|claims|payload|decoded|jwt|profile|userData/i;

export function findRoleClaims(nodes: readonly ts.Node[], root: Scope, hasOneRole: boolean): RoleClaim[] {
  const { checker } = root.app.sources;
  const claims = nodes.flatMap((node) => {
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return [];
    const key = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
    const isConstant = key && /claim|role|namespace/i.test(key.getText());
    const names = isConstant ? knownTextsOf(key, root) : [nameOf(node) ?? ''];
    // Keycloak's own stand in `realm_access`.
    const isOfToken = (): boolean =>
      OF_A_TOKEN.test(node.expression.getText()) && !/_access\b/.test(node.expression.getText());
    return names
      .filter((name) => NAMESPACED_CLAIM.test(name) || (PLAIN_CLAIM.test(name) && isOfToken()))
      .map((name) => ({
        name,
        isSingle:
          isText(checker.getNonNullableType(checker.getTypeAtLocation(node))) ||
          isCompared(node) ||
          (hasOneRole && /role?$/i.test(name)),
      }));
  });
  return claims.filter(({ name }, at) => claims.findIndex((other) => other.name === name) === at);
}

function isText(type: ts.Type): boolean {
  return (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & ts.TypeFlags.StringLike);
}

function isCompared({ parent }: ts.Node): boolean {
  return (
    ts.isBinaryExpression(parent) &&
    /^[!=]==?$/.test(parent.operatorToken.getText()) &&
    ts.isStringLiteralLike(parent.right)
  );
}
