import { respond } from 'ngx-mock-api';
import type { AuthUser } from '../users/user';
import { identityClaimsOf } from '../tokens/claims';
import { type Answer, answerPage } from './pages';
import type { ProviderCall } from './provider-call';

// What keycloak-js asks for beyond the standard.

export const COOKIE_CHECK_PATH = '/protocol/openid-connect/3p-cookies/step1.html';
export const STATUS_FRAME_PATH = '/protocol/openid-connect/login-status-iframe.html';

export function confirmCookies({ request }: ProviderCall): Answer {
  return answerPage(request, { kind: 'message', data: 'supported', targetOrigin: '*' });
}

/** The message is `CLIENT SESSION`. Only after "changed" does a client without a session look for one. */
export function reportSession({ request, authority }: ProviderCall): Answer {
  const message = request.query.get('message');
  if (message === null) return answerPage(request, { kind: 'relay' });
  const isSame = authority.sessions.isStillAtProvider(message.slice(message.lastIndexOf(' ') + 1));
  return answerPage(request, { kind: 'message', data: isSame ? 'unchanged' : 'changed', targetOrigin: '*' });
}

export function accountOf(user: AuthUser): Answer {
  const { sub: id, given_name: firstName, family_name: lastName } = identityClaimsOf(user);
  return respond({
    id,
    username: user.username,
    firstName,
    lastName,
    email: user.email,
    emailVerified: true,
    attributes: {},
  });
}
