import ts from 'typescript';
import type { Reading, Request } from '../calls/read-calls';
import { templatesOf } from '../code/templates';
import { findIdentityClaims, type IdentityClaim } from './identity-claims';
import { findIssuers } from './issuers';
import { nodesOf } from './known-texts';
import { findLibrary, type Library } from './libraries';
import { findRoleClaims, type RoleClaim } from './role-claims';
import { findRoles, readsOneRole } from './roles';
import { findServerSettings, type ServerSettings } from './server-settings';

/** How an app signs its users in. */
export interface SignIn {
  readonly library?: Library;
  /** Those of the OpenID providers that it asks. */
  readonly issuers: readonly string[];
  /** Whether it sends the window to its own server for that. */
  readonly hasLinks: boolean;
  readonly roles: readonly string[];
  /** Whether a user has just one of those, so that no one user sees all screens. */
  readonly hasOneRole: boolean;
  readonly claims: readonly RoleClaim[];
  readonly identityClaims: readonly IdentityClaim[];
  /** Where the app's own server tells it the issuer. */
  readonly settings?: ServerSettings;
}

const OWN_SIGN_IN =
  /\/((log|sign)[-_]?(in|out)|authenticate|auths?|(auth\/\w*)?token|me|account|current[-_]?user|refresh[-_]?token)\/?$/i;
const LINK = /oauth2\/(authorization|start)|saml2\/authenticate|bff\/login|\.auth\/login/;
const AT_A_PROVIDER =
  /\/(\.well-known\/openid-configuration|protocol\/openid-connect|connect\/(token|userinfo))(\/.*)?$/;

/** `undefined` for an app that shows no sign of having users. `others` are its requests that are not to its API. */
export function findSignIn(
  { root, project, schemas }: Reading,
  own: readonly Request[],
  others: readonly Request[],
): SignIn | undefined {
  const { sources } = root.app;
  const library = findLibrary(sources);
  const nodes = [...sources.files].flatMap(nodesOf);
  const templates = templatesOf(sources).map(({ text }) => text);
  const hasLinks = templates.some((text) => LINK.test(text)) || nodes.some(isLink);
  // The backend has its own /connect/token.
  const isOfApi = ({ origin, path }: Request): boolean =>
    path === '/connect/token' && own.some((each) => each.origin === origin);
  const asked = others.filter((request) => AT_A_PROVIDER.test(request.path) && !isOfApi(request));
  const isCalled = [...own, ...others.filter(isOfApi)].some(({ path }) => OWN_SIGN_IN.test(path));
  if (!library && !hasLinks && !isCalled && !asked.length) return undefined;

  const ofLibrary = library?.addressing ? findIssuers(library.addressing, nodes, root, project) : [];
  const ofRequests = asked.map(({ origin, path }) => origin + path.replace(AT_A_PROVIDER, '') || '/');
  const stated = ofLibrary.length ? ofLibrary : [...new Set(ofRequests.filter((issuer) => !issuer.includes('{')))];
  const settings = library?.addressing && !stated.length ? findServerSettings(others, schemas) : undefined;
  const hasOneRole = nodes.some(readsOneRole);
  return {
    library,
    issuers: settings ? [settings.issuer] : stated,
    settings,
    hasLinks,
    roles: findRoles(nodes, templates, root),
    hasOneRole,
    claims: findRoleClaims(nodes, root, hasOneRole),
    identityClaims: findIdentityClaims(nodes, root),
  };
}

function isLink(node: ts.Node): boolean {
  if (ts.isStringLiteralLike(node) || ts.isTemplateMiddleOrTemplateTail(node)) return LINK.test(node.text);
  return (
    ts.isBinaryExpression(node) &&
    /location(\.href)?$/.test(node.left.getText()) &&
    /\/log(in|out)\b/.test(node.right.getText())
  );
}
