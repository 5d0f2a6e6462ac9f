import { inject } from '@angular/core';
import {
  defineMocks,
  type MockHandler,
  type MockRequest,
  type MockRoute,
  type Mocks,
  respond,
  ɵBrowser as Browser,
  ɵcontextOf as contextOf,
  ɵHOST as HOST,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { badValue, httpUrl, literalPath, splitPath } from 'ngx-mock-api/internal';
import { mergeMap } from 'rxjs';
import type { Auth } from '../authority/auth';
import { claimsIn } from '../tokens/jwt';
import { ALGORITHM } from '../tokens/signing-key';
import type { AuthUser } from '../users/user';
import { authorize, CHALLENGE_METHODS, RESPONSE_MODES, RESPONSE_TYPES } from './authorize';
import { type Dialect, dialectOf, type Endpoint } from './dialects';
import { accountOf, confirmCookies, COOKIE_CHECK_PATH, reportSession, STATUS_FRAME_PATH } from './keycloak';
import { logOut } from './logout';
import { type Answer, asPage } from './pages';
import type { ProviderCall } from './provider-call';
import { answerTokenRequest, GRANT_TYPES, revoke } from './token-endpoint';

const OWN_ORIGIN = 'http://own.invalid';
const DISCOVERY_PATH = '/.well-known/openid-configuration';

/**
 * A set of mocks that stands in for an OpenID provider, at its real URL.
 *
 * ```ts
 * provideMockApi({ mocks: [oidcProvider('https://sso.example.com/realms/shop', auth), backend] }, withSignIn());
 * ```
 */
export function oidcProvider(issuer: string, auth: Auth): Mocks {
  const url =
    typeof issuer === 'string' && /^(https?:\/)?\/[^?#*]*$/i.test(issuer) ? httpUrl(issuer, OWN_ORIGIN) : undefined;
  if (!url) throw badValue('The issuer', issuer, "the provider's URL, such as 'https://sso.example.com/realms/shop'");
  if (!auth?.ɵauthority) throw badValue('The second argument of oidcProvider', auth, 'what defineAuth returned');
  const dialect = dialectOf(url);
  const path = url.pathname.replace(/\/$/, '');
  const { base, ending } = dialect.split?.(path) ?? { base: path, ending: issuer.endsWith('/') ? '/' : '' };
  const origin = url.origin === OWN_ORIGIN ? '' : url.origin;
  // After a sign-in at "common", MSAL asks at the tenant that the token names.
  const hasAnyTenant = dialect.name === 'Entra' && splitPath(base).length === 1;
  const start = origin + (hasAnyTenant ? '/:tenant' : literalPath(base));
  const paths = dialect.paths(base);

  // On the mock server, the request's origin is not the issuer's.
  const baseUrlOf = ({ url: asked, params }: MockRequest): string =>
    asked.origin + (hasAnyTenant ? `/${encodeURIComponent(params['tenant'])}` : base);
  const serving =
    (answer: (call: ProviderCall) => Answer): MockHandler =>
    (request) => {
      const terms = { issuer: baseUrlOf(request) + ending, claimsOf: dialect.claimsOf };
      return answer({ request, authority: inject(auth.ɵauthority), terms, dialect });
    };
  const at = (endpoints: readonly string[], handler: MockHandler): Record<string, MockHandler> =>
    Object.fromEntries(endpoints.map((each) => [start + each, handler]));

  const visited = {
    ...at(paths.authorize, asPage(serving(authorize))),
    ...at(paths.logout, asPage(serving(logOut))),
    ...at(paths.userInfo, serving(forUser(userInfoOf))),
  };
  const discovery = serving((call) => respond(configurationOf(call, baseUrlOf(call.request), paths)));
  const table = {
    GET: {
      ...visited,
      ...at([ending.replace(/\/$/, '') + DISCOVERY_PATH], discovery),
      ...at(
        paths.keys,
        serving(({ authority }) => authority.tokens.publicKeys().pipe(mergeMap((keys) => respond({ keys })))),
      ),
      ...(dialect.name === 'Keycloak' && {
        ...at([COOKIE_CHECK_PATH], asPage(serving(confirmCookies))),
        ...at([STATUS_FRAME_PATH], asPage(serving(reportSession))),
        ...at(['/account'], asPage(serving(forUser(accountOf)))),
      }),
    },
    POST: { ...visited, ...at(paths.token, serving(answerTokenRequest)), ...at(paths.revoke, serving(revoke)) },
    ANY: { [`${origin}${literalPath(base)}/**`]: refusingTheRest(base, dialect) },
  };
  const setUp = (): void => {
    const authority = inject(auth.ɵauthority);
    const own = (inject(HOST).kind !== 'server' && origin) || inject(Browser).page.url.origin;
    authority.sessions.tokenUsers.push(() => true);
    authority.providerTerms ??= { issuer: own + base + ending, claimsOf: dialect.claimsOf };
  };
  return withLifecycle(defineMocks(table), { setUp });
}

/** An issuer without a path may share its origin with the API, whose mocks come later, or with the app's own files. */
function refusingTheRest(base: string, { name }: Dialect): MockRoute {
  const handler: MockHandler = (request) => contextOf(request).nextOrRefuse();
  const isOnlyProvider = base !== '' || name !== 'OpenID';
  return {
    when: (request) => base !== '' || request.url.origin !== contextOf(request as MockRequest).site.url.origin,
    handler: isOnlyProvider ? asPage(handler) : handler,
  };
}

function configurationOf({ terms }: ProviderCall, baseUrl: string, paths: Record<Endpoint, readonly string[]>): object {
  const urlOf = (endpoint: Endpoint): string => baseUrl + paths[endpoint][0];
  return {
    issuer: terms.issuer,
    authorization_endpoint: urlOf('authorize'),
    token_endpoint: urlOf('token'),
    userinfo_endpoint: urlOf('userInfo'),
    jwks_uri: urlOf('keys'),
    revocation_endpoint: urlOf('revoke'),
    end_session_endpoint: urlOf('logout'),
    scopes_supported: ['openid', 'profile', 'email', 'offline_access'],
    response_types_supported: RESPONSE_TYPES,
    response_modes_supported: RESPONSE_MODES,
    grant_types_supported: [...GRANT_TYPES, 'implicit'],
    code_challenge_methods_supported: CHALLENGE_METHODS,
    subject_types_supported: ['public'],
    id_token_signing_alg_values_supported: [ALGORITHM],
    token_endpoint_auth_methods_supported: ['none', 'client_secret_basic', 'client_secret_post'],
  };
}

function forUser(
  answer: (user: AuthUser, call: ProviderCall, token: string) => Answer,
): (call: ProviderCall) => Answer {
  return (call) => {
    const { url, headers } = call.request;
    const identity = call.authority.identify({ url, headers });
    if (identity.user && identity.token) return answer(identity.user, call, identity.token);
    return call.authority.refuse(call.request, identity);
  };
}

function userInfoOf(user: AuthUser, { authority, terms }: ProviderCall, token: string): Answer {
  return respond(
    authority.tokens.claimsOf(user, { ...terms, clientId: claimsIn(token)?.['azp'] as string | undefined }),
  );
}
