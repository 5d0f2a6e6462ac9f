import { inject, type InjectionToken } from '@angular/core';
import {
  defineMocks,
  type MockHandler,
  type MockRequest,
  type MockRoute,
  type Mocks,
  ɵcontextOf as contextOf,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { httpUrl } from 'ngx-mock-api/internal';
import type { Authority } from '../authority/authority';
import { sessionOrChooser } from './choose-user';
import { type Answer, answerPage, asPage, isNavigation } from './pages';
import { parametersOf } from './parameters';
import { answerTokenRequest } from './token-endpoint';

/** Those of Spring Security, Duende's BFF, oauth2-proxy and Azure's built-in sign-in. They stand at a server's root. */
const LINKS = {
  in: [
    '/oauth2/authorization/:provider',
    '/saml2/authenticate/:provider',
    '/bff/login',
    '/oauth2/start',
    '/.auth/login/:provider',
  ],
  out: ['/bff/logout', '/oauth2/sign_out', '/.auth/logout'],
};
/** Those that an API has below its base. At the app's root they would be its own screens. */
const API_LINKS = {
  in: ['/login', '/auth/login', '/account/login'],
  out: ['/logout', '/auth/logout', '/account/logout'],
};
const WAY_BACK = /^(return_?(url|to)|(post_log(in|out)_)?redirect(_?(uri|url|to))?|rd|next)$/i;

/** What the app's own server has for signing in, and no contract lists: links for a window, and OAuth's token endpoint. */
export function appRoutes(token: InjectionToken<Authority>, servers: readonly string[]): Mocks {
  const origins = [...new Set(servers.map((server) => /^(\w+:)?\/\/[^/]+/.exec(server)?.[0] ?? ''))];
  const pageOf = (answer: (request: MockRequest, authority: Authority) => Answer): MockHandler =>
    asPage((request) => answer(request, inject(token)));
  const linksOf = (way: 'in' | 'out', handler: MockHandler): [string, MockRoute][] => [
    ...['', ...origins].flatMap((origin) =>
      LINKS[way].map((path): [string, MockRoute] => [origin + path, { handler }]),
    ),
    ...servers
      .filter(Boolean)
      .flatMap((server) =>
        API_LINKS[way].map((path): [string, MockRoute] => [server + path, { handler, when: isNavigation }]),
      ),
  ];
  const tokens: MockHandler = (request) =>
    answerTokenRequest({ request, authority: inject(token), terms: { issuer: request.url.origin } });
  const mocks = defineMocks({
    GET: Object.fromEntries([...linksOf('in', pageOf(signIn)), ...linksOf('out', pageOf(signOut))]),
    POST: Object.fromEntries(origins.map((origin) => [`${origin}/connect/token`, tokens])),
  });
  return withLifecycle(mocks, { isIncidental: true });
}

function signIn(request: MockRequest, authority: Authority): Answer {
  const { sessions } = authority;
  const found = sessionOrChooser(request, parametersOf(request), authority);
  if ('kind' in found) return answerPage(request, found);
  const session = sessions.renew(found);
  const cookies = (['session', 'provider'] as const).map((kind) => sessions.cookie(kind, session, request.url));
  return answerPage(request, { kind: 'redirect', url: wayBack(request, authority) }, cookies);
}

function signOut(request: MockRequest, authority: Authority): Answer {
  const { sessions } = authority;
  sessions.signOut(sessions.forRenewal(request.cookies));
  const cookies = (['session', 'provider'] as const).map((kind) => sessions.cookie(kind, undefined, request.url));
  return answerPage(request, { kind: 'redirect', url: wayBack(request, authority) }, cookies);
}

/** Where the link says, if that is allowed, and else the app. */
function wayBack(request: MockRequest, authority: Authority): string {
  const { site } = contextOf(request);
  const isAllowed = (url: URL | undefined): url is URL => !!url && authority.mayRedirectTo(url.href, site.url);
  const appUrl = authority.appUrlOf(request);
  const asked = [...request.query].flatMap(([name, value]) => (WAY_BACK.test(name) ? [httpUrl(value, appUrl)] : []));
  return asked.find(isAllowed)?.href ?? appUrl;
}
