import { inEnglish } from 'ngx-mock-api/internal/conventions';
import ts from 'typescript';
import { enclosingFunction, nameOf, receiverOf, unwrapped } from '../code/syntax';
import type { Scope } from '../values/value';
import { knownTextsOf } from './known-texts';

const RIGHT = '(role|(?<!cont|pat|en)rol|permiso|permission|authorit(y|ie)|polic(y|ie)|privilege)s?';
/** `hasRole`, `userHasAnyAuthority`, `roleGuard`, `isGranted`. */
const CHECK = new RegExp(
  `(^(is|can|check|requires?|with|getGranted)|has)\\w*${RIGHT}$|${RIGHT}\\w*guard$|^(isGranted|hasScope)$`,
  'i',
);
/** What holds a user's rights. */
const HOLDER = new RegExp(`(${RIGHT}|groups)(\\(\\))?$`, 'i');
/** A property of a route's data. `only` is that of ngx-permissions. */
const DEMAND = new RegExp(`${RIGHT}$|^only$`, 'i');
/** A type, an enum or a constant that lists them. */
const CATALOGUE = new RegExp(`^(user|app|account|system)?_?${RIGHT}_?(values?|names?|types?|enum|keys?)?$`, 'i');
/** Having one of these opens nothing, and may shut doors. */
const NO_RIGHT = /anonymous|banned|blocked|^(role_)?(all|none|guest|inactive|disabled)$/i;
const MOST_ROLES = 200;

const QUOTED = /'([^'\n]+)'/g;
const IN_TEMPLATES = [
  new RegExp(`[*[]\\w*${RIGHT}\\w*\\]?="([^"]*)"`, 'gi'),
  new RegExp(`\\b(?:has|is|can)\\w*${RIGHT}\\(([^)]*)\\)`, 'gi'),
  new RegExp(`${RIGHT}(?:\\(\\))?[?!]?\\.includes\\(([^)]*)\\)`, 'gi'),
  new RegExp(`[.\\s("]role?(?:\\(\\))?\\s*[!=]==?\\s*('[^']*')`, 'g'),
];

/** The names of the roles and permissions that the app asks for. An administrator's come first. */
export function findRoles(nodes: readonly ts.Node[], templates: readonly string[], root: Scope): string[] {
  const inCode = nodes.flatMap(demandsIn).flatMap((node) => knownTextsOf(node, root));
  const inTemplates = templates
    .flatMap((text) =>
      IN_TEMPLATES.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match.at(-1) ?? '')),
    )
    .flatMap((expression) => [...expression.matchAll(QUOTED)].map(([, text]) => text));
  // A label beside a value has spaces. A name that is asked for may too.
  const listed = nodes.flatMap(listedIn).filter((name) => !name.includes(' '));
  const names = [...inCode, ...inTemplates, ...listed].flatMap((name) => name.split(/\s*(?:\|\||&&)\s*/));
  const roles = [...new Set(names)].filter((name) => /^\p{L}[^\p{Cc}]{0,99}$/u.test(name) && !NO_RIGHT.test(name));
  const rankOf = (name: string): number => (/^(role_)?(super_?)?admin(istrator)?$/i.test(name) ? 0 : 1);
  return roles.sort((a, b) => rankOf(a) - rankOf(b)).slice(0, MOST_ROLES);
}

/** Whether it compares a user's only role, as in `user.role === 'doctor'` and `allowed.includes(getRole())`. */
export function readsOneRole(node: ts.Node): boolean {
  if (ts.isCallExpression(node))
    return (
      nameOf(node.expression) === 'includes' && node.arguments.some((each) => isOneRole(each) && !isLoopedOver(each))
    );
  return ts.isBinaryExpression(node) && isOneRole(node.left) && !isLoopedOver(node.left) && demandsIn(node).length > 0;
}

function isOneRole(given: ts.Node): boolean {
  const node = unwrapped(given);
  const name = nameOf(ts.isCallExpression(node) && !node.arguments.length ? node.expression : node);
  return /(^|_)role$/.test(inEnglish(name ?? ''));
}

/** As `role` is in `roles.some((role) => …)`. */
function isLoopedOver(node: ts.Node): boolean {
  const callback = enclosingFunction(node);
  const call = callback && ts.isCallExpression(callback.parent) ? callback.parent : undefined;
  return ts.isIdentifier(node) && /^(some|every|find|filter|forEach)$/.test((call && nameOf(call.expression)) ?? '');
}

/** The expressions by which a node asks for a right. */
function demandsIn(node: ts.Node): readonly ts.Node[] {
  const holdsRights = (expression: ts.Node | undefined): boolean =>
    !!expression &&
    HOLDER.test(
      unwrapped(expression)
        .getText()
        .replace(/['"]\]$/, ''),
    );
  if (ts.isCallExpression(node)) {
    const name = nameOf(node.expression) ?? '';
    const isLookUp = /^(includes|indexOf|has)$/.test(name) && holdsRights(receiverOf(node));
    const isRoleAmong = name === 'includes' && holdsRights(node.arguments[0]);
    if (isRoleAmong) return [receiverOf(node) ?? []].flat();
    return CHECK.test(name) || isLookUp ? node.arguments : [];
  }
  if (ts.isBinaryExpression(node) && /^[!=]==?$/.test(node.operatorToken.getText()))
    return isOneRole(node.left) && !/(^|\.)(message|msg|m|event|result)\??\./.test(node.left.getText())
      ? [node.right]
      : [];
  const isRouteData = (each: ts.Node): boolean => ts.isPropertyAssignment(each) && nameOf(each) === 'data';
  return ts.isPropertyAssignment(node) && DEMAND.test(nameOf(node) ?? '') && ts.findAncestor(node, isRouteData)
    ? [node.initializer]
    : [];
}

function listedIn(node: ts.Node): string[] {
  const isDeclaration = ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
  const isConstant = ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent);
  if (!(isDeclaration || isConstant) || !CATALOGUE.test(nameOf(node) ?? '')) return [];
  return valuesOf(node).flatMap((value) => (value && ts.isStringLiteralLike(value) ? value.text : []));
}

function valuesOf(node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isEnumDeclaration(node)) return node.members.map(({ initializer }) => initializer);
  if (ts.isTypeAliasDeclaration(node)) {
    const choices: readonly ts.TypeNode[] = ts.isUnionTypeNode(node.type) ? node.type.types : [node.type];
    return choices.filter(ts.isLiteralTypeNode).map(({ literal }) => literal);
  }
  if (ts.isClassDeclaration(node))
    return node.members.filter(ts.isPropertyDeclaration).map(({ initializer }) => initializer);
  const value = ts.isVariableDeclaration(node) && node.initializer && unwrapped(node.initializer);
  if (value && ts.isArrayLiteralExpression(value)) return value.elements;
  return value && ts.isObjectLiteralExpression(value)
    ? value.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer)
    : [];
}
