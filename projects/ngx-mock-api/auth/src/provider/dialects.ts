import { usualRoleClaims } from '../tokens/claims';
import { toBase64Json } from '../encoding/base64-url';
import type { AuthUser, Claims } from '../users/user';

export type Endpoint = 'authorize' | 'token' | 'userInfo' | 'keys' | 'revoke' | 'logout';

/** How one provider differs from the others. Its clients know its paths without asking. */
export interface Dialect {
  readonly name: 'Keycloak' | 'Entra' | 'Okta' | 'Auth0' | 'OpenID';
  /** Tested on the issuer's host and path. */
  readonly pattern: RegExp;
  /** The path that its endpoints stand below, and what the issuer has after that. Both without a last slash. */
  readonly split?: (path: string) => { readonly base: string; readonly ending: string };
  /** Discovery names the first of each. */
  readonly paths: (base: string) => Readonly<Record<Endpoint, readonly string[]>>;
  readonly claimsOf: (user: AuthUser, clientId: string) => Claims;
  /** More for the answer of its token endpoint. */
  readonly besideTokens?: (user: AuthUser) => Claims;
}

/** Entra's clients take it from a token, and then ask below it. */
const TENANT = '00000000-0000-4000-8000-000000000001';

/** Most name their endpoints alike, below a path of their own. */
function below(start: string): Record<Endpoint, string[]> {
  const at = (name: string): string[] => [`${start}/${name}`];
  return {
    authorize: at('authorize'),
    token: at('token'),
    userInfo: at('userinfo'),
    keys: at('keys'),
    revoke: at('revoke'),
    logout: at('logout'),
  };
}

/** Auth0's come first, since one on a domain of its own cannot be told from another provider. Then IdentityServer's. */
const USUAL_PATHS = {
  authorize: ['/authorize', '/connect/authorize'],
  token: ['/oauth/token', '/connect/token'],
  userInfo: ['/userinfo', '/connect/userinfo'],
  keys: ['/.well-known/jwks.json', '/.well-known/openid-configuration/jwks'],
  revoke: ['/oauth/revoke', '/connect/revocation'],
  logout: ['/oidc/logout', '/v2/logout', '/connect/endsession'],
};

const DIALECTS: readonly Dialect[] = [
  {
    name: 'Keycloak',
    pattern: /\/realms\/[^/]+$/,
    paths: () => ({
      ...below('/protocol/openid-connect'),
      authorize: ['/protocol/openid-connect/auth', '/protocol/openid-connect/registrations'],
      keys: ['/protocol/openid-connect/certs'],
    }),
    claimsOf: ({ roles }, clientId) => ({
      realm_access: { roles },
      resource_access: { [clientId || 'account']: { roles } },
    }),
  },
  {
    name: 'Entra',
    pattern:
      /^(login\.(microsoftonline\.\w+|microsoft\.com|windows\.net)|[\w-]+\.(ciamlogin|b2clogin)\.com)(\/|$)|\/v2\.0$/,
    split: (path) => ({ base: path.replace(/\/v2\.0$/, '') || '/common', ending: '/v2.0' }),
    paths: () => ({
      ...below('/oauth2/v2.0'),
      keys: ['/discovery/v2.0/keys'],
    }),
    claimsOf: ({ id, roles }) => ({ roles, oid: `${id}`, tid: TENANT, ver: '2.0' }),
    // MSAL joins the two with a dot, and splits them at it.
    besideTokens: ({ id }) => ({ client_info: toBase64Json({ uid: `${id}`.replaceAll('.', '-'), utid: TENANT }) }),
  },
  {
    name: 'Okta',
    pattern: /^[^/]*\.(okta|oktapreview|okta-emea)\.com(\/|$)|\/oauth2\/(default|aus\w+)$/,
    paths: (base) => below(base ? '/v1' : '/oauth2/v1'),
    claimsOf: ({ roles }) => ({ groups: roles }),
  },
  {
    name: 'Auth0',
    pattern: /^[^/]*\.auth0\.com$/,
    split: (base) => ({ base, ending: '/' }),
    paths: () => USUAL_PATHS,
    claimsOf: ({ roles, username }) => ({ permissions: roles, nickname: username }),
  },
];

const USUAL: Dialect = {
  name: 'OpenID',
  pattern: /^/,
  paths: () => USUAL_PATHS,
  claimsOf: ({ roles }) => usualRoleClaims(roles),
};

export function dialectOf({ host, pathname }: URL): Dialect {
  return DIALECTS.find(({ pattern }) => pattern.test(host + pathname.replace(/\/$/, ''))) ?? USUAL;
}
