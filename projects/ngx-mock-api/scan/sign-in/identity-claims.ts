import { inEnglish } from 'ngx-mock-api/internal/conventions';
import ts from 'typescript';
import { nameOf } from '../code/syntax';
import type { Scope } from '../values/value';
import { knownTextsOf } from './known-texts';

/** A claim that the app reads from its token, and that OpenID Connect does not have. */
export interface IdentityClaim {
  readonly name: string;
  readonly property: 'id' | 'username' | 'name' | 'email';
}

/** By the words of its name, or of the end of a long name such as Microsoft's. */
const MEANINGS: readonly (readonly [RegExp, IdentityClaim['property']])[] = [
  [/^(id|uid|user_?id|nameid|nameidentifier)$/, 'id'],
  [/^(user_?name|unique_name|login)$/, 'username'],
  [/^((full|display|first|given)_?)?name$/, 'name'],
  [/^(user_)?e_?mail(_?address)?$/, 'email'],
];
const IN_EVERY_TOKEN = /^(name|email|given_name)$/;
const DECODES = /^(jwt_?decode|decode(Token|Jwt)|parseJwt|atob)$/i;
const SURELY_OF_A_TOKEN = /claims|decoded|tokenData|tokenPayload|jwt/i;

export function findIdentityClaims(nodes: readonly ts.Node[], root: Scope): IdentityClaim[] {
  const decodings = root.app.sources.calls.filter((call) => DECODES.test(nameOf(call.expression) ?? ''));
  const decodingFiles = new Set(decodings.map((call) => call.getSourceFile()));
  // An action has a payload too.
  const isOfToken = (owner: ts.Node): boolean =>
    SURELY_OF_A_TOKEN.test(owner.getText()) ||
    (/payload|token/i.test(owner.getText()) && decodingFiles.has(owner.getSourceFile()));
  const names = (decodings.length ? nodes : []).flatMap((node) => {
    if (ts.isPropertyAccessExpression(node)) return isOfToken(node.expression) ? node.name.text : [];
    return ts.isElementAccessExpression(node) && isOfToken(node.expression)
      ? knownTextsOf(node.argumentExpression, root)
      : [];
  });
  return [...new Set(names)].flatMap((name) => {
    const property = MEANINGS.find(([words]) => words.test(inEnglish(name.replace(/.*\//, ''))))?.[1];
    return property && !IN_EVERY_TOKEN.test(name) ? { name, property } : [];
  });
}
