import { inject } from '@angular/core';
import { respond, ɵcontextOf as contextOf, ɵHOST as HOST } from 'ngx-mock-api';
import { claimsIn } from '../tokens/jwt';
import { sessionIn } from '../tokens/token-issuer';
import { type Answer, answerPage, refusePage, type SignInPage } from './pages';
import { parametersOf, urlWith } from './parameters';
import { objectionToTarget, type ProviderCall } from './provider-call';

/** The standard's, Auth0's, and that of older Keycloaks. */
const TARGETS = ['post_logout_redirect_uri', 'returnTo', 'redirect_uri'];

export function logOut(call: ProviderCall): Answer {
  const { request, authority } = call;
  const { sessions } = authority;
  const parameters = parametersOf(request);
  const target = TARGETS.map((name) => parameters[name]).find(Boolean);
  const objection = target && objectionToTarget(target, call);
  if (objection) return refusePage(request, objection);
  const claims = claimsIn(parameters['id_token_hint'] ?? parameters['refresh_token'] ?? '');
  sessions.signOut(sessions.atProvider(request.cookies) ?? undefined, claims && sessionIn(claims));
  // Keycloak takes this from a script, in place of a visit.
  if (parameters['refresh_token']) return respond(null, { status: 204 });
  const appUrl = inject(HOST).kind === 'server' ? undefined : contextOf(request).site.baseUrl;
  const url = target ? urlWith(target, { state: parameters['state'] }) : appUrl;
  const page: SignInPage = url ? { kind: 'redirect', url } : { kind: 'shown', title: 'You are signed out' };
  return answerPage(request, page, [sessions.cookie('provider', undefined, request.url)]);
}
